"""Results by task. They are looked up in an ordinary callback, so a known result starts no job."""

from typing import Any

from ..data.dataset import Dataset
from .disk import Disk
from .recent import Recent
from .tasks import Task

# Enough for a page of facets and the whole, on all four pages.
_IN_MEMORY = 56


class ResultCache:
    def __init__(self, disk: Disk) -> None:
        self._disk = disk
        self._recent: Recent[tuple[Dataset, Any]] = Recent(_IN_MEMORY)

    def get(self, task: Task) -> Any | None:
        known = self._recent.get(task.key)
        if known is not None and known[0] is task.dataset:
            return known[1]
        # The same links may come back with other attributes, so the result is joined to them afresh.
        packed = self._disk.get(task.key)
        return None if packed is None else self._remember(task, packed)

    def put(self, task: Task, packed: bytes) -> None:
        self._remember(task, packed)
        self._disk.set(task.key, packed)

    def _remember(self, task: Task, packed: bytes) -> Any:
        result = task.unpack(packed)
        self._recent.put(task.key, (task.dataset, result))
        return result
