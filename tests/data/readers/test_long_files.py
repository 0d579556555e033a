"""Long files are read a run at a time, and refused as soon as they pass a limit. Here runs and limits are small."""

import re

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import twomode as tm
from twomode.data import limits
from twomode.data.readers import decoding, preview
from twomode.data.readers.formats import delimited, streams
from twomode.data.readers.formats.networks import listings, name_count
from twomode.data.readers.tables import node_count
from twomode.data.readers.tables.cells import grid, interning

from support.reading import read_text

GRAPHML, GEXF = '<graphml xmlns="x"><graph>\n', '<gexf xmlns="x"><graph><edges>\n'
# What comes first, the line of link n between row r and column c, and what comes last.
FORMATS = {
    "edges.csv": ("user,item\n", "u{r},i{c}\n", ""),
    "numbers.csv": ("user,item,time\n", "{r},{c},{n}00000\n", ""),
    "turned.csv": ("source,target\n", "u{r},i{c}\n", ""),
    "ratings.dat": ("", "{r}::{c}::4::9783{n:05}\n", ""),
    "a.ncol": ("", "u{r} i{c}\n", ""),
    "a.edgelist": ("", "u{r} i{c} {{'weight': 2}}\n", ""),
    "out.a": ("% bip unweighted\n", "{r} {c}\n", ""),
    "a.mtx": (
        "%%MatrixMarket matrix coordinate pattern general\n{rows} {columns} {links}\n",
        "{r} {c}\n",
        "",
    ),
    "a.net": ("*Vertices {nodes} {rows}\n*Edges\n", "{r} {after_rows}\n", ""),
    "a.dl": ("DL NR={rows} NC={columns} FORMAT=EDGELIST2\nDATA:\n", "{r} {c}\n", ""),
    "S1_votes.csv": ("congress,icpsr,rollnumber,cast_code\n", "1,{r},{c},1\n", ""),
    "a.graphml": (GRAPHML, '<edge source="u{r}" target="i{c}"/>\n', "</graph></graphml>"),
    "a.gexf": (GEXF, '<edge source="u{r}" target="i{c}"/>\n', "</edges></graph></gexf>"),
}
BROKEN_LINE = '"<\n'
"""No format takes it, so a refusal that names a limit came before this line was parsed."""


@pytest.fixture(autouse=True)
def short_runs(monkeypatch):
    for module, name, value in (
        (delimited, "_FIRST_PIECE", 400),
        (delimited, "_PIECE", 400),
        (streams, "_PIECE", 400),
        (name_count, "_PIECE", 400),
        (node_count, "_TRIAL_CELLS", 200),
        (grid, "_RUN_CELLS", 200),
        (interning, "_MOST_IN_TABLE", 100),
        (interning, "_AT_ONCE", 256),
        (limits, "MAX_NODES", 301),
        (limits, "MAX_LINKS", 3_000),
    ):
        monkeypatch.setattr(module, name, value)


def written(name, rows, columns, links, last=""):
    head, line, foot = FORMATS[name]
    pairs = [(n % rows + 1, n % columns + 1) for n in range(links)]
    lines = (line.format(n=n, r=r, c=c, after_rows=rows + c) for n, (r, c) in enumerate(pairs))
    sizes = {"rows": rows, "columns": columns, "nodes": rows + columns, "links": links}
    return head.format(**sizes) + "".join(lines) + last + foot, pairs


@pytest.mark.parametrize("name", FORMATS)
def test_a_file_at_the_limit_on_nodes_is_read_whole(name):
    text, pairs = written(name, 200, 101, 2_900)
    dataset = read_text(text, name, blank="no")
    assert dataset.shape == (200, 101)
    assert set(zip(*dataset.biadjacency.nonzero(), strict=True)) == {(r - 1, c - 1) for r, c in pairs}


@pytest.mark.parametrize("name", FORMATS)
def test_too_many_nodes_are_refused_before_the_end(name):
    with pytest.raises(tm.InputError, match="limit is 301 nodes"):
        read_text(written(name, 200, 199, 2_900, BROKEN_LINE)[0], name)


@pytest.mark.parametrize("name", FORMATS)
def test_too_many_links_are_refused_before_the_end(name):
    with pytest.raises(tm.InputError, match="limit is 3,000 links"):
        read_text(written(name, 200, 101, 3_100, BROKEN_LINE)[0], name)


@pytest.mark.parametrize(
    ("head", "line"),
    [
        ("site,owl,wren\n", lambda n: f"s{n},{n % 2},1\n"),
        ("", lambda n: ",".join(f"item {(n + 3 * k) % 17}" for k in range(2 + n % 4)) + "\n"),
        ("film,genres\n", lambda n: f"f{n},g{n % 5}|g{5 + n % 3}\n"),
    ],
    ids=["matrix", "baskets", "lists"],
)
def test_other_shapes_are_counted_by_their_lines(head, line):
    assert read_text(head + "".join(map(line, range(280)))).shape[0] == 280
    with pytest.raises(tm.InputError, match="limit is 301 nodes"):
        read_text(head + "".join(map(line, range(2_000))) + BROKEN_LINE)


@pytest.mark.parametrize(
    ("head", "line", "foot"),
    [
        (GRAPHML, '<node id="u{n}"/><edge id="{n}" source="u{n}" target="hub"/>', "</graph></graphml>"),
        (GRAPHML, "<edge\n target = 'hub'\n source='u{n}'/>", "</graph></graphml>"),
        (GRAPHML, """<edge source="('u', {n})" target="hub"/>""", "</graph></graphml>"),
        (
            '<g:gexf xmlns:g="x"><g:graph><g:edges><g:edge source="u0" target="hub"/></g:edges><g:nodes>',
            '<g:node\n\tlabel="a > b" pid="p"\n\tid="u{n}"/>',
            "</g:nodes></g:graph></g:gexf>",
        ),
        ("", "u{n} hub {{}}\n", ""),
    ],
)
def test_a_graph_with_too_many_names_is_refused_before_any_is_kept(head, line, foot, monkeypatch):
    def text(rows):
        return head + "".join(line.format(n=n) for n in range(rows)) + foot

    assert read_text(text(300), "graph").shape == (300, 1)
    monkeypatch.setattr(listings.GraphBuilder, "_number", lambda *_: pytest.fail("The parser was started."))
    with pytest.raises(tm.InputError, match="limit is 301 nodes"):
        read_text(text(302), "graph")


def test_a_fixed_width_vote_file_is_refused_before_its_lines_are_parsed():
    def text(members, votes):
        return "".join(f"112{n:5}41 0ALABAMA 20001SESSIONS   {'1' * votes}\n" for n in range(1, members + 1))

    assert read_text(text(291, 10), "S112.ord").shape == (291, 10)
    with pytest.raises(tm.InputError, match="limit is 301 nodes"):
        read_text(text(300, 10) + BROKEN_LINE, "S112.ord")


def test_a_long_frame_is_refused_from_its_first_lines():
    with pytest.raises(tm.InputError, match="limit is 301 nodes") as refusal:
        tm.read(pd.DataFrame({"user": np.arange(2_000), "item": np.arange(2_000) % 7}))
    assert 301 < int(re.search(r"at least (\d+)", str(refusal.value))[1]) < 500


def test_links_written_in_both_directions_count_each_node_once():
    text = written("turned.csv", 200, 101, 1_000)[0]
    back = "".join(f"i{n % 101 + 1},u{n % 200 + 1}\n" for n in range(900))
    assert read_text(text + back).shape == (200, 101)


def test_a_column_with_a_new_text_on_every_line_is_no_side():
    lines = "".join(f"u{n % 50},i{n % 7},remark {n}\n" for n in range(2_000))
    assert read_text("user,item,comment\n" + lines).shape == (50, 7)


@pytest.mark.parametrize("hashed_bytes", [0, 8, 256])
def test_texts_are_numbered_as_pandas_numbers_them_however_their_hashes_clash(hashed_bytes, monkeypatch):
    monkeypatch.setattr(interning, "_HASHED_BYTES", hashed_bytes)
    random = np.random.default_rng(0)
    texts = ["é" * random.integers(12) + str(random.integers(60)) * random.integers(3) for _ in range(1_500)]
    codes, distinct = interning.factorize_texts([pa.array(texts[:700]), pa.array(["x", *texts[700:]])[1:]])
    expected = pd.factorize(np.array(texts, object))
    assert (codes.tolist(), distinct.to_pylist()) == (expected[0].tolist(), expected[1].tolist())


def test_a_letter_that_straddles_two_pieces_is_still_utf8(monkeypatch):
    monkeypatch.setattr(decoding, "_PIECE", 5)
    dataset = read_text("user,item\n" + "".join(f"東京{n},é{'€' * n}\n" for n in range(5)))
    assert (dataset.rows.index[4], dataset.columns.index[4], dataset.notes) == ("東京4", "é€€€€", [])


def test_progress_rises_through_the_lines(tmp_path):
    (path := tmp_path / "edges.csv").write_text(written("edges.csv", 200, 101, 1_000)[0])
    shares = []
    assert preview(path, progress=lambda share, stage: shares.append(share)).dataset.shape == (200, 101)
    assert shares == sorted(shares) and np.diff([0, *shares, 1]).max() < 0.25
