"""Everything that a figure needs to know besides the result."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ..data.arrays import Mask, Side, other
from ..data.attributes import Attribute, find_attribute
from ..data.dataset import Dataset
from ..data.query.facets import Facets, Panel
from ..data.query.part import Part
from ..data.query.selection import Selection
from .color.color_by import color_by, color_choices
from .color.coloring import Coloring, plain_coloring
from .color.palette import PLAIN
from .figure.render_options import RenderOptions
from .figure.text import capitalised


@dataclass(eq=False, kw_only=True)
class Context:
    """The data, facets, selection and display options that a figure is drawn with.

    Positions, here and in every figure, are those of `dataset`: what the filters leave of `whole`.

    Attributes:
        recompute: each panel has a result of its own; otherwise all show their part of one result.
        colors: each side's key from `color_choices`, one of the page's own, or "" for plain.
        names: whose names to show: "auto", "rows", "columns" or "none".
    """

    whole: Dataset
    part: Part
    facets: Facets
    render: RenderOptions = field(default_factory=RenderOptions)
    recompute: bool = False
    selection: Selection = field(default_factory=Selection)
    colors: Mapping[Side, str] = field(default_factory=dict)
    names: str = "auto"

    @property
    def dataset(self) -> Dataset:
        return self.part.dataset

    @property
    def panels(self) -> list[Panel]:
        return self.facets.panels

    @property
    def faceted(self) -> bool:
        return bool(self.facets.scopes)

    def attribute(self, key: str) -> Attribute:
        """Return an attribute with a value for each node of `dataset`."""
        return find_attribute(self.whole, key).within(self.part)

    def shows_names(self, side: Side) -> bool:
        """Return whether the choice under Show names takes in that side."""
        return self.names in ("auto", f"{side}s")

    def added_names(self, side: Side) -> Mask:
        """Return which nodes the user has named in the figure editor."""
        names, style = self.dataset.names(side), self.render.style
        return np.isin(names, style.named) if style and style.named else np.zeros(len(names), bool)

    def coloring(self, side: Side) -> Coloring:
        """Return one side's colours as the user chose them, or plain ones if the page draws that choice."""
        coloring, style = self._coloring(side), self.render.style
        return coloring.recolored(style.colors) if style else coloring

    def _coloring(self, side: Side) -> Coloring:
        key = self.colors.get(side, "")
        if key in color_choices(self.whole, side):
            return color_by(self.whole, self.part, side, key, self.render.style)
        theme, other_count = self.render.theme, len(self.dataset.nodes(other(side)))
        # Beside a coloured side this one steps back, unless it has to stand out among thousands.
        grey = theme.text if other_count > max(1500, len(self.dataset.nodes(side))) else theme.neutral
        color = grey if self.colors.get(other(side)) else PLAIN[side]
        return plain_coloring(
            side, len(self.dataset.nodes(side)), capitalised(self.whole.about.noun(side)), color
        )
