"""The manual's examples run, and its links lead somewhere."""

import doctest
import inspect
import re
import shlex

import pytest

import twomode as tm
from twomode.algorithms.registry import BY_FUNCTION
from twomode.cli import main

from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def name(page):
    return page.name


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=name)
def test_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks(page, "python"):
        exec(compile(block, page.name, "exec"), names)
    assert "tm" in names


@pytest.mark.parametrize("public", tm.__all__)
def test_help_is_enough_to_use_a_public_name(public, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    value, runner = getattr(tm, public), doctest.DocTestRunner()
    for examples in doctest.DocTestFinder().find(value, public, globs={}):
        runner.run(examples)
    assert not runner.failures
    text = inspect.getdoc(value)
    if inspect.isfunction(value):
        assert runner.tries and "Returns:" in text
        assert ("Reference" in text) or public not in BY_FUNCTION
        names = [
            name
            for name, option in inspect.signature(value).parameters.items()
            if option.kind != option.VAR_KEYWORD
        ]
    else:
        names = [name for name in vars(value).get("__annotations__", ()) if not name.startswith("_")]
    assert [name for name in names if not re.search(rf"\b{name}\b", text)] == []


def test_command_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "".join(blocks(ROOT / "docs" / "python.md", "sh"))
    commands = [shlex.split(line, comments=True)[1:] for line in text.splitlines()]
    assert len(commands) >= 5
    assert [main(words) for words in commands] == [0] * len(commands)


@pytest.mark.parametrize("page", [page for page in PAGES if page.parent.name == "studies"], ids=name)
def test_a_study_fits_one_page(page):
    text = page.read_text("utf-8")
    assert len(text.split()) <= 200 and text.count("![") == 1


def test_links_and_pictures_exist_and_no_picture_is_unused():
    targets = {
        (page.parent / target).resolve()
        for page in PAGES
        for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    }
    assert [target for target in targets if not target.exists()] == []
    assert {*PAGES[1:], *(ROOT / "docs" / "images").iterdir()} - targets == set()
