"""Finding each node's most alike nodes, by weighted Jaccard similarity."""

import numpy as np

from ....data.arrays import Floats, Ints, Sparse, canonical
from ....data.progress import Progress
from ...kernels import bare_kernel, in_parallel

MOST_TALLIES = 150_000_000
SHORTEST_WINDOW = 32
SHORTLIST = 4
"""Where tallies are partial, so many times the wanted number are compared in full."""
BATCHES = 8


def most_alike(links: Sparse, count: int, progress: Progress) -> tuple[Ints, Floats]:
    """Return, for each row, the `count` most alike and their similarities, which are 0 where there are fewer.

    The search is exact unless columns are very long. It then reads only a window of each, around the row's own
    place, so rows that are alike should be near in order.
    """
    columns = canonical(links.T, np.float32)
    lengths, size = np.diff(columns.indptr).astype(float), links.shape[0]
    window = int(lengths.max())
    while window > SHORTEST_WINDOW and lengths @ np.minimum(lengths, window) > MOST_TALLIES:
        window = int(0.9 * window)
    partial = window < lengths.max()
    shape = size, count * (SHORTLIST if partial else 1)
    nodes, similarity = np.zeros(shape, np.int32), np.zeros(shape, np.float32)
    totals = np.asarray(links.sum(axis=1), np.float32)
    # Each link's place in its column's list.
    places = np.empty(links.nnz, np.int32)
    places[np.argsort(links.indices, kind="stable")] = np.arange(links.nnz)

    def search(span: Ints) -> None:
        scratch = np.zeros(size, np.float32), np.zeros(size + 1, np.int32), np.zeros(len(lengths), np.float32)
        lists = links.indptr, links.indices, links.data, columns.indptr, columns.indices, columns.data
        _search(*lists, places, totals, window, partial, span[0], span[1], *scratch, nodes, similarity)

    cuts = np.linspace(0, size, 1 + BATCHES * (BATCHES if partial else 1)).astype(int)
    for done, spans in enumerate(rounds := np.column_stack([cuts[:-1], cuts[1:]]).reshape(-1, BATCHES, 2)):
        progress(done / len(rounds), "Finding who is most alike")
        in_parallel(search, spans)
    best = np.argsort(-similarity, axis=1, kind="stable")[:, :count]
    return np.take_along_axis(nodes, best, axis=1), np.take_along_axis(similarity, best, axis=1)


@bare_kernel
def _search(
    starts: Ints,
    others: Ints,
    cells: Floats,
    column_starts: Ints,
    holders: Ints,
    column_cells: Floats,
    places: Ints,
    totals: Floats,
    window: int,
    partial: bool,
    first: int,
    last: int,
    shared: Floats,
    met: Ints,
    own_cells: Floats,
    nodes: Ints,
    similarity: Floats,
) -> None:
    kept = nodes.shape[1]
    for node in range(first, last):
        count = 0
        for entry in range(starts[node], starts[node + 1]):
            column, cell = others[entry], cells[entry]
            own_cells[column] = cell
            end = column_starts[column + 1]
            start = max(min(places[entry] - window // 2, end - window), column_starts[column])
            for slot in range(np.uint32(start), np.uint32(min(start + window, end))):
                holder = np.uint32(holders[slot])
                met[np.uint32(count)] = holder
                count += shared[holder] == 0
                shared[holder] += min(cell, column_cells[slot])
        for slot in range(count):
            holder = np.uint32(met[slot])
            # J = Σ min / Σ max
            jaccard = shared[holder] / (totals[node] + totals[holder] - shared[holder])
            shared[holder] = 0
            if jaccard > similarity[node, kept - 1] and holder != node:
                rank = kept - 1
                while rank and similarity[node, rank - 1] < jaccard:
                    similarity[node, rank], nodes[node, rank] = (
                        similarity[node, rank - 1],
                        nodes[node, rank - 1],
                    )
                    rank -= 1
                similarity[node, rank], nodes[node, rank] = jaccard, holder
        for rank in range(min(kept, count - 1) if partial else 0):
            partner, both = nodes[node, rank], np.float32(0)
            for entry in range(np.uint32(starts[partner]), np.uint32(starts[partner + 1])):
                both += min(own_cells[np.uint32(others[entry])], cells[entry])
            similarity[node, rank] = both / (totals[node] + totals[partner] - both)
        for entry in range(starts[node], starts[node + 1]):
            own_cells[others[entry]] = 0
