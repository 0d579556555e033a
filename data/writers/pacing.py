"""Telling how far a large file has got. The listener may raise, which stops the writer."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

Progress: TypeAlias = Callable[[float], object]
"""Gets the share that is done."""

_AT_ONCE = 20_000


def unheard(share: float) -> None:
    """For a caller that does not follow the progress."""


def spans(count: int, progress: Progress) -> Iterator[slice]:
    """At least one, so that an empty table still gets its header."""
    for start in range(0, max(count, 1), _AT_ONCE):
        progress(start / max(count, 1))
        yield slice(start, start + _AT_ONCE)


def between(low: float, high: float, progress: Progress) -> Progress:
    return lambda share: progress(low + (high - low) * share)
