"""Telling when nodes have collapsed to a few poles, and spreading them out in the same order."""

from typing import NamedTuple

import numpy as np
from scipy.sparse.linalg import LinearOperator, svds

from ...data.arrays import Floats, Ints, Sparse

POLE_DEGREES = 9
MOST_POLES = 4
COLLAPSED = 0.7  # The share of nodes at the poles.
FEWEST_NODES = 20  # Fewer are easy to tell apart, wherever they are.
SAMPLE = 2000
ON_AXIS = 0.02  # Radians.


class Poles(NamedTuple):
    """How many directions the nodes have collapsed to, and the share of nodes that lie there."""

    number: int
    share: float


def find_poles(directions: Floats) -> Poles | None:
    """The few directions that nearly all of these unit vectors point in, if there are such."""
    if len(directions) < FEWEST_NODES:
        return None
    random = np.random.default_rng(0)
    sample = directions[random.permutation(len(directions))[:SAMPLE]]
    cosines = sample[:200] @ sample.T
    near = cosines > np.cos(np.radians(POLE_DEGREES))
    taken, number = np.zeros(len(sample), bool), 0
    for _ in range(MOST_POLES):
        counts = (near & ~taken).sum(axis=1)
        if counts.max() < 0.08 * len(sample):
            break
        pole = counts.argmax()
        taken, number = taken | near[pole], number + 1
        near[cosines[pole, : len(near)] > np.cos(np.radians(4 * POLE_DEGREES))] = (
            False  # Its flanks are no poles.
        )
    return Poles(number, float(taken.mean())) if taken.mean() >= COLLAPSED else None


def break_pole_ties(
    links: Sparse, rows: Floats, columns: Floats, correct_degrees: bool = False
) -> tuple[Floats, Floats]:
    """Return directions in which nodes that collapsed onto the first axis have a meaningful order.

    What is left of their angles is rounding. They get the order in which the iteration closes in on the poles:
    that of its slowest mode. Other directions are returned unchanged.
    """
    if min(links.shape) < 4 or np.quantile(np.abs(np.append(rows[:, 1], columns[:, 1])), 0.95) > ON_AXIS:
        return rows, columns

    def pull(others: Floats, transposed: bool = False) -> Floats:
        if correct_degrees:
            table = links.T if transposed else links
            return np.asarray(table @ (others - np.average(others, weights=table.sum(axis=0))))
        sums = (links.T if transposed else links) @ (others - others.mean())
        return np.asarray(sums - sums.mean())

    # The more strongly a node is held at its pole, the less it strays.
    holds = np.abs(pull(columns[:, 0])), np.abs(pull(rows[:, 0], True))
    row_give, column_give = (1 / np.sqrt(hold.clip(1e-6 * hold.max())) for hold in holds)
    step = LinearOperator(
        shape=links.shape,
        matvec=lambda vector: row_give * pull(column_give * vector.ravel()),
        rmatvec=lambda vector: column_give * pull(row_give * vector.ravel(), True),
        dtype=np.float64,
    )
    # The first mode only turns the whole picture.
    left, values, right = svds(step, k=2, tol=1e-4, rng=np.random.default_rng(0))
    strays = np.append(row_give * left[:, values.argmin()], column_give * right[values.argmin()])
    strays *= 1e-3 / strays[np.abs(strays).argmax()]
    both = np.vstack([rows, columns])
    both[:, 1] = np.where(np.abs(both[:, 0]) > 0.5, strays, both[:, 1])
    return both[: len(rows)], both[len(rows) :]


def angles_of(positions: Floats) -> Floats:
    """Return each position's angle, from 0 to 2π."""
    return np.asarray(np.arctan2(positions[:, 1], positions[:, 0]) % (2 * np.pi))


def evenly_spaced(angles: Floats) -> Floats:
    """Equal steps in the same circular order, turned to stay as near as they can to `angles`."""
    ranks: Ints = np.argsort(np.argsort(angles, kind="stable"))
    even = 2 * np.pi * ranks / max(len(angles), 1)
    return np.asarray((even + np.angle(np.exp(1j * (angles - even)).sum())) % (2 * np.pi))
