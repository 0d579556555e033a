"""Orders for the two rows of a web in which few ribbons cross: barycentres, then sifting (Matuszewski et al. 1999)."""

import numpy as np

from ...data.arrays import Floats, Ints

_STARTS, _SIFTED = 12, 3
_SWEEPS, _MOST_SIFTINGS = 12, 6


def fewest_crossings(table: Floats) -> tuple[Ints, Ints]:
    """Return an order of a small table's rows and one of its columns. A crossing costs the two weights' product."""
    random = np.random.default_rng(0)

    def cost(orders: tuple[Ints, Ints]) -> float:
        return crossings(table[np.ix_(*orders)])

    starts = [_swept(table, random.permutation(len(table))) for _ in range(_STARTS)]
    return min((_sifted(table, *start) for start in sorted(starts, key=cost)[:_SIFTED]), key=cost)


def crossings(table: Floats) -> float:
    """Return the cost of the crossings, with rows and columns in the table's order."""
    return float(np.triu(_costs(table), 1).sum())


def barycentres(table: Floats, columns: Ints) -> Floats:
    """Return the mean place of each row's partners, when the columns are in that order."""
    return np.asarray(table @ np.argsort(columns) / np.maximum(table.sum(axis=1), 1e-300))


def _costs(table: Floats) -> Floats:
    """Return what the crossings of each two rows cost if the first stands before the second."""
    return np.asarray(table @ (np.cumsum(table, axis=1) - table).T)


def _swept(table: Floats, rows: Ints) -> tuple[Ints, Ints]:
    for _ in range(_SWEEPS):
        columns = np.argsort(barycentres(table.T, rows), kind="stable")
        rows = np.argsort(barycentres(table, columns), kind="stable")
    return rows, columns


def _sifted(table: Floats, rows: Ints, columns: Ints) -> tuple[Ints, Ints]:
    for _ in range(_MOST_SIFTINGS):
        before = np.append(rows, columns)
        rows = _sift(table[:, columns], rows)
        columns = _sift(table.T[:, rows], columns)
        if (before == np.append(rows, columns)).all():
            break
    return rows, columns


def _sift(table: Floats, start: Ints) -> Ints:
    """Move each row in turn to its best place."""
    costs, order = _costs(table), start.tolist()
    passing = costs.T - costs
    for row in start.tolist():
        place = order.index(row)
        del order[place]
        at = np.append(0, np.cumsum(passing[row, order]))
        order.insert(int(at.argmin()) if at.min() < at[place] - 1e-9 else place, row)
    return np.array(order, int)
