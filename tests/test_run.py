"""How ./run sets up .venv. pip is played by a script, so nothing is downloaded."""

import shutil
import sys
import venv
from importlib.machinery import SourceFileLoader
from types import ModuleType

import pytest

from support import ROOT

NO_WHEEL = "ERROR: No matching distribution found for numba==0.68.1"
OFFLINE = f"WARNING: Retrying (Retry(total=0)) after connection broken\n{NO_WHEEL}"
PIP = """
import pathlib, sys
with open("calls", "a") as calls:
    print(*sys.argv[1:], file=calls)
complaint = pathlib.Path("pins" if "-r" in sys.argv else "ranges")
sys.exit(complaint.read_text() if complaint.exists() else 0)
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    for name in ("run", "requirements.txt", "requirements-test.txt", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)

    def create(place, *, with_pip, **options):
        venv.EnvBuilder(**options).create(place)
        (site,) = place.glob("lib/*/site-packages")
        (site / "pip").mkdir()
        (site / "pip" / "__main__.py").write_text(PIP)

    monkeypatch.setattr(venv, "create", create)
    module = ModuleType("run")
    module.__file__ = str(tmp_path / "run")
    SourceFileLoader("run", module.__file__).exec_module(module)
    return module


def calls(run):
    return (run.ROOT / "calls").read_text().splitlines()


def test_the_pins_are_installed_once_and_only_as_wheels(run):
    run.install("requirements.txt")
    run.install("requirements.txt")
    (call,) = calls(run)
    assert call.endswith("--only-binary=:all: -r requirements.txt")


@pytest.mark.parametrize("requirements", ["requirements.txt", "requirements-test.txt"])
def test_the_ranges_stand_in_for_pins_without_wheels(run, requirements):
    (run.ROOT / "pins").write_text(NO_WHEEL)
    run.install(requirements)
    run.install(requirements)
    _, second = calls(run)
    assert "-e ." in second and "==" not in second and (" pytest " in second) == ("test" in requirements)


@pytest.mark.parametrize(
    ("complaint", "cure"), [(NO_WHEEL, "Install Python 3.13"), (OFFLINE, "Check the network")]
)
def test_a_failure_names_its_own_cure_and_is_tried_again(run, complaint, cure):
    for name in ("pins", "ranges"):
        (run.ROOT / name).write_text(complaint)
    for _ in range(2):
        with pytest.raises(SystemExit, match=cure):
            run.install("requirements.txt")


@pytest.mark.parametrize("fault", ["another Python", "its Python is gone", "no pip"])
def test_a_venv_that_no_longer_fits_is_made_anew(run, fault):
    run.install("requirements.txt")
    if fault == "no pip":
        shutil.rmtree(next(run.VENV.glob("lib/*/site-packages/pip")))
    else:
        run.PYTHON.unlink()
    if fault == "its Python is gone":
        run.PYTHON.symlink_to(run.ROOT / "absent")
    if fault == "another Python":
        run.PYTHON.write_text("#!/bin/sh\necho .cpython-39-darwin.so arm64\n")
        run.PYTHON.chmod(0o755)
    run.install("requirements.txt")
    assert len(calls(run)) == 2 and run.PYTHON.samefile(sys.executable)
