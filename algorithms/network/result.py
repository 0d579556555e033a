"""What `project` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ...data.arrays import Array, Floats, Ints, Side
from ...data.attributes import SIDE_OF
from ..result import Result
from .pairs import Pairs


@dataclass(frozen=True, eq=False, kw_only=True)
class Projection(Result):
    """The ties within one side, from `project`. It also has `dataset`, `notes` and `to_frame()` of `Result`.

    Attributes:
        ties: a DataFrame of the kept ties: `source` and `target` (ids), `shared`, `jaccard`, `lift` and `p`.
            The p is before any correction, and is missing without a test.
        side: "rows" or "columns".
        labels: the community of each node of that side, from 0 for the largest, or −1 if it has no tie.
        tested: the number of pairs that share anything.

    Its other fields, `pairs`, `p` and `options`, serve the app and are no part of the public interface.
    """

    side: str
    labels: Ints = field(repr=False)
    tested: int
    pairs: Pairs = field(repr=False)
    p: Floats = field(repr=False)
    options: Mapping[str, Any] = field(repr=False)

    @cached_property
    def ties(self) -> pd.DataFrame:
        """The kept ties, a line for each."""
        return self.tie_table(slice(None))

    @property
    def own_side(self) -> Side:
        return SIDE_OF[self.side]

    @property
    def tie_counts(self) -> Ints:
        return np.bincount(np.append(self.pairs.sources, self.pairs.targets), minlength=len(self.labels))

    def tie_table(self, which: Ints | slice) -> pd.DataFrame:
        pairs, links = Pairs(*(part[which] for part in self.pairs)), self.dataset.links_of(self.own_side)
        ids = self.dataset.nodes(self.own_side).index.array
        table = {"source": ids[pairs.sources], "target": ids[pairs.targets], "shared": pairs.shared}
        measures = {name: pairs.measure(name, links) for name in ("jaccard", "lift")}
        return pd.DataFrame(table | measures | {"p": self.p[which]})

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        others = np.zeros(sum(self.dataset.shape) - len(self.labels), int)
        columns = {"ties": (self.tie_counts, others), "community": (self.labels, others - 1)}
        return columns if self.side == "rows" else {name: (b, a) for name, (a, b) in columns.items()}
