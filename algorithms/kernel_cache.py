"""Where compiled kernels are kept: in a folder named by a hash of all the source that they are compiled from.

numba itself checks only a kernel's own file. It would keep old machine code after a helper in another file has
changed, and fail on an index that names a module which has since been renamed.
"""

import hashlib
import re
import shutil
from functools import cache
from pathlib import Path
from typing import Any

from numba.core import caching

_ALGORITHMS = Path(__file__).resolve().parent
_RELATIVE_IMPORT = re.compile(rb"^from (\.+)([\w.]*) import (?:\(([^)]*)\)|(.*))", re.MULTILINE)


@cache
def source_hash(module: Path) -> str:
    """Return a hash of a module and of all under algorithms/ that it imports, directly or not."""
    found, waiting = {module}, [module]
    while waiting:
        new = _imports(waiting.pop()) - found
        found |= new
        waiting += new
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(found))).hexdigest()[:12]


@cache
def _imports(module: Path) -> set[Path]:
    targets = []
    for dots, name, *imported in _RELATIVE_IMPORT.findall(module.read_bytes()):
        base = module.parents[len(dots) - 1].joinpath(*name.decode().split("."))
        names = re.findall(r"\w+", b"".join(imported).decode())
        targets += [base, base / "__init__"] if name else [base / each for each in names]
    files = (target.with_suffix(".py") for target in targets)
    return {file for file in files if file.is_relative_to(_ALGORITHMS) and file.is_file()}


class _BySource:
    """Mixed into numba's locators, it adds the folder MODULE-HASH to theirs."""

    _cache_path: str

    def __init__(self, function: Any, file: str) -> None:
        super().__init__(function, file)  # type: ignore[call-arg]
        module = Path(file).resolve()
        folder = Path(self._cache_path) / f"{module.stem}-{source_hash(module)}"
        self._cache_path = str(folder)
        # Beside the source, only this checkout uses them, so those of earlier source can go.
        if folder.parent.name == "__pycache__" and not folder.exists():
            for old in folder.parent.glob(f"{module.stem}-*/"):
                if old != folder:
                    shutil.rmtree(old, ignore_errors=True)

    @classmethod
    def get_suitable_cache_subpath(cls, file: str) -> str:
        """Return the folder under NUMBA_CACHE_DIR or the user's cache. Copies of one source can share it."""
        return "twomode"


class _Implementation(caching.CompileResultCacheImpl):  # type: ignore[misc]
    _locator_classes = tuple(
        type(base.__name__, (_BySource, base), {})
        for base in (
            caching.UserProvidedCacheLocator,
            caching.InTreeCacheLocator,
            caching.UserWideCacheLocator,
        )
    )


class KernelCache(caching.FunctionCache):  # type: ignore[misc]
    """numba's cache of one function, in the folder of its source's hash."""

    _impl_class = _Implementation
