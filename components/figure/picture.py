"""The output of a chart: its figure, what gestures on it do, and its captions."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import pandas as pd
from dash.development.base_component import Component

from ...data.arrays import Ints
from ...data.query.selection import Selection
from .render_options import Bounds

Json: TypeAlias = dict[str, Any]
Changes: TypeAlias = Mapping[str, str | Sequence[str] | None]
"""New values for parameters of the address. None removes one."""
Reaction: TypeAlias = Selection | Changes | tuple[Selection, Changes]
"""What a gesture leads to. A selection is in the positions of the filtered dataset."""
Tool: TypeAlias = Literal["lasso", "select", "pan", "turn", "none"]


@dataclass(frozen=True)
class Picks:
    """The handlers of one trace: `click` and `double` get one point, and `pick` turns points into a selection."""

    pick: Callable[[Ints], Selection] | None = None
    click: Callable[[int], Reaction] | None = None
    double: Callable[[int], Reaction] | None = None


@dataclass
class Gestures:
    """A figure's handlers, by trace number, by x axis for dragged regions, and by annotation number."""

    traces: dict[int, Picks] = field(default_factory=dict)
    regions: dict[str, Callable[[Bounds], Reaction]] = field(default_factory=dict)
    annotations: dict[int, Callable[[], Reaction]] = field(default_factory=dict)


@dataclass
class Contents:
    """What the figure editor can change in a figure.

    Attributes:
        legend: the legend's groups, before any new title.
        panels: each panel's title by its x axis, in reading order.
        labelled: it has names that the user can choose and move.
        crowded_out: the names that the user chose and that have no room, each with its panel's title.
        notes: what the chart had to leave out in this size.
        messages: what it says in place of marks, such as why a panel is empty.
        ordered, gridded: its panels take the user's order, and number of columns.
        pies: its markers may be pies, so in greyscale all have textures, and keep their shapes.
        tables: what makes each piece of its data, with the x axis of the panel that the piece is in.
    """

    legend: Sequence[Any] = ()
    panels: dict[str, str] = field(default_factory=dict)
    axis_titles: list[str] = field(default_factory=list)
    labelled: bool = False
    crowded_out: list[tuple[str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    messages: list[str] = field(default_factory=list)
    ordered: bool = False
    gridded: bool = False
    pies: bool = False
    tables: list[tuple[str, Callable[[], pd.DataFrame]]] = field(default_factory=list)


@dataclass(kw_only=True)
class Picture:
    """A chart's figure or HTML body, with its gesture handlers, captions and controls.

    Attributes:
        reading, fit: how to read it and how well it fits, a sentence each, shown under the figure.
        notes: what else is good to know, shown in the inspector.
        controls: a few small buttons, shown above the figure.
        details: shown at the top of the inspector.
        body: shown in place of a figure.
        tools: what dragging can do; the first is the default.
        contents: what the figure editor can change in it.
    """

    figure: Json | None = None
    gestures: Gestures = field(default_factory=Gestures)
    reading: str = ""
    fit: str = ""
    notes: Sequence[str] = ()
    controls: Sequence[Component] = ()
    details: Sequence[Component] = ()
    body: Component | None = None
    tools: Sequence[Tool] = ()
    contents: Contents = field(default_factory=Contents)
