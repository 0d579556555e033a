"""Explore two-mode (bipartite) data. The names in `__all__` are the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

from .algorithms.registry import BY_FUNCTION

if TYPE_CHECKING:
    from .algorithms.bifold import BifoldResult, bifold
    from .algorithms.change import Comparison, SeriesResult, bifold_series, compare
    from .algorithms.multilevel import CoarsenResult, Level, coarsen
    from .algorithms.network import Projection, project
    from .algorithms.result import Result
    from .algorithms.spherical import SphericalResult, spherical
    from .algorithms.statistics import Description, NodeMeasures, NullComparison, describe, node_measures
    from .algorithms.summary import SummaryResult, summarize
    from .data.catalogue import load
    from .data.dataset import Dataset
    from .data.derived.combining import combine
    from .data.derived.tidying import tidy
    from .data.errors import InputError
    from .data.query.subset import subset
    from .data.readers import AmbiguousInput, read
    from .pages.export.plot import plot

__all__ = [
    "AmbiguousInput",
    "BifoldResult",
    "CoarsenResult",
    "Comparison",
    "Dataset",
    "Description",
    "InputError",
    "Level",
    "NodeMeasures",
    "NullComparison",
    "Projection",
    "Result",
    "SeriesResult",
    "SphericalResult",
    "SummaryResult",
    "bifold",
    "bifold_series",
    "coarsen",
    "combine",
    "compare",
    "describe",
    "load",
    "node_measures",
    "plot",
    "project",
    "read",
    "spherical",
    "subset",
    "summarize",
    "tidy",
]

# Each name loads on first use, so that `import twomode` brings in neither Dash nor numba.
_MODULES = {function: f".algorithms.{method.name}" for function, method in BY_FUNCTION.items()} | {
    "AmbiguousInput": ".data.readers",
    "BifoldResult": ".algorithms.bifold",
    "CoarsenResult": ".algorithms.multilevel",
    "Comparison": ".algorithms.change",
    "Dataset": ".data.dataset",
    "Description": ".algorithms.statistics",
    "InputError": ".data.errors",
    "Level": ".algorithms.multilevel",
    "NodeMeasures": ".algorithms.statistics",
    "NullComparison": ".algorithms.statistics",
    "Projection": ".algorithms.network",
    "Result": ".algorithms.result",
    "SeriesResult": ".algorithms.change",
    "SphericalResult": ".algorithms.spherical",
    "SummaryResult": ".algorithms.summary",
    "combine": ".data.derived.combining",
    "load": ".data.catalogue",
    "plot": ".pages.export.plot",
    "read": ".data.readers",
    "subset": ".data.query.subset",
    "tidy": ".data.derived.tidying",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'twomode' has no attribute {name!r}")
    return getattr(import_module(_MODULES[name], __name__), name)


def __dir__() -> list[str]:
    return __all__
