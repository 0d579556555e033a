"""Network statistics, their null model, and what sets one set of nodes apart from another."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .method import describe, warm_up
    from .nodes.method import node_measures
    from .nodes.result import NodeMeasures
    from .null_model import NullComparison
    from .result import Description

__all__ = ["Description", "NodeMeasures", "NullComparison", "describe", "node_measures", "warm_up"]
_MODULES = {"Description": ".result", "NodeMeasures": ".nodes.result", "NullComparison": ".null_model"}


def __getattr__(name: str) -> object:
    # These need numba, which the app's own process can do without: it only runs `contrast`.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_MODULES.get(name, ".method"), __name__), name)
