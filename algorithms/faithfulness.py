"""How far any map can be trusted: whether its neighbours are alike, and whether nearness predicts a link."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from ..data.arrays import SIDES, Floats, Ints, Mask, Side, Sparse, entry_rows
from ..data.dataset import Dataset
from ..data.progress import Progress, portion

NEIGHBORS = 10
MOST_CELLS = 60_000  # Past this, a sample of that size gives the link AUC to about 0.002.
MOST_COMPARISONS = 4_000_000
FEWEST_SAMPLED = 200  # They give the mean likeness to about 0.015.
BLOCK_CELLS = 500_000
DECIMALS = 9  # Distances that differ by rounding alone are ties.


@dataclass(frozen=True, eq=False)
class Likeness:
    """How alike the neighbours on a map are, for one side. 1 is perfect.

    Attributes:
        nodes: each node's score. NaN if it shares no link with a different node, or was not sampled.
        mean: over the nodes with a score, counting identical ones once.
        chance: the mean that a random map would have.
    """

    nodes: Floats
    mean: float
    chance: float

    @property
    def above_chance(self) -> float | None:
        """The share of the way from a random map to a perfect one. None where all maps score much the same."""
        return (self.mean - self.chance) / (1 - self.chance) if self.chance < 0.97 else None


@dataclass(frozen=True, eq=False)
class Faithfulness:
    """The likeness of each side and the link AUC. None where the table leaves nothing to measure."""

    rows: Likeness | None
    columns: Likeness | None
    auc: float | None

    def of(self, side: Side) -> Likeness | None:
        return self.rows if side == "row" else self.columns

    @property
    def overall(self) -> float:
        """The mean of the measures, each from 0 for chance to 1 for perfect. It ranks maps of one table."""
        shares = [side.above_chance for side in (self.rows, self.columns) if side]
        known = [share for share in [*shares, self.auc and 2 * self.auc - 1] if share is not None]
        return float(np.mean(known)) if known else 0.0


def faithfulness(
    dataset: Dataset,
    rows: Floats,
    columns: Floats,
    *,
    every_node: bool = False,
    progress: Progress | None = None,
) -> Faithfulness:
    """Measure the map with those positions. A large side is sampled, the same each time, unless `every_node`."""
    of_rows, of_columns = (
        likeness(dataset.links_of(side), at, every_node, portion(progress, turn / 2, (turn + 1) / 2))
        for turn, (side, at) in enumerate(zip(SIDES, (rows, columns), strict=True))
    )
    return Faithfulness(of_rows, of_columns, link_auc(dataset, rows, columns))


def likeness(links: Sparse, positions: Floats, every_node: bool, progress: Progress) -> Likeness | None:
    """Score each row of `links`: its Jaccard similarity to its ten nearest, over that to its ten most alike."""
    random, marks = np.random.default_rng(0), links.astype(bool).astype(np.float32)
    hashes = marks.astype(np.uint64) @ random.integers(2**63, size=links.shape[1], dtype=np.uint64)
    _, first, group = np.unique(hashes, return_index=True, return_inverse=True)
    count = len(first)
    if count < 2:
        return None
    marks, tree = marks[first], KDTree(positions[first])
    sampled = random.permutation(count)[
        : None if every_node else max(MOST_COMPARISONS // count, FEWEST_SAMPLED)
    ]
    scores, step = np.full((2, count), np.nan), max(BLOCK_CELLS // max(marks.shape), 16)
    for start in range(0, len(sampled), step):
        progress(start / len(sampled), "Checking each node's neighbours")
        block = sampled[start : start + step]
        scores[:, block] = _scores(_jaccard(marks, block), _nearest(tree, block))
    if np.isnan(scores).all():
        return None
    return Likeness(scores[0, group], *map(float, np.nanmean(scores, axis=1)))


def _jaccard(marks: Sparse, block: Ints) -> Floats:
    """The similarity of the block's rows to all rows, with 0 for each to itself."""
    degrees = np.diff(marks.indptr).astype(np.float32)
    shared: Floats = np.ascontiguousarray((marks @ marks[block].T.toarray(order="C")).T)
    shared /= np.maximum(degrees[block, None] + degrees - shared, 1)
    shared[np.arange(len(block)), block] = 0
    return shared


def _nearest(tree: KDTree, block: Ints) -> Ints:
    found = np.asarray(tree.query(tree.data[block], k=min(NEIGHBORS + 1, tree.n))[1])
    # Among nodes on one spot, a node need not be its own first neighbour.
    self_last = np.argsort(found == block[:, None], axis=1, kind="stable")
    return np.take_along_axis(found, self_last[:, :-1], axis=1)


def _scores(similarity: Floats, nearest: Ints) -> Floats:
    """Each line's likeness, and that of neighbours drawn at random."""
    count = nearest.shape[1]
    on_map = np.take_along_axis(similarity, nearest, axis=1).sum(axis=1)
    by_chance = similarity.sum(axis=1) * count / (similarity.shape[1] - 1)
    best = np.sort(similarity, axis=1)[:, -count:].sum(axis=1)
    return np.asarray(np.minimum(np.array([on_map, by_chance]) / np.where(best > 0, best, np.nan), 1))


def link_auc(dataset: Dataset, rows: Floats, columns: Floats) -> float | None:
    """The chance that a linked pair is nearer than an unlinked one, ties counting half.

    Missing cells are neither. None where there are no pairs of one kind.
    """
    near, far = link_distances(dataset, rows, columns)
    if not len(near) or not len(far):
        return None
    nearer_blanks = (np.searchsorted(far, near, "left") + np.searchsorted(far, near, "right")) / 2
    return float(1 - nearer_blanks.mean() / len(far))


def link_distances(dataset: Dataset, rows: Floats, columns: Floats) -> tuple[Floats, Floats]:
    """Return the sorted distances of linked pairs and of unlinked pairs, or of a sample where there are many."""
    random = np.random.default_rng(0)
    linked, cells = _cells(dataset.biadjacency), len(rows) * len(columns)
    blank = np.arange(cells) if cells <= MOST_CELLS else np.sort(random.integers(cells, size=MOST_CELLS))
    blank = blank[~(_among(blank, linked) | _among(blank, _cells(dataset.missing)))]
    if len(linked) > MOST_CELLS:
        linked = random.choice(linked, MOST_CELLS)
    return _sorted_distances(linked, rows, columns), _sorted_distances(blank, rows, columns)


def _cells(matrix: Sparse) -> Ints:
    return entry_rows(matrix).astype(np.int64) * matrix.shape[1] + matrix.indices


def _among(cells: Ints, ordered: Ints) -> Mask:
    return np.asarray(np.append(ordered, -1)[np.searchsorted(ordered, cells)] == cells)


def _sorted_distances(cells: Ints, rows: Floats, columns: Floats) -> Floats:
    row, column = np.divmod(cells, len(columns))
    return np.sort(
        np.linalg.norm(rows.take(row, axis=0) - columns.take(column, axis=0), axis=1).round(DECIMALS)
    )
