"""What the three overviews share: the panels with their blocks, and the words around the figure."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...algorithms.group_names import BACKED
from ...algorithms.summary.result import SummaryResult
from ...data.about import About
from ...data.errors import InputError
from ...data.query.selection import Selection
from ..context import Context
from ..figure.picture import Picture, Reaction
from ..figure.subplot import Subplot
from .blocks import MOST_DRAWN, BlockFilter, Blocks, blocks_of
from .captions import explained, left_out, length_note, treatment
from .density_scale import filling_density
from .fills import Fills
from .swatches import GREY

_FEW_PANELS = 6
_NOTHING_PASSES = "No block is dense or large enough for the block filters. Lower one of them under Settings."


@dataclass(frozen=True, eq=False, kw_only=True)
class Overview:
    """A summary's filtered blocks in each panel: the input of the list, the matrix and the flow map.

    Attributes:
        own: each panel's own summary or error, where panels are recomputed.
        same_heights: a row is equally tall in all panels. Otherwise each panel is filled.
        opens: what a double-click on a block leads to.
    """

    context: Context
    result: SummaryResult
    own: Sequence[SummaryResult | InputError] = ()
    least: BlockFilter = BlockFilter()  # noqa: RUF009 (immutable)
    same_heights: bool = True
    most: int = MOST_DRAWN
    opens: Callable[[Selection], Reaction] | None = None

    @property
    def about(self) -> About:
        return self.context.whole.about

    @property
    def weighted(self) -> bool:
        return self.result.objective == "counts"

    @property
    def whole(self) -> Blocks:
        return blocks_of(self.result)

    @property
    def many_panels(self) -> bool:
        return len(self.context.panels) > _FEW_PANELS

    @property
    def shares_rows(self) -> bool:
        """Whether all panels show the same groups of rows."""
        return self.context.faceted and not self.own and "rows" not in self.context.facets.scopes

    @cached_property
    def panels(self) -> list[Blocks | InputError]:
        if not self.context.faceted:
            return [self.whole]
        owns: Sequence[SummaryResult | InputError | None] = self.own or [None] * len(self.context.panels)
        return [
            own if isinstance(own, InputError) else blocks_of(self.result, panel, own, self.shares_rows)
            for panel, own in zip(self.context.panels, owns, strict=True)
        ]

    @cached_property
    def shown(self) -> list[Blocks]:
        """The blocks that pass the filters, for each panel that has a summary."""
        panels = [blocks for blocks in self.panels if isinstance(blocks, Blocks)]
        return [blocks.passing(self.least).heaviest(self.most // len(panels)) for blocks in panels]

    @cached_property
    def fullest(self) -> float:
        """The density that fills a block."""
        density = np.concatenate([[], *(blocks.density for blocks in self.shown)])
        cells = np.concatenate([[], *(blocks.heights * blocks.widths for blocks in self.shown)])
        return filling_density(density, cells)

    def drawn_in(self, subplots: Sequence[Subplot]) -> Iterator[tuple[Subplot, Blocks]]:
        """Yield the subplots that have blocks to draw, and write in the others why they have none."""
        shown = iter(self.shown)
        for subplot, panel in zip(subplots, self.panels, strict=True):
            if isinstance(panel, InputError):
                subplot.message(str(panel))
            elif len((blocks := next(shown)).links):
                yield subplot, blocks
            else:
                subplot.message(
                    _NOTHING_PASSES if len(panel.links) else f"There are no {self.about.link_noun} here."
                )

    def picture(self, fills: Fills, reading: str, drawn: list[Blocks] | None = None) -> Picture:
        """Finish the figure, with its captions. `drawn` is given where it is less than `shown`."""
        fills.apply()
        panels = [blocks for blocks in self.panels if isinstance(blocks, Blocks)]
        recomputed = f"Each panel has its own groups, and the {self.about.column_noun} keep their colours."
        fit = recomputed if self.own else explained(self.result, self.whole)
        return fills.canvas.picture(
            layout={"barmode": "overlay"},
            reading=reading + self._names_key(),
            fit=f"{fit} {left_out(panels, drawn or self.shown, self.about)}{treatment(self.result)}",
            notes=[*self.result.notes, *self._limits(panels), length_note(self.result)],
        )

    def _names_key(self) -> str:
        """Say whose percentages are in the names, which would else be read as a block's own."""
        named = any(name.startswith(BACKED) for name in self.whole.groups["column"].names)
        return " A name’s percentages are over all bands, not its block alone." * named

    def _limits(self, panels: list[Blocks]) -> Iterator[str]:
        if any(len(blocks.passing(self.least).links) > self.most // len(panels) for blocks in panels):
            yield f"More blocks pass the filters than can be drawn. The {self.most:,} with the most links are shown."
        if (groups := len(self.whole.stripes)) > GREY:
            yield (
                f"There are {groups:,} groups of {self.about.column_noun}, and colours and textures for {GREY}. "
                "The faintest are grey. Less detail gives fewer groups."
            )
