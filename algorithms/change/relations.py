"""How unlike the nodes of one side are within a panel, and what follows for votes: blocs, cohesion, polarisation."""

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform
from scipy.special import stdtrit

from ...data.arrays import Floats, Ints, Mask, Side, Sparse, other
from ...data.dataset import Dataset
from ...data.progress import Progress, offer_interim
from ...data.query.series import Series
from .measures import for_panel

MOST_VOTERS = 2000
_LEAST_KNOWN = 0.25
_MOST_BLOCS = 6


def well_known(panel: Dataset, side: Side) -> Mask:
    """Return which nodes have at least a quarter of their cells known."""
    missing = np.asarray(panel.missing.sum(axis=1 if side == "row" else 0))
    return missing <= (1 - _LEAST_KNOWN) * len(panel.nodes(other(side)))


def dissimilarities(panel: Dataset, side: Side, nodes: Ints, others: Ints, votes: bool) -> Floats:
    """Return nodes × others: over the cells known for both, the share that differs, or NaN without any.

    Unless these are `votes`, a cell that both leave blank does not count (Jaccard).
    """
    links = panel.links_of(side).astype(bool).astype(np.float32)
    unknown = (panel.missing if side == "row" else panel.missing.T.tocsr()).astype(np.float32)

    def common(left: Sparse, right: Sparse) -> Floats:
        if votes and links.shape[1] * (len(nodes) + len(others)) < 20_000_000:
            return np.asarray(left[nodes].toarray() @ right[others].toarray().T, float)
        return np.asarray((left[nodes] @ right[others].T).toarray(), float)

    def summed(cells: Sparse) -> Floats:
        return np.add.outer(np.diff(cells.indptr)[nodes], np.diff(cells.indptr)[others]).astype(float)

    both = common(links, links)
    differ, known = summed(links) - 2 * both, np.full(both.shape, float(links.shape[1]))
    if unknown.nnz:
        differ -= common(links, unknown) + common(unknown, links)
        known += common(unknown, unknown) - summed(unknown)
    cells = known if votes else differ + both
    return np.asarray(np.divide(differ, cells, out=np.full(both.shape, np.nan), where=cells > 0))


def find_blocs(dataset: Dataset, *, series: Series, progress: Progress | None = None) -> list[Ints]:
    """Return the bloc of each row of each panel, or -1: Ward's clusters, as many as give the best silhouette."""
    found: list[Ints] = []
    for number, panel in enumerate(series.panels):
        for_panel(progress, series, number)(0, "")
        labels, voters = np.full(len(panel.rows), -1), np.flatnonzero(well_known(panel.dataset, "row"))
        labels[voters] = _clusters(dissimilarities(panel.dataset, "row", voters, voters, True))
        found.append(labels)
        offer_interim(lambda: found)
    return found


def _clusters(apart: Floats) -> Ints:
    if len(apart) < 4 or not np.nanmax(apart):
        return np.zeros(len(apart), int)
    apart = np.nan_to_num(apart, nan=float(np.nanmean(apart)))
    tree = linkage(np.sqrt(squareform(apart, checks=False)), "ward")
    cuts = [fcluster(tree, count, "maxclust") - 1 for count in range(2, _MOST_BLOCS + 1)]
    return np.asarray(max(cuts, key=lambda labels: _silhouette(apart, labels)))


def _silhouette(apart: Floats, labels: Ints) -> float:
    member = np.eye(labels.max() + 1)[labels]
    sizes, sums = member.sum(axis=0), apart @ member
    own = (sums * member).sum(axis=1) / (sizes[labels] - 1).clip(1)
    nearest = np.where(member > 0, 1, sums / sizes).min(axis=1)
    return float(np.mean((sizes[labels] > 1) * (nearest - own) / np.maximum(nearest, own).clip(1e-12)))


def voting_measures(panel: Dataset, first: Mask, second: Mask) -> Floats:
    """Return two groups' polarisation and each one's cohesion: a line each, of the columns' mean and its 95% interval.

    Polarisation is the gap between their shares of yes. Cohesion is Rice's |yes − no| / (yes + no).
    """
    groups = np.array([first, second], float)
    cast = groups.sum(axis=1, keepdims=True) - groups @ panel.missing
    shares = np.divide(groups @ panel.biadjacency.astype(bool), cast, out=cast * np.nan, where=cast > 0)
    one, two = np.where(cast > 1, np.abs(2 * shares - 1), np.nan)
    return np.array([_mean(np.abs(shares[0] - shares[1])), _mean(one), _mean(two)])


def _mean(values: Floats) -> Floats:
    known = values[np.isfinite(values)]
    if len(known) < 2:
        return np.array([known[0] if len(known) else np.nan, np.nan, np.nan])
    margin = stdtrit(len(known) - 1, 0.975) * known.std(ddof=1) / np.sqrt(len(known))
    return np.asarray(np.clip(known.mean() + margin * np.array([0, -1, 1]), 0, 1))
