"""The public function."""

import numpy as np

from ...data.arrays import Floats
from ...data.dataset import Dataset, require_dataset
from ..options import check_whole
from ..progress import Progress, portion
from .result import SphericalResult


def spherical(
    dataset: Dataset,
    *,
    dimensions: int = 2,
    weighted: bool = False,
    seed: int = 0,
    progress: Progress | None = None,
) -> SphericalResult:
    """Place each side on a circle or sphere of its own, so that linked nodes point the same way."""
    links = require_dataset(dataset).biadjacency
    check_whole("dimensions", dimensions, 2, 64)
    links = links if weighted else links.sign()
    columns = _unit(np.random.default_rng(seed).normal(size=(links.shape[1], dimensions)))
    history = [0.0]
    while len(history) < 3 or history[-1] - history[-2] > 1e-8 * history[-1]:
        rows = _unit(_centred(links @ _centred(columns)))
        pulls = _centred(links.T @ _centred(rows))
        columns = _unit(pulls)
        history.append(float(np.sum(pulls * columns)))
    portion(progress)(1.0, "Done")
    row_radius, column_radius = (1, 2) if len(rows) <= len(columns) else (2, 1)
    return SphericalResult(
        dataset=dataset,
        row_positions=rows * row_radius,
        column_positions=columns * column_radius,
        objective=history[-1],
        history=np.array(history[1:]),
        dimensions=dimensions,
        weighted=weighted,
        seed=seed,
    )


def _centred(vectors: Floats) -> Floats:
    return np.asarray(vectors - vectors.mean(axis=0))


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-300))


def warm_up() -> None:
    spherical(Dataset.from_matrix(np.eye(3)))
