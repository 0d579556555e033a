"""A call of one method, and the key under which its result is kept."""

import hashlib
import io
import pickle
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
from functools import cache, cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from ..data.dataset import Dataset
from ..data.progress import Progress


@dataclass(frozen=True, eq=False)
class Task:
    """A call of `function(dataset, **options, progress=…)`. `label` names it in the progress bar."""

    function: Callable[..., Any]
    dataset: Dataset
    options: Mapping[str, Any] = field(default_factory=dict)
    label: str = ""

    @cached_property
    def key(self) -> str:
        """A hash of the function, the links, the options and the methods' source."""
        name = f"{self.function.__module__}.{self.function.__qualname__}"
        content = (code_version(), name, _content(self.dataset), _content(self.options))
        return hashlib.sha256(repr(content).encode()).hexdigest()[:32]

    def bare(self) -> "Task":
        """Return the task as a worker gets it: without the attributes, which the key does not cover."""
        return replace(self, dataset=self.dataset.bare())

    def run(self, progress: Progress | None = None) -> Any:
        return self.function(self.dataset, **self.options, progress=progress)

    def pack(self, result: object) -> bytes:
        """Pickle a result without its dataset."""
        packed = io.BytesIO()
        packer = _Packer(packed, pickle.HIGHEST_PROTOCOL)
        packer.dataset = self.dataset
        packer.dump(result)
        return packed.getvalue()

    def unpack(self, packed: bytes) -> Any:
        """Unpickle a result, and join it to this task's dataset."""
        unpacker = _Unpacker(io.BytesIO(packed))
        unpacker.dataset = self.dataset
        return unpacker.load()


class _Packer(pickle.Pickler):
    dataset: Dataset

    def persistent_id(self, value: object) -> str | None:
        return "dataset" if value is self.dataset else None


class _Unpacker(pickle.Unpickler):
    dataset: Dataset

    def persistent_load(self, name: object) -> Dataset:
        return self.dataset


def job_key(tasks: Iterable[Task]) -> str:
    """Return a hash of the tasks. It is all that the browser holds of a job."""
    return hashlib.sha256("".join(task.key for task in tasks).encode()).hexdigest()[:16]


@cache
def code_version() -> str:
    """Return a hash of the methods' source and of what runs it. It changes whenever a kernel is compiled anew."""
    libraries = [version(name) for name in ("numba", "numpy", "pandas", "scipy")]
    digest = hashlib.sha256(repr([sys.version, *libraries]).encode())
    for path in sorted((Path(__file__).parents[1] / "algorithms").rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _content(value: object) -> object:
    """Return something whose `repr` stands for all of `value`. NumPy's own leaves out a long array's middle."""
    if isinstance(value, Dataset):
        return value.fingerprint
    if isinstance(value, np.ndarray):
        data = repr(value.tolist()).encode() if value.dtype.hasobject else value.tobytes()
        return value.shape, value.dtype.str, hashlib.sha256(data).hexdigest()
    if isinstance(value, Mapping):
        return [(name, _content(value[name])) for name in sorted(value)]
    if isinstance(value, list | tuple):
        return [_content(item) for item in value]
    if is_dataclass(value):
        return [(part.name, _content(getattr(value, part.name))) for part in fields(value)]
    if value is None or isinstance(value, str | int | float | np.generic):
        return value
    raise TypeError(f"A task's options are plain values or NumPy arrays, not {type(value).__name__}.")
