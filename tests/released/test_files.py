"""The release's home folder, workspace and addresses open whole."""

import io
import json

import pandas as pd
import pytest

import twomode as tm
from released import FILES, recorded
from released.client import Client, bare, changed, contents, digest, params

from support.server import Server

STORED = recorded("stored")
ADDRESSES, LAST = STORED["addresses"], STORED["last address"]
WORKSPACE = FILES / "market.twomode"
# The release's defaults that have changed since. A stored view must open with them written out.
SPELLED_OUT = {
    "/summary": {"summary.missing": ["zero"]},
    "/statistics": {"statistics.weights": ["no"]},
}


def assert_is_the_market(data):
    """With its kept groups, which are attributes. Link records show in what filters on links leave."""
    assert contents(data) == STORED["dataset"]
    lines = pd.DataFrame(STORED["link records"], columns=["row", "column", "weight", "季節", "day", "price"])
    for name in ("季節", "day", "price"):
        for value, some in lines.groupby(name):
            left = tm.subset(data, {f"links.{name}": [value] if name == "季節" else slice(value, value)})
            links = left.biadjacency.tocoo()
            pairs = zip(left.rows.index[links.row], left.columns.index[links.col], strict=True)
            assert dict(zip(pairs, links.data, strict=True)) == dict(
                some.groupby(["row", "column"]).weight.sum()
            )


def assert_holds_the_work(app, address):
    assert bare(address) == bare(LAST)
    assert app.open(address).complaints == ""
    assert_is_the_market(app.saved(address))
    assert app.pins(address) == [
        pin | {"view": pin["view"] | SPELLED_OUT.get(pin["view"]["path"], {})} for pin in STORED["pins"]
    ]
    assert app.selected(address) == {"rows": ["007"], "columns": []}


def test_the_workspace_is_read_whole():
    assert_is_the_market(tm.read(WORKSPACE))


def test_the_workspace_opens_in_an_empty_home(tmp_path):
    with Server(tmp_path / "new", WORKSPACE, "--port", 0) as server:
        address = changed(server.launch_url, {"token": None})
        assert_holds_the_work(Client(server), address)


def test_the_home_resumes_with_its_data_groups_and_pins(old_app):
    address = old_app.resumed[STORED["key"]]["outcome"]["address"]
    assert params(address) == params(LAST)
    assert_holds_the_work(old_app, address)


def test_a_visit_to_a_bundled_dataset_resumes(old_app):
    address, last = old_app.resumed["southern-women"]["outcome"]["address"], STORED["last bundled address"]
    assert (bare(address), params(address)) == (bare(last), params(last))


@pytest.mark.parametrize("pin", STORED["pins"], ids=lambda pin: pin["view"]["path"])
def test_a_pinned_view_is_drawn(old_app, pin):
    own = {name: params(LAST)[name] for name in ("dataset", "work")}
    screen = old_app.open(changed(pin["view"]["path"], pin["view"] | own | {"path": None}))
    assert screen.complaints == "" and screen.text("caption")


@pytest.mark.parametrize("name", [name for name, case in ADDRESSES.items() if "selected" in case])
def test_an_address_selects_the_same_nodes(old_app, name):
    case = ADDRESSES[name]
    assert old_app.open(case["address"]).complaints == ""
    assert old_app.selected(case["address"]) == case["selected"]


def test_a_long_selection_comes_from_the_stash(old_app):
    case = ADDRESSES["stashed"]
    assert "select=~" in case["address"]
    assert {side: digest(ids) for side, ids in old_app.selected(case["address"]).items()} == case["digests"]


def test_a_workspace_brings_its_long_selection(tmp_path):
    with Server(tmp_path / "new", FILES / "crowd.twomode", "--port", 0) as server:
        selected = Client(server).selected(changed(server.launch_url, {"token": None}))
    assert {side: digest(ids) for side, ids in selected.items()} == ADDRESSES["stashed"]["digests"]


def test_keep_leaves_the_same_nodes(old_app):
    case = ADDRESSES["keep"]
    old_app.open(case["address"])
    content = old_app.download(case["address"], "export-table", table="result")
    table = pd.read_csv(io.BytesIO(content), dtype=str, keep_default_na=False)
    assert {f"{side}s": list(nodes.id) for side, nodes in table.groupby("side")} == case["kept"]


def test_an_opened_block_is_open(old_app):
    case = ADDRESSES["summary block"]
    screen = old_app.open(changed(case["address"], {"select": None}))
    drawn = json.dumps(screen.picture, ensure_ascii=False)
    goods = zip(STORED["dataset"]["column ids"], STORED["dataset"]["columns"]["name"]["text"], strict=True)
    assert screen.complaints == ""
    assert [good for good, name in goods if name in drawn] == case["selected"]["columns"]
    assert f"{len(case['selected']['rows'])} buyers" in screen.text("chart-controls")


def test_pivots_and_open_boxes_are_as_they_were_left(old_app):
    case = ADDRESSES["multilevel boxes"]
    screen = old_app.open(case["address"])
    assert screen.complaints == "" and screen.supernodes == case["supernodes"]
    assert f"Pivots: {'; '.join(case['pivots'])}" in " ".join(map(screen.text, screen.regions))
    assert old_app.open(changed(case["address"], {"multilevel.moved": None})).picture != screen.picture


@pytest.mark.parametrize("name", STORED["bundled ids"])
def test_bundled_ids_keep_their_order_since_selections_count_on_it(name):
    data = tm.load(name)
    assert [digest(data.rows.index), digest(data.columns.index)] == STORED["bundled ids"][name]
