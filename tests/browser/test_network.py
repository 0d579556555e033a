from support import shared


def test_an_ecologist_reads_the_web_and_compares_sites(app, stored):
    app.open(f"/network?dataset={stored(shared('webs/memmott1999.csv'))}")
    assert len(app.texts("label")) == 25 + 79 and app.overlaps() == [] and app.jobs == 0
    app.open(f"/network?dataset={stored(shared('webs/vazquez_8_sites.csv'))}&facet=links.site")
    assert len(app.facets()) == 8 and app.overlaps() == []
    name = next(text for text in app.texts("label") if text["text"] == "Bombus dahlbomii")
    app.page.mouse.click(name["x"] + 9, name["y"] + 4)
    app.page.get_by_role("heading", name="Bombus dahlbomii").wait_for()


def test_without_significant_ties_the_strongest_are_offered_and_a_click_says_what_two_share(app):
    app.open("/network?dataset=southern-women").click("Ties")
    assert "No tie is stronger than chance" in app.text("chart-body")
    app.click("Show the strongest ties").click_at(app.points("edge")[3])
    assert "They share" in app.text("selected") and "Jaccard" in app.text("selected")
    app.click("Keep this result’s groups")
    assert "Community" in app.text("findings")


def test_one_search_tells_what_is_bought_with_yogurt(app, stored):
    app.open(f"/spherical?dataset={stored(shared('baskets/groceries.csv'))}")
    jobs, alike = app.jobs, app.page.get_by_role("group", name="Most alike").get_by_role("button")
    app.search("yogurt")
    assert alike.first.inner_text().split("\n") == ["whole milk", "551", "0.17", "1.6"] and app.jobs == jobs
    alike.first.click()
    assert "They share 551" in app.settle().text("selected")
