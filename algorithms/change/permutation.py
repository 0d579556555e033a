"""Whether two groups of panels differ in a measure, by a permutation test whose unit is the panel."""

import math
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats

MOST_SPLITS = 20_000


class GroupTest(NamedTuple):
    """The first group's mean less the second's, its two-sided p, the splits tried, and the lowest p possible."""

    difference: float
    p: float
    splits: int
    least_p: float


def permutation_test(first: Floats, second: Floats, seed: int = 0) -> GroupTest:
    """Test the difference of means over every split of the panels, or past MOST_SPLITS over random ones."""
    values, size = np.concatenate([first, second]), len(first)
    if exact := math.comb(len(values), size) <= MOST_SPLITS:
        splits = np.array(list(combinations(range(len(values)), size)))
    else:
        splits = np.tile(np.arange(len(values), dtype=np.int16), (MOST_SPLITS, 1))
        splits[1:] = np.random.default_rng(seed).permuted(splits[1:], axis=1)
    sums = values[splits[:, :size]].sum(axis=1)
    gaps = sums / size - (values.sum() - sums) / len(second)
    p = np.mean(np.abs(gaps) >= abs(gaps[0]) - 1e-9 * np.abs(values).max())
    return GroupTest(
        float(gaps[0]), float(p), len(splits), (1 + (exact and size == len(second))) / len(splits)
    )


def paired_test(first: Floats, second: Floats, seed: int = 0) -> GroupTest:
    """Test the mean difference of pairs over every way to swap within them, or past MOST_SPLITS over random ones."""
    if exact := 2 ** len(first) <= MOST_SPLITS:
        signs = np.array(list(product((1, -1), repeat=len(first))))
    else:
        signs = np.random.default_rng(seed).choice(np.array([1, -1], np.int8), (MOST_SPLITS, len(first)))
        signs[0] = 1
    gaps = signs @ (first - second) / len(first)
    p = np.mean(np.abs(gaps) >= abs(gaps[0]) - 1e-9 * np.abs([first, second]).max())
    return GroupTest(float(gaps[0]), float(p), len(signs), (1 + exact) / len(signs))
