"""The best few of many scores, without a branch to mispredict: each is packed with its owner in one key."""

from ...data.arrays import Ints
from ..kernels import kernel

FIRST, BARRED = 2**63 - 1, -(2**63)
"""Above and below every key."""
LOW_HALF = 2**32 - 1


@kernel
def key_of(bits: int, offset: int) -> int:
    """Pack a float32 score's `bits` and an offset into a key that sorts by score.

    Ties go to the offset nearest 0.
    """
    rank = -(bits & 0x7FFFFFFF) if bits < 0 else bits
    return rank << 32 | LOW_HALF - (2 * abs(offset) + (offset > 0))


@kernel
def offset_of(key: int) -> int:
    """Return the offset that `key_of` packed."""
    code = LOW_HALF - (key & LOW_HALF)
    return code >> 1 if code & 1 else -(code >> 1)


@kernel
def highest_below(keys: Ints, count: int, limit: int) -> int:
    """Return the highest of the first `count` keys under `limit`, or BARRED."""
    highest = BARRED
    for slot in range(count):
        highest = max(highest, keys[slot] if keys[slot] < limit else BARRED)
    return highest
