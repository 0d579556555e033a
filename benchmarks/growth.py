"""Each method's time and peak memory at one and at ten million links, beside scikit-network's Louvain."""

import multiprocessing

from measure import peak_megabytes, table, timed
from tables import planted

import twomode as tm

SIZES = (1_000_000, 10_000_000)


def louvain(dataset):
    from scipy import sparse
    from sknetwork.clustering import Louvain

    return Louvain(random_state=0).fit(sparse.csr_matrix(dataset.biadjacency))


METHODS = {name: getattr(tm, name) for name in ("bifold", "spherical", "summarize", "coarsen", "describe")}
METHODS["Louvain"] = louvain


def run(name, links, seconds):
    METHODS[name](planted(20_000))
    dataset = planted(links)
    seconds.append(timed(lambda: METHODS[name](dataset), repeats=1)[1])


def measure(name, links):
    with multiprocessing.Manager() as manager:
        seconds = manager.list()
        megabytes = peak_megabytes(run, name, links, seconds)
        return seconds[0], megabytes


def lines():
    peer = [measure("Louvain", links) for links in SIZES]
    for name in METHODS:
        (small, small_mb), (large, large_mb) = (
            peer if name == "Louvain" else [measure(name, n) for n in SIZES]
        )
        yield (
            name,
            f"{small:.2f} s, {small_mb:,.0f} MB",
            f"{large:.1f} s, {large_mb:,.0f} MB",
            f"{large / small:.1f}×, {large_mb / small_mb:.1f}×",
            f"{large / peer[1][0]:.2f}×",
        )


if __name__ == "__main__":
    table(["method", "1 million links", "10 million links", "growth", "time against Louvain"], lines())
