"""Multilevel coarsening: a hierarchy of ever smaller networks of supernodes."""

from .method import coarsen, warm_up
from .result import CoarsenResult, Level

__all__ = ["CoarsenResult", "Level", "coarsen", "warm_up"]
