"""The studies in docs/studies, by clicking alone. Their pictures are these PDFs, through `pdftoppm -r 150`."""

import json
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

from support import shared
from support.data_page import choose, idle, press, says
from support.server import Server
from support.studies import senate_files, site_workbook


@pytest.fixture(scope="module")
def own_server(tmp_path_factory):
    shared("SOURCES.tsv")
    with Server(tmp_path_factory.mktemp("studies") / "home", "--port", 0) as server:
        yield server
    assert "Traceback" not in server.log.read_text()


@pytest.fixture
def app(tab, own_server):
    return idle(tab(own_server).open(own_server.launch_url))


def name(app, label, word):
    app.page.get_by_label(label).fill(word)
    app.page.get_by_label(label).press("Tab")
    says(app, word)


def open_it(app):
    app.page.locator("#data-page").get_by_role("button", name="Open", exact=True).click()
    app.page.wait_for_function("location.pathname !== '/'")
    app.settle()


def download(app, button):
    with app.page.expect_download() as started:
        button.click()
    app.settle()
    return started.value


def figure(app, path, millimetres):
    """Save the PDF, check its width, and return its words."""
    download(app, app.page.get_by_role("button", name="PDF")).save_as(path)
    [page] = PdfReader(path).pages
    assert float(page.mediabox.width) / 72 * 25.4 == pytest.approx(millimetres, abs=0.01)
    return page.extract_text()


def table(app, title):
    heading = app.page.locator("#dialog").get_by_role("heading", name=title, exact=True)
    button = heading.locator("xpath=ancestor::*[.//button][1]").get_by_role("button", name="CSV")
    return pd.read_csv(download(app, button).path())


def methods(app):
    text = app.click("Methods…").text("dialog")
    app.click("Close")
    return text


def exact_p(values, first):
    gaps = [abs(values[list(some)].mean() - values.mean()) for some in combinations(range(8), 4)]
    return np.mean(np.array(gaps) >= abs(values[first].mean() - values.mean()) - 1e-12)


def test_does_grazing_change_pollination_networks(app, tmp_path):
    choose(app, site_workbook(tmp_path / "Grazing.xlsx"))
    says(app, "8 sheets")
    press(app, "Combine all sheets")
    says(app, "163 links")
    name(app, "Each is one", "site")
    name(app, "Columns are", "visitors")
    press(app, "Keep, and attach attributes")
    says(app, "Connectance")
    choose(app, shared("webs/vazquez_sites.csv"), "Attach a table")
    says(app, "8 of 8 sites matched")
    press(app, "Add these attributes")
    says(app, "ungrazed")
    app.visit("Change").click("Test grazed against ungrazed").click("Export").click("2 columns")
    words = figure(app, tmp_path / "grazing.pdf", 175)
    measures, tests = table(app, "Measures").set_index("panel"), table(app, "Group test")
    assert "(grazed, n = 4; ungrazed, n = 4)" in methods(app)

    webs = json.loads((shared("").parent / "reference" / "ecology.json").read_text())["webs"]
    in_r = pd.DataFrame([webs[site]["network"] for site in measures.index])
    cattle = pd.read_csv(shared("webs/vazquez_sites.csv"), index_col="site").cattle[measures.index]
    grazed, tests = (cattle == "grazed").to_numpy(), tests.set_index("measure")
    assert measures.cattle.tolist() == cattle.tolist()
    assert measures.h2.tolist() == pytest.approx(in_r.H2.tolist(), abs=0.008)
    for title, column in {"Connectance": "connectance", "Weighted nestedness": "weighted NODF"}.items():
        values = in_r[column].to_numpy()
        assert tests.first_mean[title] == pytest.approx(values[grazed].mean())
        assert tests.p[title] == pytest.approx(exact_p(values, grazed))
        assert f"p = {exact_p(values, grazed):.2f}" in words
    visits = pd.read_csv(shared("webs/vazquez_8_sites.csv")).groupby("site").visits.sum()[measures.index]
    assert visits[grazed].max() < visits[~grazed].min() and tests.p["Total weight"] == pytest.approx(2 / 70)
    assert tests.loc["Total weight", ["first_mean", "second_mean"]].tolist() == [501.5, 821.75]
    assert tests.p.drop("Total weight").min() > 0.05

    app.visit("Network").choose("facet", "cattle (links)").click("Export").choose(
        "figure.italic", "all names"
    )
    words = figure(app, tmp_path / "webs.pdf", 175)
    assert "Chalepogenus caeruleus" in words and "…" not in words
    assert "Each site counts as one sample: 4 against 4" in app.text("findings")


def senate(congress):
    """From the raw files: senators × roll calls, 1 for yea and 0 for nay, and each senator's party."""
    members = pd.read_csv(shared(f"senate{congress}/S{congress}_members.csv"), index_col="icpsr")
    members = members[members.chamber == "Senate"]
    votes = pd.read_csv(shared(f"senate{congress}/S{congress}_votes.csv.gz"))
    votes = votes[votes.cast_code.between(1, 6) & votes.icpsr.isin(members.index)]
    votes = votes.assign(yea=votes.cast_code <= 3, name=votes.icpsr.map(members.bioname))
    parties = members.groupby("bioname").party_code.last()
    return votes.pivot_table(index="name", columns="rollnumber", values="yea").astype(float), parties


def test_who_changed_sides_and_did_the_senate_polarise(app, tmp_path):
    choose(app, senate_files())
    says(app, "138 senators")
    open_it(app)
    app.visit("Change").choose("change.measure", "Polarisation").click("Export").click("1 column")
    assert "Congress" in figure(app, tmp_path / "polarisation.pdf", 85)
    gaps, lows, highs = table(app, "Measures").filter(like="polarisation").to_numpy().T
    assert "Polarisation is the mean gap" in methods(app)
    assert "Changed bloc: SPECTER, Arlen (111)." in app.click("Groups over time").text("caption")
    app.click("Movers").choose("change.a", "110").choose("change.b", "111").click("Export").click("2 columns")
    assert "SPECTER, Arlen" in figure(app, tmp_path / "movers.pdf", 175)
    movers = table(app, "Movers").query("a == 110").set_index("name").score
    assert "Poisot" not in methods(app)
    app.click("Map over time").click("Side by side, for print", "switch").search("Specter")
    app.choose("names", "none").click("Export")
    assert (
        app.page.evaluate("document.getElementById('plot').data.filter(t => t.name == 'trail').length") == 2
    )
    assert "SPECTER" in figure(app, tmp_path / "maps.pdf", 175)
    assert table(app, "Map over time").query("name == 'SPECTER, Arlen'").panel.tolist() == [110, 111]

    senates = [senate(congress) for congress in (110, 111, 112)]
    expected = [(v[party == 100].mean() - v[party == 200].mean()).abs() for v, party in senates]
    assert gaps.tolist() == pytest.approx([each.mean() for each in expected], abs=0.002)
    assert (highs - lows).tolist() == pytest.approx([2 * 1.965 * each.sem() for each in expected], rel=0.01)
    assert gaps.round(2).tolist() == [0.50, 0.65, 0.51]
    assert [who.partition(",")[0] for who in movers.index[:3]] == ["SNOWE", "SPECTER", "COLLINS"]
    for who in movers.index[:3]:
        others = movers.index.drop(who)
        before, after = ((v.loc[others] - v.loc[who]).abs().mean(axis=1) for v, _ in senates[:2])
        assert movers[who] == pytest.approx(1 - before.corr(after), abs=0.001)


def test_what_is_bought_together_and_which_kinds_of_basket_are_there(app, tmp_path):
    choose(app, path := shared("baskets/groceries.csv"))
    says(app, "9,835")
    name(app, "Rows are", "baskets")
    open_it(app)
    app.visit("Network").click("Correct for many tests", "switch").click("Export").click("2 columns")
    assert "baking powder" in figure(app, tmp_path / "ties.pdf", 175)
    ties = table(app, "Ties")
    assert "57 ties, of 9,636" in app.text("dialog")
    assert "stochastic degree sequence model" in methods(app)
    app.visit("Summary").click("Block matrix").click("Export")
    assert "canned beer" in figure(app, tmp_path / "kinds.pdf", 175)
    kinds = table(app, "Result").query("side == 'row'").group_name
    listed = table(app, "Groups").query("side == 'row'").set_index("group_name")
    assert "14 groups of baskets" in methods(app)

    baskets = [{item.strip() for item in line.split(",")} for line in path.read_text().splitlines()]
    holds = pd.DataFrame([dict.fromkeys(basket, True) for basket in baskets]).notna()
    one, two = holds[ties.source].to_numpy(), holds[ties.target].to_numpy()
    assert len(ties) == 57 and ties.shared.tolist() == (one & two).sum(axis=0).tolist()
    assert ties.lift.to_numpy() == pytest.approx(
        (one & two).mean(axis=0) / one.mean(axis=0) / two.mean(axis=0)
    )
    shares = holds.groupby(kinds.to_numpy()).mean()
    assert len(shares) == 14 and listed["size"].to_dict() == kinds.value_counts().to_dict()
    assert listed.mean_links.to_dict() == pytest.approx(shares.sum(axis=1).to_dict())
    for kind, share in shares.iterrows():
        assert listed.commonest_partners[kind].startswith(share.idxmax())
        first = kind.partition("with ")[2].removeprefix("only ").partition(",")[0].partition(" (")[0]
        assert share.max() < 0.1 if kind.startswith("mixed") else share[first] > 0.4
