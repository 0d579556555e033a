"""Multilevel coarsening: a hierarchy of ever smaller networks of supernodes."""

from .fit import coarsen, warm_up
from .hierarchy import CoarsenResult, Level

__all__ = ["CoarsenResult", "Level", "coarsen", "warm_up"]
