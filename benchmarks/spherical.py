"""The spherical embedding beside the textbook loop and scikit-network, and beside the other layouts."""

import statistics
import sys
import tracemalloc
from pathlib import Path

from measure import DATA, shared, table, timed
from scipy import sparse
from sknetwork.embedding import Spectral

import twomode as tm
from twomode.algorithms import layouts

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from support.spherical import genres_by_film, more_raters, planted, textbook

BUNDLED = ["southern-women", "presidents", "senate-109", "flights", "tate", "languages"]
FILES = [
    "prepared/senate-2011.csv",
    "prepared/house-2017-yeas.csv.gz",
    "prepared/recipes-5000.csv.gz",
    "prepared/recipes-all.csv.gz",
    "prepared/reactome.csv.gz",
    "baskets/groceries.csv",
    "flavor/ingr_comp.tsv",
    "gexf/diseasome.gexf",
    "graphml/bipartite.graphml",
    "iwdb/ino_matr_f.txt",
    "konect/out.moreno_crime_crime",
    "matrixmarket/divorce.mtx",
    "pajek/Scotland.zip",
    "weboflife/M_PL_001.csv",
    "weboflife/M_PL_006.csv",
]
MOVIELENS = "movielens-small/ml-latest-small.zip"


def datasets():
    yield from ((name, tm.load(name)) for name in BUNDLED)
    yield from ((name, shared(name)) for name in FILES)
    yield "MovieLens ratings", shared(MOVIELENS)
    yield "MovieLens genres × films", genres_by_film(DATA / MOVIELENS)
    for decade in (1960, 1980):
        yield f"the same, {decade}s", genres_by_film(DATA / MOVIELENS, range(decade, decade + 10))
    yield "planted, 4 groups", planted(1_000_000)
    yield "planted, 12 groups", planted(100_000, groups=12)


def quality(name, dataset):
    starts = [textbook(dataset.biadjacency.sign(), seed) for seed in range(10)]
    ours, best = [tm.spherical(dataset, seed=seed).objective for seed in range(5)], max(starts)
    ratios = (f"{value / best:.4f}" for value in (min(starts), ours[0], min(ours)))
    return name, f"{dataset.biadjacency.nnz:,}", f"{best:,.2f}", *ratios


def speed(name, dataset, starts):
    links = dataset.biadjacency
    ours = timed(lambda: tm.spherical(dataset))[1]
    plain = statistics.median(timed(lambda seed=seed: textbook(links, seed), 1)[1] for seed in range(starts))
    peer = timed(lambda: Spectral(2).fit(sparse.csr_matrix(links), force_bipartite=True), 1)[1]
    beside = (f"{seconds:.2f} s ({seconds / ours:.1f}×)" for seconds in (plain, peer))
    return name, f"{links.nnz:,}", f"{ours:.3f} s", f"{ours / links.nnz * 1e9:.0f} ns", *beside


def speeds():
    yield speed("recipes-all", shared("prepared/recipes-all.csv.gz"), 5)
    yield speed("MovieLens, blended to 6,040 raters", more_raters(shared(MOVIELENS).biadjacency, 6040), 5)
    for millions, starts in ((1, 5), (3, 1), (10, 1)):
        yield speed("planted, 4 groups", planted(millions * 1_000_000), starts)


def memory(links):
    """Traced, because planting the table sets the peak of the whole process."""
    dataset = planted(links)
    tracemalloc.start()
    tm.spherical(dataset)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return (
        f"{dataset.biadjacency.nnz:,}",
        f"{peak / 1e6:,.0f} MB",
        f"{peak / dataset.biadjacency.nnz:.0f} bytes",
    )


def rivals(name, dataset):
    def cell(layout):
        if layouts.refusal(dataset.biadjacency, layout):
            return "refused"
        trial = layouts.try_layout(dataset, name=layout)
        return f"{trial.seconds:.2f} s, {trial.auc:.3f}"

    return name, *map(cell, layouts.LAYOUTS)


def main():
    layouts.warm_up()
    print("Time of the default call. In brackets: how many times as long the other takes.\n")
    header = ["data", "links", "twomode", "a link", "one textbook start (median)", "scikit-network Spectral"]
    table(header, speeds())
    print("J, as a share of the best of ten textbook starts.\n")
    header = ["data", "links", "best of ten", "worst of ten", "default call", "worst of seeds 0–4"]
    table(header, (quality(*case) for case in datasets()))
    print("Peak memory of the default call on a planted table, beyond the table itself.\n")
    table(["links", "peak", "a link"], map(memory, (1_000_000, 10_000_000)))
    print("The layouts: time, and how well nearness predicts a link (AUC).\n")
    cases = [(name, tm.load(name)) for name in ("southern-women", "senate-109", "tate")]
    cases += [("genres × films, 1990s", genres_by_film(DATA / MOVIELENS, range(1990, 2000)))]
    cases += [("recipes-all", shared("prepared/recipes-all.csv.gz"))]
    table(["data", *(layout.title for layout in layouts.LAYOUTS.values())], (rivals(*case) for case in cases))


if __name__ == "__main__":
    main()
