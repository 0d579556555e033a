"""The layouts side by side, as the panels of one map, so that they share colours and the selection."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...algorithms.alignment import align
from ...algorithms.layouts import LAYOUTS, Trial
from ...data.arrays import Side
from ...data.cache import memoize
from ...data.dataset import Dataset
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


def layout_panels(dataset: Dataset, trials: Mapping[str, Trial | InputError]) -> list[Panel]:
    """Return a panel for each layout, titled with its AUC."""
    rows, columns = map(np.arange, dataset.shape)
    return [
        Panel(dataset, rows, columns, value=LAYOUTS[name].title, size=_figures(trial))
        for name, trial in trials.items()
    ]


def side_by_side(
    context: Context,
    panels: list[Panel],
    trials: Mapping[str, Trial | InputError],
    sides: Mapping[Side, SideStyle],
    links: bool,
) -> Canvas:
    """Draw each layout in its panel."""
    done = [trial for trial in trials.values() if isinstance(trial, Trial)]
    placed = [
        _fitted(trial, done[0], LAYOUTS[name].circular) if isinstance(trial, Trial) else trial
        for name, trial in trials.items()
    ]

    def under(subplot: Subplot, panel: int) -> None:
        for radius in (0.5, 1) if LAYOUTS[list(trials)[panel]].circular else ():
            draw_circle(subplot, radius)

    # Nodes with shapes of their own must be large enough to show them.
    sides = {
        side: replace(one, outward=0) if one.symbols is None else replace(one, outward=0, size=8, piles=0)
        for side, one in sides.items()
    }
    square = len(trials) > 1 or LAYOUTS[next(iter(trials))].circular
    style = MapStyle(
        sides, links=2 * MOST_LINKS * links, bounds=Bounds(-1, 1, -1, 1) if square else None, under=under
    )
    return node_map(replace(context, facets=Facets(panels)), placed, style)


def duration(seconds: float) -> str:
    """Format a time in seconds or milliseconds."""
    return f"{seconds:.1f} s" if seconds >= 0.9995 else f"{max(seconds * 1000, 1):.0f} ms"


def _figures(trial: Trial | InputError) -> str:
    return "" if isinstance(trial, InputError) or trial.auc is None else f"AUC {trial.auc:.2f}"


@memoize
def _fitted(trial: Trial, model: Trial, circular: bool) -> Placement:
    """Align a layout with `model`, and scale it into the square from −1 to 1."""
    own, goal = (np.vstack([one.row_positions, one.column_positions]) for one in (trial, model))
    rows, columns = trial.row_positions, trial.column_positions
    if not trial.inertia:  # The axes of correspondence analysis have a meaning.
        rows, columns = align(rows, columns, own, goal, shift=not circular)
    every = np.array([[-2, -2], [2, 2]]) if circular else np.vstack([rows, columns])
    low, high = every.min(axis=0), every.max(axis=0)
    centre, half = (low + high) / 2, (high - low).max() / 2 or 1
    return Placement((rows - centre) / half, (columns - centre) / half)
