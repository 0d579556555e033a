"""Summaries by minimum description length (Chan, Xu, Dai and Ren: ViBR)."""

from .method import summarize, warm_up
from .result import SummaryResult

__all__ = ["SummaryResult", "summarize", "warm_up"]
