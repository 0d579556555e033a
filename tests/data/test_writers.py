import csv
import io
import os
import zipfile
from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.data.writers import csv_text, file_name, write_table
from twomode.data.writers.networks import gexf_text, graphml_text, two_mode_network

FORMULAS = ["=1+1", "@home", "+A1", "-2+3", " =1", "\t=1"]
PLAIN = ["-5", "a=b", '<a href="/x">link</a>', "R&D", "a\r=1", "{=1+1}", "Zoë, 李"]


def test_no_cell_of_a_csv_starts_a_formula():
    table = pd.DataFrame({"=name": FORMULAS + PLAIN, "x": -0.5, "kind": pd.Categorical(["@a"] * 13)})
    header, *lines = csv.reader(io.StringIO(csv_text(table), newline=""))
    assert header == ["'=name", "x", "kind"]
    assert lines == [[name, "-0.5", "'@a"] for name in ["'" + name for name in FORMULAS] + PLAIN]


def test_xlsx_keeps_names_as_they_are_and_holds_no_formula(tmp_path):
    names = ["=1+1", "{=1+1}", "@home", "007", "mailto:a@b.c", "<r>bold</r>"]
    write_table(pd.DataFrame({"=id": names, "x": [1.5, None, 3, 4, 5, 6]}), tmp_path / "out.xlsx")
    back = pd.read_excel(tmp_path / "out.xlsx", engine="calamine", dtype={"=id": str})
    assert back["=id"].tolist() == names
    assert back["x"].fillna(0).tolist() == [1.5, 0, 3, 4, 5, 6]
    with zipfile.ZipFile(tmp_path / "out.xlsx") as book:
        sheet = book.read("xl/worksheets/sheet1.xml")
    assert b"<f" not in sheet and b"hyperlink" not in sheet


@pytest.mark.parametrize(
    ("name", "lines", "words"),
    [
        ("out.xlsx", 2**20, "Save it as CSV"),
        ("out.xls", 1, "End the name"),
        ("no/out.csv", 1, "there is no folder"),
    ],
)
def test_a_table_that_cannot_be_written_says_why(tmp_path, name, lines, words):
    with pytest.raises(tm.InputError, match=words):
        write_table(pd.DataFrame({"x": np.zeros(lines)}), tmp_path / name)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Senate 2005–06", "Senate-2005-06"),
        ("../<b>x</b>\n", "b-x-b"),
        ("NUL", "NUL-data"),
        ("?", "twomode"),
        ("李" * 99, "李" * 40),
    ],
)
def test_file_names_are_safe(title, name):
    assert file_name(title, suffix=".svg") == name + ".svg"


@pytest.mark.parametrize(("write", "read"), [(gexf_text, nx.read_gexf), (graphml_text, nx.read_graphml)])
def test_networkx_reads_back_names_weights_positions_and_groups(write, read):
    names = ['<a href="/x">', "R&D\x07"]
    dataset = tm.Dataset.from_matrix(
        pd.DataFrame([[2.5, 0], [1, 1]], index=names, columns=["R&D\x07", "=1+1"])
    )
    dataset = replace(dataset, rows=dataset.rows.assign(x=["own", None], old=[True, False], age=[3, 4]))
    result = pd.DataFrame(
        {
            "side": ["row", "row", "column"],
            "id": [*names, "=1+1"],
            "x": [0.5, -1, 0],
            "y": 0.25,
            "group": [0, 1, 1],
        }
    )
    graph = read(io.BytesIO(write(two_mode_network(dataset, result)).encode()))
    first, second, unplaced, last = (graph.nodes[f"n{k}"] for k in range(4))
    assert sorted(graph.edges(data="weight")) == [("n0", "n2", 2.5), ("n1", "n2", 1), ("n1", "n3", 1)]
    assert [first[name] for name in ("label", "x", "x_", "old", "age", "group")] == [
        names[0],
        0.5,
        "own",
        True,
        3,
        0,
    ]
    assert (second["label"], last["label"], last["bipartite"]) == ("R&D\ufffd", "=1+1", 1)
    assert type(last["group"]) is int and "x" not in unplaced and "x_" not in second
    if write is gexf_text:
        assert second["viz"]["position"] == {"x": -500, "y": 125, "z": 0}


@pytest.mark.parametrize("long", ["ab" * 16_384, "abc" * 30_000, "a🐝" * 12_000], ids=len)
def test_a_text_too_long_for_a_cell_goes_on_in_the_next_column(tmp_path, long):
    table = pd.DataFrame({"text": ["first", long, None, "last"], "h" * 40_000: 0, "x": [1, 2, 3, 4]})
    write_table(table.astype({"text": "category"}), tmp_path / "out.xlsx")
    back = pd.read_excel(tmp_path / "out.xlsx", engine="calamine")
    pieces = back.filter(like="text").fillna("")
    assert pieces.sum(axis=1).tolist() == ["first", long, "", "last"] and back["x"].tolist() == [1, 2, 3, 4]
    assert pieces.columns[1] == "text (continued)"
    assert max(len(piece.encode("utf-16-le")) // 2 for piece in pieces.iloc[1]) <= 32_767


def test_a_new_file_follows_the_umask_and_an_old_one_keeps_its_permissions_and_links(tmp_path):
    table, path, link = pd.DataFrame({"x": [1]}), tmp_path / "out.csv", tmp_path / "link.csv"
    (tmp_path / "usual").touch()
    write_table(table, path)
    assert path.stat().st_mode == (tmp_path / "usual").stat().st_mode
    path.chmod(0o660)
    link.symlink_to(path)
    write_table(table + 1, link)
    assert (path.stat().st_mode & 0o777, path.read_text(), link.is_symlink()) == (0o660, "x\n2\n", True)


def test_a_target_that_windows_holds_open_is_waited_for_and_then_named(tmp_path, monkeypatch):
    path, refusal, swap, refusals = (
        tmp_path / "out.csv",
        PermissionError(13, "Access is denied"),
        os.replace,
        [1, 1],
    )
    refusal.winerror = 5

    def held(source, target):
        if refusals and refusals.pop():
            raise refusal
        swap(source, target)

    monkeypatch.setattr(os, "replace", held)
    write_table(pd.DataFrame({"x": [1]}), path)
    refusals += [1] * 99
    with pytest.raises(tm.InputError, match="open in another program, such as Excel"):
        write_table(pd.DataFrame({"x": [2]}), path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["x\n1\n"]
