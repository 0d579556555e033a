"""From results to the directions that are drawn."""

import numpy as np

from ...algorithms.alignment import align
from ...algorithms.spherical import SphericalResult
from ...algorithms.spherical.spacing import Poles, break_pole_ties, find_poles
from ...data.arrays import SIDES, Floats, Side
from ...data.attributes import SCOPE_OF
from ...data.cache import memoize
from ...data.query.facets import Facets, Panel
from ..node_map.figure import Placement


@memoize
def directions(result: SphericalResult, even: bool = False) -> Placement:
    """Return the direction of each node.

    Unit vectors, with a firm order if they are to be spaced evenly. At most three dimensions are shown.
    """
    rows, columns = _unit(result.row_positions[:, :3]), _unit(result.column_positions[:, :3])
    if even:
        links = result.dataset.biadjacency
        rows, columns = break_pole_ties(
            links / links.max() if result.weighted else links.sign(), rows, columns, result.correct_degrees
        )
    return Placement(rows, columns)


@memoize
def poles(result: SphericalResult) -> Poles | None:
    """Return the poles that the nodes have collapsed to, or None."""
    return find_poles(np.vstack(directions(result)))


def shared_side(facets: Facets, inner: Side) -> Side:
    """The side whose nodes recur from panel to panel."""
    uncut = [side for side in SIDES if SCOPE_OF[side] not in facets.scopes]
    return uncut[0] if len(uncut) == 1 else inner


def aligned(result: SphericalResult, panel: Panel, whole: Placement, side: Side, even: bool) -> Placement:
    """Rotate and reflect a panel's result to agree with the whole, weighting nodes by their degree in it."""
    own, say = directions(result, even), panel.dataset.degrees(side)[:, None]
    return Placement(
        *align(own.rows, own.columns, own.of(side) * say, whole.within(panel).of(side), shift=False)
    )


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-300))
