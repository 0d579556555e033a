"""How much each pair of panels differs (Poisot et al. 2012, with the common denominator of Fründ 2021)."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import sparse

from ...data.arrays import SIDES, Floats, Ints, Side, Sparse, entry_rows
from ...data.dataset import Dataset
from ...data.query.facets import Panel
from ...data.query.series import Series

CHANGES = ("gained", "lost", "stronger", "weaker", "same")


def turnover(dataset: Dataset, series: Series) -> dict[str, Floats]:
    """Return panels × panels of Sørensen dissimilarities: `nodes`, `links`, its two parts, and each side's own."""
    keys = [_link_keys(panel, dataset) for panel in series.panels]
    distinct, inverse = np.unique(np.concatenate(keys), return_inverse=True)
    links = _membership(np.split(inverse, np.cumsum([len(each) for each in keys])[:-1]), len(distinct))
    nodes = {s: _membership([p.positions(s) for p in series.panels], len(dataset.nodes(s))) for s in SIDES}
    rows, columns = np.divmod(distinct, dataset.shape[1])
    # For each two panels, the links of the first whose two ends are in the second.
    possible = np.array(
        [
            links @ (nodes["row"][[at]].toarray()[0][rows] * nodes["column"][[at]].toarray()[0][columns])
            for at in range(len(keys))
        ]
    )
    shared = (links @ links.T).toarray()
    total = np.add.outer(shared.diagonal(), shared.diagonal()).clip(1)
    found = {
        "nodes": _sorensen(sparse.csr_array(sparse.hstack(list(nodes.values())))),
        "links": _sorensen(links),
    }
    found["rewiring"] = (possible + possible.T - 2 * shared) / total
    found["node_turnover"] = (found["links"] - found["rewiring"]).clip(0)
    return found | {side: _sorensen(nodes[side]) for side in SIDES}


def turnover_table(found: dict[str, Floats], names: Sequence[str]) -> pd.DataFrame:
    """Return a line for each pair of panels."""
    first, second = np.triu_indices(len(names), 1)
    table = pd.DataFrame({"a": np.array(names)[first], "b": np.array(names)[second]}, dtype="str")
    return table.assign(
        **{n: found[n][first, second] for n in ("nodes", "links", "rewiring", "node_turnover")}
    )


def unshared_side(series: Series) -> Side | None:
    """Return a side of which no node is in two panels, as roll calls are not."""
    for side in SIDES[::-1]:
        nodes = np.concatenate([panel.positions(side) for panel in series.panels])
        if len(np.unique(nodes)) == len(nodes):
            return side
    return None


def link_changes(dataset: Dataset, a: Panel, b: Panel, *, shares: bool = False) -> pd.DataFrame:
    """Return each link of either panel, largest change first: `row`, `column`, `before`, `after` and `change`.

    With `shares`, a weight is its share of the panel's total.
    """
    before, after = (
        pd.Series(weights / (weights.sum() if shares else 1), _link_keys(panel, dataset))
        for panel, weights in ((a, a.dataset.biadjacency.data), (b, b.dataset.biadjacency.data))
    )
    table = pd.DataFrame({"before": before, "after": after}).fillna(0.0)
    rise = (table.after - table.before).round(12)
    table["change"] = np.select(
        [table.before == 0, table.after == 0, rise > 0, rise < 0], CHANGES[:4], "same"
    )
    table["row"], table["column"] = np.divmod(table.index.to_numpy(), dataset.shape[1])
    return table.iloc[np.argsort(-rise.abs().to_numpy(), kind="stable")].reset_index(drop=True)


def _link_keys(panel: Panel, dataset: Dataset) -> Ints:
    links = panel.dataset.biadjacency
    return panel.rows[entry_rows(links)].astype(np.int64) * dataset.shape[1] + panel.columns[links.indices]


def _membership(members: Sequence[Ints], count: int) -> Sparse:
    starts = np.cumsum([0, *map(len, members)])
    return sparse.csr_array((np.ones(starts[-1]), np.concatenate(members), starts), (len(members), count))


def _sorensen(sets: Sparse) -> Floats:
    shared = (sets @ sets.T).toarray()
    total = np.add.outer(shared.diagonal(), shared.diagonal())
    return np.asarray((total - 2 * shared) / total.clip(1))
