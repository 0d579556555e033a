"""Barber's (2007) modularity, and a search for the modules that make it largest."""

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Ints, Mask, Sparse, entry_rows
from ...data.progress import Progress, silent
from ...data.weights import has_weights
from .leiden import leiden_pass, renumber

Network = tuple[Ints, Ints, Ints, Floats]

NO_MODULE = -1
_LINK_VISITS = 400_000
_MOST_ROUNDS = 64
_FEWEST_ROUNDS = 3
# A tiny table has published optima to be checked against, and its rounds cost next to nothing.
_TINY_VISITS, _MOST_TINY_ROUNDS = 15_000, 160


def modularity(row_labels: Ints, column_labels: Ints, shares: Floats | None = None) -> float:
    """Return Barber's (2007) Q = Σ (Bᵢⱼ − kᵢ dⱼ / m) / m within modules, from the modules at each link's two ends."""
    if not len(row_labels):
        return 0.0
    size, inside = max(row_labels.max(), column_labels.max()) + 1, row_labels == column_labels
    within, total = (
        (np.count_nonzero(inside), len(inside)) if shares is None else ((shares * inside).sum(), 1)
    )
    expected = np.bincount(row_labels, shares, size) @ np.bincount(column_labels, shares, size)
    return float(within / total - expected / total**2)


def find_modules(
    rows: Ints,
    columns: Ints,
    shape: tuple[int, int],
    random: np.random.Generator,
    progress: Progress = silent,
    weights: Floats | None = None,
) -> tuple[float, Ints]:
    """The best Q found, and a label for each node, rows first. The effort depends on the size alone."""
    size = sum(shape)
    if not len(rows):
        return 0.0, np.full(size, NO_MODULE, np.int32)
    columns = columns + shape[0]
    shares = None if weights is None else weights / weights.sum()
    network = _network(rows, columns, size, shares)
    rounds = min(max(_LINK_VISITS // len(rows), _FEWEST_ROUNDS), _MOST_ROUNDS)
    rounds = max(rounds, min(_TINY_VISITS // len(rows), _MOST_TINY_ROUNDS))
    labels: Ints = np.arange(size, dtype=np.int32)
    best = -1.0
    for done in range(rounds):
        progress(done / rounds, "Looking for modules")
        start = labels.copy() if done < _FEWEST_ROUNDS else _perturbed(labels, random)
        found = leiden_pass(*network, start, random)
        quality = modularity(found[rows], found[columns], shares)
        if quality > best:
            best, labels = quality, found
    return best, largest_first(labels, np.diff(network[0]) > 0)


def table_modules(
    links: Sparse, weighted: bool, random: np.random.Generator, progress: Progress = silent
) -> tuple[float, Ints]:
    """Return `find_modules` of a table, by its weights or with every link as 1."""
    weights = links.data if weighted and has_weights(links) else None
    return find_modules(entry_rows(links), links.indices, links.shape, random, progress, weights)


def _network(rows: Ints, columns: Ints, size: int, shares: Floats | None) -> Network:
    # The kernels add weights as 32-bit integers, so the search sees shares of the total to nine digits.
    units = np.ones(len(rows)) if shares is None else np.ceil(shares * 2**29).clip(1)
    ends = np.concatenate([rows, columns]), np.concatenate([columns, rows])
    both = sparse.csr_array((np.tile(units.astype(np.int32), 2), ends), shape=(size, size))
    mass = np.column_stack([np.bincount(end, units, size) for end in (rows, columns)]) / units.sum() ** 0.5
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


def largest_first(labels: Ints, linked: Mask) -> Ints:
    """Renumber the labels by size, and give NO_MODULE to the nodes that are not `linked`."""
    sizes = np.bincount(labels[linked], minlength=len(labels))
    rank = np.argsort(np.argsort(-sizes, kind="stable"))
    return np.where(linked, rank[labels], NO_MODULE).astype(np.int32)
