"""The overview as the user has opened and moved it, and the edits that lead on from there."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...algorithms.multilevel.tree import Unit
from ...data.arrays import SIDES, Floats, Ints
from ...data.query.selection import Selection
from .arrangement import MOVED, OPEN, Opening, entry, read_moves, read_openings
from .contents import MOST_CHILDREN, children_of, fill, natural_size
from .geometry import Rect, free_place
from .overview import MOST_A_SIDE, Node, Overview, positions

MOST_NODES = 600
MOST_REVEALED = 3


@dataclass(frozen=True)
class OpenBox:
    """An opened box with its rectangle and title."""

    opening: Opening
    rect: Rect
    title: str


class Exploration:
    """The overview with the user's boxes opened and nodes moved.

    `nodes` has all that are drawn, the opened ones too. `limits` say where a bound was reached.
    """

    def __init__(
        self, overview: Overview, step: int, opened: Sequence[str] = (), moved: Sequence[str] = ()
    ) -> None:
        """Opening a supernode goes down as many levels as give at most `step` children."""
        self.overview, self.tree, self.step = overview, overview.tree, step
        self.tag, self.move_tag = self.tree.checksum, f"{self.tree.checksum}.{overview.layout}"
        self.moves = read_moves(self.move_tag, moved)
        self.nodes = {node.unit: self._moved(node, None) for node in overview.nodes}
        self.boxes: list[OpenBox] = []
        self.opened: dict[Unit, int] = {}
        self.limits: list[str] = []
        self._foreign = [text for text in opened if not self.owns(text)]
        self.moved_entries = list(moved)
        if overview.left_out:
            self._limit(
                f"Only the {MOST_A_SIDE} strongest nodes of a side are drawn; {overview.left_out:,} are not."
            )
        waiting = list(read_openings(self.tag, opened))
        # Joining can leave a box listed before the one that holds its supernode.
        while ready := next((one for one in waiting if all(map(self.is_closed, one.units))), None):
            waiting.remove(ready)
            self._add(ready)
        self.has_unplaced_boxes = bool(waiting)

    def owns(self, opened: str) -> bool:
        """Whether that entry of the address belongs to this hierarchy."""
        return opened.startswith(f"{self.tag}_")

    @property
    def closed(self) -> list[Node]:
        return [node for unit, node in self.nodes.items() if unit not in self.opened]

    def is_closed(self, unit: Unit) -> bool:
        return unit in self.nodes and unit not in self.opened

    def can_open(self, unit: Unit) -> bool:
        return self.is_closed(unit) and self.is_supernode(unit)

    def is_supernode(self, unit: Unit) -> bool:
        return len(self.tree.members(unit)) > 1

    def members(self, units: Iterable[Unit]) -> Selection:
        found: dict[str, list[Ints]] = {side: [np.empty(0, np.int64)] for side in SIDES}
        for unit in units:
            found[unit.side].append(self.tree.members(unit))
        return Selection(*(np.unique(np.concatenate(found[side])) for side in SIDES))

    def boxes_above(self, units: Iterable[Unit]) -> set[int]:
        """The boxes that hold any of those units, or an ancestor of one."""
        holders = {box for unit in units if (box := self.nodes[unit].box) is not None}
        return holders.union(*(self.boxes_above(self.boxes[box].opening.units) for box in holders))

    def reveal(self, chosen: Selection) -> None:
        """Open the path to a few selected nodes, until each is seen in a marker that is selected in full."""
        if len(chosen) > MOST_REVEALED:
            return
        for side in SIDES:
            for node in chosen.of(side).tolist():
                for level in range(self.overview.level, 0, -1):
                    unit = self.tree.supernode_of(side, node, level)
                    if self.can_open(unit) and not np.isin(self.tree.members(unit), chosen.of(side)).all():
                        self._add(self._new_opening([unit]))

    def as_it_is(self) -> dict[str, list[str]]:
        return self._changes([box.opening for box in self.boxes])

    def opening(
        self, units: Sequence[Unit], boxes: Iterable[int] = (), region: Rect | None = None
    ) -> dict[str, list[str]]:
        """The address with one new box for those units, which also takes in those boxes."""
        joined = set(boxes)
        joined -= {box for box in joined if self.boxes_above(self.boxes[box].opening.units) & joined}
        fresh = [
            unit
            for unit in units
            if self.is_closed(unit) and unit.level and not self.boxes_above([unit]) & joined
        ]
        if not any(map(self.can_open, fresh)) and len(joined) < 2:
            return {}
        together = [unit for box in sorted(joined) for unit in self.boxes[box].opening.units] + fresh
        kept = [box.opening for number, box in enumerate(self.boxes) if number not in joined]
        return self._changes([*kept, self._new_opening(together, region, joined)])

    def closing(self, boxes: Iterable[int]) -> dict[str, list[str]]:
        """What was opened from those boxes closes with them."""
        gone = set(boxes)
        kept = [
            box.opening
            for number, box in enumerate(self.boxes)
            if number not in gone and not self.boxes_above(box.opening.units) & gone
        ]
        return self._changes(kept)

    def _changes(self, openings: Sequence[Opening]) -> dict[str, list[str]]:
        entries = [entry(self.tag, one.units, one[1:]) for one in openings]
        return {OPEN: [*self._foreign, *entries], MOVED: self.moved_entries}

    def _new_opening(
        self, units: Sequence[Unit], region: Rect | None = None, replaced: Iterable[int] = ()
    ) -> Opening:
        size = natural_size(
            self.overview,
            [child for unit in units for child in children_of(self.overview, unit, self.step)[0]],
        )
        parents = positions([self.nodes[unit] for unit in units])
        if region and not self.boxes_above(units):
            rect = Rect.around(region.centre, np.maximum(size, region.size))
        else:
            others = [node for node in self.closed if node.unit not in units and node.box is None]
            boxes = [box.rect for number, box in enumerate(self.boxes) if number not in replaced]
            rect = free_place(
                parents.mean(axis=0), size, positions(others), self._worth(others, units), boxes
            )
        return Opening(tuple(units), *np.round([*(rect.centre - parents[0]), *rect.size], 1).tolist())

    def _worth(self, nodes: Sequence[Node], units: Sequence[Unit]) -> Floats:
        """The cost of hiding each node under the box of `units`: most for those that its links go to."""
        links, members = self.overview.dataset.biadjacency, self.members(units)
        weights = {
            "row": links @ members.mask(self.overview.dataset, "column"),
            "column": members.mask(self.overview.dataset, "row") @ links,
        }
        ties = np.array([weights[node.unit.side][self.tree.members(node.unit)].sum() for node in nodes])
        return np.asarray(1 + 6 * ties / (ties.max(initial=0) or 1))

    def _add(self, opening: Opening) -> None:
        if not all(unit.level for unit in opening.units):
            return
        children_by_parent, counts = zip(
            *(children_of(self.overview, unit, self.step) for unit in opening.units), strict=True
        )
        if len(self.nodes) + sum(map(len, children_by_parent)) > MOST_NODES:
            self._limit(
                f"At most {MOST_NODES} nodes are drawn, so a box stays shut. Close another, or open less."
            )
            return
        if max(counts) > MOST_CHILDREN:
            self._limit(
                f"A box shows only the {MOST_CHILDREN} most linked of a supernode's {max(counts):,} children."
            )
        parents = [self.nodes[unit] for unit in opening.units]
        rect = Rect.around(positions(parents)[0] + opening[1:3], np.array(opening[3:]))
        for child in fill(self.overview, parents, children_by_parent, rect, len(self.boxes)):
            self.nodes[child.unit] = self._moved(child, rect.inside)
        self.opened |= dict.fromkeys(opening.units, len(self.boxes))
        title = parents[0].name if len(parents) == 1 else f"{len(parents)} supernodes"
        self.boxes.append(OpenBox(opening, rect, title))

    def _moved(self, node: Node, within: Rect | None) -> Node:
        if node.unit not in self.moves:
            return node
        point = positions([node])[0] + np.array(self.moves[node.unit]) * (within.size / 100 if within else 1)
        if within:
            point = np.clip(point, within.corner + 3, within.corner + within.size - 3)
        return replace(node, x=float(point[0]), y=float(point[1]), room=None)

    def _limit(self, words: str) -> None:
        self.limits += [] if words in self.limits else [words]
