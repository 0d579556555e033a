"""The summary's default search beside the paper's two and scikit-learn's SpectralCoclustering(20).

python benchmarks/summary.py [--all]    (--all also runs the paper's searches where they take minutes)
"""

import sys
import warnings

import numpy as np
from measure import peak_megabytes, shared, table, timed
from scipy import sparse

import twomode as tm

TARGETS = {
    "senate-2011": ("prepared/senate-2011.csv", 2_290),
    "house-2017-yeas": ("prepared/house-2017-yeas.csv.gz", 15_700),
    "recipes-5000": ("prepared/recipes-5000.csv.gz", 29_500),
    "MovieLens small": ("movielens-small/ml-latest-small.zip", 76_000),
    "recipes-all": ("prepared/recipes-all.csv.gz", 290_000),
}
RATINGS = "ratings, 6,000 × 4,000"
TIME_TARGETS = {"recipes-all": 2, RATINGS: 4}
SLOW = {("recipes-all", "bm-mdl"), (RATINGS, "bm-mdl"), (RATINGS, "bm-mdl-lsh")}


def ratings(users=6_000, films=4_000, links=1_000_000, tastes=12):
    """Skewed degrees on both sides, and tastes that overlap. Each user's films are drawn without repeats."""
    random = np.random.default_rng(0)
    appetite = np.minimum(random.lognormal(0, 1, users), 20)
    degrees = random.multinomial(links - 20 * users, appetite / appetite.sum()) + 20
    appeal = random.dirichlet(np.full(tastes, 0.2), films) * random.lognormal(0, 1.3, (films, 1))
    seen = [
        np.argpartition(random.exponential(size=films) / (appeal @ taste), degree)[:degree]
        for taste, degree in zip(random.dirichlet(np.full(tastes, 0.4), users), degrees, strict=True)
    ]
    cells = (np.ones(links), np.concatenate(seen), np.append(0, np.cumsum(degrees)))
    return tm.Dataset.from_matrix(sparse.csr_array(cells, shape=(users, films)))


def summarize_ratings():
    tm.summarize(ratings())


def length(dataset, rows, columns):
    """The paper's L at α = 1 and β = 10, counted here so that no search marks its own work."""
    rows, columns = (np.unique(labels, return_inverse=True)[1] for labels in (rows, columns))
    links = dataset.biadjacency.tocoo()
    blocks = sparse.csr_array((np.ones(links.nnz), (rows[links.row], columns[links.col]))).tocoo()
    cells = np.bincount(rows)[blocks.row] * np.bincount(columns)[blocks.col]
    return np.minimum(1 + cells - blocks.data, blocks.data).sum() + 10 * (rows.max() + columns.max() + 2)


def ours(dataset, search):
    result, seconds = timed(lambda: tm.summarize(dataset, search=search), 3 if search == "refine" else 1)
    return length(dataset, result.row_labels, result.column_labels), seconds


def peer(dataset):
    from sklearn.cluster import SpectralCoclustering

    # It fails on a node without links, so those form one more group.
    linked = [np.flatnonzero(dataset.degrees(side)) for side in ("row", "column")]
    links = sparse.csr_matrix(dataset.take(*linked).biadjacency.astype(bool), dtype=float)
    with warnings.catch_warnings(action="ignore"):
        model, seconds = timed(lambda: SpectralCoclustering(20, random_state=0).fit(links))
    rows, columns = (np.full(nodes, 20) for nodes in dataset.shape)
    rows[linked[0]], columns[linked[1]] = model.row_labels_, model.column_labels_
    return length(dataset, rows, columns), seconds


def main():
    tm.summarize(tm.load("southern-women"))
    datasets = {name: shared(file) for name, (file, _) in TARGETS.items()} | {RATINGS: ratings()}
    lengths, times = [], []
    for name, dataset in datasets.items():
        runs = [
            ours(dataset, search) if "--all" in sys.argv or (name, search) not in SLOW else None
            for search in ("refine", "bm-mdl", "bm-mdl-lsh")
        ]
        runs.append(peer(dataset))
        target = f"{TARGETS[name][1]:,}" if name in TARGETS else ""
        lengths.append(
            [
                name,
                f"{dataset.biadjacency.nnz:,}",
                target,
                *(f"{r[0]:,.0f}" if r else "not run" for r in runs),
            ]
        )
        ratio = [f"{runs[0][1] / runs[-1][1]:.2f}", TIME_TARGETS.get(name, "")]
        times.append([name, *(f"{run[1]:.2f}" if run else "not run" for run in runs), *ratio])
    searches = ["twomode", "BM-MDL", "BM-MDL-LSH", "SpectralCoclustering(20)"]
    table(["L at α = 1, β = 10", "links", "target", *searches], lengths)
    table(["seconds", *searches, "twomode ÷ peer", "target"], times)
    table(["peak memory", "MB", "target"], [[RATINGS, f"{peak_megabytes(summarize_ratings):.0f}", "1,000"]])


if __name__ == "__main__":
    main()
