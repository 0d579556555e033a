"""The legend of a figure that draws only some of the nodes."""

from collections.abc import Iterable
from dataclasses import replace

from ...data.arrays import Ints
from ..color.coloring import Coloring
from ..figure.legend import Entry, LegendGroup


def legend_of_drawn(drawn: Iterable[tuple[Coloring, Ints]]) -> LegendGroup:
    """Join the legends of one side's colourings, with only the categories that each one's nodes have."""
    entries: dict[str, Entry] = {}
    used: set[str] = set()
    legend = LegendGroup("")
    for coloring, nodes in drawn:
        legend = coloring.legend
        if coloring.ramp:
            return legend
        entries |= {entry.label: entry for entry in legend.entries if isinstance(entry, Entry)}
        used |= {coloring.labels[code] for code in coloring.codes[nodes]}
    return replace(legend, entries=[entry for label, entry in entries.items() if label in used])
