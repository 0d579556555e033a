"""Barber's (2007) modularity, and a search for the modules that make it largest."""

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, Mask
from ...data.progress import Progress, silent
from .leiden import leiden_pass, renumber

Network = tuple[Ints, Ints, Ints, Floats]

NO_MODULE = -1
_LINK_VISITS = 400_000
_MOST_ROUNDS = 64
_FEWEST_ROUNDS = 3
# A tiny table has published optima to be checked against, and its rounds cost next to nothing.
_TINY_VISITS, _MOST_TINY_ROUNDS = 15_000, 160


def modularity(row_labels: Ints, column_labels: Ints) -> float:
    """Return Barber's (2007) Q = Σ (Bᵢⱼ − kᵢ dⱼ / m) / m within modules, from the modules at each link's two ends."""
    links = len(row_labels)
    if not links:
        return 0.0
    size = max(row_labels.max(), column_labels.max()) + 1
    expected = np.bincount(row_labels, minlength=size) @ np.bincount(column_labels, minlength=size)
    return float(np.count_nonzero(row_labels == column_labels) / links - expected / links**2)


def find_modules(
    rows: Ints,
    columns: Ints,
    shape: tuple[int, int],
    random: np.random.Generator,
    progress: Progress = silent,
) -> tuple[float, Ints]:
    """The best Q found, and a label for each node, rows first. The effort depends on the size alone."""
    size = sum(shape)
    if not len(rows):
        return 0.0, np.full(size, NO_MODULE, np.int32)
    columns = columns + shape[0]
    network = _network(rows, columns, size)
    rounds = min(max(_LINK_VISITS // len(rows), _FEWEST_ROUNDS), _MOST_ROUNDS)
    rounds = max(rounds, min(_TINY_VISITS // len(rows), _MOST_TINY_ROUNDS))
    labels: Ints = np.arange(size, dtype=np.int32)
    best = -1.0
    for done in range(rounds):
        progress(done / rounds, "Looking for modules")
        start = labels.copy() if done < _FEWEST_ROUNDS else _perturbed(labels, random)
        found = leiden_pass(*network, start, random)
        quality = modularity(found[rows], found[columns])
        if quality > best:
            best, labels = quality, found
    return best, _largest_first(labels, np.diff(network[0]) > 0)


def _network(rows: Ints, columns: Ints, size: int) -> Network:
    ends = np.concatenate([rows, columns]), np.concatenate([columns, rows])
    both = sparse.csr_array((np.ones(2 * len(rows), np.int32), ends), shape=(size, size))
    mass = np.column_stack([np.bincount(end, minlength=size) for end in (rows, columns)]) / len(rows) ** 0.5
    return both.indptr.astype(np.int32), both.indices.astype(np.int32, copy=False), both.data, mass


def _perturbed(labels: Ints, random: np.random.Generator) -> Ints:
    """To get out of a local optimum, break up half of the modules, or scatter nodes among them all."""
    size = len(labels)
    if random.random() < 0.5:
        loose, fresh = (random.random(size) < 0.5)[labels], size + np.arange(size)
    else:
        loose, fresh = random.random(size) < random.random(), random.choice(labels, size)
    perturbed = np.where(loose, fresh, labels).astype(np.int32)
    renumber(perturbed)
    return perturbed


def _largest_first(labels: Ints, linked: Mask) -> Ints:
    sizes = np.bincount(labels[linked], minlength=len(labels))
    rank = np.argsort(np.argsort(-sizes, kind="stable"))
    return np.where(linked, rank[labels], NO_MODULE).astype(np.int32)
