"""One callback for every method: `progress(share_done, stage)`. Raising from it stops the work."""

from collections.abc import Callable
from typing import TypeAlias

Progress: TypeAlias = Callable[[float, str], object]


def silent(share: float, stage: str) -> None:
    """The progress of a caller who does not ask for any."""


def portion(progress: Progress | None, start: float = 0.0, end: float = 1.0) -> Progress:
    """A callback for one stage, whose 0 to 1 is `start` to `end` of the whole."""
    report = progress or silent
    return lambda share, stage: report(start + (end - start) * min(max(share, 0.0), 1.0), stage)
