"""Network statistics, their null model, and what sets one set of nodes apart from another."""

from .description import Description, describe, warm_up

__all__ = ["Description", "describe", "warm_up"]
