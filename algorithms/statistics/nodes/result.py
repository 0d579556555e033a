"""What `node_measures` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ....data.arrays import Array, Ints
from ...result import Result


@dataclass(frozen=True, eq=False, kw_only=True)
class NodeMeasures(Result):
    """Each node's measures, from `node_measures`. It also has `dataset`, `notes` and `to_frame()` of `Result`.

    Attributes:
        row_measures, column_measures: each measure's values, by its column name in `to_frame()`. A value that
            is undefined for a node is missing (NaN), and `notes` says why.
        row_labels, column_labels: the modules that c and z refer to, as `describe` gives them.
        path_sources: how many nodes closeness and betweenness were estimated from, or None if they are exact.
        weighted, seed: the options used.
    """

    row_measures: Mapping[str, Array] = field(repr=False)
    column_measures: Mapping[str, Array] = field(repr=False)
    row_labels: Ints = field(repr=False)
    column_labels: Ints = field(repr=False)
    path_sources: int | None
    weighted: bool
    seed: int

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        return {name: (values, self.column_measures[name]) for name, values in self.row_measures.items()}
