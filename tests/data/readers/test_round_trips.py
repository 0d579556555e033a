"""Random tables, written in each format by other software, read back; damaged, they only ever raise InputError."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import twomode as tm

from support.file_formats import NAMED, WRITERS, edge_frame, graph
from support.reading import cells, read_text

_TEXT = st.text("abzÄéß東 _-&<'.,;|", min_size=1, max_size=6).map(lambda text: " ".join(text.split()))


@st.composite
def tables(draw):
    """Every row and column has a link, since an edge list cannot hold one that has none."""
    axes = [draw(st.lists(_TEXT, min_size=2, max_size=7, unique=True)) for _ in range(2)]
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    height, width = map(len, axes)
    weights = random.choice(
        draw(st.sampled_from([[0, 1], [0, 0, 1, 2, 7], [0, 0.25, 1.5, 40]])), (height, width)
    )
    steps = np.arange(max(height, width))
    weights[steps % height, steps % width] = weights.max() or 1
    rows, columns = (
        [f"{side}{k}{name}{k}" for k, name in enumerate(names)]
        for side, names in zip("rc", axes, strict=True)
    )
    return pd.DataFrame(weights.astype(float), rows, columns)


def assert_same(dataset, table, named=True):
    found = pd.DataFrame(cells(dataset), dataset.rows.index, dataset.columns.index)
    if not named:
        found = found.rename(index=lambda id_: table.index[int(id_.strip("r")) - 1])
        found = found.rename(columns=lambda id_: table.columns[int(id_.strip("c")) - 1])
    assert found.shape == table.shape
    assert np.array_equal(found.loc[table.index, table.columns], table)


@pytest.mark.parametrize("name", WRITERS)
def test_round_trip(name):
    @settings(max_examples=4 if name.startswith("book") else 12)
    @given(tables())
    def check(table):
        assert_same(read_text(WRITERS[name](table), name), table, name in NAMED)

    check()


@given(tables())
def test_from_memory(table):
    for source in (table, edge_frame(table), graph(table)):
        assert_same(tm.read(source), table)


def harmed(content, random):
    at = int(random.integers(len(content)))
    noise = [random.bytes(3), b"", b'"', b"\n", b"-1", b"9" * 20, b",,", b"1e999", b"\0"][random.integers(9)]
    return (
        content[:at] if random.random() < 0.3 else content[:at] + noise + content[at + random.integers(4) :]
    )


@pytest.mark.parametrize("name", WRITERS)
def test_a_damaged_file_is_read_or_refused_in_one_line(name):
    table = pd.DataFrame([[1, 0, 2.5], [0, 3, 1], [1, 1, 0]], ["ann", "bob", "cy"], ["tea", "rice", "salt"])
    content, random = WRITERS[name](table), np.random.default_rng(7)
    assert read_text(content, name).biadjacency.sum() == 9.5
    for _ in range(6 if name.startswith("book") else 25):
        try:
            weights = read_text(harmed(content, random), name).biadjacency.data
        except tm.InputError as error:
            assert "\n" not in str(error)
        else:
            assert (np.isfinite(weights) & (weights > 0)).all()


@pytest.mark.parametrize(
    "name",
    [
        n
        for n in WRITERS
        if not n.endswith((".csv", ".txt", ".ncol", ".dat")) and n not in ("edges.net", "edges.dl")
    ],
)
def test_a_file_that_knows_its_length_is_refused_when_cut(name):
    table = pd.DataFrame(np.arange(1.0, 401).reshape(20, 20)).rename(index="r{}".format, columns="c{}".format)
    content = WRITERS[name](table)
    with pytest.raises(tm.InputError, match="cut off"):
        read_text(content[: len(content) * 2 // 3], name)


def test_a_name_with_stray_quotes_is_one_name_throughout_a_long_file():
    dataset = read_text("user\titem\n" + '"Al" Lee\ttea\nbob\trice\n' * 10_000)
    assert list(dataset.rows.index) == ['"Al" Lee', "bob"]


@pytest.mark.parametrize("quote", ["", '"'])
def test_a_long_file_is_the_same_in_every_block(quote):
    random = np.random.default_rng(0)
    edges = pd.DataFrame(
        {"user": random.integers(500, size=30_000), "item": random.integers(300, size=30_000)}
    )
    lines = [
        f"{quote}u{user}{quote},{quote}item {item}{quote}" for user, item in edges.itertuples(index=False)
    ]
    dataset = read_text("\n".join(["Sales", "user,item", *lines[:20_000], ",lost", *lines[20_000:], ""]))
    assert_same(dataset, pd.crosstab("u" + edges["user"].astype(str), "item " + edges["item"].astype(str)))
    assert "Skipped line 20003 " in " ".join(dataset.notes)
