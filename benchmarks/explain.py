"""Explaining a selection, beside one textbook spherical run; and the statistics, beside peers."""

import numpy as np
from measure import shared, table, timed
from scipy import sparse
from sknetwork.clustering import Leiden, get_modularity

import twomode as tm
from twomode.algorithms.contrast.differences import contrast
from twomode.algorithms.statistics import warm_up


def textbook_spherical(links, seed):
    """The paper's loop from one random start, until J rises by less than 1e-8 of itself."""

    def pull(matrix, positions):
        pulled = matrix @ (positions - positions.mean(axis=0))
        pulled -= pulled.mean(axis=0)
        lengths = np.linalg.norm(pulled, axis=1, keepdims=True)
        return pulled / np.maximum(lengths, 1e-300), lengths.sum()

    turned, columns, last = links.T.tocsr(), np.random.default_rng(seed).normal(size=(links.shape[1], 2)), 0
    while True:
        rows, _ = pull(links, columns)
        columns, objective = pull(turned, rows)
        if objective - last < 1e-8 * objective:
            return objective
        last = objective


def explain(dataset, side, chosen):
    found = contrast(dataset, side, chosen)
    return [found.strongest(5, more=more, nodes=nodes) for more in (True, False) for nodes in (True, False)]


def selections():
    recipes = shared("prepared/recipes-all.csv.gz")
    runs = [timed(lambda seed=seed: textbook_spherical(recipes.biadjacency, seed))[1] for seed in range(5)]
    baseline, random = float(np.median(runs)), np.random.default_rng(0)
    cuisine = recipes.rows["cuisine"]
    cases = {
        "one recipe": ("row", np.arange(len(cuisine)) == 0),
        "the second largest cuisine": ("row", (cuisine == cuisine.value_counts().index[1]).to_numpy()),
        "half of the recipes": ("row", random.random(len(cuisine)) < 0.5),
        "40 ingredients, so a test for each recipe": (
            "column",
            random.permutation(len(recipes.columns)) < 40,
        ),
    }
    lines = []
    for name, case in cases.items():
        # A new copy each time, so that nothing worked out for an earlier selection is reused.
        copies = [recipes.take(np.arange(len(cuisine))) for _ in range(3)]
        seconds = timed(lambda copies=copies, case=case: explain(copies.pop(), *case))[1]
        lines.append(
            [name, f"{seconds * 1e3:.0f} ms", f"{baseline * 1e3:.0f} ms", f"{seconds / baseline:.2f}"]
        )
    table(["selection on recipes-all", "explaining it", "textbook spherical run", "ratio"], lines)


def statistics():
    warm_up()
    lines = []
    for name in ("senate-2011.csv", "recipes-5000.csv.gz", "reactome.csv.gz", "recipes-all.csv.gz"):
        dataset = shared(f"prepared/{name}")
        links = sparse.csr_matrix(dataset.biadjacency > 0, dtype=float)
        ours, seconds = timed(lambda dataset=dataset: tm.describe(dataset))
        peer, peer_seconds = timed(
            lambda links=links: Leiden(random_state=0).fit(links, force_bipartite=True)
        )
        # Barber's Q is the directed modularity of the links, taken from rows to columns.
        directed = sparse.bmat([[None, links], [0 * links.T, None]], format="csr")
        quality = get_modularity(directed, np.concatenate([peer.labels_row_, peer.labels_col_]))
        figures = (
            f"{ours.modularity:.4f}",
            f"{quality:.4f}",
            f"{seconds:.2f} s",
            f"{seconds / peer_seconds:.1f}",
        )
        lines.append([name.partition(".")[0], *figures])
    table(["data", "describe: Q", "scikit-network Leiden: Q", "describe: time", "ratio to Leiden's"], lines)


if __name__ == "__main__":
    selections()
    statistics()
