"""What `bifold` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...data.arrays import Array, Floats, Ints
from ..result import Result, coordinates
from .options import Settings


@dataclass(frozen=True, eq=False, kw_only=True)
class BifoldResult(Result):
    """A joint map of both sides, from `bifold`. It also has `dataset`, `notes` and `to_frame()` of `Result`.

    Attributes:
        row_positions, column_positions: nodes × dimensions.
        stress: Σ w (d − δ)² / Σ w δ², where 0 is a perfect fit. For "neighbors", its Kullback–Leibler loss.
        row_stress, column_stress: each node's share of the stress. Together they add up to 1, or are all 0.
        row_parts, column_parts: each node's connected component, from 0 for the largest. Gaps between
            components mean nothing.
        estimated: whether the map and its stress come from a sample of the pairs.
        settings: the options used, with the model that "auto" chose.
        reason: why "auto" chose that model, else "".
    """

    row_positions: Floats = field(repr=False)
    column_positions: Floats = field(repr=False)
    stress: float
    row_stress: Floats = field(repr=False)
    column_stress: Floats = field(repr=False)
    row_parts: Ints = field(repr=False)
    column_parts: Ints = field(repr=False)
    estimated: bool
    settings: Settings
    reason: str

    @property
    def model(self) -> str:
        """The model that was fitted: "hamming", "bernoulli", "membership" or "neighbors"."""
        return self.settings.model

    def _per_node(self) -> Mapping[str, tuple[Array, Array]]:
        return coordinates(self.row_positions, self.column_positions) | {
            "stress_share": (self.row_stress, self.column_stress),
            "part": (self.row_parts, self.column_parts),
        }
