"""Turnover between all panels, and the difference between two."""

import numpy as np
import pandas as pd

from ...algorithms.change.movers import MOST_OTHERS, shared_nodes
from ...algorithms.change.relations import dissimilarities
from ...algorithms.change.turnover import link_changes, turnover, unshared_side
from ...components.change.difference import draw_agreement, draw_links
from ...components.change.trends import Curve
from ...components.change.turnover import draw_turnover
from ...components.figure.picture import Picture
from ...components.figure.text import capitalised, percent
from ...components.widgets import controls
from ...components.widgets.node_tables import node_list
from ...data.about import counted
from ...data.arrays import SIDES, Side, other
from ...data.cache import memoize
from ...data.query.facets import Panel
from ...data.query.series import Series
from ...data.weights import has_weights
from ..core.scene import Scene
from ..core.settings import Choice, Toggle
from .panels import comparing, on, opens, pair_controls, pair_of, series_of

turnover_of = memoize(turnover)
_MOST_LISTED = 25


def _kinds(scene: Scene) -> dict[str, str]:
    about, lone = scene.dataset.about, unshared_side(series_of(scene))
    sides = {str(side): f"the {about.noun(side)} present" for side in SIDES if side != lone}
    links = {"links": f"the {about.link_noun}", "rewiring": "rewiring alone", "nodes": "the nodes present"}
    return sides | links if lone else links | sides


KIND = Choice("turnover", "Show the change in", _kinds, when=on("turnover"))
SHARES = Toggle(
    "shares",
    "Allow for unequal totals",
    hint="Compare each link’s share of its panel’s total, not its raw weight",
    when=lambda scene: on("difference")(scene) and has_weights(scene.dataset.biadjacency),
)


@comparing
def turnover_chart(scene: Scene, series: Series) -> Picture:
    found, kind = turnover_of(scene.dataset, series), KIND.of(scene)
    what = _kinds(scene)[kind]
    whole = Curve(found[kind], "#2b7bba", capitalised(what) if kind == "rewiring" else f"Change in {what}")
    parts, values = [whole], found[kind].diagonal(1)[series.joined]
    reading = "0 means the same and 1 nothing in common (Sørensen). Click a pair to see what differs."
    if kind == "links":
        parts = [
            Curve(found["node_turnover"], "#2b7bba", "Nodes came or went"),
            Curve(found["rewiring"], "#e69f00", "Rewiring among the same nodes"),
        ]
    pairs = np.diag(series.joined, 1) if len(values) else np.triu(np.ones(whole.values.shape, bool), 1)
    mean = whole.values[pairs].mean()
    fit = (
        f"The mean is {mean:.2f} {f'from one {series.name} to the next' if len(values) else 'over all pairs'}"
    )
    if kind == "links" and mean:
        fit += f", and {percent(found['rewiring'][pairs].mean() / mean)} of that is rewiring"
    notes = ["A link that was missed in sampling counts as a change."] * (not series.votes)
    canvas = draw_turnover(scene.render, series, whole, parts, opens(scene, "difference"))
    return canvas.picture(layout={"barmode": "stack"}, reading=reading, fit=f"{fit}.", notes=notes)


def _changes(scene: Scene) -> pd.DataFrame:
    a, b = (series_of(scene).panels[at] for at in pair_of(scene))
    return link_changes(scene.dataset, a, b, shares=SHARES.of(scene))


def changes_table(scene: Scene) -> pd.DataFrame:
    """Return every link of the two panels, with the ids of its ends."""
    found, (a, b) = _changes(scene), (series_of(scene).names[at] for at in pair_of(scene))
    ids = {side: scene.dataset.nodes(side).index[found[side]] for side in SIDES}
    return found.assign(a=a, b=b, **ids)[["a", "b", *SIDES, "change", "before", "after"]]


@comparing
def difference_chart(scene: Scene, series: Series) -> Picture:
    a, b = (series.panels[at] for at in pair_of(scene))
    shared = [side for side in SIDES if len(shared_nodes(a, b, side)[0])]
    if len(shared) == 1 and len(shared_nodes(a, b, shared[0])[0]) > 2 and unshared_side(series):
        picture = _agreement(scene, a, b, shared[0], series.votes)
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


def _agreement(scene: Scene, a: Panel, b: Panel, side: Side, votes: bool) -> Picture:
    nodes, in_a, in_b = (each[:MOST_OTHERS] for each in shared_nodes(a, b, side))
    rise = dissimilarities(a.dataset, side, in_a, in_a, votes) - dissimilarities(
        b.dataset, side, in_b, in_b, votes
    )
    canvas, shown = draw_agreement(scene, side, nodes, np.nan_to_num(rise), f"From {a.value} to {b.value}")
    about = scene.dataset.about
    reading = (
        f"The two have different {about.noun(other(side))}, so this shows how much more or "
        f"less two {about.noun(side)} agree."
    )
    fit = f"The lines are the {shown:,} of {len(nodes):,} who changed most, and the columns span all of them."
    return canvas.picture(reading=reading, fit=fit if shown < len(nodes) else "")
