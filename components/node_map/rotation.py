"""3-D maps are drawn as 2-D projections, so that they have labels, the lasso, facets and vector export.

While the user drags, `assets/plot/rotation.js` repeats this rotation on each trace that has `meta.depth`.
"""

import numpy as np

from ...data.arrays import Floats
from ..figure.indexed_array import IndexedArray, take
from ..figure.picture import Json
from ..figure.render_options import RenderOptions


def project(positions: Floats, render: RenderOptions) -> Floats:
    """Project positions for drawing: 2-D ones unchanged, and 3-D ones rotated to x, y and depth."""
    if positions.shape[1] < 3:
        return np.pad(positions, ((0, 0), (0, 2 - positions.shape[1])))
    (cos_yaw, cos_pitch), (sin_yaw, sin_pitch) = (
        np.cos(np.radians(render.rotation)),
        np.sin(np.radians(render.rotation)),
    )
    yaw = np.array([[cos_yaw, 0, sin_yaw], [0, 1, 0], [-sin_yaw, 0, cos_yaw]])
    pitch = np.array([[1, 0, 0], [0, cos_pitch, -sin_pitch], [0, sin_pitch, cos_pitch]])
    return np.asarray(positions[:, :3] @ (pitch @ yaw).T)


def points(projected: Floats) -> Json:
    """The coordinates of a trace, from `project`."""
    x, y, *depth = (_along(projected, axis) for axis in range(projected.shape[1]))
    return {"x": x, "y": y} | ({"meta": {"depth": depth[0]}} if depth else {})


def segments(starts: Floats, ends: Floats) -> Json:
    """The coordinates of one trace that draws a line from each start to its end."""
    gaps = np.full_like(starts, np.nan)
    return points(np.stack([starts, ends, gaps], axis=1).reshape(-1, starts.shape[1]))


def _along(projected: Floats, axis: int) -> Floats:
    if isinstance(projected, IndexedArray) and projected.sources:
        return take(projected.index, *(_along(source, axis) for source in projected.sources))
    return np.asarray(projected[:, axis], np.float32)
