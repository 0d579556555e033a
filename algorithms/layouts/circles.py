"""The layouts on circles: the paper's own, its degree-corrected form, and the earlier one that it speeds up."""

import numpy as np

from ...data.arrays import Floats, Sparse
from ...data.progress import Progress, portion
from ..spherical.directions import find_directions, has_contrast
from ..spherical.sectors import directions_in_sectors
from .descent import minimize_cost


def power_iteration(links: Sparse, seed: int, progress: Progress) -> Floats:
    """Return the spherical embedding's positions (Fushimi et al. 2011), rows first."""
    return _on_circles(_angles(links, seed, progress), links.shape)


def corrected_spherical(links: Sparse, seed: int, progress: Progress) -> Floats:
    """Return the positions of `spherical(correct_degrees=True)`, rows first."""
    return _on_circles(_angles(links, seed, progress, correct_degrees=True), links.shape)


def earlier_spherical(links: Sparse, seed: int, progress: Progress) -> Floats:
    """Return positions on two circles that minimise `cosine_loss`, rows first."""
    rows, columns = links.shape
    start = _angles(links, seed, portion(progress, 0, 0.1))
    # Nodes that are exactly in line feel no force, even where they are at their worst.
    start = start + np.random.default_rng(seed).normal(0, 0.01, len(start))
    curvature = np.repeat([float(columns), float(rows)], links.shape)
    angles = minimize_cost(
        lambda at: cosine_loss(links, at), start, curvature, 1e-8, portion(progress, 0.1, 1)
    )
    return _on_circles(angles, links.shape)


def cosine_loss(links: Sparse, angles: Floats) -> tuple[float, Floats]:
    """½ Σ (c − cos)² over all cells, with c = 1 for a link and −1 for none, and its gradient.

    Sums over each side stand in for the cells without a link, so the cost goes with the links alone.
    """
    vectors = np.column_stack([np.cos(angles), np.sin(angles)])
    x, y = np.split(vectors, [links.shape[0]])
    wanted = np.vstack([2 * (links @ y) - y.sum(axis=0), 2 * (links.T @ x) - x.sum(axis=0)])
    fitted = np.vstack([x @ (y.T @ y), y @ (x.T @ x)])
    value = len(x) * len(y) / 2 + np.vdot(fitted / 2 - wanted, vectors) / 2
    forces = fitted - wanted
    return float(value), forces[:, 1] * vectors[:, 0] - forces[:, 0] * vectors[:, 1]


def _angles(links: Sparse, seed: int, progress: Progress, correct_degrees: bool = False) -> Floats:
    if not has_contrast(links, correct_degrees):
        return np.concatenate([np.linspace(0, 2 * np.pi, count, endpoint=False) for count in links.shape])
    found = (directions_in_sectors if correct_degrees else find_directions)(
        links, 2, seed, progress, correct_degrees=correct_degrees
    )
    vectors = np.vstack([found.rows, found.columns])
    return np.asarray(np.arctan2(vectors[:, 1], vectors[:, 0]))


def _on_circles(angles: Floats, shape: tuple[int, int]) -> Floats:
    radii = np.repeat((1, 2) if shape[0] <= shape[1] else (2, 1), shape)
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
