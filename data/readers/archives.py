"""Compressed files and archives, unpacked in memory and never past the limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from .. import limits
from ..errors import InputError
from .reading import damaged

COMPRESSED = (".gz", ".bz2", ".xz")
_OPENERS: dict[bytes, Callable[..., Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}
_FAULTS = (OSError, EOFError, ValueError, RuntimeError, OverflowError, zlib.error, lzma.LZMAError)
_BLOCK = 4 * 1024**2
_KEPT_UNMEASURED = 128 * 1024**2


def check_unpacked(size: int) -> None:
    """Raise InputError if `size` bytes are over the limit for unpacked data."""
    if size > limits.MAX_UNPACKED_BYTES:
        limit = f"{limits.MAX_UNPACKED_BYTES / 1024**3:.3g} GB"
        raise InputError(f"The file holds more than the limit of {limit} unpacked. Open a part of it.")


def decompressed(content: bytes) -> bytes:
    """Decompress gzip, bzip2 or xz. Any other content is returned as it is."""
    opener = next((opener for magic, opener in _OPENERS.items() if re.match(magic, content)), None)
    if opener is None:
        return content
    packed, kept, size = io.BytesIO(content), io.BytesIO(), 0
    with _unpacking(), opener(packed) as stream:
        # A stream does not tell its size, so a long one is measured before any more of it is kept.
        while block := stream.read(_BLOCK):
            check_unpacked(size := size + len(block))
            if size <= _KEPT_UNMEASURED:
                kept.write(block)
            else:
                check_unpacked(_least_likely_size(content, size * len(content) // packed.tell()))
        stream.seek(kept.tell())
        while block := stream.read(_BLOCK):
            kept.write(block)
        return kept.getvalue()


def _least_likely_size(content: bytes, projected: int) -> int:
    """Estimate a low bound of the unpacked size, so that a huge file is refused early.

    It is half the projected size, or what gzip's last bytes say.
    """
    stated = int.from_bytes(content[-4:], "little") if content.startswith(b"\x1f\x8b") else 0
    return max(projected // 2, min(stated, projected))


def archive_members(content: bytes) -> dict[str, Callable[[], bytes]] | None:
    """Return a loader for each file of a zip or tar archive, or None for any other content."""
    with _unpacking():
        if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            archive = zipfile.ZipFile(io.BytesIO(content))
            files = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
            check_unpacked(sum(entry.file_size for entry in files))
            return {entry.filename: partial(_unzipped, archive, entry) for entry in files}
        if content[257:263] in (b"ustar\0", b"ustar ") and b"\0" in content[:100]:
            with tarfile.open(fileobj=io.BytesIO(content), mode="r:") as tar:
                entries = [entry for entry in tar if entry.isfile()]
            return {e.name: partial(_slice, content, e.offset_data, e.size) for e in entries}
    return None


def _slice(content: bytes, start: int, size: int) -> bytes:
    return content[start : start + size]


def _unzipped(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.flag_bits & 1:
        raise InputError("The archive is locked with a password. Unpack it yourself, and open the file.")
    with _unpacking(), archive.open(entry) as stream:
        kept = io.BytesIO()
        # In blocks, so that an entry which understates its size stops at that size.
        while block := stream.read(_BLOCK):
            kept.write(block)
        return kept.getvalue()


@contextmanager
def _unpacking() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (*_FAULTS, zipfile.BadZipFile, tarfile.TarError) as error:
        raise damaged("compressed file", error) from error
