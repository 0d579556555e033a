def test_from_a_mover_to_a_map_that_plays_without_a_job(app):
    app.open("/change?dataset=un-votes&from.columns.year=1955&to.columns.year=1962")
    assert "Polarisation" in app.facets() and not app.overlaps()
    app.click("Movers").choose("change.periods", "4 at a time")
    assert "1955–1958 to 1959–1962" in app.facets() and not app.overlaps()
    assert app.page.evaluate("document.getElementById('plot').layout.yaxis.ticktext[0]") == "Cuba"
    app.choose("change.periods", "each year").search("Cuba").click("Map over time")
    jobs = app.jobs
    app.page.locator(".change-slider input").fill("5")
    assert app.settle().facets() == ["1960"] and len(app.points("trail")) == 6
    app.page.get_by_role("button", name="Play").click()
    app.page.wait_for_selector("#change-frames")
    app.page.wait_for_selector("#change-frames", state="detached")
    assert app.settle().facets() == ["1962"] and app.jobs == jobs
    assert app.page.evaluate(
        "(bar => bar.scrollWidth <= bar.clientWidth)(document.getElementById('top-bar'))"
    )


def test_a_pin_keeps_its_chart_and_figure_settings(app):
    app.open("/change?dataset=rmbl&facet=links.year&change.chart=turnover&figure.width=85&figure.title=Years")
    pinned = app.click("Pin").click("Pin this view").params
    app.open(f"/bifold?dataset=rmbl&work={pinned['work']}").click("Pins (1)").click("Open")
    assert app.params == pinned and "Every pair" in app.facets()
