"""Numbering equal texts alike, in the order in which they first appear.

Arrow's hash table takes up to 130 bytes a text, and misses the cache once there are millions. There, sorting
hashes is leaner.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ....arrays import Array, Ints

_MOST_IN_TABLE = 4_000_000
_AT_ONCE = 65_536
_HASHED_BYTES = 256
_FIRST_BYTES = np.array([(1 << 8 * count) - 1 for count in range(9)], np.uint64)
_ODD = np.uint64(0x9E3779B97F4A7C15)


def factorize_texts(chunks: Sequence[Any]) -> tuple[Ints, Any]:
    """Return each cell's code, for all the Arrow arrays end to end, and the distinct texts."""
    # Arrow's own allocator never gives address space back.
    pool = pa.system_memory_pool()
    cells = pa.concat_arrays([chunk.cast(pa.large_string()) for chunk in chunks], pool)
    if not _is_varied(cells):
        found = pc.dictionary_encode(cells)
        return found.indices.to_numpy(), found.dictionary
    firsts = _first_with_same_hash(cells)
    # The few texts that share a hash with another are told apart by Arrow.
    clashing = np.concatenate(
        [start + _differing(cells, firsts, start) for start in range(0, len(cells), _AT_ONCE)]
    )
    codes = pc.dictionary_encode(cells.take(clashing)).indices.to_numpy()
    firsts[clashing] = clashing[np.unique(codes, return_index=True)[1]][codes]
    is_first = firsts == np.arange(len(cells), dtype=np.int32)
    numbers = np.cumsum(is_first, dtype=np.int32)
    numbers -= 1
    numbers = numbers[firsts]
    del firsts
    # Filtered in one go, the texts would take twice their room while their buffer grows.
    spans = (np.s_[start : start + _AT_ONCE] for start in range(0, len(cells), _AT_ONCE))
    distinct = [cells[span].filter(is_first[span]) for span in spans]
    del cells
    return numbers, pa.concat_arrays(distinct, pool)


def _is_varied(cells: Any) -> bool:
    if len(cells) <= _MOST_IN_TABLE:
        return False
    sample = cells.take(np.arange(0, len(cells), 1 + len(cells) // _AT_ONCE))
    return len(sample.unique()) > len(sample) / 4


def _first_with_same_hash(cells: Any) -> Ints:
    """Return, for each cell, the first cell with its hash.

    With each place packed behind its hash, a plain SIMD sort brings equal hashes together, in order.
    """
    keys, shift = np.empty(len(cells), np.uint64), np.uint64(len(cells).bit_length())
    for start in range(0, len(cells), _AT_ONCE):
        hashes = _hashes(cells[start : start + _AT_ONCE]) >> shift << shift
        keys[start : start + _AT_ONCE] = hashes | np.arange(start, start + len(hashes), dtype=np.uint64)
    keys.sort()
    places = keys.astype(np.int32) & np.int32((1 << int(shift)) - 1)
    keys >>= shift
    leaders = np.arange(len(keys), dtype=np.int32)
    leaders[1:] *= keys[1:] != keys[:-1]
    del keys
    firsts = np.empty_like(places)
    firsts[places] = places[np.maximum.accumulate(leaders, out=leaders)]
    return firsts


def _hashes(cells: Any) -> Array:
    """Hash each text's length and first bytes, eight at a time."""
    offsets = np.frombuffer(cells.buffers()[1], np.int64, len(cells) + 1, 8 * cells.offset)
    letters = cells.buffers()[2][offsets[0] : offsets[-1]].to_pybytes() + bytes(8)
    eights = np.ndarray(len(letters) - 7, "<u8", letters, strides=(1,))
    starts, lengths = offsets[:-1] - offsets[0], np.diff(offsets)
    hashes = lengths.astype(np.uint64) * _ODD
    for done in range(0, min(lengths.max(), _HASHED_BYTES), 8):
        longer = np.s_[:] if lengths.min() > done else np.flatnonzero(lengths > done)
        eight = eights[starts[longer] + done] & _FIRST_BYTES[np.minimum(lengths[longer] - done, 8)]
        mixed = (hashes[longer] ^ eight) * _ODD
        hashes[longer] = (mixed ^ mixed >> np.uint64(32)) * _ODD
    return hashes


def _differing(cells: Any, firsts: Ints, start: int) -> Ints:
    span = np.s_[start : start + _AT_ONCE]
    return np.flatnonzero(pc.not_equal(cells[span], cells.take(firsts[span])).to_numpy(zero_copy_only=False))
