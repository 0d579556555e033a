"""Rows and columns that sum up the others, and so are not nodes."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ....arrays import Floats, Ints, Mask
from ..cells import vocabulary


def total_lines(codes: Ints, values: Floats, names: Sequence[str]) -> Mask:
    """Which lines of `codes` are totals. `values` gives each code's number."""
    count, numbers = len(codes), np.nan_to_num(values)
    ends = {0, *range(max(0, count - 4), count)}
    named = [
        i
        for i, name in enumerate(names)
        if (i in ends or "total" in name.lower()) and vocabulary.is_total_name(name)
    ]
    totals = np.zeros(count, bool)
    totals[[i for i in ends if i > 1 and names[i].lower().rstrip(":") in vocabulary.SUMMARIES]] = True
    others = np.delete(codes, [*named, *np.flatnonzero(totals)], axis=0) if named else codes[:-1]
    if len(others) == 0:
        return np.zeros(count, bool)
    if named:
        whole = _sums(others, numbers)
        for start, index in pairwise([-1, *named]):
            line, group = numbers[codes[index]], _sums(codes[start + 1 : index], numbers)
            totals[index] = _sums_up(line, whole) or _sums_up(line, group) or _towers(line, whole)
    elif not totals.any():
        totals[-1] = _is_surely_a_sum(numbers[codes[-1]], others, numbers, names[-1])
    return totals


def _is_surely_a_sum(line: Floats, others: Ints, numbers: Floats, name: str) -> bool:
    """Return whether a line that is not named as a total is one.

    Under an ordinary name, only an exact sum of several larger numbers is beyond chance.
    """
    telling = name.lower() in ("", "n", "count")
    if (line > 1).sum() < (1 if telling else 3) or len(others) < (2 if telling else 3):
        return False
    sums, _, largest = _sums(others, numbers)
    return bool(np.allclose(line, sums) and (line > largest).sum() >= (1 if telling else 2))


def _sums(codes: Ints, numbers: Floats) -> Floats:
    """For each column: the sum, the number of links and the largest value."""
    result = np.zeros((3, codes.shape[1]))
    step = max(1, (1 << 22) // max(1, codes.shape[1]))
    for start in range(0, len(codes), step):
        block = numbers[codes[start : start + step]]
        result[0] += block.sum(axis=0)
        result[1] += (block > 0).sum(axis=0)
        result[2] = np.maximum(result[2], block.max(axis=0))
    return result


def _sums_up(line: Floats, sums: Floats) -> bool:
    return any(np.isclose(line, sums[kind], rtol=0.01).mean() >= 0.75 for kind in (0, 1))


def _towers(line: Floats, sums: Floats) -> bool:
    """Return whether a line is empty or mostly above all others, as a stale total is and the company Total is not."""
    return bool(not line.any() or (line > sums[2]).mean() > 0.5)
