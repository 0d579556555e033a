"""The scale of block densities: the default threshold, what fills a block, and the order of the colours."""

import math

import numpy as np

from ...algorithms.summary.defaults import is_dense
from ...algorithms.summary.result import SummaryResult
from ...data.arrays import Floats, Ints
from ...data.cache import memoize
from .measures import Measures, measure
from .swatches import GREY

_PAPERS_DENSITY = 0.1
_LEAST_SHARE = 0.05
_DENSITY_STEPS = (0.2, 0.15, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001)


def usual_density(result: SummaryResult) -> float:
    """Return the default density threshold.

    For a sparse table, the highest round threshold that still shows about half of the links and rows.
    """
    if result.objective == "counts":
        return _LEAST_SHARE
    if is_dense(result.dataset):
        return _PAPERS_DENSITY
    blocks, heights = _measures(result), np.bincount(result.row_labels)

    def shown(least: float) -> float:
        kept = blocks.density >= least
        rows = heights[np.unique(blocks.row[kept])].sum() / heights[np.unique(blocks.row)].sum()
        return float(min(rows, blocks.links[kept].sum() / blocks.links.sum()))

    return next((step for step in _DENSITY_STEPS if shown(step) >= 0.45), 0.0)


def filling_density(density: Floats, cells: Floats | Ints) -> float:
    """Return the density that fills a block: 100%, unless the blocks would then all look empty."""
    high = np.quantile(density, 0.85, weights=cells, method="inverted_cdf") if len(cells) else 1.0
    if high >= 0.1:
        return 1.0
    power = 10.0 ** math.floor(math.log10(high))
    return float(next(power * factor for factor in (1, 2, 5, 10) if power * factor >= high))


@memoize
def swatches_of(result: SummaryResult) -> Ints:
    """Return each column group's index in SWATCHES, by its filled area at the default threshold."""
    blocks = _measures(result)
    density, cells = blocks.density, blocks.cells
    shown = density >= usual_density(result)
    filled = cells * np.minimum(density / filling_density(density[shown], cells[shown]), 1)
    filled_area = np.bincount(
        blocks.column, np.where(shown, filled, 1e-6 * filled), result.block_links.shape[1]
    )
    return np.minimum(np.argsort(np.argsort(-filled_area, kind="stable")), GREY)


@memoize
def _measures(result: SummaryResult) -> Measures:
    return measure(result, result.dataset, result.row_labels, result.column_labels)
