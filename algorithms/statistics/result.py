"""What `describe` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...data.arrays import Array, Ints
from ..result import Result
from .null_model import NullComparison


@dataclass(frozen=True, eq=False, kw_only=True)
class Description(Result):
    """A network's statistics, from `describe`. It also has `dataset`, `notes` and `to_frame()` of `Result`.

    Attributes:
        connectance: the share of known cells that are links.
        row_degrees, column_degrees: each node's number of links.
        nodf: nestedness, from 0 to 100.
        modularity: Barber's Q for the best modules found.
        row_labels, column_labels: each node's module, 0 for the largest; -1 for a node without links.
        nodf_null, modularity_null: a `NullComparison` with random tables, or None if `null_samples` is 0.
        null_samples, seed: the options used.
    """

    connectance: float
    row_degrees: Ints = field(repr=False)
    column_degrees: Ints = field(repr=False)
    nodf: float
    modularity: float
    row_labels: Ints = field(repr=False)
    column_labels: Ints = field(repr=False)
    nodf_null: NullComparison | None
    modularity_null: NullComparison | None
    null_samples: int
    seed: int

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        return {
            "degree": (self.row_degrees, self.column_degrees),
            "module": (self.row_labels, self.column_labels),
        }
