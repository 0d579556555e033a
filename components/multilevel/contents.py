"""The children in a box: a list of names where they are few, else a cloud around where each parent stood."""

import math
from collections.abc import Sequence

import numpy as np

from ...algorithms.multilevel.layout import remove_overlaps, scale_to_fit, sunflower
from ...algorithms.multilevel.tree import Unit
from ...data.arrays import Floats
from ..figure.text import text_width
from .geometry import SIZE, SLOT, Rect, box_size
from .overview import Node, Overview, names_of, positions, strongest

MOST_CHILDREN = 60
_LONGEST_LIST = 20
_CLOUD_SPACING = 27.0


def children_of(overview: Overview, unit: Unit, step: int) -> tuple[list[Unit], int]:
    """Return the children of a supernode that are drawn, most linked first, and their total number."""
    level, numbers = overview.tree.children(unit, step)
    members = overview.tree.members(unit)
    labels = overview.tree.levels[level].labels(unit.side)[members]
    links = np.bincount(np.searchsorted(numbers, labels), overview.dataset.degrees(unit.side)[members])
    shown = strongest(links, MOST_CHILDREN)
    shown = shown[np.argsort(-links[shown], kind="stable")]
    return [Unit(unit.side, level, int(number)) for number in numbers[shown]], len(numbers)


def natural_size(overview: Overview, children: Sequence[Unit]) -> Floats:
    """Return the width and height of a box that suits those children."""
    if _is_list(children):
        names = names_of(overview.dataset, overview.tree, tuple(children))
        width = np.clip(max(text_width(name[:60], 11.5) for name in names) + 24, 110, 190)
        across = math.ceil(len(children) / 12)
        return box_size(np.array([width * across, SLOT[1] * math.ceil(len(children) / across)]))
    side = _CLOUD_SPACING * math.sqrt(len(children))
    return np.asarray(np.minimum(box_size(np.array([max(side * 1.2, SLOT[0]), side / 1.2])), SIZE))


def fill(
    overview: Overview,
    parents: Sequence[Node],
    children_by_parent: Sequence[list[Unit]],
    rect: Rect,
    box: int,
) -> list[Node]:
    """Lay out the children of each parent inside `rect`, and return them as nodes."""
    units, inside = [unit for brood in children_by_parent for unit in brood], rect.inside
    room: float | None
    if _is_list(units):
        points, largest, room = _list(len(units), inside.size)
    else:
        (points, largest), room = (
            _cloud(positions(parents), list(map(len, children_by_parent)), inside.size),
            None,
        )
    names = names_of(overview.dataset, overview.tree, tuple(units))
    owners = [parent.unit for parent, brood in zip(parents, children_by_parent, strict=True) for _ in brood]
    return [
        Node(unit, name, x, y, largest if unit.level else min(largest, 5), owner, box, room)
        for unit, name, (x, y), owner in zip(
            units, names, (points + inside.corner).tolist(), owners, strict=True
        )
    ]


def _is_list(children: Sequence[Unit]) -> bool:
    return len(children) <= _LONGEST_LIST and len({unit.side for unit in children}) == 1


def _list(count: int, size: Floats) -> tuple[Floats, float, float]:
    """Lay out a list in columns. Returns the points, the largest radius and the width for a name."""
    across = max(range(1, count + 1), key=lambda n: (size / (n, math.ceil(count / n)) / SLOT).min())
    down = math.ceil(count / across)
    slot = size / (across, down)
    largest = min(0.4 * slot.min(), 11)
    column, row = np.divmod(np.arange(count), down)
    points = np.column_stack([column * slot[0] + largest * 1.25, (row + 0.5) * slot[1]])
    return points, largest, slot[0] - 2.5 * largest - 3


def _cloud(parents: Floats, counts: Sequence[int], size: Floats) -> tuple[Floats, float]:
    spacing = math.sqrt(size.prod() / sum(counts))
    homes = scale_to_fit(parents, size)
    points = np.concatenate(
        [home + sunflower(n) * spacing * 0.7 for home, n in zip(homes, counts, strict=True)]
    )
    largest = min(0.25 * spacing, 11)
    return remove_overlaps(
        scale_to_fit(points, size), np.full(len(points), largest), size, airiness=0.36
    ), largest
