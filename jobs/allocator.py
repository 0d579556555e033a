"""Keeps the server from holding on to memory that it has freed."""

import ctypes
import sys
from contextlib import suppress

import pyarrow as pa

_M_ARENA_MAX = -8


def share_one_heap() -> None:
    """Have all threads, and Arrow, allocate from one heap. Call it before any thread starts.

    glibc and Arrow otherwise give each thread a heap of its own. Requests take turns on the threads, so every
    heap grows to what the largest request needs, and stays so.
    """
    pa.set_memory_pool(pa.system_memory_pool())
    if sys.platform == "linux":
        # Only glibc is sure to have it.
        with suppress(AttributeError):
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
