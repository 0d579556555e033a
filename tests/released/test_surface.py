"""Whatever the release offered is still there, with the same defaults. Anything may be added."""

import json
import re
from importlib.metadata import version
from pathlib import Path

import pandas as pd
import pytest

import twomode as tm
from released import recorded
from released.client import changed, contents, params
from released.surface import missing_parameters, results
from twomode.cli import main

SURFACE = recorded("surface")


@pytest.fixture(scope="module")
def women():
    return tm.load("southern-women")


@pytest.fixture(scope="module")
def made():
    return results()


def flags(options):
    pairs = [(f"--{name.replace('_', '-')}", value) for name, value in options.items()]
    return [flag if value is True else f"{flag}={value}" for flag, value in pairs]


def test_names():
    assert set(SURFACE["names"]) <= set(tm.__all__)
    assert all(callable(getattr(tm, name)) for name in SURFACE["names"])
    assert issubclass(tm.InputError, ValueError)


@pytest.mark.parametrize("name", SURFACE["functions"])
def test_parameters(name):
    function = tm.Dataset.from_matrix if name == "Dataset.from_matrix" else getattr(tm, name)
    assert missing_parameters(function, SURFACE["functions"][name]) == []


@pytest.mark.parametrize("name", SURFACE["choices"])
def test_every_choice_is_accepted(women, name):
    for options in SURFACE["choices"][name]:
        assert len(getattr(tm, name)(women, **options).to_frame()) == 32, options


@pytest.mark.parametrize("name", SURFACE["results"])
def test_results(made, name):
    result, released = made[name], SURFACE["results"][name]
    assert [member for member in released["members"] if not hasattr(result, member)] == []
    for member, old in released["members"].items():
        if old is None:
            assert not callable(getattr(result, member)), member
        else:
            assert missing_parameters(getattr(result, member), old) == [], member
    if "columns" in released:
        assert [column for column in result.to_frame() if column in released["columns"]] == released[
            "columns"
        ]


def test_dataset_fields(women):
    assert [name for name in SURFACE["dataset"] if not hasattr(women, name)] == []


@pytest.mark.parametrize("name", SURFACE["plot charts"])
def test_plot_takes_each_chart(made, name):
    for chart in SURFACE["plot charts"][name]:
        assert tm.plot(made[name], chart=chart).data, chart


@pytest.mark.parametrize("case", SURFACE["reading"], ids=lambda case: " ".join(flags(case["options"])))
def test_reading_options_as_keywords_and_flags(case, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in case["files"].items():
        if name.endswith(".xlsx"):
            with pd.ExcelWriter(name) as book:
                for sheet, cells in text.items():
                    pd.DataFrame(cells).to_excel(book, sheet_name=sheet, header=False, index=False)
        else:
            Path(name).write_bytes(text.encode(case["options"].get("encoding", "utf-8")))
    file = next(iter(case["files"]))
    data = tm.read(file, **case["options"])
    assert contents(data) | {"notes": None} == case["gives"]
    assert all(noun in repr(data) for name, noun in case["options"].items() if name.endswith("_noun"))

    assert main(["info", file, *flags(case["options"])]) == 0
    sizes = {"rows": len(data.rows), "columns": len(data.columns), "links": data.biadjacency.nnz}
    told = sizes | {"missing": data.missing.nnz, "notes": list(data.notes)}
    assert told.items() <= json.loads(capsys.readouterr().out).items()


@pytest.mark.parametrize("command", SURFACE["commands"])
def test_a_command_writes_what_its_function_gives(women, command, tmp_path, capsys):
    for options in SURFACE["commands"][command]:
        wanted = getattr(tm, command)(women, **options).to_frame()
        for output in ("-o", "--output"):
            path = tmp_path / f"{output}.csv"
            assert main([command, "southern-women", *flags(options), output, str(path)]) == 0
            pd.testing.assert_frame_equal(pd.read_csv(path), wanted, check_dtype=False, atol=1e-4)
    assert main([command, "southern-women"]) == 0
    assert capsys.readouterr().out.lstrip("\ufeff").startswith("side,id,")


@pytest.mark.parametrize("command", SURFACE["flags"])
def test_help_lists_every_flag(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([*command.split(), "--help"])
    assert set(SURFACE["flags"][command]) <= set(re.findall(r"(?<![\w-])--?[a-z-]+", capsys.readouterr().out))


def test_version_and_bad_input(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out.strip() == f"twomode {version('twomode')}"
    assert main(["info", "no-such-file.csv"]) == 2


@pytest.mark.parametrize("name", SURFACE["environment"])
def test_environment_variables_are_still_read(name):
    """TWOMODE_HOME is also run, by every test of the old home. The others act only on slow work."""
    package = Path(tm.__file__).parent
    tops = [path for path in package.iterdir() if (path / "__init__.py").exists()]
    sources = [*package.glob("*.py"), *(path for top in tops for path in top.rglob("*.py"))]
    assert any(f'"{name}"' in path.read_text("utf-8") for path in sources)


@pytest.mark.parametrize("route", SURFACE["routes"], ids=lambda route: route["path"])
def test_routes(old_app, route):
    """Dash answers any unknown GET with the app's page, so the content has to tell."""
    status, content = old_app.fetch(route["path"], b"a,b\n" if route["post"] else None, "text/csv")
    assert status == route["status"] and route["holds"].encode() in content
    assert (b"<!doctype html" in content.lower()[:100]) == route["page"]


@pytest.mark.parametrize("case", SURFACE["views"], ids=lambda case: case["name"])
def test_address_parameters(old_app, case):
    """An unknown parameter is passed over in silence, so each must show in its control or change the view."""
    screen = old_app.open(case["address"])
    assert screen.complaints == "" and screen.text("caption")
    controls, given = screen.controls, params(case["address"])
    for name, offered in case["controls"].items():
        assert controls[name]["value"] == given[name][0], name
        assert set(offered) <= {*controls[name]["offered"]}, name
    for name, other in case["others"].items():
        second = old_app.open(changed(case["address"], {name: other}))
        assert second.complaints == "" and second.seen != screen.seen, name
