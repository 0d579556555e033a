"""The buttons above the network, and the facts about a selected supernode."""

from collections.abc import Sequence

import numpy as np
from dash.development.base_component import Component

from ...algorithms.multilevel.tree import Unit
from ...data.about import counted
from ...data.arrays import other
from ..figure.keys import amount
from ..figure.picture import Changes
from ..widgets import controls
from .arrangement import MOVED, OPEN
from .box_marks import box_in_focus, closing
from .exploration import MOST_REVEALED
from .marks import Marks
from .style import NetworkStyle

DRAG = "multilevel.drag"


def toolbar(drawn: Sequence[Marks], style: NetworkStyle, *, stale: bool) -> list[Component]:
    """Build the Open, Close, Join and Tidy buttons, which act on the selection."""
    if not drawn or not drawn[0].snapshot.exploration.overview.level:
        return []
    marks = max(drawn, key=lambda one: one.chosen.sum())
    snapshot, exploration = marks.snapshot, marks.snapshot.exploration
    units = [snapshot.nodes[number].unit for number in np.flatnonzero(marks.chosen & marks.active)]
    boxes = [number for number in sorted(marks.chosen_boxes) if box_in_focus(marks, number)]
    around = boxes or [box for box in set(snapshot.boxes[marks.chosen].tolist()) if box >= 0]
    changed = any(one.snapshot.exploration.boxes or one.snapshot.exploration.moves for one in drawn)
    afresh = {OPEN: None, MOVED: None} | (
        {"select": None} if len(snapshot.selection) <= MOST_REVEALED else {}
    )
    drag = controls.sets({DRAG: None if style.drag_opens else "open"})
    return [
        _button("Open", exploration.opening(units), "Open the selected supernodes"),
        _button("Close", closing(snapshot, around) if around else {}, "Close the selected boxes"),
        _button("Join", exploration.opening([], boxes), "Join the selected boxes: Shift-click their titles"),
        _button("Tidy", afresh if changed or stale else {}, "Close all boxes, and put moved nodes back"),
        controls.switch(
            "Drag opens", style.drag_opens, drag, hint="Drag a region to open or join all that is in it"
        ),
    ]


def details(drawn: Sequence[Marks]) -> list[Component]:
    """Build the inspector's facts, if the selection is exactly one drawn node."""
    for marks in drawn:
        snapshot = marks.snapshot
        if not snapshot.selection or snapshot.selected.sum() != len(snapshot.selection):
            continue
        for unit in snapshot.exploration.nodes:
            if snapshot.all_selected(unit) and len(snapshot.pick([unit])) == len(snapshot.selection):
                return [_facts(marks, unit)]
    return []


def _button(label: str, changes: Changes, hint: str) -> Component:
    return controls.button(label, controls.sets(changes), hint=hint, disabled=not changes)


def _facts(marks: Marks, unit: Unit) -> Component:
    snapshot, exploration = marks.snapshot, marks.snapshot.exploration
    node, about = exploration.nodes[unit], exploration.overview.dataset.about
    members, degree, strength = (
        float(snapshot.measure(name, [unit])[0]) for name in ("members", "degree", "strength")
    )
    level, children = exploration.tree.children(unit, exploration.step)
    parent = "none" if node.parent is None else node.parent.key
    if node.parent in exploration.nodes:
        parent = f"{exploration.nodes[node.parent].name} ({parent})"
    partners = counted(int(degree), "supernodes" if unit.level else about.noun(other(unit.side)))
    facts = {
        "name": node.name,
        "id": unit.key,
        "level": f"{unit.level} of {len(exploration.tree.levels) - 1}",
        "members": about.count(unit.side, int(members)),
        "children": f"{len(children):,}, on level {level}" if exploration.is_supernode(unit) else "none",
        "parent": parent,
        "degree": f"linked to {partners}",
        "strength": f"its links weigh {amount(strength)}",
    }
    if not exploration.is_supernode(unit):
        # The selection's own section, just below, names it.
        facts = {name: value for name, value in facts.items() if name not in ("name", "members", "children")}
    facts |= {"counted in": snapshot.panel.value} if snapshot.panel.value else {}
    title = "Supernode" if exploration.is_supernode(unit) else "In the hierarchy"
    return controls.section(title, controls.facts(facts))
