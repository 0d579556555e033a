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
            With `weighted`, these are the modules of `weighted_modularity`.
        h2: specialisation H2′, from 0 to 1. This and the next eight are None without `weighted`, or where
            the table cannot have them; `notes` then says why.
        weighted_nodf, weighted_modularity: nestedness and Barber's Q, by weight.
        generality, vulnerability: the effective number of partners of a column, and of a row, averaged by weight.
        linkage_density: the mean of those two.
        shannon, evenness: the entropy of the weights in nats, and that over ln(rows × columns).
        completeness: the links seen, as a share of the Chao1 estimate.
        nodf_null, modularity_null: a `NullComparison` with curveball's random tables, or else None.
        h2_null, weighted_nodf_null, weighted_modularity_null: the same with Patefield's or vaznull's.
        weighted, null, null_samples, seed: the options used.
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
    weighted: bool = False
    null: str = "curveball"
    h2: float | None = None
    weighted_nodf: float | None = None
    weighted_modularity: float | None = None
    generality: float | None = None
    vulnerability: float | None = None
    linkage_density: float | None = None
    shannon: float | None = None
    evenness: float | None = None
    completeness: float | None = None
    h2_null: NullComparison | None = None
    weighted_nodf_null: NullComparison | None = None
    weighted_modularity_null: NullComparison | None = None
    _left_out: Mapping[str, str] = field(default_factory=dict, repr=False)

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        return {
            "degree": (self.row_degrees, self.column_degrees),
            "module": (self.row_labels, self.column_labels),
        }
