"""What differs between sites or periods: measures, turnover, movers, and a series of maps."""

from .method import bifold_series, compare
from .result import Comparison, SeriesResult

__all__ = ["Comparison", "SeriesResult", "bifold_series", "compare"]
