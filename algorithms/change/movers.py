"""Who changed their relations: 1 − the correlation of a node's dissimilarities to the others, in two panels."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from ...data.arrays import SIDES, Floats, Ints, Side
from ...data.dataset import Dataset
from ...data.progress import Progress, offer_interim, portion
from ...data.query.facets import Panel
from ...data.query.series import Series
from .relations import dissimilarities, well_known

FEWEST_SHARED = 4
MOST_OTHERS = 1000
LEFT, JOINED = ([f"{word}{rank}" for rank in range(3)] for word in ("left", "joined"))
_BLOCK = 500


def find_movers(
    dataset: Dataset,
    *,
    series: Series,
    pairs: Sequence[tuple[int, int]] | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Return the scores for pairs of panels, by default for each step, with each pair's highest first.

    The columns are the panels' numbers `a` and `b`, `side`, `node`, `score`, and the nodes that it LEFT and JOINED.
    """
    pairs = list(pairwise(range(len(series.panels)))) if pairs is None else pairs
    columns = dict.fromkeys(["a", "b", "node", *LEFT, *JOINED], int) | {"side": str, "score": float}
    found = [pd.DataFrame(columns=list(columns)).astype(columns)]
    for number, (a, b) in enumerate(pairs):
        for side in SIDES:
            report = portion(progress, number / len(pairs), (number + 1) / len(pairs))
            report(0, f"Who moved from {series.panels[a].value} to {series.panels[b].value}")
            if blocks := _scores(series.panels[a], series.panels[b], side, series.votes):
                scores = pd.concat(blocks).dropna().sort_values("score", ascending=False, kind="stable")
                found.append(scores.assign(a=a, b=b, side=side))
        offer_interim(lambda: pd.concat(found, ignore_index=True))
    return pd.concat(found, ignore_index=True)


def movers_table(dataset: Dataset, series: Series, found: pd.DataFrame) -> pd.DataFrame:
    """Return the scores with the panels' names and the nodes' ids: `a`, `b`, `side`, `id` and `score`."""
    names, ids = np.array(series.names), np.concatenate([dataset.nodes(side).index for side in SIDES])
    nodes = found.node + len(dataset.rows) * (found.side == "column")
    table = {"a": names[found.a], "b": names[found.b], "side": found.side.to_numpy(), "id": ids[nodes]}
    return pd.DataFrame(table, dtype="str").assign(score=found.score.to_numpy())


def shared_nodes(a: Panel, b: Panel, side: Side) -> tuple[Ints, Ints, Ints]:
    """Return the nodes that are well known in both panels: their positions in the whole, in `a` and in `b`."""
    nodes, in_a, in_b = np.intersect1d(a.positions(side), b.positions(side), True, True)
    kept = well_known(a.dataset, side)[in_a] & well_known(b.dataset, side)[in_b]
    return nodes[kept], in_a[kept], in_b[kept]


def _scores(a: Panel, b: Panel, side: Side, votes: bool) -> list[pd.DataFrame]:
    nodes, in_a, in_b = shared_nodes(a, b, side)
    if len(nodes) < FEWEST_SHARED:
        return []
    links = np.minimum(a.dataset.degrees(side)[in_a], b.dataset.degrees(side)[in_b])
    # Among very many, the others are a sample from the best linked to the least.
    others, found = np.argsort(-links, kind="stable")[:: -(-len(nodes) // MOST_OTHERS)], []
    for block in np.array_split(np.arange(len(nodes)), -(-len(nodes) // _BLOCK)):
        before, after = (
            dissimilarities(p.dataset, side, at[block], at[others], votes) for p, at in ((a, in_a), (b, in_b))
        )
        known = np.isfinite(before + after) & (block[:, None] != others)
        before, after = _unit(before, known), _unit(after, known)
        usable = before.any(axis=1) & after.any(axis=1) & (known.sum(axis=1) >= FEWEST_SHARED - 1)
        table = {
            "node": nodes[block],
            "score": np.where(usable, (1 - (before * after).sum(axis=1)).clip(0), np.nan),
        }
        for names, drift in ((LEFT, after - before), (JOINED, before - after)):
            for name in names:
                most = np.arange(len(block)), drift.argmax(axis=1)
                table[name], drift[most] = np.where(drift[most] > 1e-9, nodes[others[most[1]]], -1), 0
        found.append(pd.DataFrame(table))
    return found


def _unit(profiles: Floats, known: np.ndarray) -> Floats:
    """Centre each profile's known values and scale them to length 1. A flat profile becomes zeros."""
    values = np.where(known, profiles, 0)
    values = (values - values.sum(axis=1, keepdims=True) / known.sum(axis=1, keepdims=True).clip(1)) * known
    length = np.linalg.norm(values, axis=1, keepdims=True)
    return np.asarray(np.divide(values, length, out=np.zeros_like(values), where=length > 1e-9))
