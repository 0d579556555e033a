"""How loops are compiled and spread over the cores.

Kernels release the GIL and run on ordinary threads. Unlike numba's `parallel=True`, that is safe after a
fork and from the server's threads, and it compiles several times faster.
"""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])
Item = TypeVar("Item")
Output = TypeVar("Output")

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the machine code on disk."""
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def simd_kernel(function: Function) -> Function:
    """A kernel whose sums may be reordered, so that its loops use SIMD. It must meet no NaN or infinity."""
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy", fastmath=True)(function))


def in_parallel(function: Callable[[Item], Output], items: Iterable[Item]) -> list[Output]:
    """`map` on all cores; never nest it. Split work by the data, not by `CORES`, so that results repeat."""
    return list(_threads(os.getpid()).map(function, items))


@cache
def _threads(process: int) -> ThreadPoolExecutor:
    # Keyed by process, because threads do not survive a fork.
    return ThreadPoolExecutor(CORES, thread_name_prefix="kernel")
