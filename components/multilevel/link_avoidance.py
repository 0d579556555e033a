"""Nudging nodes so that no link runs through a node that it does not end at, which would read as two links."""

import numpy as np

from ...algorithms.multilevel.backbone import link_ranks, pearson_residuals
from ...data.arrays import Floats, Ints, Sparse, entry_rows
from .style import FEW_LINKS, USUAL_LINKS

_MOST_LINKS = 200
_PASSES = 4
_CLEARANCE = 4.0
_NODE_GAP = 24.0
_DIRECTIONS = np.exp(2j * np.pi * np.arange(12) / 12)
_STEPS = np.append(0, np.outer([7, 15, 26, 40], _DIRECTIONS))
_COST_OF_A_STEP = 0.04 * np.abs(_STEPS)


def nudge_off_links(points: Floats, radii: Floats, links: Sparse, size: Floats) -> Floats:
    """Return the points, rows then columns, moved off the links that are shown at first, unless those are many."""
    ends = _first_shown(links)
    if not 0 < len(ends) <= _MOST_LINKS:
        return points
    # As complex numbers, a point is one value.
    at, foreign = points @ [1, 1j], (ends[:, :, None] != np.arange(len(points))).all(axis=1)
    for _ in range(_PASSES):
        hit = foreign * _depth(at, radii, *at[ends.T, None]) > _CLEARANCE / 2
        for node in dict.fromkeys([*np.nonzero(hit)[1], *ends[hit.any(axis=1)].ravel()]):
            at[node] = _best_place(node, at, radii, ends, size)
    return np.column_stack([at.real, at.imag])


def _first_shown(links: Sparse) -> Ints:
    ends = np.column_stack([entry_rows(links), links.shape[0] + links.indices])
    return (
        ends
        if links.nnz <= FEW_LINKS
        else ends[link_ranks(links, pearson_residuals(links, links)) <= USUAL_LINKS]
    )


def _best_place(node: int, at: np.ndarray, radii: Floats, ends: Ints, size: Floats) -> complex:
    places, radius = at[node] + _STEPS, radii[node]
    own, others = (ends == node).any(axis=1), np.arange(len(at)) != node
    partners = ends[own].sum(axis=1) - node
    lies_on = _depth(places[:, None], radius, *at[ends[~own].T]).sum(axis=1)
    passed = others & (partners[:, None] != np.arange(len(at)))
    crosses = (passed * _depth(at, radii, places[:, None, None], at[partners, None])).sum(axis=(1, 2))
    too_close = np.maximum(radius + radii + _NODE_GAP - np.abs(places[:, None] - at), 0)[:, others].sum(
        axis=1
    )
    outside = (np.abs(np.column_stack([places.real, places.imag]) - size / 2) > size / 2 - radius).any(axis=1)
    outside[0] = False
    return complex(places[np.argmin(lies_on + crosses + too_close + _COST_OF_A_STEP + 1e6 * outside)])


def _depth(centres: np.ndarray, radii: Floats, starts: np.ndarray, ends: np.ndarray) -> Floats:
    """How far each line cuts into each disc and its clearance. The arguments broadcast."""
    along = np.clip(((centres - starts) / (ends - starts + 1e-9)).real, 0, 1)
    return np.asarray(np.maximum(radii + _CLEARANCE - np.abs(starts + along * (ends - starts) - centres), 0))
