"""One score for any layout: how well nearness predicts a link."""

import numpy as np

from ...data.arrays import Floats, Ints, Mask, Sparse, entry_rows
from ...data.dataset import Dataset

MOST_CELLS = 60_000  # Past this, a sample of that size gives the score to about 0.002.
DECIMALS = 9  # Distances that differ by rounding alone are ties.


def link_auc(dataset: Dataset, rows: Floats, columns: Floats) -> float | None:
    """The chance that a linked pair is nearer than an unlinked one, ties counting half.

    Missing cells are neither. None where there are no pairs of one kind.
    """
    random = np.random.default_rng(0)
    linked, cells = _cells(dataset.biadjacency), len(rows) * len(columns)
    blank = np.arange(cells) if cells <= MOST_CELLS else np.sort(random.integers(cells, size=MOST_CELLS))
    blank = blank[~(_among(blank, linked) | _among(blank, _cells(dataset.missing)))]
    if not len(linked) or not len(blank):
        return None
    if len(linked) > MOST_CELLS:
        linked = random.choice(linked, MOST_CELLS)
    near, far = (_sorted_distances(some, rows, columns) for some in (linked, blank))
    nearer_blanks = (np.searchsorted(far, near, "left") + np.searchsorted(far, near, "right")) / 2
    return float(1 - nearer_blanks.mean() / len(far))


def _cells(matrix: Sparse) -> Ints:
    return entry_rows(matrix).astype(np.int64) * matrix.shape[1] + matrix.indices


def _among(cells: Ints, ordered: Ints) -> Mask:
    return np.asarray(np.append(ordered, -1)[np.searchsorted(ordered, cells)] == cells)


def _sorted_distances(cells: Ints, rows: Floats, columns: Floats) -> Floats:
    row, column = np.divmod(cells, len(columns))
    return np.sort(
        np.linalg.norm(rows.take(row, axis=0) - columns.take(column, axis=0), axis=1).round(DECIMALS)
    )
