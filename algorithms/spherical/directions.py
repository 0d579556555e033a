"""From a table of links to unit vectors for both sides, in a fixed orientation."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from ...data.arrays import Floats, Mask, Sparse
from ...data.progress import Progress
from .restarts import search

NO_PULL = 1e-9  # Of the strongest pull on that side.
COSTLY_TO_TRANSPOSE = 500_000  # Links. A table that is nearly square gains too little by it.
FIRST_ROWS = 100  # Contrast among them is contrast in the whole, and nearly always there.


@dataclass(frozen=True)
class Directions:
    """Unit vectors for both sides, and their J. `undecided` marks the rows and columns whose pulls cancel out."""

    rows: Floats
    columns: Floats
    undecided: tuple[Mask, Mask]
    objective: float
    histories: tuple[Floats, ...]


def with_weights(links: Sparse, weights: Floats) -> Sparse:
    """Return the same links with other weights, and 32-bit indices."""
    indices = links.indices.astype(np.int32, copy=False), links.indptr.astype(np.int32, copy=False)
    return sparse.csr_array((weights, *indices), shape=links.shape)


def has_contrast(links: Sparse, correct_degrees: bool = False) -> bool:
    """Whether the centred table differs from zero, by its sum of squares. If not, J is 0 for any positions."""
    rows, columns = links.shape
    if rows > FIRST_ROWS and has_contrast(links[:FIRST_ROWS], correct_degrees):
        return True
    by_row, by_column, squares = links.sum(axis=1), links.sum(axis=0), np.square(links.data).sum()
    if correct_degrees and links.nnz:
        shares = by_column / by_column.sum()
        expected = np.square(by_row).sum() * np.square(shares).sum()
        return bool(squares - 2 * by_row @ (links @ shares) + expected > 1e-11 * squares)
    margins = np.square(by_row).sum() / columns + np.square(by_column).sum() / rows
    return bool(squares - margins + by_row.sum() ** 2 / (rows * columns) > 1e-11 * squares)


def find_directions(
    links: Sparse, dimensions: int, seed: int, progress: Progress, correct_degrees: bool = False
) -> Directions:
    """Return the unit vectors that maximise J. Weights must be at most 1, so that float32 holds their squares."""
    tall = links.shape[0] >= links.shape[1]
    table = links if tall else links.T
    if not tall and links.shape[1] < 2 * links.shape[0] and links.nnz > COSTLY_TO_TRANSPOSE:
        many, histories = search(links, dimensions, seed, progress, correct_degrees)
        few = _power_step(links, many, correct_degrees)[0]
    else:
        few, histories = search(table.tocsr(), dimensions, seed, progress, correct_degrees)
    # One last step in float64 makes J exact, and puts nodes with the same links on exactly the same spot.
    many, many_lengths = _power_step(table, few, correct_degrees)
    few, few_lengths = _power_step(table.T, many, correct_degrees)
    objective = float(few_lengths.sum())
    turn = _orientation(few, few_lengths)
    sides = [
        _with_default_direction(many @ turn, many_lengths),
        _with_default_direction(few @ turn, few_lengths),
    ]
    (rows, idle_rows), (columns, idle_columns) = sides if tall else sides[::-1]
    kept = np.append(np.minimum(histories[0], objective), objective)
    others = (np.minimum(history, objective) for history in histories[1:])
    return Directions(rows, columns, (idle_rows, idle_columns), objective, (kept, *others))


def _power_step(
    links: "sparse.csr_array[Any] | sparse.csc_array[Any]", others: Floats, correct_degrees: bool
) -> tuple[Floats, Floats]:
    """Return Λ(H B H `others`), and the lengths before Λ (Fushimi et al. 2011, eqs. 3 and 4)."""
    mean = np.average(others, axis=0, weights=links.sum(axis=0) if correct_degrees else None)
    # SciPy multiplies by a few vectors faster one at a time.
    pulls = _centred(np.column_stack([links @ axis for axis in (others - mean).T]))
    lengths = np.sqrt(np.einsum("ij,ij->i", pulls, pulls))
    return pulls / np.maximum(lengths, 1e-300)[:, None], lengths


def _centred(vectors: Floats) -> Floats:
    return np.asarray(vectors - np.einsum("ij->j", vectors) / len(vectors))


def _orientation(vectors: Floats, lengths: Floats) -> Floats:
    """Principal axes, each pointing to the most strongly pulled nodes, whatever the seed or file order."""
    axes = np.linalg.eigh((vectors.T * lengths) @ vectors)[1][:, ::-1]
    along = vectors @ axes
    lean = np.square(lengths) @ along
    # A symmetric picture leans neither way, and there the first node that is off the axis decides.
    first = along[np.argmax(np.abs(along) > 0.01, axis=0), np.arange(len(axes))]
    leans = np.abs(lean) > 1e-3 * (np.square(lengths) @ np.abs(along))
    return np.asarray(axes * np.where(np.where(leans, lean, first) < 0, -1, 1))


def _with_default_direction(vectors: Floats, lengths: Floats) -> tuple[Floats, Mask]:
    """Point nodes without a pull to the top, between the poles, and mark them. They add nothing to J."""
    idle = lengths <= NO_PULL * lengths.max()
    vectors[idle] = np.eye(vectors.shape[1])[1]
    return vectors, idle
