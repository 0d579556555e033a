"""The choices that make a projection. Its chart and its export share them."""

from typing import Any

import numpy as np

from ...algorithms.network.limits import MOST_PATHS
from ...algorithms.network.pairs import binary_links, path_counts, sample_pairs
from ...components.figure.text import capitalised
from ...data.arrays import SIDES, Side
from ...data.attributes import SCOPE_OF, SIDE_OF
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.query.part import Part
from .scene import Scene
from .settings import Choice, Number, Toggle

TESTS = {
    "sdsm": "above chance (SDSM)",
    "fdsm": "above chance (FDSM)",
    "hypergeometric": "hypergeometric test",
}
THRESHOLDS = {"shared": "by number shared", "jaccard": "by Jaccard", "lift": "by lift"}
_FEW_ROWS = 600
_TIES_A_NODE = 2.5


def usual_side(dataset: Dataset) -> Side:
    """Return the side to tie unless the user chooses: the rows, unless they are many and the columns fewer."""
    return "row" if len(dataset.rows) <= max(_FEW_ROWS, len(dataset.columns)) else "column"


def side_of(scene: Scene) -> Side:
    return SIDE_OF[SIDE.of(scene)]


def _tested(scene: Scene) -> bool:
    return RULE.of(scene) in TESTS


def _threshold(name: str, label: str, low: float, high: float, step: float | None, hint: str) -> Number:
    def default(scene: Scene) -> float:
        return max(_readable_threshold(scene.dataset, side_of(scene), name), low)

    return Number(
        f"min_{name}", label, default, low, high, step, hint=hint, when=lambda s: RULE.of(s) == name
    )


SIDE = Choice(
    "side",
    "Ties between",
    lambda scene: {SCOPE_OF[side]: capitalised(scene.whole.about.noun(side)) for side in SIDES},
    lambda scene: SCOPE_OF[usual_side(scene.whole)],
)
RULE = Choice(
    "test",
    "Which ties to keep",
    TESTS | THRESHOLDS,
    hint="SDSM and FDSM allow for how active each node is and how popular each partner; FDSM finds more, slowly. "
    "The hypergeometric test ignores popularity",
)
ALPHA = Number("alpha", "Level α", 0.05, 1e-12, 1, when=_tested, hint="A tie is kept if its p is below this")
FDR = Toggle(
    "fdr",
    "Correct for many tests",
    when=_tested,
    hint="Hold the share of false ties to α (false discovery rate, Benjamini and Hochberg)",
)
SAMPLES = Number("samples", "Random tables", 1000, 10, 1_000_000, 1, when=lambda s: RULE.of(s) == "fdsm")
LEAST = {
    "shared": _threshold("shared", "At least", 1, 1e9, 1, "The fewest partners that two must share"),
    "jaccard": _threshold(
        "jaccard", "At least", 0, 1, None, "The share of the two’s partners that both have"
    ),
    "lift": _threshold("lift", "At least", 0, 1e9, None, "How many times more they share than if unrelated"),
}
TIE_SETTINGS = (SIDE, RULE, ALPHA, FDR, SAMPLES, *LEAST.values())


def tie_options(scene: Scene, part: Part) -> dict[str, Any]:
    """Return the keywords of `project`."""
    if scene.given is not None:
        return dict(scene.given.options)
    side, rule = SIDE.of(scene), RULE.of(scene)
    if rule in THRESHOLDS:
        least = LEAST[rule].of(scene)
        return {"side": side, "test": None, f"min_{rule}": int(least) if rule == "shared" else least}
    options = {
        "side": side,
        "test": rule,
        "alpha": ALPHA.of(scene),
        "correction": "fdr" if FDR.of(scene) else None,
    }
    return options | ({"null_samples": int(SAMPLES.of(scene))} if rule == "fdsm" else {})


def tie_seconds(scene: Scene, part: Part) -> float:
    """Estimate the time of `project`. What is over the limit is refused at once."""
    options = tie_options(scene, part)
    links = binary_links(part.dataset, SIDE_OF[options["side"]])
    paths, degrees = float(path_counts(links).sum()), np.unique(np.diff(links.indptr))
    watched = min(4 * len(degrees), links.shape[0])
    a_table = 2e-8 * links.nnz + 5e-10 * watched**2 * (links.shape[1] / 64 + 4)
    sdsm = 1e-10 * len(degrees) * float(degrees.sum()) * min(links.shape[1], 3000)
    null = {"fdsm": a_table * options.get("null_samples", 0), "sdsm": sdsm}.get(options["test"], 0)
    return 0.0 if paths > MOST_PATHS else float(paths * (4e-8 if options["test"] else 2e-8) + null)


@memoize
def _readable_threshold(dataset: Dataset, side: Side, measure: str) -> float:
    """Return a round value that leaves a node a few ties on average."""
    links = binary_links(dataset, side)
    pairs, each = sample_pairs(links)
    if not len(pairs.shared):
        return 0.0
    values = np.sort(pairs.measure(measure, links))[::-1]
    value = values[min(int(_TIES_A_NODE * links.shape[0] / each), len(values) - 1)]
    unit = 1 if measure == "shared" else 10 ** (np.floor(np.log10(value)) - 1)
    return float(f"{np.floor(value / unit + 1e-9) * unit:.10g}")
