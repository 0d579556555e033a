"""The one kind of in-memory cache: least recently used first out, with a limit in bytes."""

import gc
import sys
import threading
from collections import Counter, OrderedDict
from collections.abc import Callable, Hashable
from functools import update_wrapper
from types import FunctionType, ModuleType
from typing import Any, Generic, NamedTuple, ParamSpec, TypeVar

import numpy as np
import pandas as pd

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

# One view needs its dataset, the filtered part and the panels at once, however large they are.
_LARGEST_ENTRIES_KEPT = 3
_SHARED_FROM_BYTES = 4096
_ITEMS_SAMPLED = 32
_FEWEST_BYTES_COLLECTED = 32 * 1024**2
_ABSENT: Any = object()


class _Entry(NamedTuple):
    value: Any
    own_bytes: int
    shared_bytes: dict[int, int]
    """The large arrays and tables that it refers to, by id."""


class Cache:
    """Values by key, for many threads at once.

    An entry weighs all that its key and value keep alive, and an array that several entries share counts once.
    The cache holds `limit` bytes, or three times its heaviest entry if that is more.
    """

    def __init__(self, limit: int) -> None:
        self.limit, self.bytes = limit, 0
        self._entries: OrderedDict[Hashable, _Entry] = OrderedDict()
        self._holders: Counter[int] = Counter()
        self._sizes: dict[int, int] = {}
        self._evicted = 0
        self._lock = threading.RLock()

    def get(self, key: Hashable, default: Any = None) -> Any:
        with self._lock:
            if key not in self._entries:
                return default
            self._entries.move_to_end(key)
            return self._entries[key].value

    def put(self, key: Hashable, value: object) -> None:
        entry = _Entry(value, *_weigh((key, value), self._sizes))
        with self._lock:
            self.discard(key)
            self._entries[key] = entry
            self.bytes += entry.own_bytes
            for name, size in entry.shared_bytes.items():
                self.bytes += 0 if name in self._sizes else self._sizes.setdefault(name, size)
                self._holders[name] += 1
            held = self.bytes
            while self.bytes > self.limit and self.bytes > _LARGEST_ENTRIES_KEPT * self._heaviest():
                self.discard(next(iter(self._entries)))
            self._evicted += held - self.bytes
            if self._evicted < max(self.limit, _FEWEST_BYTES_COLLECTED):
                return
            self._evicted = 0
        # What is in a cycle waits for a full collection, which Python starts by the count of objects, not their size.
        gc.collect()

    def discard(self, key: Hashable) -> None:
        with self._lock:
            if (entry := self._entries.pop(key, None)) is None:
                return
            self.bytes -= entry.own_bytes
            for name in entry.shared_bytes:
                self._holders[name] -= 1
                if not self._holders[name]:
                    self.bytes -= self._sizes.pop(name)
                    del self._holders[name]

    def keys(self) -> list[Any]:
        with self._lock:
            return list(self._entries)

    def _heaviest(self) -> int:
        return max(entry.own_bytes + sum(entry.shared_bytes.values()) for entry in self._entries.values())


MEMORY = Cache(128 * 1024**2)
"""Shared by all that the app remembers between requests, so that one limit holds for it all."""


class memoize(Generic[Arguments, Value]):
    """Decorator that keeps a function's results in `MEMORY`. Datasets and results are matched by identity."""

    def __init__(self, function: Callable[Arguments, Value]) -> None:
        self._function = function
        update_wrapper(self, function)

    def __call__(self, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Value:
        key = (self, arguments, tuple(keywords.items()))
        value: Value = MEMORY.get(key, _ABSENT)
        if value is _ABSENT:
            value = self._function(*arguments, **keywords)
            MEMORY.put(key, value)
        return value

    def clear(self) -> None:
        for key in MEMORY.keys():  # noqa: SIM118
            if key[0] is self:
                MEMORY.discard(key)


def _weigh(root: object, known: dict[int, int]) -> tuple[int, dict[int, int]]:
    """Estimate the bytes that `root` keeps alive: its small objects together, and its large arrays by id."""
    own, shared, seen = 0.0, {}, set()
    waiting = [(root, 1.0)]
    while waiting:
        item, copies = waiting.pop()
        if id(item) in seen or isinstance(item, type | ModuleType | Cache | memoize):
            continue
        seen.add(id(item))
        if isinstance(item, np.ndarray) and isinstance(item.base, np.ndarray):
            parts: list[Any] = [item.base]
        elif isinstance(item, np.ndarray | pd.DataFrame | pd.Series | pd.Index | bytes):
            size, parts = known.get(id(item)) or _data_bytes(item), []
            if size >= _SHARED_FROM_BYTES and copies == 1:
                shared[id(item)] = size
            else:
                own += copies * size
        else:
            own += copies * sys.getsizeof(item)
            # A function keeps what it closes over. Its module's globals live on anyway.
            parts = list(item.__closure__ or ()) if isinstance(item, FunctionType) else gc.get_referents(item)
        if len(parts) > 4 * _ITEMS_SAMPLED:
            # An odd step meets both the keys and the values of a dict.
            sample = parts[:: len(parts) // _ITEMS_SAMPLED | 1]
            parts, copies = sample, copies * len(parts) / len(sample)
        waiting += [(part, copies) for part in parts]
    return int(own), shared


def _data_bytes(data: Any) -> int:
    if isinstance(data, bytes):
        return len(data)
    if isinstance(data, np.ndarray):
        sample = data.flat[:: data.size // _ITEMS_SAMPLED + 1].tolist() if data.dtype.hasobject else []
        return data.nbytes + data.size * sum(map(sys.getsizeof, sample)) // max(len(sample), 1)
    return int(np.sum(data.memory_usage()))
