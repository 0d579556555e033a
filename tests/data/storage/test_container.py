import io
import json
import zipfile

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import twomode as tm
from twomode.data.storage import container

from support import ROOT
from support.datasets import assert_same, every_kind


def packed(dataset):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        container.write_dataset(archive, dataset)
    return file.getvalue()


def unpacked(content):
    with container.open_zip(io.BytesIO(content)) as archive:
        return container.read_dataset(archive)


def rewritten(change, method=zipfile.ZIP_DEFLATED):
    """A sound zip of `every_kind`, after `change(members, manifest)`."""
    with zipfile.ZipFile(io.BytesIO(packed(every_kind()))) as archive:
        members = {name.removeprefix("dataset/"): archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members.pop("manifest.json"))
    change(members, manifest)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in {"manifest.json": json.dumps(manifest), **members}.items():
            archive.writestr(f"dataset/{name}", content)
    return file.getvalue()


def test_every_kind_of_attribute_comes_back_with_its_type():
    assert_same(unpacked(packed(every_kind())), every_kind())


def test_a_file_of_version_1_still_opens():
    assert_same(unpacked((ROOT / "tests/stored/dataset-1.zip").read_bytes()), every_kind())


def test_a_file_of_version_2_still_opens_with_its_steps_and_history():
    dataset = unpacked((ROOT / "tests/stored/dataset-2.zip").read_bytes())
    assert dataset.about.steps[1].keywords == {"rename_rows": {"0": "ann"}}
    assert dataset.rows["age"].to_dict() == {"ann": "old", "1": "old"}
    assert tm.subset(dataset, {"links.year": 2020}).rows["age"].tolist() == ["young", "old"]


def test_the_same_data_gives_the_same_bytes_whatever_it_went_through():
    first = packed(every_kind())
    assert packed(unpacked(first)) == first
    assert {info.date_time for info in zipfile.ZipFile(io.BytesIO(first)).infolist()} == {
        (1980, 1, 1, 0, 0, 0)
    }


@pytest.mark.parametrize("rows", [[], [2], [2, 0]])
def test_a_part_of_a_dataset_is_stored_as_that_part(rows):
    part = every_kind().take(np.array(rows, int), np.array([1]))
    assert_same(unpacked(packed(part)), part)


@given(st.lists(st.text(), min_size=1, max_size=6, unique=True), st.data())
def test_any_names_and_cells_come_back(ids, data):
    cell = st.sampled_from([0, 1, 2.5, 1e-300, np.nan])
    cells = data.draw(st.lists(st.tuples(cell, cell), min_size=len(ids), max_size=len(ids)))
    dataset = tm.Dataset.from_matrix(pd.DataFrame(cells, index=ids))
    words = data.draw(st.lists(st.none() | st.text(), min_size=len(ids), max_size=len(ids)))
    dataset.rows[ids[0]] = pd.array(words, dtype="str")
    assert_same(unpacked(packed(dataset)), dataset)


WHOLE = packed(every_kind())


@settings(max_examples=80)
@given(st.integers(0, len(WHOLE) - 1), st.integers(1, 255), st.booleans())
def test_a_damaged_file_is_refused_or_read_right(position, flip, cut):
    content = bytearray(WHOLE)
    content[position] ^= flip
    try:
        dataset = unpacked(bytes(content[:position] if cut else content))
    except tm.InputError as error:
        assert "\n" not in str(error)
    else:
        assert_same(dataset, every_kind())


def integers(*values):
    return np.array(values, "<i4").tobytes()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda _, manifest: manifest.update(version=3), "newer twomode"),
        (lambda _, manifest: manifest["rows"].update(count=3_000_000_000), "limit is 5,000,000 nodes"),
        (lambda _, manifest: manifest["records"].update(count=10**12), "limit is 50,000,000 links"),
        (lambda _, manifest: manifest.update(links=-1), "not a whole number"),
        (lambda _, manifest: manifest.update(notes=[1]), "not text"),
        (lambda _, manifest: manifest["rows"]["attributes"][1].update(type="object"), "unknown type"),
        (lambda members, _: members.update({"links.columns": integers(0, 2, 1)}), "leads to no node"),
        (lambda members, _: members.update({"links.columns": integers(1, 0, 1)}), "out of order"),
        (lambda members, _: members.update({"links.counts": integers(4, -2, 1)}), "do not add up"),
        (lambda members, _: members.update({"links.weights": bytes(24)}), "not above zero"),
        (lambda members, _: members.update({"links.weights": bytes(10**6)}), "too long"),
        (lambda members, _: members.update({"columns/ids.utf8": b"xx"}), "not all different"),
        (lambda members, _: members.update({"columns/ids.utf8": b"\xff\xfe"}), "unreadable"),
        (lambda members, _: members.pop("records/rows"), "absent"),
    ],
)
def test_a_sound_zip_with_wrong_content_is_refused_with_the_cause(change, words):
    with pytest.raises(tm.InputError, match=words):
        unpacked(rewritten(change))


def test_a_packing_that_cannot_be_bounded_is_refused():
    with pytest.raises(tm.InputError, match="oddly packed"):
        unpacked(rewritten(lambda *_: None, zipfile.ZIP_BZIP2))


def test_the_unpacked_limit_holds_for_reading_and_for_writing(monkeypatch):
    monkeypatch.setattr(container, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(tm.InputError, match="unpacked, and the limit"):
        unpacked(WHOLE)
    with pytest.raises(tm.InputError, match="unpacked, and the limit"):
        packed(every_kind())


def test_a_colour_that_is_not_one_is_dropped():
    colors = {"party": {"a": '"/><script>', "b": "#112233"}}
    dataset = unpacked(rewritten(lambda _, manifest: manifest["about"].update(colors=colors)))
    assert dataset.about.colors == {"party": {"b": "#112233"}}
