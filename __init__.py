"""Explore two-mode (bipartite) data. The names in `__all__` are the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .algorithms.bifold import bifold
    from .algorithms.multilevel import coarsen
    from .algorithms.spherical import spherical
    from .algorithms.statistics import describe
    from .algorithms.summary import summarize
    from .data.catalogue import load
    from .data.dataset import Dataset
    from .data.errors import InputError
    from .data.query.subset import subset
    from .data.readers import read
    from .pages.export.plot import plot

__all__ = [
    "Dataset",
    "InputError",
    "bifold",
    "coarsen",
    "describe",
    "load",
    "plot",
    "read",
    "spherical",
    "subset",
    "summarize",
]

# Each name loads on first use, so that `import twomode` brings in neither Dash nor numba.
_MODULES = {
    "Dataset": ".data.dataset",
    "InputError": ".data.errors",
    "bifold": ".algorithms.bifold",
    "coarsen": ".algorithms.multilevel",
    "describe": ".algorithms.statistics",
    "load": ".data.catalogue",
    "plot": ".pages.export.plot",
    "read": ".data.readers",
    "spherical": ".algorithms.spherical",
    "subset": ".data.query.subset",
    "summarize": ".algorithms.summary",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'twomode' has no attribute {name!r}")
    return getattr(import_module(_MODULES[name], __name__), name)


def __dir__() -> list[str]:
    return __all__
