"""The rules of the project's layout."""

import ast
import re
import subprocess
import sys
import tomllib
from collections import defaultdict
from graphlib import TopologicalSorter
from itertools import count, product

import twomode as tm
from twomode.algorithms.registry import METHODS

from support import ROOT

LAYERS = {"data": 0, "algorithms": 1, "components": 2, "jobs": 2, "pages": 3}
SHARED_PAGES = {"core", "server", "shell", "export", "saved", "contrast"}
SOURCES = [path.relative_to(ROOT) for layer in LAYERS for path in (ROOT / layer).rglob("*.py")]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))


def imports(path):
    """Each imported name as a tuple of parts. The project's own start with "twomode"."""
    for node in ast.walk(ast.parse((ROOT / path).read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = ("twomode", *path.parts[: -node.level]) if node.level else ()
            module = tuple(node.module.split(".")) if node.module else ()
            yield from ((*start, *module, alias.name) for alias in node.names)


def own_imports():
    return [(path, name[1:]) for path in SOURCES for name in imports(path) if name[0] == "twomode"]


def test_imports_point_one_way():
    assert len(own_imports()) > 100
    upward = [
        (path, name)
        for path, name in own_imports()
        if name[0] != path.parts[0] and LAYERS.get(name[0], 9) >= LAYERS[path.parts[0]]
    ]
    assert upward == []


def module_graph():
    """Each module, as a tuple of parts, with those that it imports, also lazily or only for types."""
    modules = {path.with_name(path.stem).parts for path in SOURCES}
    graph = defaultdict(set)
    for path, name in own_imports():
        target = next(
            found
            for found in (name, name[:-1], (*name, "__init__"), (*name[:-1], "__init__"))
            if found in modules
        )
        graph[path.with_name(path.stem).parts].add(target)
    return graph


def test_no_modules_import_each_other_in_a_circle():
    assert len(list(TopologicalSorter(module_graph()).static_order())) > 200


def test_no_sibling_folders_import_each_other_in_a_circle():
    folders = defaultdict(set)
    for source, targets in module_graph().items():
        for target in targets:
            depth = next(n for n in count(1) if source[:n] != target[:n])
            if min(len(source), len(target)) > depth:
                folders[source[:depth]].add(target[:depth])
    order = list(TopologicalSorter(folders).static_order())
    assert order.index(("pages", "core")) < order.index(("pages", "shell"))


def test_no_page_imports_another():
    crossing = [
        (path, name)
        for path, name in own_imports()
        if path.parts[0] == name[0] == "pages" and name[1] not in {path.parts[1], *SHARED_PAGES}
    ]
    assert crossing == []


def test_the_frame_knows_no_page_by_name():
    frame = [
        path
        for path in SOURCES
        if path.parts[0] == "jobs" or path.parts[:2] in product(["pages"], SHARED_PAGES)
    ]
    texts = {
        (path, node.value)
        for path in [*frame, "app.py", "cli.py"]
        for node in ast.walk(ast.parse((ROOT / path).read_text("utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    }
    names = "|".join(method.name for method in METHODS)
    assert len(texts) > 100
    assert [found for found in texts if re.fullmatch(rf"/?({names})([.:?]\S*)?", found[1])] == []


def test_algorithms_and_data_know_nothing_of_the_screen():
    low = [path for path in SOURCES if LAYERS[path.parts[0]] < 2]
    assert [
        (path, name) for path in low for name in imports(path) if name[0] in ("dash", "plotly", "flask")
    ] == []


def test_every_package_is_in_the_wheel():
    folders = {".".join(("twomode", *path.parent.parts)) for path in SOURCES}
    assert sorted(PROJECT["tool"]["setuptools"]["packages"]) == sorted({"twomode", *folders})


def test_every_dependency_is_pinned():
    *pins, last = (ROOT / "requirements.txt").read_text().splitlines()
    needed = {re.match(r"[\w-]+", line).group().lower() for line in PROJECT["project"]["dependencies"]}
    assert needed <= {pin.partition("==")[0] for pin in pins if "==" in pin}
    assert last == "-e ."


def test_every_public_name_loads_and_no_other_is_listed():
    assert dir(tm) == sorted(set(tm.__all__))
    assert [getattr(tm, name).__name__ for name in tm.__all__] == tm.__all__


def test_the_python_interface_does_not_import_dash():
    script = "import sys, twomode as tm; [getattr(tm, n) for n in tm.__all__ if n != 'plot']; "
    script += "print('dash' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-P", "-c", script], text=True).strip() == "False"
