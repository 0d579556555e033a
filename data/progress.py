"""The one callback for all slow work: `progress(share_done, stage)`. Raising from it stops the work."""

from collections.abc import Callable, Iterator
from contextvars import ContextVar
from typing import TypeAlias

Progress: TypeAlias = Callable[[float, str], object]

WATCHER: ContextVar[Callable[[Callable[[], object]], None] | None] = ContextVar("watcher", default=None)
"""Takes the offers of `offer_interim`. Only the app's workers set one."""

_BATCH_SIZE = 20_000


def silent(share: float, stage: str) -> None:
    """Ignore a report. The default for a caller that follows no progress."""


def offer_interim(build: Callable[[], object]) -> None:
    """Offer the result so far, in the type of the task's final result, for the page to draw while it waits.

    `build` is called at once or not at all, and seldom enough to cost little, so a loop may offer at every step.
    """
    if watcher := WATCHER.get():
        watcher(build)


def portion(progress: Progress | None, start: float = 0.0, end: float = 1.0) -> Progress:
    """Return a callback for one stage, whose 0 to 1 is reported as `start` to `end` of the whole."""
    report = progress or silent
    return lambda share, stage: report(start + (end - start) * min(max(share, 0.0), 1.0), stage)


def batches(count: int, progress: Progress, stage: str) -> Iterator[slice]:
    """Yield slices that cover `count` items, and report before each. No items give one empty slice."""
    for start in range(0, max(count, 1), _BATCH_SIZE):
        progress(start / max(count, 1), stage)
        yield slice(start, start + _BATCH_SIZE)
