"""The files under tests/inputs read as expected.json says, and every method runs on them."""

import json

import numpy as np
import pytest

import twomode as tm

from support import ROOT

INPUTS = ROOT / "tests" / "inputs"
EXPECTED = json.loads((INPUTS / "expected.json").read_text(encoding="utf-8"))
READABLE = [name for name, facts in EXPECTED.items() if "refused" not in facts]


@pytest.mark.parametrize("name", READABLE)
def test_reading(name):
    dataset, facts = tm.read(INPUTS / name), dict(EXPECTED[name])
    found = {
        "what": facts["what"],
        "rows": len(dataset.rows),
        "columns": len(dataset.columns),
        "links": dataset.biadjacency.nnz,
        "missing": dataset.missing.nnz,
        "weight": dataset.biadjacency.sum(),
        "row_ids": list(dataset.rows.index),
        "row_attributes": list(dataset.rows.columns),
        "note": bool(dataset.notes),
    }
    assert {key: found[key] for key in facts} == facts


@pytest.mark.parametrize("name", ["matrix.csv", "edges.csv", "same-ids.csv", "square.csv", "bom-crlf.csv"])
def test_a_clean_file_has_no_notes(name):
    assert tm.read(INPUTS / name).notes == []


@pytest.mark.parametrize(
    ("name", "cause"), [("empty.csv", "empty"), ("header-only.csv", "no data"), ("prose.txt", "sentences")]
)
def test_refusal(name, cause):
    with pytest.raises(tm.InputError, match=f"^{name}: .*{cause}"):
        tm.read(INPUTS / name)


@pytest.mark.parametrize("name", READABLE)
def test_every_method_runs(name):
    dataset = tm.read(INPUTS / name)
    for result in (tm.bifold(dataset), tm.spherical(dataset)):
        assert np.isfinite(np.vstack([result.row_positions, result.column_positions])).all()
    for result in (tm.summarize(dataset), tm.coarsen(dataset).levels[-1]):
        assert (len(result.row_labels), len(result.column_labels)) == dataset.shape
