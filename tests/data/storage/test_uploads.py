import io
import os

import pytest

import twomode as tm
from twomode.data.storage import uploads


def batch_of(files):
    batch = uploads.new_batch()
    for name, content in files.items():
        uploads.receive(batch, name, io.BytesIO(content))
    return batch


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("../../up.csv", "up.csv"),
        ("C:\\data\\x.csv", "x.csv"),
        ("..", "data"),
        (".hidden.csv", "hidden.csv"),
        ("a\0<b>.csv", "a__b_.csv"),
        ("NUL.csv", "_NUL.csv"),
        ("東" * 300 + ".csv", "東" * 65 + ".csv"),
    ],
)
def test_an_upload_stays_in_its_folder(home, name, kept):
    batch = batch_of({name: b"a,b"})
    assert [path for path in home.parent.rglob("*") if path.is_file()] == [home / "incoming" / batch / kept]
    assert uploads.files(batch)[0].name == kept


def test_the_links_are_told_from_larger_tables_dropped_with_them():
    batch = batch_of({"votes.rows.csv": bytes(90), "notes.txt": bytes(2), "votes.csv": bytes(9)})
    assert [path.name for path in uploads.files(batch)] == ["votes.csv", "notes.txt", "votes.rows.csv"]


def test_an_upload_past_the_limit_is_refused_and_not_kept(home, monkeypatch):
    monkeypatch.setattr(uploads, "MAX_UPLOAD_BYTES", 10)
    with pytest.raises(tm.InputError, match="by its path"):
        batch_of({"big.csv": bytes(11)})
    assert list(home.glob("incoming/*/*")) == []


def test_only_a_batch_can_be_listed_or_discarded(home):
    batch = batch_of({"a.csv": b"a"})
    for wrong in ("..", "", f"{batch}/..", "0" * 32):
        uploads.discard(wrong)
        with pytest.raises(tm.InputError, match="no longer waiting"):
            uploads.files(wrong)
    assert len(uploads.files(batch)) == 1


def test_abandoned_uploads_are_swept_and_fresh_ones_stay(home):
    old, fresh = batch_of({"a.csv": b"a"}), batch_of({"b.csv": b"b"})
    os.utime(home / "incoming" / old, (0, 0))
    newest = uploads.new_batch()
    assert {path.name for path in (home / "incoming").iterdir()} == {fresh, newest}
