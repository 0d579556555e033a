"""Who is present in a part of a dataset: the nodes with a link there, or with a recorded no such as a nay."""

import numpy as np

from ..arrays import SIDES, Ints, Mask, Side, Sparse, other
from ..dataset import Dataset

Masks = dict[Side, Mask]


def present(dataset: Dataset, filtered: Dataset, asked: Masks, *, noes: bool) -> Masks:
    """Return those of the `asked` nodes that have a link among them, or with `noes` any cell that is not missing.

    `filtered` is `dataset` with only the links that the part keeps.
    """
    linked = {side: asked[side] & (_count(filtered.biadjacency, side, asked) > 0) for side in SIDES}
    if not noes:
        return linked
    if filtered is dataset:
        said_no = {side: _has_no(dataset, side, asked) for side in SIDES}
    else:
        said_no = _noes_among_links(dataset, filtered, linked)
    return {side: linked[side] | (asked[side] & said_no[side]) for side in SIDES}


def _noes_among_links(dataset: Dataset, filtered: Dataset, linked: Masks) -> Masks:
    """Return who has a no in a part that was cut by a link attribute, which a no does not carry.

    A no lies where its occasion does, such as a roll call with all its yeas in the part. The occasions are the
    side on which that is commoner. One without any link lies with the voters who are in this part alone.
    """
    confined = {side: linked[side] & (filtered.degrees(side) == dataset.degrees(side)) for side in SIDES}
    occasions = max(SIDES[::-1], key=lambda side: confined[side].sum() / max(linked[side].sum(), 1))
    said_no = {side: _has_no(dataset, side, confined) for side in SIDES}
    said_no[occasions] &= dataset.degrees(occasions) == 0
    return said_no


def _has_no(dataset: Dataset, side: Side, partners: Masks) -> Mask:
    taken = _count(dataset.biadjacency, side, partners) + _count(dataset.missing, side, partners)
    return np.asarray(taken < partners[other(side)].sum())


def _count(cells: Sparse, side: Side, partners: Masks) -> Ints:
    """Count each node's stored cells with the partners."""
    stored = cells.astype(bool)
    return np.asarray((stored if side == "row" else stored.T) @ partners[other(side)].astype(np.int64))
