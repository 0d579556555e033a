"""What `compare` and `bifold_series` return."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ...data.arrays import SIDES, Array
from ...data.dataset import Dataset
from ...data.query.series import Series
from ..result import Result
from .maps import Maps, node_numbers
from .measures import Measured


@dataclass(frozen=True, eq=False, kw_only=True)
class Comparison(Result):
    """How panels differ, from `compare`. A panel is named by its value, as text.

    It also has `dataset` and `notes` of `Result`. Its `to_frame()` gives each node's number of `panels`.

    Attributes:
        measures: a line for each panel: `rows`, `columns`, `links` and the measures of `describe`. One that was
            tested also has NAME_z, NAME_p, NAME_null_mean, and NAME_null_low to NAME_null_high for the middle 95%.
        turnover: a line for each pair `a`, `b`: the Sørensen dissimilarity of their `nodes` and of their `links`,
            and the two parts of the latter, `rewiring` and `node_turnover`.
        movers: for each step from `a` to the next panel `b`, each node's `side`, `id` and `score`, highest first.
            0 means the same relations to the others of its side, 1 unrelated ones, and 2 the reverse.
    """

    measures: pd.DataFrame = field(repr=False)
    turnover: pd.DataFrame = field(repr=False)
    movers: pd.DataFrame = field(repr=False)
    _series: Series = field(repr=False)
    _measured: Measured = field(repr=False)

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        rows, columns = (
            np.bincount(
                np.concatenate([panel.positions(side) for panel in self._series.panels]), minlength=count
            )
            for side, count in zip(SIDES, self.dataset.shape, strict=True)
        )
        return {"panels": (rows, columns)}


@dataclass(frozen=True, eq=False, kw_only=True)
class SeriesResult(Result):
    """A map for each panel, from `bifold_series`. It also has `dataset` and `notes` of `Result`.

    Attributes:
        stress: the mean of the panels' stresses.
        model, smoothing: the model and the λ that were used.
    """

    stress: float
    model: str
    smoothing: float
    _series: Series = field(repr=False)
    _maps: Maps = field(repr=False)

    def to_frame(self) -> pd.DataFrame:
        """Return a line for each node of each panel: `panel`, `side`, `id`, `x` and `y`."""
        return positions_table(self.dataset, self._series, self._maps)


def positions_table(dataset: Dataset, series: Series, maps: Maps) -> pd.DataFrame:
    """Return the table of `SeriesResult.to_frame`."""
    nodes, (x, y) = [node_numbers(dataset, panel) for panel in series.panels], np.vstack(maps.positions).T
    every, ids = np.concatenate(nodes), np.concatenate([dataset.nodes(side).index for side in SIDES])
    panels, sides = np.repeat(series.names, list(map(len, nodes))), np.repeat(SIDES, dataset.shape)
    return pd.DataFrame({"panel": panels, "side": sides[every], "id": ids[every], "x": x, "y": y})
