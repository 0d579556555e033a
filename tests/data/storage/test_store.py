import errno
import os
import subprocess
import sys
import time
from dataclasses import replace

import numpy as np
import pytest

import twomode as tm
from twomode.data import catalogue
from twomode.data.storage import store

from support.datasets import assert_same, every_kind


def own():
    return [entry for entry in store.entries() if not entry.bundled]


def another_copy(script, *arguments):
    start = "import sys, numpy as np, twomode as tm\nfrom twomode.data.storage import store\n"
    return subprocess.Popen(
        [sys.executable, "-c", start + script, *arguments], stdout=subprocess.PIPE, text=True
    )


def test_a_dataset_is_kept_listed_renamed_and_deleted():
    key = store.add(every_kind())
    assert_same(store.get(key), every_kind())
    assert store.get(key) is store.get(key)
    assert [entry.key for entry in store.entries()] == [key, *catalogue.NAMES]
    header = store.entry(key).header
    assert (header.rows, header.columns, header.links, header.missing) == (3, 2, 3, 1)

    store.rename(key, "  My   <data> ")
    assert store.get(key).about.title == own()[0].title == "My <data>"
    store.delete(key)
    assert own() == []
    with pytest.raises(tm.InputError, match=key):
        store.get(key)


def test_the_same_data_again_is_one_entry_and_keeps_its_name_and_added_attributes():
    key = store.add(every_kind())
    store.replace(key, replace(every_kind(), rows=every_kind().rows.assign(added=1)))
    store.rename(key, "Mine")
    assert store.add(every_kind()) == key
    assert [entry.title for entry in own()] == ["Mine"]
    assert "added" in store.get(key).rows


def test_importing_again_never_shows_attributes_that_were_since_overwritten():
    key = store.add(every_kind())
    store.replace(key, replace(every_kind(), rows=every_kind().rows.assign(whole=0)))
    again = store.add(every_kind())
    assert_same(store.get(again), every_kind())
    assert store.get(key).rows["whole"].tolist() == [0, 0, 0]
    assert store.add(every_kind()) == again


def test_data_that_differs_in_one_attribute_gets_another_key():
    changed = replace(every_kind(), rows=every_kind().rows.assign(flag=False))
    assert store.add(every_kind()) != store.add(changed)


def test_a_bundled_dataset_is_not_stored_twice_and_cannot_be_changed():
    assert store.add(tm.load("presidents")) == "presidents"
    for change in (store.delete, lambda key: store.rename(key, "Mine")):
        with pytest.raises(tm.InputError, match="comes with twomode"):
            change("presidents")


@pytest.mark.parametrize("title", ["", "  ", "x" * 121])
def test_an_unusable_name_is_refused(title):
    key = store.add(every_kind())
    with pytest.raises(tm.InputError, match="1 to 120"):
        store.rename(key, title)


@pytest.mark.parametrize("title", ["../../up", "東京", "CON", "a" * 500, "-", "a\0b"])
def test_any_title_is_stored_inside_the_store(title, home):
    dataset = every_kind()
    key = store.add(replace(dataset, about=replace(dataset.about, title=title)))
    assert [path for path in home.parent.rglob("*") if path.is_file()] == [home / "datasets" / f"{key}.zip"]
    assert store.get(key).about.title == title


def test_a_key_never_reaches_outside_the_store(home):
    key = store.add(every_kind())
    outside = (home / "datasets" / f"{key}.zip").rename(home / f"{key}.zip")
    before = outside.read_bytes()
    for wrong in (f"../{key}", f"..\\{key}", str(home / key), f"{key}\0", f"{key}\n", "", ".", None, 7):
        for use in (store.get, store.entry, store.delete, lambda key: store.replace(key, every_kind())):
            with pytest.raises(tm.InputError, match="There is no dataset"):
                use(wrong)
    assert outside.read_bytes() == before


def test_a_damaged_file_is_listed_with_its_problem_and_importing_again_mends_it(home):
    key = store.add(every_kind())
    (home / "datasets" / f"{key}.zip").write_bytes(b"PK rubbish")
    (home / "datasets" / "holiday photos.zip").write_bytes(b"")
    assert [(entry.key, "damaged" in entry.problem) for entry in own()] == [(key, True)]
    assert store.add(every_kind()) == key
    assert_same(store.get(key), every_kind())


def test_a_full_disk_is_named_and_loses_nothing(home, monkeypatch):
    key = store.add(every_kind())

    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    for save in (lambda: store.rename(key, "New"), lambda: store.add(tm.Dataset.from_matrix(np.eye(2)))):
        with pytest.raises(tm.InputError, match="No space left"):
            save()
    assert_same(store.get(key), every_kind())
    assert [path.name for path in (home / "datasets").iterdir()] == [f"{key}.zip"]


@pytest.mark.parametrize("room", [0, 700, 30_000])
def test_a_write_that_the_system_cuts_short_loses_nothing(home, room):
    resource = pytest.importorskip("resource")
    dataset = tm.Dataset.from_matrix(np.random.default_rng(0).random((100, 100)))
    key, limits = store.add(dataset), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
    try:
        with pytest.raises(tm.InputError, match="Could not write"):
            store.rename(key, "New")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert_same(store.get(key), dataset)
    assert len(list((home / "datasets").iterdir())) == 1


def test_a_kill_during_a_save_leaves_the_old_dataset_and_its_temp_file_is_removed_later(home):
    key = store.add(every_kind())
    stall = (
        "import time\nfrom twomode.data.storage import container\nwrite = container.write_member\n"
        "def stall(archive, *member):\n"
        "    write(archive, *member); archive.fp.flush(); print('writing', flush=True); time.sleep(60)\n"
        "container.write_member = stall\nstore.rename(sys.argv[1], 'New')"
    )
    with another_copy(stall, key) as saver:
        assert saver.stdout.readline() == "writing\n"
        saver.kill()
    assert [entry.title for entry in own()] == ["Every kind"]
    assert_same(store.get(key), every_kind())

    (draft,) = (home / "datasets").glob(".*.part")
    store.rename(key, "Soon after")
    assert draft.exists()
    os.utime(draft, (0, 0))
    store.rename(key, "Much later")
    assert not draft.exists()


def test_two_copies_of_the_app_share_the_store():
    key = store.add(every_kind())
    work = (
        "for size in range(2, 14):\n"
        "    store.add(tm.Dataset.from_matrix(np.eye(size)))\n"
        "    store.rename(sys.argv[1], f'{sys.argv[2]} {size}')\n"
    )
    with another_copy(work, key, "one") as one, another_copy(work, key, "two") as two:
        while one.poll() is None or two.poll() is None:
            assert store.get(key).fingerprint == every_kind().fingerprint
            assert not any(entry.problem for entry in own())
            time.sleep(0.005)
    assert (one.returncode, two.returncode) == (0, 0)
    assert len(own()) == 13
    assert store.get(key).about.title in ("one 13", "two 13")
