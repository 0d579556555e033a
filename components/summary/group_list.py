"""The inspector's legend: every group with its members, searchable by name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from ...algorithms.summary.result import SummaryResult
from ...data.arrays import SIDES, Ints, Side
from ...data.query.selection import Selection
from ..figure.rgb import translucent
from ..figure.text import capitalised
from ..widgets import controls
from ..widgets.node_tables import node_list
from .density_scale import swatches_of
from .groups import groups_of
from .swatches import SWATCHES, TEXTURES

_GROUPS_AT_A_TIME = 10
_GROUPS_FOUND = 20
_MEMBERS_AT_A_TIME = 60
_HITS_A_GROUP = 6


@dataclass(frozen=True)
class GroupLegend:
    """The inspector's searchable list of groups and their members.

    Attributes:
        ui: what the user has typed and unfolded.
        found: the nodes whose names hold the typed words.
        encode: a selection as the address writes it.
    """

    result: SummaryResult
    ui: Mapping[str, str]
    found: Selection
    encode: Callable[[Selection], str]

    def build(self, *, folded: bool) -> Component:
        words = self.ui.get("legend", "").strip()
        side: Side = "row" if self.ui.get("legend.side") == "row" else "column"
        lines = self._search(words) if words else self._listing(side)
        body = [
            self._field(),
            html.Div(None if words else self._sides(side)),
            html.Div(lines, className="summary-groups"),
        ]
        shows = controls.shows(**{"legend.shown": "yes" if folded else "no"})
        fold = controls.button(
            "Show" if folded else "Hide", shows, kind="quiet", **controls.aria(expanded=not folded)
        )
        return controls.section("Groups", *([] if folded else body), aside=fold)

    def _field(self) -> Component:
        """Build the search field.

        Dash resets an input to each late answer while the user types on. It leaves a text area's text alone.
        """
        words = "Find a name in the groups"
        render: dict[str, Any] = {
            "rows": 1,
            "wrap": "off",
            "data-live": "yes",
            "placeholder": words,
            **controls.aria(label=words),
        }
        return html.Textarea(self.ui.get("legend", ""), className="summary-find", **render)

    def _sides(self, shown: Side) -> Component:
        about = self.result.dataset.about
        options = [
            (capitalised(about.noun(side)), side == shown, controls.shows(**{"legend.side": side}))
            for side in reversed(SIDES)
        ]
        return controls.segments("Whose groups to list", options)

    def _listing(self, side: Side) -> list[Component]:
        groups = groups_of(self.result)[side]
        order = np.argsort(swatches_of(self.result) if side == "column" else groups.ranks, kind="stable")
        most = self._limit("legend.groups", _GROUPS_AT_A_TIME)
        lines = [line for group in order[:most].tolist() for line in self._group(side, group)]
        return lines + self._more("legend.groups", len(order), most, _GROUPS_AT_A_TIME)

    def _search(self, words: str) -> list[Component]:
        lines: list[Component] = []
        for side in reversed(SIDES):
            groups, hits = groups_of(self.result)[side], self.found.of(side)
            named = [group for group, name in enumerate(groups.names) if words.casefold() in name.casefold()]
            for group in list(dict.fromkeys([*groups.labels[hits].tolist(), *named]))[:_GROUPS_FOUND]:
                lines += self._group(side, group, hits[groups.labels[hits] == group][:_HITS_A_GROUP])
        return lines or [controls.hint(f"No group or member has “{words}” in its name.")]

    def _group(self, side: Side, group: int, hits: Ints | None = None) -> list[Component]:
        groups, key = groups_of(self.result)[side], f"{side} {group}"
        unfolded, name = self.ui.get("legend.open") == key, groups.names[group]
        head = html.Button(
            [self._swatch(side, group), html.Span(name), html.Small(f"{groups.sizes[group]:,}")],
            className="summary-group",
            title=name,
            **controls.aria(expanded=unfolded),
            **controls.shows(**{"legend.open": None if unfolded else key, "legend.members": None}),
        )
        if unfolded:
            return [head, html.Div(self._members(side, groups.members(group)), className="summary-members")]
        return (
            [head] if hits is None else [head, html.Div(self._nodes(side, hits), className="summary-members")]
        )

    def _members(self, side: Side, members: Ints) -> list[Component]:
        dataset, most = self.result.dataset, self._limit("legend.members", _MEMBERS_AT_A_TIME)
        chosen = controls.sets({"select": self.encode(Selection.on(side, members))})
        leading = members[np.argsort(-dataset.degrees(side)[members], kind="stable")[:most]]
        select = controls.button(f"Select {dataset.about.count(side, len(members))}", chosen)
        return [
            select,
            self._nodes(side, leading),
            *self._more("legend.members", len(members), most, _MEMBERS_AT_A_TIME),
        ]

    def _nodes(self, side: Side, nodes: Ints) -> Component:
        return node_list(self.result.dataset, side, nodes, [""] * len(nodes))

    def _swatch(self, side: Side, group: int) -> Component:
        if side == "row":
            return html.I(className="summary-swatch band")
        swatch = SWATCHES[swatches_of(self.result)[group]]
        colors = {"backgroundColor": swatch.color, "color": translucent(swatch.stroke, 0.65)}
        return html.I(className=f"summary-swatch texture-{TEXTURES.index(swatch.texture)}", style=colors)

    def _limit(self, name: str, step: int) -> int:
        return int(self.ui[name]) if self.ui.get(name, "").isdecimal() else step

    def _more(self, name: str, total: int, shown: int, step: int) -> list[Component]:
        more = controls.shows(**{name: str(3 * (shown + step))})
        return [controls.button(f"{total - shown:,} more…", more, kind="quiet")] if total > shown else []
