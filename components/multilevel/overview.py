"""The level that the page starts on: its supernodes, their names and their places."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...algorithms.alignment import align
from ...algorithms.group_names import name_groups
from ...algorithms.multilevel import CoarsenResult
from ...algorithms.multilevel.caveats import pooled_supernodes
from ...algorithms.multilevel.constraints import side_components
from ...algorithms.multilevel.layout import TWO_COLUMNS, place_nodes, remove_overlaps, scale_to_fit
from ...algorithms.multilevel.tree import Tree, Unit
from ...data.arrays import SIDES, Array, Floats, Ints, Side, Sparse
from ...data.cache import memoize
from ...data.dataset import Dataset, name_attribute
from ...data.query.part import Part
from ...data.query.selection import Selection
from ..figure.group_names import lists_members
from .geometry import SIZE, radii_for
from .link_avoidance import nudge_off_links

MOST_A_SIDE = 200
_POOL = "Pool: "
# In the others a place has a meaning, which a nudge would falsify.
_FREE_LAYOUT = "spring"


@dataclass(frozen=True)
class Node:
    """A supernode or single node, with its name and position.

    Attributes:
        largest: the radius of the largest marker among it and its fellows.
        box: the number of the box that it is in.
        room: in a list, the width left for its name.
    """

    unit: Unit
    name: str
    x: float
    y: float
    largest: float
    parent: Unit | None = None
    box: int | None = None
    room: float | None = None
    pooled: bool = False


@dataclass(frozen=True, eq=False)
class Overview:
    """The laid-out nodes of the level that the page starts on."""

    dataset: Dataset
    tree: Tree
    level: int
    layout: str
    nodes: tuple[Node, ...]

    @property
    def left_out(self) -> int:
        return sum(self.tree.levels[self.level].shape) - len(self.nodes)


# Remembered so that each result has one Tree, which keys `names_of`.
@memoize
def tree_of(result: CoarsenResult) -> Tree:
    """Return the hierarchy of a result as a tree."""
    return Tree(result)


@memoize
def overview_of(dataset: Dataset, result: CoarsenResult, level: int, layout: str) -> Overview:
    """Lay out and name the strongest nodes of one level."""
    tree, network = tree_of(result), result.levels[level].biadjacency
    rows, columns = (strongest(network.sum(axis=axis), MOST_A_SIDE) for axis in (1, 0))
    units = [Unit("row", level, int(n)) for n in rows] + [Unit("column", level, int(n)) for n in columns]
    largest = float(np.clip(130 / np.sqrt(len(units)), 6, 18))
    if layout == TWO_COLUMNS:
        largest = min(largest, 0.5 * SIZE[1] / max(len(rows), len(columns)))
    largest = largest if level else min(largest, 12)
    links, radii = network[rows][:, columns], _radii(network, units, largest)
    points = place_nodes(links, radii, layout, SIZE)
    points = nudge_off_links(points, radii, links, SIZE) if layout == _FREE_LAYOUT else points
    parts = side_components(dataset.biadjacency)
    pools = {
        side: pooled_supernodes(result.levels[level].labels(side), part)
        for side, part in zip(SIDES, parts, strict=True)
    }
    nodes = []
    for unit, name, (x, y) in zip(units, names_of(dataset, tree, tuple(units)), points.tolist(), strict=True):
        pool, first = bool(pools[unit.side][unit.number]), int(tree.members(unit)[0])
        parent = tree.supernode_of(unit.side, first, level + 1) if level + 1 < len(tree.levels) else None
        nodes.append(Node(unit, _POOL * pool + name, x, y, largest, parent, pooled=pool))
    return Overview(dataset, tree, level, layout, tuple(nodes))


# Remembered so that the rotated overview stays one object, which keys the caches of its links and names.
@memoize
def aligned(own: Overview, part: Part, whole: Overview) -> Overview:
    """Rotate a panel's own overview to bring supernodes near their members' places in the whole's."""
    if own.layout == TWO_COLUMNS:
        return own
    homes = {side: np.tile(SIZE / 2, (len(whole.dataset.nodes(side)), 1)) for side in SIDES}
    for node in whole.nodes:
        homes[node.unit.side][whole.tree.members(node.unit)] = node.x, node.y
    units, points = [node.unit for node in own.nodes], positions(own.nodes)
    targets = np.array(
        [homes[u.side][part.positions(u.side)[own.tree.members(u)]].mean(axis=0) for u in units]
    )
    turned = align(points / SIZE, points, points / SIZE, targets / SIZE)[0]
    points = remove_overlaps(
        scale_to_fit(turned, SIZE),
        _radii(own.tree.levels[own.level].biadjacency, units, own.nodes[0].largest),
        SIZE,
        airiness=0,
    )
    nodes = [replace(node, x=x, y=y) for node, (x, y) in zip(own.nodes, points.tolist(), strict=True)]
    return replace(own, nodes=tuple(nodes))


@memoize
def names_of(dataset: Dataset, tree: Tree, units: tuple[Unit, ...]) -> list[str]:
    """Return a name for each unit."""
    names: dict[Unit, str] = {}
    for side in SIDES:
        own = [unit for unit in units if unit.side == side]
        names |= dict(zip(own, _names(dataset, side, [tree.members(unit) for unit in own]), strict=True))
    return [names[unit] for unit in units]


@memoize
def named_within(overview: Overview, part: Part, nodes: tuple[Node, ...]) -> list[Node]:
    """Rename the nodes whose names list or count members, after the members that `part` has."""
    names: dict[Unit, str] = {}
    for side in SIDES:
        present = Selection(part.rows, part.columns).mask(overview.dataset, side)
        members = {node: overview.tree.members(node.unit) for node in nodes if node.unit.side == side}
        kept = {
            node: some[present[some]]
            for node, some in members.items()
            if 0 < present[some].sum() < len(some) and lists_members(node.name, len(some))
        }
        for node, name in zip(kept, _names(overview.dataset, side, list(kept.values())), strict=True):
            names[node.unit] = _POOL * node.pooled + name
    return [replace(node, name=names.get(node.unit, node.name)) for node in nodes]


def supernode_names(dataset: Dataset, side: Side, labels: Ints) -> list[str]:
    """Name one side's groups, ignoring their own attributes, which the markers' slices already show."""
    return name_groups(_names_only(dataset, side), side, labels)


def strongest(strengths: Array, most: int) -> Ints:
    """Return the sorted positions of the `most` largest strengths."""
    return np.sort(np.argsort(-strengths, kind="stable")[:most])


def positions(nodes: Sequence[Node]) -> Floats:
    """Return the nodes' coordinates as an n × 2 array."""
    return np.array([(node.x, node.y) for node in nodes]).reshape(-1, 2)


def _names(dataset: Dataset, side: Side, groups: Sequence[Ints]) -> list[str]:
    if all(len(members) == 1 for members in groups):
        return [str(dataset.names(side)[members[0]]) for members in groups]
    members = np.concatenate(groups)
    labels = np.repeat(np.arange(len(groups)), list(map(len, groups)))[np.argsort(members)]
    # Taken by themselves, the children of a box are named after what tells them from each other.
    among = _names_only(dataset, side).take(**{f"{side}s": np.sort(members)})
    return name_groups(among, side, labels)


def _names_only(dataset: Dataset, side: Side) -> Dataset:
    nodes = dataset.nodes(side)
    bare = nodes[[name] if (name := name_attribute(nodes)) else []]
    rows, columns = (bare, dataset.columns) if side == "row" else (dataset.rows, bare)
    return replace(dataset, rows=rows, columns=columns, records=None)


def _radii(network: Sparse, units: Sequence[Unit], largest: float) -> Floats:
    """Return the default radii, which the layout uses so that another size setting moves nothing."""
    strengths = {"row": network.sum(axis=1), "column": network.sum(axis=0)}
    shares = np.array(
        [strengths[unit.side][unit.number] / (strengths[unit.side].max() or 1) for unit in units]
    )
    return np.asarray(radii_for(shares, largest) * np.where([unit.side == "row" for unit in units], 1, 1.2))
