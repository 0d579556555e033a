"""Multilevel coarsening: the information kept, and time and memory beside scikit-network's Louvain."""

import numpy as np
from measure import peak_megabytes, shared, table, timed
from scipy import sparse
from sklearn.metrics import mutual_info_score
from sknetwork.clustering import Louvain

import twomode as tm
from twomode.algorithms.multilevel import warm_up
from twomode.algorithms.multilevel.matching import MATCHINGS
from twomode.algorithms.multilevel.similarity import SIMILARITIES

RECIPES = "prepared/recipes-all.csv.gz"


def kept(dataset, **options):
    """Bits by scikit-learn's count, and the largest supernode's share of its side."""
    top = tm.coarsen(dataset, **options).levels[-1]
    assert top.shape == (100, 100)
    rows, columns = dataset.biadjacency.nonzero()
    bits = mutual_info_score(top.row_labels[rows], top.column_labels[columns]) / np.log(2)
    return bits, max(weights.max() / weights.sum() for weights in (top.row_weights, top.column_weights))


def quality(datasets):
    lines = []
    for matching in MATCHINGS:
        choices = [None] if matching in ("information", "heavy_edge") else SIMILARITIES
        line = [matching]
        for dataset in datasets.values():
            runs = {name: kept(dataset, matching=matching, similarity=name) for name in choices}
            best = max(runs, key=runs.get)
            line += [f"{runs[best][0]:.2f}" + (f" ({best})" if best else ""), f"{runs[best][1]:.1%}"]
        lines.append(line)
    header = [cell for name in datasets for cell in (f"{name}: bits (best similarity)", "largest supernode")]
    table(["matching, to 100 nodes a side", *header], lines)


def speed_line(name, dataset, repeats):
    links = sparse.csr_matrix(dataset.biadjacency)
    ours = timed(lambda: tm.coarsen(dataset), repeats)[1]
    peer = timed(lambda: Louvain().fit(links, force_bipartite=True), repeats)[1]
    per_link = f"{ours / links.nnz * 1e6:.1f}"
    return [name, f"{links.nnz:,}", f"{ours:.2f}", per_link, f"{peer:.3f}", f"{ours / peer:.1f}×"]


def coarsen_recipes():
    tm.coarsen(shared(RECIPES))


def main():
    warm_up()
    reactome, recipes = shared("prepared/reactome.csv.gz"), shared(RECIPES)
    quality({"reactome": reactome, "ingr_comp": shared("flavor/ingr_comp.tsv")})
    lines = [speed_line("reactome", reactome, 7)]
    order = np.random.default_rng(0).permutation(recipes.shape[0])
    for part in (8, 4, 2, 1):
        name = "recipes-all" + (f", 1/{part} of the rows" if part > 1 else "")
        lines.append(speed_line(name, recipes.take(np.sort(order[: len(order) // part])), 2))
    table(["network", "links", "coarsen, s", "µs a link", "Louvain, s", "ratio"], lines)
    table(
        ["network", "peak memory with reading, MB"],
        [["recipes-all", f"{peak_megabytes(coarsen_recipes):.0f}"]],
    )


if __name__ == "__main__":
    main()
