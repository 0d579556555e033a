import io
import json
import socket

import pandas as pd
import pytest

import twomode as tm
from twomode.cli import main

from support import ROOT, shared

INPUTS = ROOT / "tests" / "inputs"


def test_info_prints_the_sizes(capsys):
    assert main(["info", str(shared("prepared/senate-2011.csv"))]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert list(printed) == ["rows", "columns", "links", "missing", "notes"]
    assert list(printed.values())[:4] == [101, 235, 15_322, 934]


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("bifold", {"model": "bernoulli", "prior": "jeffreys", "dimensions": 3}),
        ("spherical", {"dimensions": 3}),
        ("summarize", {"alpha": 2, "beta": 1}),
        ("coarsen", {"min_nodes": 4, "reduction": 0.3}),
        ("describe", {"seed": 3}),
    ],
)
def test_a_command_writes_what_its_function_returns(command, options, tmp_path, capsys):
    flags = [word for name, value in options.items() for word in (f"--{name.replace('_', '-')}", str(value))]
    expected = getattr(tm, command)(tm.load("southern-women"), **options).to_frame()
    assert main([command, "southern-women", *flags]) == 0
    pd.testing.assert_frame_equal(
        pd.read_csv(io.StringIO(capsys.readouterr().out)), expected, check_dtype=False
    )
    assert main([command, "southern-women", *flags, "-o", str(tmp_path / "out.csv")]) == 0
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "out.csv"), expected, check_dtype=False)


def test_reading_flags_reach_the_reader(tmp_path, capsys):
    (tmp_path / "sites.csv").write_text("site,height\nmeadow,3\nmoon,9\n")
    main(["info", str(INPUTS / "matrix.csv"), "--row-attributes", str(tmp_path / "sites.csv")])
    assert "moon" in capsys.readouterr().out
    main(["info", str(INPUTS / "matrix.csv"), "--transpose"])
    assert json.loads(capsys.readouterr().out)["rows"] == 5


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["info", "nowhere.csv"], "nowhere.csv"),
        (["info", str(INPUTS / "empty.csv")], "empty"),
        ([str(INPUTS / "prose.txt")], "prose.txt"),
        (["bifold"], "FILE"),
        (["bifold", "southern-women", "--model", "best"], "hamming"),
        (["bifold", "southern-women", "--dimensions", "two"], "--dimensions"),
        (["bifold", "southern-women", "--transpose"], "bundled"),
        (["bifold", "southern-women", "-o", "/nowhere/out.csv"], "Could not write"),
        (["--port", "70000"], "Port 70000"),
    ],
)
def test_bad_input_prints_one_line_and_exits_with_2(words, cause, capsys):
    assert main(words) == 2
    printed = capsys.readouterr()
    (line,) = [line for line in printed.err.splitlines() if not line.startswith("Note: ")]
    assert cause in line
    assert printed.out == ""


def test_a_port_that_was_asked_for_is_not_swapped(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["--port", str(port), "--no-browser"]) == 2
    assert f"Port {port} cannot be used" in capsys.readouterr().err
