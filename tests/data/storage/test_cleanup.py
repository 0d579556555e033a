"""Cleaning up removes only the edits of a deleted dataset, and only after a month."""

import os
import time

import numpy as np
import pytest

import twomode as tm
from twomode.data.storage import blobs, cleanup, store, visits
from twomode.data.storage.groups_and_pins import (
    Pin,
    SavedGroup,
    UserEdits,
    load_members,
    save_edits,
    save_members,
)


def worked_on(size, *members):
    """A dataset with a kept group, and a pin and a last view that each name a stashed selection."""
    key = store.add(tm.Dataset.from_matrix(np.eye(size)))
    pinned, last = (blobs.put(f"{name} {size}".encode()) for name in ("pinned", "last"))
    kept = SavedGroup(name="mine", side="row", members=save_members({"in": members}))
    work = save_edits(UserEdits((kept,), (Pin(title="A", view=f"/bifold?select=%7e{pinned}"),)))
    visits.remember(key, work, f"/bifold?select=~{last}")
    return key, {pinned, last, kept.members, work}


def pass_days(home, days):
    for path in home.rglob("*"):
        os.utime(path, (time.time(), path.stat().st_mtime - days * 86_400))


def stashed(home):
    return {path.name for path in (home / "stash").iterdir()}


def test_a_deleted_datasets_work_goes_after_a_month_but_for_what_another_shares(home):
    (gone, records), (staying, others) = worked_on(3, "0"), worked_on(4, "0")
    assert len(records & others) == 1
    store.delete(gone)
    pass_days(home, 29)
    cleanup.clean_up()
    assert stashed(home) == records | others
    assert [visit.dataset for visit in visits.visits()] == [staying]
    pass_days(home, 2)
    cleanup.clean_up()
    assert stashed(home) == others
    assert [path.name.partition(".")[0] for path in (home / "visits").iterdir()] == [staying]
    assert list((home / "deleted").iterdir()) == []


@pytest.mark.parametrize("way_back", ["imported again", "restored from a backup", "never deleted"])
def test_work_stays_unless_its_dataset_was_deleted_and_is_still_gone(home, way_back):
    key, records = worked_on(3, "1", "2")
    file = home / "datasets" / f"{key}.zip"
    backup = file.read_bytes()
    file.unlink() if way_back == "never deleted" else store.delete(key)
    if way_back == "imported again":
        assert store.add(tm.Dataset.from_matrix(np.eye(3))) == key
    elif way_back == "restored from a backup":
        file.write_bytes(backup)
    pass_days(home, 400)
    cleanup.clean_up()
    assert stashed(home) == records
    assert load_members(visits.visits(key)[0].edits.groups[0]) == {"in": ["1", "2"]}


def test_a_record_that_only_a_bookmark_names_stays(home):
    bookmarked = save_edits(UserEdits(pins=(Pin(title="B", view="/bifold"),)))
    store.delete(worked_on(3, "0")[0])
    pass_days(home, 400)
    cleanup.clean_up()
    assert stashed(home) == {bookmarked}
