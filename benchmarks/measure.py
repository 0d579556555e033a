"""What the benchmarks share: the data, the clock, peak memory and the table that they print."""

import multiprocessing
import sys
import time
from itertools import chain
from pathlib import Path

import twomode as tm

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


def shared(relative, **options):
    if not (DATA / relative).exists():
        sys.exit(f"This benchmark needs ../shared/data/{relative}, which is not part of the project.")
    return tm.read(DATA / relative, **options)


def timed(call, repeats=3):
    """The call's result, and the seconds of its fastest run."""
    best = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        result = call()
        best = min(best, time.perf_counter() - start)
    return result, best


def peak_megabytes(function, *arguments):
    """Peak resident memory of a new process that imports and calls `function`. Linux only."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(_peak_after, (function, arguments))


def _peak_after(function, arguments):
    function(*arguments)
    return peak("VmHWM")


def peak(kind):
    """In MB. getrusage would also count what the parent held when it started this process."""
    status = Path("/proc/self/status").read_text()
    return int(status.partition(f"{kind}:")[2].split()[0]) / 1024


def table(header, lines):
    """Print Markdown, ready for docs/benchmarks.md."""
    for cells in chain([header, ["---"] * len(header)], lines):
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)
    print()
