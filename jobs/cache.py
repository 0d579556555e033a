"""Results by task. They are looked up in an ordinary callback, so a known result starts no job."""

from typing import Any

from ..data.cache import MEMORY
from .disk import Disk
from .tasks import Task


class ResultCache:
    """Results by task: pickled on disk, and the recent ones also in memory."""

    def __init__(self, disk: Disk) -> None:
        self._disk, self._token = disk, object()

    def get(self, task: Task) -> Any | None:
        """Return the task's result, or None if it has to be computed."""
        if (known := MEMORY.get(self._memory_key(task))) is not None:
            return known
        # The same links may come back with other attributes, so the result is joined to them afresh.
        packed = self._disk.get(task.key)
        return None if packed is None else self._remember(task, packed)

    def put(self, task: Task, packed: bytes) -> None:
        """Keep a result that a worker has pickled."""
        self._remember(task, packed)
        self._disk.set(task.key, packed)

    def _remember(self, task: Task, packed: bytes) -> Any:
        result = task.unpack(packed)
        MEMORY.put(self._memory_key(task), result)
        return result

    def _memory_key(self, task: Task) -> tuple[object, ...]:
        return self._token, task.key, task.dataset
