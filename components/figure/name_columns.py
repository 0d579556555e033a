"""Names that stand in a column or a row, each as near its node as the others allow."""

import numpy as np
from scipy.optimize import isotonic_regression

from ...data.arrays import Floats, Ints
from .render_options import RenderOptions

_MOST_TRIED = 300


def spread(wanted: Floats, limits: tuple[float, float], line: float | Floats) -> Floats:
    """Return the nearest places, in the same order and within the limits, at which each name has its `line`."""
    order, places = np.argsort(wanted, kind="stable"), np.empty(len(wanted))
    lines = np.broadcast_to(line, len(wanted))[order]
    steps = np.cumsum(lines) - (lines + lines[0]) / 2
    places[order] = (
        isotonic_regression(wanted[order] - steps).x.clip(limits[0], limits[1] - steps[-1]) + steps
    )
    return places


def lines_at(places: Floats, render: RenderOptions) -> Ints:
    """Return how many lines each name at those places has room for. Only printed ones wrap."""
    gaps = np.abs(places[:, None] - places) + np.diag(np.full(len(places), np.inf))
    return np.asarray(np.clip(gaps.min(axis=1, initial=99) // 13.5, 1, 3 if render.style else 1), int)


def fitting(
    wanted: Floats, limits: tuple[float, float], line: float, stray: float, sure: int = 0
) -> tuple[list[int], Floats]:
    """Take each name in turn, unless that moves any over `stray` from its place. The first `sure` may move far.

    Returns the numbers of those taken, and their places.
    """
    kept: list[int] = []
    places: Floats = np.empty(0)
    for index in range(min(len(wanted), _MOST_TRIED)):
        if len(kept) * line > limits[1] - limits[0]:
            break
        trial = spread(own := wanted[[*kept, index]], limits, line)
        allowed = np.maximum(np.append(np.abs(places - own[:-1]) + 1e-6, 0), stray)
        if index < sure or (np.abs(trial - own) <= allowed).all():
            kept, places = [*kept, index], trial
    return kept, places
