"""What a reader should know about a series before trusting it."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...data.arrays import SIDES
from ...data.dataset import Dataset
from ...data.query.series import FEW_LINKS, Series
from .turnover import unshared_side


def series_caveats(dataset: Dataset, series: Series, *, matching: bool = True) -> list[str]:
    """Return a sentence each on a lone panel, gaps, thin panels, and panels with nothing in common.

    That links cannot be matched is said only for a use that is `matching` them.
    """
    notes, about, steps = list(series.notes), dataset.about, list(pairwise(series.panels))
    if not steps:
        return [
            *notes,
            f"There is only one panel, {series.names[0]}, so there is nothing to compare it with.",
        ]
    gaps = [f"{a.value} and {b.value}" for (a, b), on in zip(steps, series.joined, strict=True) if not on]
    if series.ordered and gaps:
        notes.append(f"The series has a gap between {listed(gaps)}.")
    if thin := [name for name, few in zip(series.names, series.thin, strict=True) if few]:
        notes.append(f"With under {FEW_LINKS} {series.thin_noun}, little can be read into {listed(thin)}.")
    apart = [
        f"{a.value} and {b.value}"
        for a, b in steps
        if not any(np.isin(a.positions(side), b.positions(side)).any() for side in SIDES)
    ]
    if apart:
        notes.append(f"These share no node, so nobody can have moved between them: {listed(apart)}.")
    if matching and (side := unshared_side(series)):
        notes.append(
            f"The panels have no {about.noun(side)} in common, so their {about.link_noun} cannot be matched."
        )
    return notes


def listed(names: Sequence[str], most: int = 4) -> str:
    """Join the first few names, and count the rest."""
    return "; ".join(names[:most]) + (f"; and {len(names) - most:,} more" if len(names) > most else "")
