"""What can be dragged, told to `assets/pages/multilevel.js` in the figure's `meta`."""

import numpy as np

from ..figure.picture import Json
from .arrangement import MOVED, OPEN, entry
from .box_marks import GRIP, box_in_focus
from .geometry import TITLE_HEIGHT
from .marks import Marks


def handles(marks: Marks) -> Json:
    """Describe one panel's draggable nodes, boxes and corners for the browser.

    A drag adds its distance, times `per`, to the first two `numbers` of the entry that starts with `head`.

    It starts within `area`, and `outline` follows the pointer. Handles that are `together` move as one.
    """
    exploration = marks.snapshot.exploration
    whole = marks.chosen_boxes
    found = [_node(marks, number, whole) for number in np.flatnonzero(marks.active).tolist()]
    for number in range(len(exploration.boxes)):
        found += _box(marks, number, whole) if box_in_focus(marks, number) else []
    return {"x": marks.subplot.x, "y": marks.subplot.y, "state": exploration.as_it_is(), "handles": found}


def _node(marks: Marks, number: int, whole: set[int]) -> Json:
    node, exploration = marks.snapshot.nodes[number], marks.snapshot.exploration
    reach = float(max(marks.reach[number], 5)) / marks.subplot.pixels_per_unit
    area = np.round([node.x - reach, node.y - reach, 2 * reach, 2 * reach], 2).tolist()
    return {
        "kind": "node",
        "param": MOVED,
        "head": entry(exploration.move_tag, [node.unit]),
        "numbers": exploration.moves.get(node.unit, [0, 0]),
        "per": [1, 1] if node.box is None else (100 / exploration.boxes[node.box].rect.inside.size).tolist(),
        "area": area,
        "together": bool(marks.chosen[number]) and not exploration.boxes_above([node.unit]) & whole,
    }


def _box(marks: Marks, number: int, whole: set[int]) -> list[Json]:
    exploration = marks.snapshot.exploration
    rect, opening = exploration.boxes[number].rect, exploration.boxes[number].opening
    first = exploration.nodes[opening.units[0]]
    numbers = [*(rect.centre - (first.x, first.y)).tolist(), rect.width, rect.height]
    both = {
        "param": OPEN,
        "head": entry(exploration.tag, opening.units),
        "numbers": numbers,
        "outline": list(rect),
    }
    title: Json = {
        "kind": "box",
        "area": [rect.left, rect.top, rect.width - TITLE_HEIGHT, TITLE_HEIGHT],
        "per": [1, 1],
    }
    title["together"] = number in whole and not exploration.boxes_above(opening.units) & whole
    corner = {"kind": "corner", "area": [*(rect.corner + rect.size - GRIP - 2).tolist(), GRIP + 6, GRIP + 6]}
    return [both | title, both | corner]
