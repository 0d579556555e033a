"""The limit in bytes, against the sizes that NumPy and tracemalloc give."""

import gc
import tracemalloc
import weakref

import numpy as np
import pytest

import twomode as tm
from twomode.data.cache import Cache, memoize

MB = 10**6


def megabyte():
    return np.ones(MB, np.uint8)


def test_the_least_recently_used_go_first_and_are_freed():
    cache, first = Cache(4.5 * MB), megabyte()
    freed = weakref.ref(first)
    cache.put("first", first)
    del first
    for key in ("used", *range(20)):
        cache.put(key, megabyte())
        cache.get("used")
    assert set(cache.keys()) == {"used", 17, 18, 19}
    assert freed() is None


def test_what_entries_share_counts_once_until_the_last_of_them_goes():
    cache, array = Cache(100 * MB), megabyte()
    cache.put("whole", array)
    cache.put("view", {"part": array[:10]})
    cache.put("closure", lambda: array)
    assert cache.bytes == pytest.approx(MB, rel=0.01)
    cache.discard("whole")
    cache.discard("view")
    assert cache.bytes == pytest.approx(MB, rel=0.01)
    cache.discard("closure")
    assert cache.bytes == 0


def test_entries_over_the_limit_are_kept_three_at_a_time():
    cache = Cache(1000)
    for key in "abcdef":
        cache.put(key, megabyte())
    assert cache.keys() == ["d", "e", "f"]


@pytest.mark.parametrize(
    "make",
    [
        lambda: [f"name {number}" for number in range(50_000)],
        lambda: {number: (number / 3, str(number)) for number in range(1000, 20_000)},
        lambda: np.array([f"tooltip {number}" for number in range(50_000)], object),
        lambda: tm.Dataset.from_matrix(np.tri(600)),
    ],
    ids=["list", "dict", "texts", "dataset"],
)
def test_a_key_weighs_about_what_it_holds(make):
    make()
    tracemalloc.start()
    held = make()
    gc.collect()
    true = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    cache = Cache(100 * MB)
    cache.put(lambda: held, None)
    assert cache.bytes == pytest.approx(true, rel=0.3)


def test_memoize_computes_once_even_for_none_until_cleared():
    calls = []
    remembered = memoize(lambda value, scale=1: calls.append((value, scale)))
    for _ in range(2):
        remembered(1)
        remembered(1, scale=2)
    remembered.clear()
    remembered(1)
    assert calls == [(1, 1), (1, 2), (1, 1)]


def test_evicted_values_are_freed_even_if_they_are_in_a_cycle():
    cache, arrays = Cache(4 * 10**7), []
    gc.disable()
    try:
        for key in range(40):
            cycle = [np.empty(10**7, np.uint8)]
            cycle.append(cycle)
            arrays.append(weakref.ref(cycle[0]))
            cache.put(key, cycle)
        assert sum(array() is not None for array in arrays) <= 8
    finally:
        gc.enable()
