"""The summary's settings, and the options of `summarize` that they stand for."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isqrt
from statistics import median
from typing import Any

import numpy as np
from dash.development.base_component import Component

from ...algorithms.summary import SummaryResult
from ...algorithms.summary.counts import has_counts
from ...algorithms.summary.defaults import default_alpha, default_beta
from ...components.figure.text import capitalised
from ...components.summary.blocks import BlockFilter
from ...components.summary.density_scale import usual_density
from ...components.summary.groups import groups_of
from ...components.widgets import controls
from ...data.arrays import Side
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query.part import Part
from ..core.scene import ResultPending, Scene
from ..core.settings import Choice, Given, Number
from ..core.view import View

_LEVELS = ("lowest", "low", "medium", "high", "highest")
_MEDIUM = 3
_ADVANCED = "Advanced"


def _known_result(scene: Scene[SummaryResult]) -> SummaryResult | None:
    """Return the result, or None while its job runs or if it failed."""
    try:
        return scene.result()
    except (ResultPending, InputError):
        return None


def _has_blocks(scene: Scene) -> bool:
    return scene.chart.name != "cells"


@dataclass(frozen=True, kw_only=True)
class SmallestGroup(Number):
    """A slider that hides small groups. It ends near the sizes at hand, but a larger value stays valid."""

    side: Side

    def control(self, scene: Scene) -> Component:
        result, value = _known_result(scene), self.of(scene)
        end = np.quantile(groups_of(result)[self.side].sizes, 0.9, method="higher") if result else 10
        span, shown = (1, max(float(end), value, 2), 1), "any size" if value == 1 else f"{value:,.0f} or more"
        return controls.slider(
            self._label(scene), scene.param(self.name), value, span, shown=shown, hint=self.hint
        )


@dataclass(frozen=True)
class LeastDensity(Number):
    """A slider that hides faint blocks, in percent. Where all are faint it covers only the low end, more finely."""

    def control(self, scene: Scene) -> Component:
        usual, value = _usual_density(scene), self.of(scene)
        end = 100 if usual >= 5 or value > 20 * usual else 20 * usual
        shown = f"{value:g}% or more" if value else "any"
        return controls.slider(
            self._label(scene),
            scene.param(self.name),
            value,
            (0, end, end / 100),
            shown=shown,
            hint=self.hint,
        )


def _usual_density(scene: Scene) -> float:
    result = _known_result(scene)
    return 100 * usual_density(result) if result else 10


def _is_whole(scene: Scene) -> bool:
    """Return whether no block is open. An open one has its own grouping, which only the level of detail changes."""
    return _has_blocks(scene) or not scene.view.get(scene.param("open"))


def detail_steps(scene: Scene) -> int:
    """Return how many steps the level of detail is above the medium one."""
    return int(DETAIL.of(scene)) - _MEDIUM


def has_more_detail(scene: Scene) -> bool:
    """Return whether the level of detail can be raised."""
    return DETAIL.when(scene) and DETAIL.of(scene) < len(_LEVELS)


def _usual_rows(scene: Scene) -> float:
    """Return the smallest group of rows shown by default. A hairline shows nothing, and narrows the other blocks."""
    if len(scene.panels) < 2:
        return max(len(scene.dataset.rows) // 1000, 1)
    rows = median(len(panel.rows) for panel in scene.panels)
    result = _known_result(scene)
    if rows < 500 or not result:
        return 1
    return min(rows * isqrt(len(scene.panels)) // 100, _size_that_hides_little(result, scene.panels))


def _size_that_hides_little(result: SummaryResult, panels: Sequence[Part]) -> int:
    """Return the size under which groups hold at most a tenth of the links. Small groups can be the busiest."""
    labels = [result.row_labels[panel.rows] for panel in panels]
    sizes = np.concatenate([np.bincount(some)[some] for some in labels])
    tables = [panel.dataset.biadjacency for panel in panels]
    counts = result.objective == "counts"
    links = np.concatenate([table.sum(axis=1) if counts else np.diff(table.indptr) for table in tables])
    return max(int(np.searchsorted(np.cumsum(np.bincount(sizes, links)), links.sum() / 10)), 1)


def _smallest_group(side: Side, default: Given[float]) -> Number:
    return SmallestGroup(
        f"{side}_size",
        lambda scene: f"{capitalised(scene.whole.about.noun(side))} in a group",
        default,
        1,
        1e9,
        step=1,
        side=side,
        hint="Hides smaller groups.",
        when=_has_blocks,
    )


def _beta(side: Side, symbol: str) -> Number:
    return Number(
        f"{side}_beta",
        lambda scene: f"Cost of a group of {scene.whole.about.noun(side)}",
        lambda scene: _usual_beta(scene, scene.dataset),
        0,
        1e9,
        hint=f"The paper's {symbol}. Empty the field to follow the level of detail.",
        group=_ADVANCED,
        when=_is_whole,
    )


DETAIL = Number(
    "detail",
    "Level of detail",
    _MEDIUM,
    1,
    len(_LEVELS),
    step=1,
    slider=lambda level: _LEVELS[int(level) - 1],
    hint="More detail gives more and smaller groups. It sets the paper's α and β, which are under Advanced.",
    when=lambda scene: not (_is_whole(scene) and scene.setting("row_beta") and scene.setting("column_beta")),
)
DENSITY = LeastDensity(
    "density",
    lambda scene: "Share of the band" if uses_counts(scene) else "Block density",
    _usual_density,
    0,
    100,
    hint="Hides fainter blocks.",
    when=_has_blocks,
)
ROW_SIZE, COLUMN_SIZE = _smallest_group("row", _usual_rows), _smallest_group("column", 1)
SEARCH = Choice(
    "search",
    "Search",
    {"refine": "thorough", "bm-mdl-lsh": "the paper's BM-MDL-LSH", "bm-mdl": "the paper's BM-MDL"},
    hint="The paper's searches only ever merge groups. The thorough one also splits them and moves members.",
    group=_ADVANCED,
    when=_is_whole,
)
OBJECTIVE = Choice(
    "objective",
    "Measure a summary in",
    {
        "auto": "corrections or bits, as suits",
        "corrections": "corrections (the paper's L)",
        "entropy": "bits (for sparse data)",
        "counts": "bits, using the weights",
    },
    lambda scene: "counts" if has_counts(scene.whole) else "auto",
    hint=(
        "Corrections see only blocks that are more than half full. Bits see any difference in density. "
        "With the weights, groups are alike in where their weight goes, however much they have."
    ),
    group=_ADVANCED,
    when=lambda scene: _is_whole(scene) and SEARCH.of(scene) == "refine",
)
MISSING = Choice(
    "missing",
    "Cells that were not recorded",
    {"skip": "are left out", "zero": "count as no link"},
    hint="As no link, they can make a group of those who were merely absent together.",
    group=_ADVANCED,
    when=lambda scene: bool(scene.dataset.missing.nnz) and SEARCH.of(scene) == "refine",
)
ALPHA = Number(
    "alpha",
    "Cost of what is unexplained",
    lambda scene: _usual_alpha(scene),
    0.001,
    1000,
    hint="The paper's α. Empty the field to follow the level of detail.",
    group=_ADVANCED,
    when=_is_whole,
)
ROW_BETA, COLUMN_BETA = _beta("row", "β_P"), _beta("column", "β_Q")
SETTINGS = (DETAIL, DENSITY, ROW_SIZE, COLUMN_SIZE, SEARCH, OBJECTIVE, MISSING, ALPHA, ROW_BETA, COLUMN_BETA)


def _objective(scene: Scene) -> str:
    return OBJECTIVE.of(scene) if SEARCH.of(scene) == "refine" else "corrections"


def uses_counts(scene: Scene) -> bool:
    """Return whether the summary on screen is of the weights."""
    return (scene.given.objective if scene.given else _objective(scene)) == "counts"


def changed_defaults(view: View, whole: Dataset) -> dict[str, tuple[str, str]]:
    """Return the earlier and the present default of the settings for weights and missing cells, where it has any."""
    changed = {"summary.objective": ("auto", "counts")} if has_counts(whole) else {}
    return changed | ({"summary.missing": ("zero", "skip")} if whole.missing.nnz else {})


def missing_option(scene: Scene) -> dict[str, str]:
    """Return the keyword `missing` of `summarize`, where it matters."""
    return {"missing": MISSING.of(scene)} if MISSING.when(scene) else {}


def _usual_beta(scene: Scene, dataset: Dataset) -> float:
    return default_beta(dataset, detail_steps(scene), counts=_objective(scene) == "counts")


def _usual_alpha(scene: Scene) -> float:
    if _objective(scene) == "counts":
        return 1 + 0.25 * max(detail_steps(scene), 0)
    return default_alpha(scene.dataset, detail_steps(scene)) if _objective(scene) != "corrections" else 1.0


def options(scene: Scene, part: Part) -> dict[str, Any]:
    """Return the keywords of `summarize`. A panel is smaller, so it gets a β of its own unless the user has set one."""
    betas = {beta.name: beta.of(scene) for beta in (ROW_BETA, COLUMN_BETA) if scene.setting(beta.name)}
    chosen = {"objective": _objective(scene), "search": SEARCH.of(scene), "alpha": ALPHA.of(scene)}
    return chosen | missing_option(scene) | {"beta": _usual_beta(scene, part.dataset)} | betas


def block_filter(scene: Scene) -> BlockFilter:
    """Return the three thresholds under which blocks are hidden."""
    return BlockFilter(DENSITY.of(scene) / 100, int(ROW_SIZE.of(scene)), int(COLUMN_SIZE.of(scene)))


def seconds(scene: Scene, part: Part) -> float:
    """Estimate a search's time. BM-MDL's clusters soon reach every node in two hops; the others are linear."""
    nodes, links, search = sum(part.dataset.shape), part.dataset.biadjacency.nnz, SEARCH.of(scene)
    if search == "refine":
        # Corrections can make thousands of groups, where bits make a few hundred.
        return (1.2e-5 * nodes + 6e-7 * links) * (2 if _objective(scene) == "corrections" else 1)
    if search == "bm-mdl-lsh":
        return 1.2e-5 * nodes + 1.5e-7 * links
    return nodes * (3e-8 * nodes + 3e-9 * links)
