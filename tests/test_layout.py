"""The rules of the project's layout."""

import ast
import re
import subprocess
import sys
import tomllib

import twomode as tm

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


def test_no_page_imports_another():
    crossing = [
        (path, name)
        for path, name in own_imports()
        if path.parts[0] == name[0] == "pages"
        and name[1] not in {path.parts[1].removesuffix(".py"), *SHARED_PAGES}
        and path.as_posix() != "pages/shell/layout.py"
    ]
    assert crossing == []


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


def test_the_public_interface_is_deliberate():
    names = "Dataset InputError bifold coarsen describe load plot read spherical subset summarize"
    assert tm.__all__ == names.split()
    assert all(callable(getattr(tm, name)) for name in tm.__all__)


def test_the_python_interface_does_not_import_dash():
    script = "import sys, twomode as tm; [getattr(tm, n) for n in tm.__all__ if n != 'plot']; "
    script += "print('dash' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-P", "-c", script], text=True).strip() == "False"
