import io
import json
import zipfile
from dataclasses import replace
from urllib.parse import parse_qsl

import numpy as np
import pandas as pd
import pytest

import twomode as tm
from twomode.data.storage import blobs, store
from twomode.data.storage.groups_and_pins import (
    Pin,
    SavedGroup,
    UserEdits,
    apply_edits,
    load_edits,
    save_edits,
    save_members,
)
from twomode.data.storage.workspace import import_workspace, is_workspace, read_workspace, workspace_bytes

from support import ROOT

STORED = ROOT / "tests" / "stored" / "workspace-1.twomode"


def small():
    cells = pd.DataFrame(
        [[1, 0], [2.5, np.nan], [0, 1]], index=["Ann", "<b>Bo</b>", "007"], columns=["=a", "b"]
    )
    dataset = tm.Dataset.from_matrix(cells)
    return replace(dataset, rows=dataset.rows.assign(age=[30, 41, 52]))


def saved_address():
    group = SavedGroup(
        name="Mine", side="row", members=save_members({"Mine": ["007", "gone"]}), rest="Others"
    )
    view = f"/summary?keep=~{blobs.put(b'pinned selection')}"
    pin = Pin(title="First", view=view, note="Zoë's\nnote")
    keys = f"dataset={store.add(small())}&work={save_edits(UserEdits((group,), (pin,)))}"
    return f"/bifold?{keys}&facet=rows.Mine&select=~{blobs.put(b'a selection')}"


def edited(content, name, change):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w") as new:
        for member in old.namelist():
            kept = change(old.read(member)) if member.startswith(name) else old.read(member)
            if kept is not None:
                new.writestr(member, kept)
    return file.getvalue()


def with_fields(**fields):
    return lambda content: json.dumps(json.loads(content) | fields)


def check_opens_whole(source):
    path, _, query = import_workspace(source).partition("?")
    query = dict(parse_qsl(query))
    work = load_edits(query["work"])
    dataset, (pin,) = apply_edits(store.get(query["dataset"]), work), work.pins
    assert (path, query["facet"], blobs.get(query["select"][1:])) == ("/bifold", "rows.Mine", b"a selection")
    assert dataset.rows.to_dict("list") == {"age": [30, 41, 52], "Mine": ["Others", "Others", "Mine"]}
    assert (dataset.biadjacency.toarray().tolist(), dataset.missing.nnz) == ([[1, 0], [2.5, 0], [0, 1]], 1)
    assert (pin.title, pin.note) == ("First", "Zoë's\nnote")
    assert blobs.get(pin.view.partition("~")[2]) == b"pinned selection"


def test_an_edit_leaves_the_earlier_work_as_it_was():
    first = UserEdits().with_groups(SavedGroup(name="Mine", side="row", members=save_members({"a": ["Ann"]})))
    key = save_edits(first)
    second = first.with_groups(SavedGroup(name="Mine", side="row", members=save_members({"b": ["007"]})))
    assert save_edits(second) != key and load_edits(key) == first
    assert apply_edits(small(), second).rows["Mine"].astype("str").fillna("").tolist() == ["", "", "b"]
    assert save_edits(UserEdits()) == "" and load_edits("") == UserEdits()


def test_a_workspace_opens_on_another_machine(tmp_path, monkeypatch):
    content = workspace_bytes(saved_address())
    monkeypatch.setenv("TWOMODE_HOME", str(tmp_path / "elsewhere"))
    assert is_workspace(io.BytesIO(content), "renamed.zip")
    check_opens_whole(io.BytesIO(content))


def test_a_file_of_version_1_still_opens():
    check_opens_whole(STORED)


def test_reading_one_gives_its_groups_and_stores_nothing(home):
    assert tm.read(STORED).rows["Mine"].tolist() == ["Others", "Others", "Mine"]
    assert not home.exists()


@pytest.mark.parametrize(
    ("member", "change", "words"),
    [
        ("workspace.json", with_fields(version=2), "newer twomode"),
        ("work.json", with_fields(version=2), "newer twomode"),
        ("dataset/manifest.json", with_fields(version=99), "newer twomode"),
        ("workspace.json", with_fields(view="//elsewhere"), "damaged: its view"),
        ("work.json", with_fields(pins=[{"title": 3}]), "damaged"),
        ("stash/", lambda content: content + b" ", "damaged: a saved group"),
        ("stash/", lambda content: None, "damaged"),
        ("dataset/links", lambda content: content[:-1], "damaged"),
    ],
)
def test_a_damaged_or_newer_one_is_refused_and_nothing_is_stored(home, member, change, words):
    with pytest.raises(tm.InputError, match=words):
        import_workspace(io.BytesIO(edited(STORED.read_bytes(), member, change)), "mine.twomode")
    assert not home.exists()


def test_a_cut_or_a_flipped_byte_is_never_misread():
    content, expected = STORED.read_bytes(), read_workspace(STORED)
    places, unharmed = range(0, len(content), 37), 0
    for place in places:
        with pytest.raises(tm.InputError, match="damaged"):
            read_workspace(io.BytesIO(content[:place]))
        try:
            found = read_workspace(
                io.BytesIO(content[:place] + bytes([content[place] ^ 255]) + content[place + 1 :])
            )
        except tm.InputError:
            continue
        assert found.fingerprint == expected.fingerprint and found.rows.equals(expected.rows)
        unharmed += 1
    # Some bytes, such as a member's date, carry nothing.
    assert 0 < unharmed < len(places)
