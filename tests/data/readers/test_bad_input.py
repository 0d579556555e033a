"""Files that cannot be read get one line with the cause, and limits hold before the memory is taken."""

import gzip
import io
import os
import struct
import subprocess
import sys
import tarfile
import zlib

import numpy as np
import pytest
import xlsxwriter

import twomode as tm
from twomode.data import limits
from twomode.data.readers import archives

from support.file_formats import written, zipped
from support.reading import read_text, spelled

EDGES = "site,bird\nmarsh,owl\n"
LAUGHS = '<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "ha"><!ENTITY b "&a;&a;&a;">]>'


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", b" \n\n", "empty"),
        ("a.xlsx", b"", "empty"),
        ("a.csv", np.random.default_rng(0).bytes(500), "binary"),
        ("a.csv", bytes(500), "binary"),
        ("a.csv", b"%PDF-1.7\n1 0 obj\n", "PDF"),
        ("a.csv", b"\x89PNG\r\n\x1a\n", "picture"),
        ("a.xls", b"<html><body>Please sign in</body></html>", "web page"),
        ("a.csv", b'{"version": 2}', "JSON"),
        ("a.csv", b"ann\nbob\ncy\n", "only one column"),
        ("a.csv", b"site,owl,wren\nmarsh,1,0\ncliff,0,1\nloft,1", "cut off"),
        ("a.csv", b'site,bird\nmarsh,owl\ncliff,"herring gu', "Line 3 opens a quote"),
        ("a.csv", b"who,what\nann,tea\nLee, Bob,tea\ncy,rice\n", "Line 3 has 3 cells"),
        ("a.csv", b"who,a,b\nann,0,-7\nbob,-2,0\n", "'ann' and 'b' on line 2 is -7"),
        ("a.csv", EDGES.encode("utf-16")[:-1], "cut off"),
        ("a.graphml", b"not what it says", "GraphML file is damaged"),
        ("a.xlsx", b"not a workbook at all", "workbook is damaged"),
        ("a.zip", zipped({}), "no files"),
        ("a.twomode", b"junk", "workspace"),
        ("a.mtx", b"%%MatrixMarket matrix coordinate pattern general\n2 2 1\n3 1\n", "line 3 names no node"),
        ("a.graphml", f'{LAUGHS}<graphml><graph><node id="&b;"/></graph></graphml>'.encode(), "entities"),
        (
            "a.gexf",
            f'{LAUGHS}<gexf><graph><nodes><node id="&b;"/></nodes></graph></gexf>'.encode(),
            "entities",
        ),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else value,
)
def test_refusal(name, content, cause):
    with pytest.raises(tm.InputError, match=cause) as caught:
        read_text(content, name)
    assert name in str(caught.value) and "\n" not in str(caught.value)


@pytest.mark.parametrize(
    "source", ["no such file.csv", "", "a\0b", "x" * 5000, 7, None, [[1, 0]], os.devnull]
)
def test_a_source_that_is_no_file(source, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(tm.InputError):
        tm.read(source)


@pytest.mark.parametrize("name", ["a.xlsx", "a.csv.gz", "a.zip", "a.graphml", "a"])
def test_a_table_under_another_name_is_read(name):
    assert spelled(read_text(EDGES, name)) == "marsh: owl"


def test_an_archive_writes_nothing(tmp_path, monkeypatch):
    def tar(file):
        with tarfile.open(fileobj=file, mode="w:bz2") as archive:
            entry = tarfile.TarInfo("../outside.csv")
            entry.size = len(EDGES)
            archive.addfile(entry, io.BytesIO(EDGES.encode()))

    (tmp_path / "inside").mkdir()
    monkeypatch.chdir(tmp_path / "inside")
    for content in (zipped({"../outside.csv": EDGES}), written(tar)):
        assert spelled(read_text(content, "archive")) == "marsh: owl"
    assert [path.name for path in tmp_path.rglob("*")] == ["inside"]


def test_a_compressed_file_too_long_to_keep_unmeasured_is_read_in_full(monkeypatch):
    monkeypatch.setattr(archives, "_BLOCK", 16)
    monkeypatch.setattr(archives, "_KEPT_UNMEASURED", 40)
    content = gzip.compress((EDGES + "marsh,wren\n" * 50).encode())
    assert spelled(read_text(content)) == "marsh: owl wren=50"
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 500)
    with pytest.raises(tm.InputError, match="limit"):
        read_text(content)


def zip_that_unpacks_to(size):
    """One block of deflated zeros, repeated."""
    packer = zlib.compressobj(wbits=-15)
    packed = (packer.compress(bytes(1 << 20)) + packer.flush(zlib.Z_FULL_FLUSH)) * (
        size >> 20
    ) + packer.flush()
    entry = struct.pack("<5H3L2H", 20, 0, 8, 0, 33, 0, len(packed), size, 5, 0)
    local = b"PK\3\4" + entry + b"a.csv" + packed
    central = b"PK\1\2\24\0" + entry + bytes(14) + b"a.csv"
    return local + central + b"PK\5\6" + struct.pack("<4H2LH", 0, 0, 1, 1, len(central), len(local), 0)


def sheet_with_a_cell_in_its_far_corner(file):
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "site")
        sheet.write("XFD60000", "stray")


CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
import twomode as tm
for path in sys.argv[1:]:
    try:
        print(tm.read(path))
    except tm.InputError as error:
        print(error)
print(open("/proc/self/status").read().partition("VmHWM:")[2].split()[0])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the cap and the peak are Linux's")
def test_huge_claims_are_refused_under_a_cap_of_4_gb(tmp_path):
    files = {
        "a.mtx": b"%%MatrixMarket matrix coordinate pattern general\n3000000000 3000000000 1\n1 1\n",
        "b.mtx": b"%%MatrixMarket matrix array real general\n2000000 2000000\n1\n",
        "a.net": b"*Vertices 4000000000 2000000000\n*Edges\n1 2000000001\n",
        "a.dl": b"DL NR=3000000000 NC=3000000000\nDATA:\n1\n",
        "out.a": b"% bip unweighted\n% 1 3000000000 5\n1 1\n",
        "out.b": b"% bip unweighted\n3000000000 1\n",
        "wide.csv": b"a," * 100_000 + b"\n" + b"b,c\n" * 100_000,
        "a.zip": zip_that_unpacks_to(3 << 30),
        "a.csv.gz": gzip.compress(bytes(1 << 24)) * 320,
        "far.xlsx": written(sheet_with_a_cell_in_its_far_corner),
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    command = [sys.executable, "-c", CAPPED, *files]
    *messages, peak = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, check=True
    ).stdout.splitlines()
    assert [message for message in messages if "limit" not in message] == []
    assert len(messages) == len(files) and int(peak) < 700 * 1024
