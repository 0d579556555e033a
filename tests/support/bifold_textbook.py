"""BiFold as the paper prints it, in dense float64: the yardstick of its tests and its benchmark."""

import numpy as np
from scipy import linalg
from scipy.spatial.distance import cdist

PRIORS = {"uniform": (1, 1), "jeffreys": (0.5, 0.5), "none": (0, 0)}


def cells_of(dataset, values="links"):
    """The table as b in [0, 1], with NaN for a missing cell."""
    weights = dataset.biadjacency.toarray()
    cells = {"links": (weights > 0) * 1.0, "ratings": weights, "counts": np.log1p(weights)}[values]
    return np.where(dataset.missing.toarray(), np.nan, cells / cells.max())


def joint(cells, model, prior="uniform", pairs="all", alpha_row=1, alpha_column=1, alpha_cross=1, beta=0):
    """δ and w over rows, then columns."""
    a, b = (PRIORS[prior] if isinstance(prior, str) else prior) if model == "bernoulli" else (0, 0)
    (rows, row_weight), (columns, column_weight) = (_within(table, model, a, b) for table in (cells, cells.T))
    known, rate = ~np.isnan(cells), np.nanmean(cells)
    across = alpha_cross * np.where(known, (1 - cells + a) / (1 + a + b), 0.5) + beta
    trust = {"hamming": 1, "bernoulli": 1 / (rate * (1 - rate) or 1), "membership": cells}[model]
    across_weight = np.where(known, trust, 0) * (pairs != "within")
    delta = np.block([[alpha_row * rows, across], [across.T, alpha_column * columns]])
    within = pairs != "across"
    weight = np.block([[within * row_weight, across_weight], [across_weight.T, within * column_weight]])
    np.fill_diagonal(delta, 0)
    np.fill_diagonal(weight, 0)
    return delta, weight


def _within(cells, model, a, b):
    known = 1.0 * ~np.isnan(cells)
    both = known @ known.T
    if np.isin(cells, (0, 1)).all():
        shared = cells @ cells.T
        differ = cells.sum(axis=1) + cells.sum(axis=1)[:, None] - 2 * shared
    else:
        shared = np.array([np.nansum(np.minimum(line, cells), axis=1) for line in cells])
        differ = np.array([np.nansum(np.abs(line - cells), axis=1) for line in cells])
    with np.errstate(invalid="ignore"):
        if model == "membership":
            return np.nan_to_num(1 - shared / (shared + differ), nan=1), shared
        delta = np.where(both > 0, (differ + a) / (both + a + b), 0.5)
    if model == "hamming":
        return delta, 1.0 * (both > 0)
    chance = delta if a else (differ + 0.5) / (both + 1)
    return delta, both / (chance * (1 - chance))


def misfits(delta, weight, positions):
    """Each node's Σ w (d − δ)² / Σ w δ². They add up to the stress."""
    return (weight * (cdist(positions, positions) - delta) ** 2).sum(axis=1) / (weight * delta**2).sum()


def classical_mds(delta, dimensions=2):
    squares, count = delta**2, len(delta)
    products = -0.5 * (squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean())
    values, vectors = linalg.eigh(products, subset_by_index=(count - dimensions, count - 1))
    return vectors * np.sqrt(values)


def smacof(delta, weight, dimensions=2):
    """Positions and stress, once a step gains less than 1e-5 of the stress."""
    positions, previous = classical_mds(delta, dimensions), np.inf
    factor = linalg.cho_factor(np.diag(weight.sum(axis=1)) - weight + 1 / len(delta))
    pull = weight * delta
    scale = (pull * delta).sum()
    while True:
        distances = cdist(positions, positions)
        stress = (weight * (distances - delta) ** 2).sum() / scale
        if previous - stress < 1e-5 * stress:
            return positions, stress
        ratios = np.divide(pull, distances, out=np.zeros_like(pull), where=distances > 0)
        guttman = ratios.sum(axis=1)[:, None] * positions - ratios @ positions
        positions, previous = linalg.cho_solve(factor, guttman, check_finite=False), stress
