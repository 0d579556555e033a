"""The boxes of open supernodes, and the region that opens them."""

import numpy as np

from ...data.arrays import Floats
from ...data.query.selection import Selection
from ..figure.picture import Changes, Reaction
from ..figure.render_options import Bounds
from ..figure.rgb import translucent
from ..figure.text import escape
from .exploration import MOST_REVEALED
from .geometry import SLOT, TITLE_HEIGHT, Rect
from .marks import Marks, paths
from .overview import positions
from .snapshot import Snapshot

GRIP = 9.0


def box_in_focus(marks: Marks, number: int) -> bool:
    """Return whether the level in focus is that of the box's supernodes or of their children."""
    units = marks.snapshot.exploration.boxes[number].opening.units
    children = marks.in_focus[marks.snapshot.boxes == number]
    return bool(children.any()) or any(marks.style.acts_on(unit.level) for unit in units)


def closing(snapshot: Snapshot, boxes: list[int]) -> Changes:
    """Return the address changes that close those boxes, and drop a selection that would reopen them."""
    exploration, chosen = snapshot.exploration, snapshot.selection
    inside = exploration.members(unit for box in boxes for unit in exploration.boxes[box].opening.units)
    reopens = len(chosen) <= MOST_REVEALED and len(chosen - inside) < len(chosen)
    return {**exploration.closing(boxes), **({"select": None} if reopens else {})}


def draw_boxes(marks: Marks) -> None:
    """Draw each open box, with a dashed line to where its supernode stands."""
    subplot, theme = marks.subplot, marks.subplot.render.theme
    exploration = marks.snapshot.exploration
    for box in exploration.boxes:
        homes, rect = positions([exploration.nodes[unit] for unit in box.opening.units]), box.rect
        ties = [np.array([home, np.clip(home, rect.corner, rect.corner + rect.size)]) for home in homes]
        subplot.add(paths(ties) | {"line": {"width": 1.4, "color": theme.text, "dash": "2px,2px"}})
    for number, box in enumerate(exploration.boxes):
        rect, chosen = box.rect, number in marks.chosen_boxes
        edge = {"width": 2.2 if chosen else 1.2, "color": theme.text if chosen else theme.muted}
        fill = {"fill": "toself", "fillcolor": translucent(subplot.canvas.background, 0.93), "line": edge}
        bar = {"fill": "toself", "fillcolor": translucent(theme.neutral, 0.9), "line": {"width": 0}}
        subplot.add(paths([_corners(rect)]) | fill | {"name": "box"})
        subplot.add(paths([_corners(rect._replace(height=TITLE_HEIGHT))]) | bar)
        if not subplot.render.vector and box_in_focus(marks, number):
            grips = [rect.corner + rect.size - [(reach, 2), (2, reach)] for reach in (GRIP, GRIP - 3.5)]
            subplot.add(paths(grips) | {"line": {"width": 1, "color": theme.neutral}})


def draw_name_backgrounds(marks: Marks) -> None:
    """Draw pale strips behind box titles and lists of names, so that links do not cross the text."""
    listed = [node for node in marks.snapshot.nodes if node.room is not None]
    strips = [
        Rect(n.x + 1.25 * n.largest, n.y - SLOT[1] / 2, (n.room or 0) + 3, SLOT[1])
        for n in listed
        if (n.room or 0) > 30
    ]
    rects = [box.rect for box in marks.snapshot.exploration.boxes]
    strips += [Rect(rect.left + 1, rect.top + 1, rect.width - 2, TITLE_HEIGHT - 1) for rect in rects]
    if strips:
        fill = {"fill": "toself", "fillcolor": translucent(marks.subplot.canvas.background, 0.78)}
        marks.subplot.add(paths([_corners(strip) for strip in strips]) | fill | {"line": {"width": 0}})


def draw_handles(marks: Marks) -> None:
    """Draw each box's clickable parts: its title, its cross, and a ring where its supernode stands."""
    exploration, theme = marks.snapshot.exploration, marks.subplot.render.theme
    for number, box in enumerate(exploration.boxes):
        rect, homes = box.rect, positions([exploration.nodes[unit] for unit in box.opening.units])
        outside = homes[~rect.holds(homes)]
        if len(outside):
            ring = {"size": 9 * min(marks.scale, 1.3), "color": marks.subplot.canvas.background}
            ring["line"] = {"width": 1.4, "color": theme.text}
            _add_handles(marks, number, outside, ring, "open")
        if box_in_focus(marks, number):
            along = np.arange(rect.left + 8, rect.left + rect.width - 22, 14.0)
            bar = np.column_stack([along, np.full(len(along), rect.top + TITLE_HEIGHT / 2)])
            _add_handles(marks, number, bar, {"size": 12, "color": "rgba(0,0,0,0)"}, "title")
            _add_cross(marks, number)


def open_region(marks: Marks, bounds: Bounds) -> Changes:
    """Return the address changes for a dragged region.

    The supernodes inside open into one box. It takes in a box that is enclosed, or several touched.
    """
    snapshot, (low, high) = marks.snapshot, np.sort(np.reshape(bounds, (2, 2))).T
    region, boxes = Rect(*low.tolist(), *(high - low).tolist()), snapshot.exploration.boxes
    shared = {n: float(region.overlap(box.rect.centre, box.rect.size)) for n, box in enumerate(boxes)}
    touched = [number for number, area in shared.items() if area > 0 and box_in_focus(marks, number)]
    joined = [
        number
        for number in touched
        if len(touched) > 1 or shared[number] > 0.99 * boxes[number].rect.size.prod()
    ]
    units = [
        snapshot.nodes[number].unit for number in np.flatnonzero(region.holds(snapshot.at) & marks.active)
    ]
    return snapshot.exploration.opening(units, joined, region)


def _add_handles(marks: Marks, number: int, at: Floats, marker: dict[str, object], name: str) -> None:
    snapshot = marks.snapshot
    box = snapshot.exploration.boxes[number]
    trace = {"x": at[:, 0], "y": at[:, 1], "mode": "markers", "marker": marker, "name": name}
    if not box_in_focus(marks, number):
        marks.subplot.add(trace)
        return

    def click(point: int) -> tuple[Selection, Changes]:
        return snapshot.pick(box.opening.units), snapshot.exploration.as_it_is()

    trace["text"] = [f"<b>{escape(box.title)}</b><br><i>Double-click to close</i>"] * len(at)
    trace["hovertemplate"] = "%{text}<extra></extra>"
    marks.subplot.add(trace, click=click, double=lambda point: closing(snapshot, [number]))


def _add_cross(marks: Marks, number: int) -> None:
    rect = marks.snapshot.exploration.boxes[number].rect

    def close() -> Reaction:
        return closing(marks.snapshot, [number])

    if not marks.subplot.render.vector:
        font = {"size": 15 * min(marks.scale, 1.2), "color": marks.subplot.render.theme.muted}
        x, y = rect.left + rect.width - TITLE_HEIGHT / 2, rect.top + TITLE_HEIGHT / 2
        marks.subplot.text(x, y, "×", click=close, font=font, name="close", hovertext="Close", borderpad=2)


def _corners(rect: Rect) -> Floats:
    return np.asarray(rect.corner + rect.size * np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]))
