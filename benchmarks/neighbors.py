"""The neighbour model beside the paper's automatic one, and beside the recorded scores of a plain t-SNE."""

from measure import peak_megabytes, shared, table, timed

import twomode as tm
from twomode.algorithms.bifold import warm_up
from twomode.algorithms.faithfulness import faithfulness

# Likeness of rows, of columns, and link AUC of one untuned openTSNE of both sides. Each node gave 0.6 of its
# affinity to its 15 most alike, by Jaccard², and 0.4 to its links.
CASES = {
    "languages": (0.76, 0.85, 0.916),
    "tate": (0.77, 0.58, 0.929),
    "flights": (0.94, 0.80, 0.833),
    "gexf/diseasome.gexf": (0.94, 0.89, 0.995),
    "flavor/ingr_comp.tsv": (0.66, 0.68, 0.818),
    "prepared/recipes-5000.csv.gz": (0.74, 0.45, 0.785),
    "baskets/groceries.csv": (0.69, 0.37, 0.685),
    "movielens-small/ml-latest-small.zip": (0.62, 0.72, 0.728),
    "prepared/reactome.csv.gz": (0.84, 0.70, 0.964),
    "prepared/recipes-all.csv.gz": None,
    "senate-109": None,
}


def scores(result):
    found = faithfulness(result.dataset, result.row_positions, result.column_positions)
    return found.rows.mean, found.columns.mean, found.auc


def compare(name, peer):
    dataset = shared(name) if "/" in name else tm.load(name)
    paper, before = timed(lambda: tm.bifold(dataset), repeats=1)
    ours, seconds = timed(lambda: tm.bifold(dataset, model="neighbors"), repeats=1)
    cells = [
        "{:.2f}, {:.2f}, {:.3f}".format(*one) if one else "" for one in (scores(paper), peer, scores(ours))
    ]
    return [name.rpartition("/")[2].partition(".")[0], *cells, f"{seconds / before:.1f}"]


def map_all_recipes():
    tm.bifold(shared("prepared/recipes-all.csv.gz"), model="neighbors")


if __name__ == "__main__":
    warm_up()
    header = ["data", "the paper's model", "plain t-SNE", "neighbours", "time over the paper's"]
    table(header, (compare(*case) for case in CASES.items()))
    print(f"Peak memory on recipes-all: {peak_megabytes(map_all_recipes):.0f} MB")
