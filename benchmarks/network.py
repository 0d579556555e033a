"""The ties that are stronger than chance, beside R's backbone: `python benchmarks/network.py`."""

import shutil
import subprocess
import time

from measure import DATA, peak_megabytes, shared

import twomode as tm
from twomode.algorithms.network import warm_up

TABLES = 5000
SENATE, FILMS = "prepared/senate-2011.csv", "movielens-small/ml-latest-small.zip"
IN_R = f"""
suppressMessages(library(backbone))
votes <- as.matrix(read.csv(commandArgs(TRUE)[1], row.names = 1))
votes[is.na(votes)] <- 0
run <- function(...) {{
  took <- system.time(kept <- suppressMessages(backbone_from_projection(votes, alpha = 0.05, ...)))
  c(took[["user.self"]] + took[["sys.self"]], sum(kept) / 2)
}}
set.seed(1)
sdsm <- replicate(3, run(model = "sdsm"))
fdsm <- run(model = "fdsm", trials = {TABLES})
cat("\\n", sdsm[, which.min(sdsm[1, ])], fdsm)
"""


def projected(dataset, **options):
    """The CPU seconds of all threads together, and the ties kept."""
    start = time.process_time()
    ties = tm.project(dataset, **options).ties
    return time.process_time() - start, len(ties)


def beside_r():
    senate = shared(SENATE)
    ours = {
        "SDSM": min(projected(senate, correction=None) for _ in range(3)),
        f"FDSM, {TABLES:,} tables": projected(senate, test="fdsm", correction=None, null_samples=TABLES),
    }
    for name, (seconds, ties) in ours.items():
        print(f"Senate 2011, {name}: {seconds:.3f} s, {ties:,} ties")
    if not (rscript := shutil.which("Rscript")):
        print("Rscript is not on PATH, so there is no comparison with backbone.")
        return
    printed = subprocess.check_output([rscript, "-", str(DATA / SENATE)], input=IN_R, text=True)
    theirs = list(map(float, printed.split()[-4:]))
    for name, seconds, ties in zip(ours, theirs[::2], theirs[1::2], strict=True):
        print(
            f"backbone, {name}: {seconds:.2f} s ({seconds / ours[name][0]:.1f} times ours), {ties:,.0f} ties"
        )


def films(correction):
    warm_up()
    seconds, ties = projected(shared(FILMS), side="columns", correction=correction)
    print(
        f"MovieLens small, SDSM on the films, correction {correction}: {seconds:.1f} s, {ties:,} ties",
        flush=True,
    )


if __name__ == "__main__":
    warm_up()
    beside_r()
    for correction in ("fdr", None):
        print(f"  at most {peak_megabytes(films, correction):.0f} MB")
