"""The columns of a study's design, such as site, year and plot, which stand before the cells of a matrix."""

import numpy as np

from ....arrays import Floats, Ints
from ..cells import vocabulary
from ..cells.cell_texts import Kind
from ..cells.grid import Grid
from .dependence import combinations

MOST_DESIGN_COLUMNS = 12


def is_design_number(body: Grid, column: int, title: str) -> bool:
    """Return whether a column of numbers says where or when, given that all before it are labels.

    A "Field" beside one line for each species is a habitat, with counts.
    """
    sample = body.sample
    numbers = sample.numbers[:, column]
    if column >= MOST_DESIGN_COLUMNS or (known := sample.is_kind(Kind.NUMBER)[:, column]).mean() < 0.8:
        return False
    numbers, groups = numbers[known], combinations(sample, *range(column))
    repeated = groups.max() + 1 <= 0.9 * len(sample)
    if vocabulary.is_design(title):
        few = len(np.unique(numbers)) <= len(numbers) / 2 and bool(numbers.all())
        return bool(repeated or few or body.counts_up(column))
    if not (title and known.all()):
        return False
    later = np.nan_to_num(sample.numbers[:, column + 1 :])
    years = (
        ((numbers >= 1900) & (numbers <= 2100)).all() and later.size and np.median(later.max(axis=0)) < 1000
    )
    return bool(years or (repeated and column and _counts_replicates(numbers, groups)))


def is_trailing_design(body: Grid, column: int, title: str) -> bool:
    """Return whether a column after the cells is a plot's or a visit's number, beside names that repeat."""
    return (
        vocabulary.is_design(title)
        and bool((body.sample.numbers[:, column] > 0).all())
        and body.distinct_share(0) < 0.9
    )


def is_condition(body: Grid, column: int, titles: list[str]) -> bool:
    """Return whether a column has a sample's weather, ground or effort, given that all before it are labels.

    It needs a unit or another measure before it, since a Canopy beside an Understory is a place with counts.
    """
    words, after = (vocabulary.header_words(title) for title in [*titles, ""][column : column + 2])
    if words[:1] == after[:1] or not any(map(vocabulary.is_design, titles[:column])):
        return False
    if len(words) > 1 and words[-1] in vocabulary.UNITS:
        return vocabulary.is_called(" ".join(words[:-1]), vocabulary.CONDITIONS | vocabulary.TRAITS)
    measured = column > 1 and bool(body.sample.is_kind(Kind.NUMBER)[:, column - 1].any())
    return measured and vocabulary.is_called(titles[column], vocabulary.CONDITIONS)


def is_day_number(body: Grid, column: int, title: str) -> bool:
    """Return whether a column headed as a date holds a spreadsheet's day numbers, or numbers such as 20240131."""
    numbers = body.sample.numbers[:, column]
    return vocabulary.is_called(title, vocabulary.DATES) and bool(np.mean(numbers >= 10_000) > 0.5)


def _counts_replicates(numbers: Floats, groups: Ints) -> bool:
    """Whether the numbers run 1, 2, 3 within each group of lines."""
    order = np.argsort(groups, kind="stable")
    starts, numbers = np.diff(groups[order], prepend=-1) > 0, numbers[order]
    steps = np.diff(numbers, prepend=0)[~starts]
    return bool((numbers[starts] == 1).all() and np.isin(steps, (0, 1)).all() and steps.sum() >= 2)
