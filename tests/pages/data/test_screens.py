"""The data page's figures and words, without a browser."""

import json
import xml.etree.ElementTree as ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from plotly.io.json import to_json_plotly
from scipy import sparse

import twomode as tm
from twomode.components.data.attribute_table import describe_values
from twomode.components.data.degree_plot import degree_bins
from twomode.components.data.grids import reading_grid
from twomode.components.data.option_names import LABELS, as_on_screen
from twomode.components.data.preview import import_screen
from twomode.components.data.profile import profile_screen
from twomode.components.data.thumbnail import thumbnail
from twomode.components.figure.text import percent
from twomode.data.profile import profile
from twomode.data.readers import ReadOptions, preview
from twomode.data.storage import store
from twomode.pages.data import drafts

from support import ROOT
from support.datasets import every_kind

INPUTS = ROOT / "tests" / "inputs"
ODD = {
    "one cell": [[1]],
    "no links": np.zeros((2, 3)),
    "all links": np.ones((3, 2)),
    "all missing": np.full((2, 2), np.nan),
    "star": np.ones((1, 400)),
}


def words(component):
    return json.dumps(json.loads(to_json_plotly(component)), ensure_ascii=False)


@pytest.mark.parametrize("seed", range(4))
def test_components_agree_with_networkx(seed):
    links = sparse.random_array((40, 30), density=0.03, rng=seed)
    graph = nx.bipartite.from_biadjacency_matrix(links)
    sizes = [len(nodes) for nodes in nx.connected_components(graph) if len(nodes) > 1]
    found = profile(tm.Dataset.from_matrix(links))
    assert (found.components, found.largest_share) == (len(sizes), max(sizes) / 70)
    assert found.density == pytest.approx(nx.bipartite.density(graph, range(40)))


@pytest.mark.parametrize("name", [*ODD, "every kind"])
def test_any_table_has_a_profile_and_a_picture_with_each_link(name):
    dataset = tm.Dataset.from_matrix(ODD[name]) if name in ODD else every_kind()
    screen = words(profile_screen(store.entry(store.add(dataset)), dataset, None))
    assert "Connectance" in screen and "nan" not in screen.lower()
    curves = ElementTree.fromstring(thumbnail(dataset))[0]
    assert len(curves) == dataset.biadjacency.nnz


def test_the_picture_untangles_shuffled_blocks():
    random = np.random.default_rng(0)
    cells = np.kron(np.eye(4), np.ones((5, 5)))[random.permutation(20)][:, random.permutation(20)]
    curves = ElementTree.fromstring(thumbnail(tm.Dataset.from_matrix(cells)))[0]
    ends = [(int(steps[0][1:]), int(steps[-2])) for steps in (curve.get("d").split() for curve in curves)]
    assert max(abs(top - bottom) for top, bottom in ends) < 1200 / 4


@pytest.mark.parametrize("degrees", [[0], [5, 5], [0, 1, 1, 1, 64], [3, 3, 3, 10**6], list(range(100))])
def test_the_degree_plot_leaves_no_node_out(degrees):
    edges, _ = degree_bins(np.array(degrees))
    assert edges[0] <= min(degrees) and max(degrees) < edges[-1] and len(edges) <= 32


def test_the_preview_of_a_sparse_table_shows_its_first_links():
    grid = reading_grid(tm.Dataset.from_matrix(np.eye(200)[::-1] * 2))
    assert (grid.columnDefs[1]["headerName"], grid.rowData[0]) == ("199", {"name": "0", "c0": "2"})


def test_every_sample_file_gets_its_reading_or_its_refusal():
    expected = json.loads((INPUTS / "expected.json").read_text("utf-8"))
    assert len(expected) > 20
    for name, facts in expected.items():
        screen = words(import_screen(preview(INPUTS / name), name, [name], {}))
        assert ("cannot be" in screen) if facts.get("refused") else (f", {facts['links']} " in screen), name


def test_every_option_has_a_control_and_messages_call_it_by_its_label():
    assert set(LABELS) == set(vars(ReadOptions()))
    said = "Set the option shape to 'edges', or the options rows_from and columns_from (option header_rows)."
    assert as_on_screen(said) == (
        "Set “Shape” to “One link a line”, or “Rows from” and “Columns from” (see “Header rows”)."
    )


def test_shares_and_attributes_in_words():
    assert list(map(percent, (0, 0.000_031, 0.25, 0.999_99, 1))) == ["0%", "0.0031%", "25%", "99.9%", "100%"]
    assert describe_values(pd.Series(["a", "b", "b", None])) == ("text", "b (2), a (1)")
    assert describe_values(pd.Series([2.5, np.nan, -1])) == ("number", "-1 to 2.5")
    assert describe_values(every_kind().rows["size"]) == ("text", "small (1), big (1)")


def test_a_draft_tells_how_far_its_reading_has_got(monkeypatch):
    draft, seen = drafts.Draft(INPUTS / "edges.csv", [], {"row_noun": "watched"}), []

    def watched(path, *, progress, **options):
        return preview(
            path, progress=lambda *report: (progress(*report), seen.append(draft.progress())), **options
        )

    monkeypatch.setattr(drafts.readers, "preview", watched)
    assert draft.preview().dataset is not None
    shares = [share for share, _ in seen]
    assert shares == sorted(shares) and 0 <= shares[0] < shares[-1] <= 1
    assert draft.progress() is None


@pytest.mark.parametrize(
    ("text", "said", "unfolded"),
    [
        (
            "who,a,b,c\nann,Chair,,Member\nbob,Member,Member,\ncy,,,Chair\n",
            "set “Shape” to “One link a line”",
            False,
        ),
        ("who,what,n\nann,tea,2\nbob,tea,-99\n", "set “Missing is”", True),
    ],
)
def test_a_question_names_controls_that_are_in_view(text, said, unfolded, tmp_path):
    (path := tmp_path / "table.csv").write_text(text)
    screen = words(import_screen(preview(path), path.name, [path.name], {}))
    assert (said in screen, '"open": true' in screen) == (True, unfolded)
