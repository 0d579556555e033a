"""The numba decorators that compile the kernels, and a thread pool that runs them on all cores.

Kernels release the GIL and run on ordinary threads. Unlike numba's `parallel=True`, that is safe after a
fork and from the server's threads, and it compiles several times faster.
"""

import os
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from functools import cache
from importlib import import_module
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic
from threadpoolctl import ThreadpoolController

from .kernel_compiler import Kernel

Function = TypeVar("Function", bound=Callable[..., Any])
Item = TypeVar("Item")
Output = TypeVar("Output")

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the machine code on disk."""
    return _compiled(function)


def simd_kernel(function: Function) -> Function:
    """A kernel whose sums may be reordered, so that its loops use SIMD. It must meet no NaN or infinity."""
    return _compiled(function, fastmath=True)


def bare_kernel(function: Function) -> Function:
    """A SIMD kernel that makes no arrays, and so counts no references.

    Each slice and each call would otherwise change a counter, which the cores then fight over.
    """
    return _compiled(function, fastmath=True, _nrt=False)


def _compiled(function: Function, **options: bool) -> Function:
    return cast(Function, Kernel(function, nogil=True, error_model="numpy", **options))


@intrinsic  # type: ignore[untyped-decorator]
def prefetch(context: Any, array: Any, index: Any) -> Any:
    """In a kernel: start fetching `array[index]` into the cache. No index is out of bounds."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        start = context.make_array(signature.args[0])(context, builder, values[0]).data
        place = builder.bitcast(builder.gep(start, [values[1]]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        function = builder.module.declare_intrinsic("llvm.prefetch", [cgutils.voidptr_t], kind)
        # To read, into every level of the cache, as data.
        builder.call(function, [place, *map(cgutils.int32_t, (0, 3, 1))])

    return numba.void(array, numba.intp), generate


def in_parallel(function: Callable[[Item], Output], items: Iterable[Item]) -> list[Output]:
    """`map` on all cores. Split work by the data, not by `CORES`, so that results repeat."""
    waiting = deque(enumerate(items))
    outputs: dict[int, Output] = {}

    def work() -> None:
        while (task := _next(waiting)) is not None:
            outputs[task[0]] = function(task[1])

    # The caller works too, and a thread takes task after task: handing each over costs as much as a short one.
    helpers = [_threads(os.getpid()).submit(work) for _ in range(min(CORES, len(waiting)) - 1)]
    try:
        work()
    finally:
        waiting.clear()
        for helper in helpers:
            if not helper.cancel():
                helper.result()
    return [outputs[place] for place in range(len(outputs))]


def _next(waiting: deque[Item]) -> Item | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None


def serial_blas() -> AbstractContextManager[object]:
    """Return a context in which BLAS uses one thread.

    More gain nothing on thin matrices, and spin on the cores that the kernels need.
    """
    return cast(AbstractContextManager[object], _libraries().limit(limits=1, user_api="blas"))


@cache
def _libraries() -> Any:
    # Finding them takes milliseconds. SciPy brings a BLAS of its own, which must be loaded by then.
    import_module("scipy.linalg")
    return ThreadpoolController()


@cache
def _threads(process: int) -> ThreadPoolExecutor:
    # Keyed by process, because threads do not survive a fork.
    return ThreadPoolExecutor(CORES, thread_name_prefix="kernel")
