"""Cutting a dataset into the parts of a series, without a pass over all of it for each."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import TypeAlias

import numpy as np

from ..arrays import Ints
from ..attributes import Attribute
from ..dataset import Dataset
from ..errors import InputError
from .cutting import Steps
from .part import Part, cut
from .periods import masks_of

Codes: TypeAlias = tuple[int, ...]
MOST_STEPS = 500
_BRANCHES = 4


def parts_of(
    dataset: Dataset, by: Sequence[Attribute], cuts: Sequence[Steps], votes: bool
) -> Iterator[tuple[Codes, Part]]:
    """Yield, in order, a step of each attribute with the nodes that have a link there, or in `votes` a no."""
    scope, counts = by[0].scope, [len(steps.labels) for steps in cuts]
    # A no has no link attribute, so only the whole table shows in which part it lies.
    needs_whole = scope == "links" and (votes or dataset.records is None)
    if needs_whole or any(each.scope != scope or each.history or each.separator for each in by):
        every = list(islice(product(*map(range, counts)), MOST_STEPS + 1))
        _check(len(every))
        for codes in every:
            conditions = [
                (
                    each,
                    each.with_past.holding([steps.labels[code]]) if each.separator else steps.codes == code,
                )
                for each, steps, code in zip(by, cuts, codes, strict=True)
            ]
            yield codes, cut(*masks_of(dataset, conditions, {}), drop_unlinked=not votes, drop_absent=True)
    elif all(counts):
        known = np.all([steps.codes >= 0 for steps in cuts], axis=0)
        numbers = np.where(known, np.ravel_multi_index([steps.codes for steps in cuts], counts, "clip"), -1)
        _check(len(np.unique(numbers[known])))
        for number, part in _divided(cut(dataset, {}), scope, numbers, votes):
            yield tuple(map(int, np.unravel_index(number, counts))), part


def _check(count: int) -> None:
    if count > MOST_STEPS:
        raise InputError(
            f"That makes over {MOST_STEPS} panels, which is the limit. Choose longer periods, or filter the data."
        )


def _divided(outer: Part, scope: str, numbers: Ints, votes: bool) -> Iterator[tuple[int, Part]]:
    """Divide a part into a few, and each of those again, until each has one number."""
    for group in filter(len, np.array_split(np.unique(numbers[numbers >= 0]), _BRANCHES)):
        keep, last = (numbers >= group[0]) & (numbers <= group[-1]), len(group) == 1
        part = cut(outer.dataset, {scope: keep}, drop_unlinked=last and not votes, drop_absent=last)
        records = None if outer.records is None else outer.records[part.records]
        part = Part(part.dataset, outer.rows[part.rows], outer.columns[part.columns], records)
        yield from [(int(group[0]), part)] if last else _divided(part, scope, numbers[keep], votes)
