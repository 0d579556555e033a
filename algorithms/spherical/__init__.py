"""Spherical embedding (Fushimi et al. 2011): a circle for each side, with linked nodes at like angles."""

from .method import spherical, warm_up
from .result import SphericalResult

__all__ = ["SphericalResult", "spherical", "warm_up"]
