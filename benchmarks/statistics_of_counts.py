"""The weighted statistics, beside R's bipartite, in CPU time. An argument sets the number of null tables."""

import shutil
import subprocess
import sys
import time

import numpy as np
from measure import DATA, shared

import twomode as tm
from twomode.algorithms.statistics import warm_up
from twomode.algorithms.statistics.modularity import table_modules
from twomode.algorithms.statistics.null_model import null_values

TABLES = int(sys.argv[1]) if sys.argv[1:] else 1000
IN_R = f"""
suppressMessages(library(bipartite))
web <- as.matrix(read.csv(commandArgs(TRUE)[1], row.names = 1))
set.seed(1)
nulls <- system.time(for (x in vaznull({TABLES}, web)) c(H2fun(x), nestednodf(x, weighted = TRUE)$statistic))
search <- system.time(found <- computeModules(web))
cat(sum(nulls[1:2]), sum(search[1:2]), found@likelihood)
"""


def timed(call, repeats=3):
    """The call's result, and the CPU seconds of its fastest run."""
    seconds = []
    for _ in range(repeats):
        start = time.process_time()
        result = call()
        seconds.append(time.process_time() - start)
    return result, min(seconds)


def beside_r():
    path = "webs/memmott1999.csv"
    web, names = shared(path), ("h2", "weighted_nodf")
    nulls = timed(lambda: null_values(web, null="vaznull", names=names, samples=TABLES, seed=0))[1]
    (quality, _), search = timed(lambda: table_modules(web.biadjacency, True, np.random.default_rng(0)))
    print(f"memmott1999: {TABLES:,} vaznull tables {nulls:.2f} s; modules {search:.4f} s, Q {quality:.4f}")
    if not (rscript := shutil.which("Rscript")):
        print("Rscript is not on PATH, so there is no comparison with bipartite.")
        return
    printed = subprocess.check_output([rscript, "-", str(DATA / path)], input=IN_R, text=True)
    their_nulls, their_search, their_quality = map(float, printed.split()[-3:])
    print(
        f"bipartite: {their_nulls:.1f} s ({their_nulls / nulls:.0f} times ours); "
        f"{their_search:.2f} s ({their_search / search:.0f} times ours), Q {their_quality:.4f}"
    )


def cost_of_weights(path):
    dataset = shared(path)
    plain, weighted = (
        timed(lambda w=w: tm.describe(dataset, weighted=w), repeats=15)[1] for w in (False, True)
    )
    nodes = timed(lambda: tm.node_measures(dataset), repeats=1)[1]
    print(f"{path}: describe {plain:.3f} s, weighted {weighted / plain:.2f} times that; nodes {nodes:.1f} s")


if __name__ == "__main__":
    warm_up()
    beside_r()
    cost_of_weights("movielens-small/ml-latest-small.zip")
    cost_of_weights("prepared/recipes-all.csv.gz")
