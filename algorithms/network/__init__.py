"""The ties within one side, and the orders and positions that draw a network."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .method import project, warm_up
    from .result import Projection

__all__ = ["Projection", "project", "warm_up"]


def __getattr__(name: str) -> object:
    # Loaded on first use, since every page lists the most alike, and that needs no numba.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(".result" if name == "Projection" else ".method", __name__), name)
