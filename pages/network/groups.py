"""The modules that the web, the matrix and the graph can be sorted and coloured by, and colours for any groups."""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from ...algorithms.statistics import Description
from ...components.color.coloring import Coloring, category_coloring
from ...components.color.palette import CATEGORIES, OTHER
from ...components.figure.legend import LegendGroup
from ...data.arrays import Ints, Side
from ...data.query.binning import Binning, numbered
from ...data.query.part import Part
from ...data.weights import has_weights, strength
from ..core.scene import Scene

BY_MODULE, BY_NODE = "network:module", "network:node"
_SECONDS_A_LINK = 3e-6


def module_options(scene: Scene, part: Part) -> dict[str, Any]:
    """Return the keywords of `describe`, which finds the same modules as the Statistics page."""
    return {"weighted": True} if has_weights(scene.whole.biadjacency) else {}


def module_seconds(scene: Scene, part: Part) -> float:
    return _SECONDS_A_LINK * part.dataset.biadjacency.nnz


def described(scene: Scene[Description]) -> Description:
    """Return the result that holds the modules. Raises ResultPending."""
    return replace(scene, given=None).result()


def modules(scene: Scene) -> dict[Side, Ints]:
    found = described(scene)
    return {"row": found.row_labels, "column": found.column_labels}


def module_groups(scene: Scene) -> dict[Side, Binning]:
    return {side: numbered(labels, "Module") for side, labels in modules(scene).items()}


def group_coloring(side: Side, labels: Ints, noun: str) -> Coloring:
    """Colour groups that are numbered from the largest, alike on both sides. A label of −1 is in no legend."""
    # This palette starts far from the parties' red and blue, which a group would be taken for.
    count, palette = int(labels.max(initial=-1)) + 1, CATEGORIES["column"]
    names = [str(number + 1) for number in range(count)]
    colors = [palette[number] if number < len(palette) else OTHER for number in range(count)]
    coloring = category_coloring(side, noun, labels % (count + 1), [*names, "none"], [*colors, OTHER])
    entries = [entry for entry in coloring.legend.entries if getattr(entry, "label", "") != "none"]
    return replace(coloring, legend=LegendGroup(noun, entries))


def _node_coloring(scene: Scene, side: Side) -> Coloring:
    """Give each of the strongest nodes a colour, which filters leave alone. Their names are the legend."""
    palette = [*CATEGORIES["row"], OTHER]
    ranks = np.argsort(np.argsort(-strength(scene.whole.links_of(side)), kind="stable"))
    return Coloring(
        ranks[scene.part.positions(side)].clip(0, len(palette) - 1), palette, palette, LegendGroup("")
    )


@dataclass(eq=False, kw_only=True)
class _ModuleScene(Scene):
    def _coloring(self, side: Side) -> Coloring:
        if self.colors.get(side) == BY_NODE:
            return _node_coloring(self, side)
        if self.colors.get(side) != BY_MODULE:
            return super()._coloring(side)
        return group_coloring(side, modules(self)[side], "Module")


def with_module_colors(scene: Scene) -> Scene:
    """Return the scene with a `coloring` that also knows this page's own."""
    return _ModuleScene(**{field.name: getattr(scene, field.name) for field in fields(scene)})
