"""The six layouts side by side, as the panels of one map, so that they share colours and the selection."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...algorithms.alignment import align
from ...algorithms.layouts import LAYOUTS, Trial
from ...data.arrays import Side
from ...data.cache import memoize
from ...data.errors import InputError
from ...data.query.facets import Facets, Panel
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.render_options import Bounds
from ..figure.subplot import Subplot
from ..node_map.figure import MapStyle, Placement, node_map
from ..node_map.layer import SideStyle
from .arcs import draw_circle
from .links import MOST_LINKS

_ROUND = ("spherical", "earlier-spherical")


def side_by_side(
    context: Context, trials: Mapping[str, Trial | InputError], sides: Mapping[Side, SideStyle], links: bool
) -> Canvas:
    """Draw each layout as a panel, titled with its time and AUC."""
    rows, columns = map(np.arange, context.dataset.shape)
    panels = [
        Panel(context.dataset, rows, columns, value=LAYOUTS[name].title, size=_figures(trial))
        for name, trial in trials.items()
    ]
    done = [trial for trial in trials.values() if isinstance(trial, Trial)]
    placed = [
        _fitted(trial, done[0], name in _ROUND) if isinstance(trial, Trial) else trial
        for name, trial in trials.items()
    ]

    def under(subplot: Subplot, panel: int) -> None:
        for radius in (0.5, 1) if list(trials)[panel] in _ROUND else ():
            draw_circle(subplot, radius)

    # Nodes with shapes of their own must be large enough to show them.
    sides = {
        side: replace(one, outward=0, size=None if one.symbols is None else 8) for side, one in sides.items()
    }
    style = MapStyle(sides, links=2 * MOST_LINKS * links, bounds=Bounds(-1, 1, -1, 1), under=under)
    return node_map(replace(context, facets=Facets(panels)), placed, style)


def duration(seconds: float) -> str:
    """Format a time in seconds or milliseconds."""
    return f"{seconds:.1f} s" if seconds >= 0.9995 else f"{max(seconds * 1000, 1):.0f} ms"


def _figures(trial: Trial | InputError) -> str:
    if isinstance(trial, InputError):
        return ""
    return duration(trial.seconds) + ("" if trial.auc is None else f" · AUC {trial.auc:.2f}")


@memoize
def _fitted(trial: Trial, model: Trial, circular: bool) -> Placement:
    """Align a layout with `model`, and scale it into the square from −1 to 1."""
    own, goal = (np.vstack([one.row_positions, one.column_positions]) for one in (trial, model))
    rows, columns = align(trial.row_positions, trial.column_positions, own, goal, shift=not circular)
    every = np.array([[-2, -2], [2, 2]]) if circular else np.vstack([rows, columns])
    low, high = every.min(axis=0), every.max(axis=0)
    centre, half = (low + high) / 2, (high - low).max() / 2 or 1
    return Placement((rows - centre) / half, (columns - centre) / half)
