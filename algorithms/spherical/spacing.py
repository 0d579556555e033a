"""Telling when nodes have collapsed to a few poles, and spreading them out in the same order."""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints

POLE_DEGREES = 6
MOST_POLES = 4
COLLAPSED = 0.7  # The share of nodes at the poles.
FEWEST_NODES = 20  # Fewer are easy to tell apart, wherever they are.
SAMPLE = 2000


class Poles(NamedTuple):
    number: int
    share: float


def find_poles(directions: Floats) -> Poles | None:
    """The few directions that nearly all of these unit vectors point in, if there are such."""
    if len(directions) < FEWEST_NODES:
        return None
    random = np.random.default_rng(0)
    sample = directions[random.permutation(len(directions))[:SAMPLE]]
    near = sample[:200] @ sample.T > np.cos(np.radians(POLE_DEGREES))
    taken, number = np.zeros(len(sample), bool), 0
    for _ in range(MOST_POLES):
        counts = (near & ~taken).sum(axis=1)
        if counts.max() < 0.08 * len(sample):
            break
        taken, number = taken | near[counts.argmax()], number + 1
    return Poles(number, float(taken.mean())) if taken.mean() >= COLLAPSED else None


def angles_of(positions: Floats) -> Floats:
    """From 0 to 2π."""
    return np.asarray(np.arctan2(positions[:, 1], positions[:, 0]) % (2 * np.pi))


def evenly_spaced(angles: Floats) -> Floats:
    """Equal steps in the same circular order, turned to stay as near as they can to `angles`."""
    ranks: Ints = np.argsort(np.argsort(angles, kind="stable"))
    even = 2 * np.pi * ranks / max(len(angles), 1)
    return np.asarray((even + np.angle(np.exp(1j * (angles - even)).sum())) % (2 * np.pi))
