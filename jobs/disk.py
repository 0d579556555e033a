"""A diskcache that may be deleted, damaged or full at any moment, and then only forgets."""

import contextlib
import gc
import logging
import os
import pickle
import shutil
import sqlite3
import threading
import zlib
from pathlib import Path
from typing import Any

import diskcache

from ..data.cache import Cache

SIZE_CAP_BYTES = 1024**3
_UNWRITTEN_BYTES = 128 * 1024**2
_FAULTS = (OSError, sqlite3.Error, diskcache.Timeout)

log = logging.getLogger(__name__)


class Disk:
    """Pickled values by key, each with a checksum.

    Offers the `get`, `set` and `delete` that Dash's manager calls on its cache.
    """

    def __init__(self, folder: Path, size_cap: int = SIZE_CAP_BYTES) -> None:
        self._folder, self._size_cap = folder, size_cap
        self._cache: Any = None
        self._inode = 0
        self._unwritten = Cache(_UNWRITTEN_BYTES)
        self._lock = threading.RLock()

    def get(self, key: str, default: Any = None) -> Any:
        stored = self._unwritten.get(key) or self._try("get", key)
        if not isinstance(stored, bytes) or stored[:4] != _checksum(stored[4:]):
            return default
        return pickle.loads(stored[4:])

    def set(self, key: str, value: Any, expire: float | None = None) -> None:
        """Store a value. What the disk will not take stays in memory for a while."""
        packed = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        stored = _checksum(packed) + packed
        if self._try("set", key, stored, expire):
            self._unwritten.discard(key)
        else:
            self._unwritten.put(key, stored)

    def delete(self, key: str) -> None:
        self._unwritten.discard(key)
        self._try("delete", key)

    def _try(self, method: str, *arguments: object) -> Any:
        try:
            return getattr(self._open(), method)(*arguments)
        except _FAULTS as error:
            log.info("The cache failed, and is passed over: %s", str(error))
            # A full or busy database raises the subclass OperationalError, and is worth keeping.
            damaged = type(error) is sqlite3.DatabaseError
        with self._lock:
            self._cache = None
            if damaged:
                # Windows deletes no file that is open, and each thread's connection closes only when it is freed.
                gc.collect()
                shutil.rmtree(self._folder, ignore_errors=True)
        return None

    def _open(self) -> Any:
        with self._lock:
            if self._cache is None or self._inode != self._database_inode():
                self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                # The cache holds pickles, so no other user may write to it.
                self._folder.chmod(0o700)
                self._cache = diskcache.Cache(
                    os.fspath(self._folder),
                    timeout=2,
                    size_limit=self._size_cap,
                    eviction_policy="least-recently-used",
                    sqlite_mmap_size=0,
                )
                self._inode = self._database_inode()
            return self._cache

    def _database_inode(self) -> int:
        with contextlib.suppress(OSError):
            return (self._folder / str(diskcache.core.DBNAME)).stat().st_ino
        return 0


def _checksum(content: bytes) -> bytes:
    return zlib.crc32(content).to_bytes(4, "big")
