"""Where the panels of bands lie: in a grid, or one above another."""

import numpy as np

from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.subplot import Subplot
from .blocks import Blocks
from .marks import LINE, spread
from .overview import Overview

_MOST_STACKED = 3
_TITLED = 40


def are_few(overview: Overview) -> bool:
    """Return whether the panels are few enough to stand one above another."""
    facets = overview.context.facets
    return not facets.across and 1 < len(facets.panels) <= _MOST_STACKED


def are_stacked(overview: Overview, area: Box, top: float) -> bool:
    """Return whether the panels stand one above another: if few, and each band has a line for its name."""
    bands = sum(len(blocks.present("row")) for blocks in overview.shown)
    if (style := overview.context.render.style) and (style.columns or style.order):
        return False
    return are_few(overview) and LINE * bands + (_TITLED + top + 6) * len(overview.panels) <= area.height


def panel_subplots(overview: Overview, canvas: Canvas, area: Box, top: float) -> list[Subplot]:
    """Add a subplot for each panel. Stacked panels are each as tall as their rows and names need."""
    facets = overview.context.facets
    if not are_stacked(overview, area, top):
        return canvas.facets(facets, aspect=0.6 if are_few(overview) else 1.6, area=area)
    rows = np.array([len(panel.rows) if overview.same_heights else 1 for panel in facets.panels])
    least = _TITLED + top
    spare = max(area.height - len(rows) * (least + 6) + 6, 1)
    needs = np.zeros(len(rows))
    needs[[isinstance(panel, Blocks) for panel in overview.panels]] = [
        LINE * len(blocks.present("row")) for blocks in overview.shown
    ]
    shares = np.maximum(spare * rows / max(rows.sum(), 1), needs) + 1e-9
    tops, heights = spread(least + spare * shares / shares.sum(), 1, 6)
    boxes = [
        Box(area.left, area.top + y, area.width, height) for y, height in zip(tops, heights, strict=True)
    ]
    titles = [(panel.value, panel.size) for panel in facets.panels]
    return [canvas.grid([title], area=box)[0] for title, box in zip(titles, boxes, strict=True)]
