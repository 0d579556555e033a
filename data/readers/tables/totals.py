"""Rows and columns that sum up the others, and so are not nodes."""

from collections.abc import Sequence

import numpy as np

from ...arrays import Floats, Ints, Mask
from . import vocabulary


def is_total_name(name: str) -> bool:
    pieces = vocabulary.parts(name)
    said = {"total", "totals", "subtotal", "sum"} & set(pieces[:1] + pieces[-1:])
    return name.lower().rstrip(":") in vocabulary.TOTALS or bool(said)


def total_lines(codes: Ints, values: Floats, names: Sequence[str]) -> Mask:
    """Which lines of `codes` are totals. `values` gives each code's number."""
    count = len(codes)
    totals = np.zeros(count, bool)
    if count < 2:
        return totals
    ends = {0, *range(max(0, count - 4), count)}
    named = [
        i for i, name in enumerate(names) if (i in ends or "total" in name.lower()) and is_total_name(name)
    ]
    totals[[i for i in ends if names[i].lower().rstrip(":") in vocabulary.SUMMARIES and i > 1]] = True
    plain = np.ones(count, bool)
    plain[named] = False
    plain &= ~totals
    numbers = np.nan_to_num(values)
    for index in named:
        start = max((i + 1 for i in named if i < index), default=0)
        line, group = numbers[codes[index]], codes[start:index]
        whole = _sums(codes[plain], numbers)
        totals[index] = _sums_up(line, whole) or _sums_up(line, _sums(group, numbers)) or _towers(line, whole)
    if not totals.any() and count > 3:
        # With no telling name, only an exact sum of several larger numbers is beyond chance.
        line = numbers[codes[-1]]
        if (line > 1).sum() >= 3:
            whole = _sums(codes[:-1], numbers)
            totals[-1] = np.allclose(line, whole[0]) and (line > whole[2]).sum() >= 2
    return totals if not totals.all() else ~totals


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
    """A total that is out of date, or empty, is still no node. The company Total is one."""
    return bool(not line.any() or (line > sums[2]).mean() > 0.5)
