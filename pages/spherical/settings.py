"""The Spherical page's settings."""

from collections.abc import Callable

import numpy as np

from ...algorithms.layouts import LAYOUTS
from ...data.arrays import SIDES, Side
from ...data.attributes import SCOPE_OF
from ...data.cache import memoize
from ...data.connectivity import component_labels
from ...data.dataset import Dataset
from ...data.query.part import is_sparse
from ..core.scene import Scene
from ..core.settings import Choice, Number, Toggle


def _on(*charts: str) -> Callable[[Scene], bool]:
    return lambda scene: scene.chart.name in charts


INSIDE = Choice(
    "inside",
    "Inside",
    lambda scene: {SCOPE_OF[side]: scene.whole.about.noun(side) for side in SIDES},
    lambda scene: "rows" if scene.whole.shape[0] <= scene.whole.shape[1] else "columns",
    hint="Which side is on the inner circle. The angles stay the same.",
    when=_on("circles"),
)
DIMENSIONS = Choice(
    "dimensions",
    "Shape",
    {"2": "Circles (2-D)", "3": "Spheres (3-D)"},
    hint="The number of dimensions, the paper’s K",
    when=_on("circles", "steps"),
)
EVEN = Toggle(
    "even",
    "Space evenly",
    hint="Keep the order around each circle, and make all gaps equal",
    when=lambda scene: scene.chart.name == "circles" and DIMENSIONS.of(scene) == "2",
)
WEIGHTED = Toggle(
    "weighted",
    "Heavier links pull harder",
    hint="Use the links’ weights. Otherwise every link counts as 1, as in the paper.",
    when=lambda scene: scene.chart.name != "compare" and _has_weights(scene),
)
# It is the more faithful on sparse tables, and no better on full ones. The whole decides, so no filter switches it.
CORRECTED = Toggle(
    "correct_degrees",
    "Correct for popularity",
    lambda scene: is_sparse(scene.whole),
    hint="Count only links beyond chance, and set separate parts apart. Off is the paper’s method.",
    when=_on("circles", "steps"),
)
SECTORS = Toggle(
    "sectors",
    "Set separate parts apart",
    True,
    hint="Parts that share no link get a sector each. In the paper’s method they lie over each other.",
    when=lambda scene: CORRECTED.when(scene) and not CORRECTED.of(scene) and _may_fall_apart(scene),
)
LAYOUT = Choice(
    "layout",
    "Layout",
    {"": "all, side by side"} | {name: layout.title for name, layout in LAYOUTS.items()},
    when=_on("compare"),
)
LINKS = Toggle("links", "Draw links", True, when=_on("circles", "compare"))
SEED = Number(
    "seed", "Random seed", 0, 0, 999_999, 1, hint="Another number tries other random starts", group="Advanced"
)


def _has_weights(scene: Scene) -> bool:
    weights = scene.dataset.biadjacency.data
    return bool(len(weights) and weights.min() < weights.max())


def _may_fall_apart(scene: Scene) -> bool:
    parts = [scene.part, *(scene.panels if scene.recompute else ())]
    return any(has_parts(part.dataset) for part in parts)


@memoize
def has_parts(dataset: Dataset) -> bool:
    """Return whether the links fall into several components."""
    return bool(np.count_nonzero(np.bincount(component_labels(dataset.biadjacency)) > 1) > 1)


def inner_side(scene: Scene) -> Side:
    """Return the side that is on the inner circle."""
    return "row" if INSIDE.of(scene) == "rows" else "column"
