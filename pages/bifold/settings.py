"""BiFold's settings, and the call that they make."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...algorithms.bifold.options import MAX_SCALE, MIN_SCALE, MODELS, Settings, choose_model
from ...components.bifold.hubs import has_few_links, hub_side
from ...components.bifold.region_names import has_regions
from ...components.bifold.sizes import EQUAL, size_choices, suggested_size
from ...data.arrays import SIDES, Side
from ...data.attributes import SCOPE_OF, attributes
from ...data.query.part import Part
from ..core.scene import Scene
from ..core.settings import Choice, Number, Setting, Toggle
from .models import NEIGHBORS, default_model

ADVANCED = "Advanced"


def _on(*charts: str) -> Callable[[Scene], bool]:
    return lambda scene: scene.chart.name in charts


def keeps_distances(scene: Scene) -> bool:
    """Return whether the model is one of the paper's."""
    return (scene.given.model if scene.given else _named_model(scene)) != NEIGHBORS


def _named_model(scene: Scene) -> str:
    """Return what MODEL gives, without building its list, whose words depend on other settings."""
    named = scene.setting("model")
    return named if named in MODELS else default_model(scene.view, scene.whole)


def _weighted(scene: Scene) -> bool:
    weights = scene.whole.biadjacency.data
    return "links:weight" in attributes(scene.whole) or bool(len(weights) and weights.min() < weights.max())


def _models(scene: Scene) -> dict[str, str]:
    ours = default_model(scene.view, scene.whole) == NEIGHBORS
    automatic = "As in the paper" if ours else "Decide for me"
    return {
        NEIGHBORS: "Not recorded (neighbour map)",
        "auto": f"{automatic} ({_automatic_model(scene).capitalize()})",
        "bernoulli": "A no, as in votes (Bernoulli)",
        "hamming": "A no, unweighted (Hamming)",
        "membership": "Not recorded (Membership)",
    }


def _stretch(name: str, label: Callable[[Scene], str], symbol: str, idle: str) -> Number:
    hint = f"The paper's {symbol}: these distances are multiplied by it."
    return Number(name, label, 1, MIN_SCALE, MAX_SCALE, hint=hint, group=ADVANCED, when=_unless(idle))


def _unless(pairs: str) -> Callable[[Scene], bool]:
    return lambda scene: keeps_distances(scene) and PAIRS.of(scene) != pairs


def _size(side: Side) -> Choice:
    return Choice(
        f"size.{SCOPE_OF[side]}",
        lambda scene: f"Size of {scene.whole.about.noun(side)}",
        lambda scene: {EQUAL: "all equal"} | size_choices(scene.whole, side),
        lambda scene: _default_size(scene, side),
        group="Marker size",
        when=lambda scene: (
            scene.chart.name == "map" or (scene.chart.name == "density" and side != shaded_side(scene))
        ),
    )


def _default_size(scene: Scene, side: Side) -> str:
    if keeps_distances(scene):
        return suggested_size(scene.whole, side)
    by_links = side == hub_side(scene.whole) or has_few_links(scene.whole)
    return f"{SCOPE_OF[side]}:degree" if by_links else EQUAL


def shaded_side(scene: Scene) -> Side:
    """Return the side that the density chart shades: the one that is split into groups, else the longer."""
    for side in SIDES:
        if SCOPE_OF[side] in scene.facets.scopes:
            return side
    return "row" if scene.dataset.shape[0] >= scene.dataset.shape[1] else "column"


MODEL = Choice(
    "model",
    "Is a blank a no, or just not recorded?",
    _models,
    lambda scene: default_model(scene.view, scene.whole),
    hint="The neighbour map keeps each node beside those most like it. The others keep distances δ, by weights w.",
)
VALUES = Choice(
    "values",
    "The numbers in the cells",
    {"links": "Only mark a link", "ratings": "Are ratings", "counts": "Are counts (log scale)"},
    hint="Ratings and counts are scaled to b between 0 and 1.",
    when=_weighted,
)
DIMENSIONS = Choice("dimensions", "Map", {"2": "2-D", "3": "3-D"}, when=_on("map", "fit"))
ELLIPSES = Toggle(
    "ellipses",
    "Show how firmly each is placed",
    hint="95% bootstrap ellipses. The map is fitted many times over, so this takes a while.",
    when=lambda scene: scene.chart.name == "map" and keeps_distances(scene),
)
REGIONS = Toggle(
    "regions",
    "Name the regions",
    True,
    hint="By what sets each apart. Zoom in for finer names, and click one to select its region.",
    when=lambda scene: (
        scene.chart.name == "map"
        and not (keeps_distances(scene) or scene.faceted or DIMENSIONS.of(scene) == "3")
        and has_regions(scene.dataset, hub_side(scene.whole))
    ),
)
LINKS = Toggle(
    "links",
    "Draw links",
    lambda scene: not keeps_distances(scene) and has_few_links(scene.whole),
    when=_on("map"),
)
SIZES = {side: _size(side) for side in SIDES}
PAIRS = Choice(
    "pairs",
    "Distances to keep",
    {"all": "All", "across": "Across the sides (unfolding)", "within": "Within each side (two maps)"},
    hint="Sets the weights w of the other pairs to 0.",
    group=ADVANCED,
    when=keeps_distances,
)
PRIOR = Choice(
    "prior",
    "Belief before seeing the data",
    {
        "uniform": "Uniform prior",
        "jeffreys": "Jeffreys prior",
        "none": "No prior",
        "beta": "My own Beta prior",
    },
    hint="The prior on the chance that two nodes disagree.",
    group=ADVANCED,
    when=lambda scene: model_in_use(scene) == "bernoulli",
)
PSEUDO_COUNTS = [
    Number(
        f"prior.{name}",
        f"Prior {words}",
        1,
        MIN_SCALE,
        MAX_SCALE,
        hint=f"The {name} of Beta(a, b): how many {words} every pair starts with.",
        group=ADVANCED,
        when=lambda scene: PRIOR.when(scene) and PRIOR.of(scene) == "beta",
    )
    for name, words in (("a", "disagreements"), ("b", "agreements"))
]
SCALES = [
    _stretch("alpha_row", lambda scene: f"Spread of {scene.whole.about.row_noun}", "α_x", "across"),
    _stretch("alpha_column", lambda scene: f"Spread of {scene.whole.about.column_noun}", "α_y", "across"),
    _stretch("alpha_cross", lambda scene: "Spread across the sides", "α_xy", "within"),
    Number(
        "beta",
        "Extra gap between the sides",
        0,
        0,
        MAX_SCALE,
        hint="The paper's β: it is added to every distance across.",
        group=ADVANCED,
        when=_unless("within"),
    ),
]
SETTINGS: list[Setting] = [
    MODEL,
    VALUES,
    DIMENSIONS,
    ELLIPSES,
    REGIONS,
    LINKS,
    *SIZES.values(),
    PAIRS,
    PRIOR,
    *PSEUDO_COUNTS,
    *SCALES,
]


def model_in_use(scene: Scene) -> str:
    """Return the chosen model, with "auto" resolved."""
    model = MODEL.of(scene)
    return _automatic_model(scene) if model == "auto" else model


def options(scene: Scene, part: Part) -> dict[str, Any]:
    """Return the keywords of `bifold` that differ from its defaults. All panels use one model, to be comparable."""
    chosen: dict[str, Any] = {"model": MODEL.of(scene) if part is scene.part else model_in_use(scene)}
    chosen |= {choice.name: choice.of(scene) for choice in (VALUES, PAIRS, PRIOR) if choice.when(scene)}
    chosen |= {number.name: number.of(scene) for number in SCALES if number.when(scene)}
    if DIMENSIONS.when(scene):
        chosen["dimensions"] = int(DIMENSIONS.of(scene))
    if chosen.get("prior") == "beta":
        chosen["prior"] = tuple(number.of(scene) for number in PSEUDO_COUNTS)
    return without_defaults(chosen)


def without_defaults(chosen: dict[str, Any]) -> dict[str, Any]:
    """Return the options whose values are not `bifold`'s defaults."""
    return {name: value for name, value in chosen.items() if value != getattr(Settings, name)}


def seconds(scene: Scene, part: Part) -> float:
    """Estimate the time of a map: all pairs up to a few thousand nodes, and a sample for each node beyond."""
    # Nodes with the same links are one point.
    matrices, random = map(part.dataset.links_of, SIDES), np.random.default_rng(0)
    nodes = sum(len(np.unique(links @ random.random(links.shape[1]))) for links in matrices)
    if not keeps_distances(scene):
        return 0.1 + min(1.2e-4 * nodes, 1.5 + 5e-5 * nodes) + 2e-6 * part.dataset.biadjacency.nnz
    return min(4e-8 * nodes**2, 1 + 7e-5 * nodes) + 4e-7 * part.dataset.biadjacency.nnz


def _automatic_model(scene: Scene) -> str:
    values = VALUES.of(scene) if VALUES.when(scene) else "links"
    options: dict[str, Any] = {"pairs": PAIRS.of(scene), "values": values}
    return choose_model(scene.dataset, Settings(**options))[0]
