"""BiFold: a joint map of both sides of a table."""

from .method import bifold, warm_up
from .result import BifoldResult
from .solver import minimize_stress

__all__ = ["BifoldResult", "bifold", "minimize_stress", "warm_up"]
