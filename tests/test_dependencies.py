"""The ranges in pyproject.toml, against the pins in requirements.txt."""

import re
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.version import Version

from support import ROOT

DEPENDENCIES = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]


def ranges(system, machine):
    computer = {"sys_platform": system, "platform_machine": machine}
    needs = [
        need for need in map(Requirement, DEPENDENCIES) if not need.marker or need.marker.evaluate(computer)
    ]
    assert len({need.name for need in needs}) == len(needs)
    return {need.name.lower(): need.specifier for need in needs}


RANGES = ranges("linux", "x86_64")
PINS = dict(re.findall(r"^([\w-]+)==([\w.]+)", (ROOT / "requirements.txt").read_text(), re.MULTILINE))


def test_each_pin_lies_in_its_range():
    assert len(RANGES) > 10
    assert [name for name, allowed in RANGES.items() if PINS[name] not in allowed] == []


@pytest.mark.parametrize("name", ["dash", "numba", "plotly"])
def test_a_library_whose_internals_are_used_is_capped_at_the_pinned_minor_version(name):
    pin = Version(PINS[name])
    assert f"<{pin.major}.{pin.minor + 1}" in map(str, RANGES[name])


def test_only_an_intel_mac_gets_the_last_numba_that_is_made_for_it():
    assert "0.62.1" in ranges("darwin", "x86_64")["numba"]
    assert ranges("darwin", "arm64") == ranges("win32", "AMD64") == RANGES
