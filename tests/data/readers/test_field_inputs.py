"""The files under tests/inputs-field read as their expected.json says."""

import json

import pytest

import twomode as tm

from support import ROOT

INPUTS = ROOT / "tests" / "inputs-field"
EXPECTED = json.loads((INPUTS / "expected.json").read_text(encoding="utf-8"))


def check(dataset, facts):
    found = {
        "rows": len(dataset.rows),
        "columns": len(dataset.columns),
        "links": dataset.biadjacency.nnz,
        "missing": dataset.missing.nnz,
        "weight": dataset.biadjacency.sum(),
        "row_ids": list(dataset.rows.index),
        "column_ids": list(dataset.columns.index),
        "note": bool(dataset.notes),
        "has_row_attributes": [name for name in facts.get("has_row_attributes", ()) if name in dataset.rows],
        "not_columns": [name for name in facts.get("not_columns", ()) if name not in dataset.columns.index],
    }
    wanted = {key: value for key, value in facts.items() if key not in ("what", "may_ask", "may_refuse")}
    assert {key: found[key] for key in wanted} == wanted


@pytest.mark.parametrize("name", EXPECTED)
def test_reading(name):
    facts = EXPECTED[name]
    try:
        dataset = tm.read(INPUTS / name)
    except tm.AmbiguousInput as question:
        assert facts.get("may_ask") and question.choices
    except tm.InputError as refusal:
        assert "may_refuse" in facts and facts["may_refuse"] in str(refusal)
    else:
        check(dataset, facts)
