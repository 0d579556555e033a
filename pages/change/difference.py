"""The difference between two panels: in their links, or else in who agrees with whom."""

import numpy as np
import pandas as pd

from ...algorithms.change.movers import MOST_OTHERS, shared_nodes
from ...algorithms.change.relations import dissimilarities
from ...algorithms.change.turnover import link_changes, unshared_side
from ...components.change.difference import draw_agreement, draw_links
from ...components.figure.picture import Picture
from ...components.widgets import controls
from ...components.widgets.node_tables import node_list
from ...data.about import counted
from ...data.arrays import SIDES, Floats, Ints, Side, other
from ...data.query.facets import Panel
from ...data.query.series import Series
from ...data.weights import has_weights
from ..core.scene import Scene
from ..core.settings import Toggle
from .offers import comparing
from .panels import on, pair_controls, pair_of, series_of

_MOST_LISTED = 25

SHARES = Toggle(
    "shares",
    "Allow for unequal totals",
    hint="Compare each link’s share of its panel’s total, not its raw weight",
    when=lambda scene: on("difference")(scene) and has_weights(scene.dataset.biadjacency),
)


def agreeing_side(scene: Scene) -> Side | None:
    """Return the side whose agreement is compared, if the two panels share only that one."""
    series = series_of(scene)
    a, b = (series.panels[at] for at in pair_of(scene))
    shared = [side for side in SIDES if len(shared_nodes(a, b, side)[0])]
    fit = len(shared) == 1 and len(shared_nodes(a, b, shared[0])[0]) > 2 and unshared_side(series)
    return shared[0] if fit else None


def _agreements(scene: Scene, side: Side) -> tuple[Ints, Floats, Floats]:
    """Return the nodes that both panels have, and how much each two agree in the first and in the second."""
    series = series_of(scene)
    a, b = (series.panels[at] for at in pair_of(scene))
    nodes, in_a, in_b = (each[:MOST_OTHERS] for each in shared_nodes(a, b, side))
    before = 1 - dissimilarities(a.dataset, side, in_a, in_a, series.votes)
    return nodes, before, 1 - dissimilarities(b.dataset, side, in_b, in_b, series.votes)


def _changes(scene: Scene) -> pd.DataFrame:
    a, b = (series_of(scene).panels[at] for at in pair_of(scene))
    return link_changes(scene.dataset, a, b, shares=SHARES.of(scene))


def changes_table(scene: Scene) -> pd.DataFrame:
    """Return every link of the two panels, with the ids of its ends; or else the agreement of every two nodes."""
    a, b = (series_of(scene).names[at] for at in pair_of(scene))
    if side := agreeing_side(scene):
        nodes, before, after = _agreements(scene, side)
        names, pairs = scene.dataset.names(side)[nodes], np.triu_indices(len(nodes), 1)
        ends = {"a": a, "b": b, "one": names[pairs[0]], "other": names[pairs[1]]}
        return pd.DataFrame(ends | {"agreement_before": before[pairs], "agreement_after": after[pairs]})
    found = _changes(scene)
    ids = {side: scene.dataset.nodes(side).index[found[side]] for side in SIDES}
    return found.assign(a=a, b=b, **ids)[["a", "b", *SIDES, "change", "before", "after"]]


@comparing
def difference_chart(scene: Scene, series: Series) -> Picture:
    a, b = (series.panels[at] for at in pair_of(scene))
    if side := agreeing_side(scene):
        picture = _agreement(scene, a, b, side)
    elif a.dataset.biadjacency.nnz or b.dataset.biadjacency.nnz:
        picture = _links(scene, a, b)
    else:
        picture = Picture(body=controls.notice("Neither panel has a link", "Choose two others."))
    picture.controls = pair_controls(scene, pair_of(scene))
    return picture


def _links(scene: Scene, a: Panel, b: Panel) -> Picture:
    changes, dataset = _changes(scene), scene.dataset
    canvas, shown = draw_links(scene, changes, f"From {a.value} to {b.value}")
    reading = f"A link is gained if only {b.value} has it, and lost if only {a.value} does. Larger marks changed more."
    fit = (
        f"It shows {shown:,} of {counted(len(changes), dataset.about.link_noun)}, among those who "
        "changed most. Export has all."
    )
    top = changes[changes.change != "same"].head(_MOST_LISTED)
    remarks = [
        f"{x:.4g} → {y:.4g} with {name}"
        for name, x, y in zip(dataset.names("column")[top.column], top.before, top.after, strict=True)
    ]
    details = controls.section("The largest changes", node_list(dataset, "row", top.row.to_numpy(), remarks))
    details.className += " change-list"  # type: ignore[attr-defined]
    return canvas.picture(
        reading=reading, fit=fit if shown < len(changes) else "", details=[details] * (len(top) > 0)
    )


def _agreement(scene: Scene, a: Panel, b: Panel, side: Side) -> Picture:
    nodes, before, after = _agreements(scene, side)
    canvas, shown = draw_agreement(
        scene, side, nodes, np.nan_to_num(after - before), f"From {a.value} to {b.value}"
    )
    about = scene.dataset.about
    reading = (
        f"The two have different {about.noun(other(side))}, so this shows how much more or "
        f"less two {about.noun(side)} agree."
    )
    fit = f"The lines are the {shown:,} of {len(nodes):,} who changed most, and the columns span all of them."
    return canvas.picture(reading=reading, fit=fit if shown < len(nodes) else "")
