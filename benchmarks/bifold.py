"""BiFold beside the textbook baseline (dense float64 SMACOF). The baseline alone takes over a minute."""

import sys
from pathlib import Path

import numpy as np
from measure import peak_megabytes, shared, table, timed

import twomode as tm
from twomode.algorithms.bifold import warm_up

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from support import bifold_textbook as textbook


def baseline(dataset, **options):
    return textbook.smacof(*textbook.joint(textbook.cells_of(dataset), **options))[1]


def true_stress(problem, result):
    return textbook.misfits(*problem, np.vstack([result.row_positions, result.column_positions])).sum()


def map_all_recipes():
    tm.bifold(shared("prepared/recipes-all.csv.gz"))


def against_baseline(recipes):
    senate = shared("prepared/senate-2011.csv")
    cases = [
        ("Southern Women", tm.load("southern-women"), {"model": "hamming"}, 0.142991),
        (
            "presidents 1976–2012",
            tm.load("presidents").take(None, np.arange(10)),
            {"model": "hamming"},
            0.11345,
        ),
        ("senate-2011", senate, {"model": "bernoulli", "prior": "uniform"}, 0.007655),
        ("senate-2011", senate, {"model": "bernoulli", "prior": "jeffreys"}, 0.006877),
        ("senate-2011", senate, {"model": "bernoulli", "prior": "none"}, 0.008021),
        ("recipes-5000", recipes, {"model": "membership"}, 0.15479),
    ]
    header = [
        "data",
        "model",
        "stress",
        "against reference",
        "baseline stress",
        "seconds",
        "baseline seconds",
    ]
    table([*header, "times as fast"], (compare(*case) for case in cases))


def compare(name, dataset, options, reference):
    result, seconds = timed(lambda: tm.bifold(dataset, **options))
    stress, slow = timed(lambda: baseline(dataset, **options), repeats=1 if dataset.shape[0] > 1000 else 3)
    stresses = f"{result.stress:.6f}", f"{result.stress / reference - 1:+.2%}", f"{stress:.6f}"
    return [
        name,
        ", ".join(options.values()),
        *stresses,
        f"{seconds:.3f}",
        f"{slow:.3f}",
        f"{slow / seconds:.1f}",
    ]


def on_samples(recipes):
    exact, seconds = timed(lambda: tm.bifold(recipes))
    problem, lines = textbook.joint(textbook.cells_of(recipes), "membership"), []
    for seed in range(3):
        sampled = tm.bifold(recipes, exact=False, seed=seed)
        stress = true_stress(problem, sampled)
        lines.append([seed, f"{sampled.stress:.5f}", f"{stress:.5f}", f"{stress / exact.stress - 1:+.2%}"])
    table(["recipes-5000 on sampled pairs: seed", "estimated stress", "true stress", "against exact"], lines)

    everything = shared("prepared/recipes-all.csv.gz")
    result, long = timed(lambda: tm.bifold(everything), repeats=2)
    figures = (
        f"{result.stress:.4f}",
        f"{long:.2f}",
        f"{long / seconds:.1f}",
        f"{peak_megabytes(map_all_recipes):.0f}",
    )
    table(
        ["data", "estimated stress", "seconds", "times recipes-5000", "peak MB"], [["recipes-all", *figures]]
    )


if __name__ == "__main__":
    warm_up()
    recipes = shared("prepared/recipes-5000.csv.gz")
    against_baseline(recipes)
    on_samples(recipes)
