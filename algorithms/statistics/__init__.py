"""Network statistics, their null model, and what sets one set of nodes apart from another."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .method import describe, warm_up
    from .null_model import NullComparison
    from .result import Description

__all__ = ["Description", "NullComparison", "describe", "warm_up"]


def __getattr__(name: str) -> object:
    # These need numba, which the app's own process can do without: it only runs `contrast`.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = ".result" if name in ("Description", "NullComparison") else ".method"
    return getattr(import_module(module, __name__), name)
