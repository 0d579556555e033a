"""The preview's guesses: their order, their evidence and their alternatives."""

import io

import pytest

import twomode as tm
from twomode.data.readers import preview
from twomode.data.readers.options import curing_options

from support import ROOT
from support.reading import spelled

FILES = sorted([*ROOT.glob("tests/inputs-field/*.csv"), *ROOT.glob("tests/inputs/*.csv")])


def test_every_alternative_gives_another_reading():
    tried = set()
    for path in FILES:
        first = preview(path)
        for note in first.notes:
            for label, options in note.alternatives.items():
                other = preview(path, **options)
                assert other.dataset or isinstance(other.error, tm.AmbiguousInput), (path.name, label)
                assert not other.dataset or spelled(other.dataset) != spelled(first.dataset), (
                    path.name,
                    label,
                )
                tried.add(note.option)
    assert tried >= {"rows_from", "attributes_from", "shape", "threshold", "header_rows", "blank"}


def test_guesses_come_first_and_the_dataset_keeps_plain_sentences():
    text = (
        "Spring count\n\nsite,plant,visitor\nfen,Salix,Apis\nfen,Rubus,Osmia\nbog,Salix,Osmia\nbog,Salix,\n"
    )
    seen = preview(io.StringIO(text))
    assert [(note.kind, note.option) for note in seen.notes] == [
        ("guess", "rows_from"),
        ("warning", None),
        ("report", None),
    ]
    assert sorted(seen.notes) == sorted(seen.dataset.notes)
    assert {type(note) for note in seen.dataset.notes} == {str}
    assert "partner" in seen.evidence["rows_from"]


def test_each_answer_to_a_question_has_its_reading():
    text = "bee,rose,clover\nApis,often,seldom\nBombus,seldom,often\n"
    assert {value: spelled(one) for value, one in preview(io.StringIO(text)).readings.items()} == {
        "often": "Apis: rose; Bombus: clover",
        "seldom": "Apis: clover; Bombus: rose",
    }


@pytest.mark.parametrize(
    ("text", "cure"), [("ann\nbob\n", "separator"), ("a,b,n\nx,y,-4\nz,y,-5\n", "missing")]
)
def test_a_refusal_carries_the_option_that_cures_it(text, cure):
    assert cure in curing_options(preview(io.StringIO(text)).error)
