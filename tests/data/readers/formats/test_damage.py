"""A file that is damaged or too large gives one line, and never a crash."""

import gzip
import os
import random

import pytest

import twomode as tm
from twomode.data import limits
from twomode.data.readers.archives import decompressed

from support import ROOT
from support.reading import read_text

INPUTS = ROOT / "tests" / "inputs-field"
WITH_AN_END = (
    *("r-matrix.rds", "r-frame.rds", "r-webs.rds", "r-array.rds", "r-sparse.rds", "r-igraph.rds"),
    *("r-workspace.RData", "stata.dta", "records.json", "node-link.json", "biom.biom", "igraph.gml"),
    *("references.ris", "web-of-science.txt"),
)
NAMES = (*WITH_AN_END, "gmt.gmt", "sif.sif", "mothur-levels.shared", "orange-header.tab")
ROUNDS = int(os.environ.get("TWOMODE_FUZZ_ROUNDS", 25))


def content(name):
    return decompressed((INPUTS / name).read_bytes())


def mutated(text, chance):
    at, size = chance.randrange(len(text)), chance.choice((1, 1, 1, 4, 30))
    other = chance.randrange(len(text))
    patch = chance.choice(
        (b"", chance.randbytes(size), b"\xff" * size, b"\x7f" * size, text[other : other + size])
    )
    return chance.choice((text[:at], *[text[:at] + patch + text[at + size :]] * 5))


@pytest.mark.parametrize("name", NAMES)
def test_any_damage_gives_a_dataset_or_one_line(name):
    chance, whole = random.Random(name), content(name)
    for _ in range(ROUNDS):
        try:
            assert min(read_text(mutated(whole, chance), name).shape) > 0
        except tm.InputError as error:
            assert "\n" not in str(error)


@pytest.mark.parametrize("name", WITH_AN_END)
def test_a_file_that_is_cut_short_is_refused(name):
    whole = content(name)
    for size in (len(whole) // 2, len(whole) - 12):
        with pytest.raises(tm.InputError, match="damaged or cut off"):
            read_text(whole[:size], name)


@pytest.mark.parametrize("limit", ["MAX_LINKS", "MAX_NODES", "MAX_UNPACKED_BYTES"])
@pytest.mark.parametrize("name", NAMES)
def test_the_limits_hold_when_compressed(name, limit, monkeypatch):
    packed = gzip.compress(content(name))
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(tm.InputError, match="limit"):
        read_text(packed, name + ".gz")
