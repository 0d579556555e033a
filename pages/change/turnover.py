"""Turnover between all panels."""

import numpy as np
import pandas as pd

from ...algorithms.change.turnover import turnover, turnover_table, unshared_side
from ...components.change.trends import Curve
from ...components.change.turnover import draw_turnover
from ...components.figure.picture import Picture
from ...components.figure.text import capitalised, percent
from ...data.arrays import SIDES
from ...data.cache import memoize
from ...data.query.series import Series
from ..core.scene import Scene
from ..core.settings import Choice
from .offers import comparing
from .panels import on, opens, series_of, unit_of

turnover_of = memoize(turnover)


def kinds(scene: Scene) -> dict[str, str]:
    about, lone = scene.dataset.about, unshared_side(series_of(scene))
    sides = {str(side): f"the {about.noun(side)} present" for side in SIDES if side != lone}
    links = {"links": f"the {about.link_noun}", "rewiring": "rewiring alone", "nodes": "the nodes present"}
    return sides | links if lone else links | sides


KIND = Choice("turnover", "Show the change in", kinds, when=on("turnover"))


@comparing
def turnover_chart(scene: Scene, series: Series) -> Picture:
    found, kind = turnover_of(scene.dataset, series), KIND.of(scene)
    what = kinds(scene)[kind]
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
    fit = f"The mean is {mean:.2f} {f'from one {unit_of(scene)} to the next' if len(values) else 'over all pairs'}"
    if kind == "links" and mean:
        fit += f", and {percent(found['rewiring'][pairs].mean() / mean)} of that is rewiring"
    notes = ["A link that was missed in sampling counts as a change."] * (not series.votes)
    canvas = draw_turnover(scene.render, series, whole, parts, opens(scene, "difference"))
    return canvas.picture(layout={"barmode": "stack"}, reading=reading, fit=f"{fit}.", notes=notes)


def pairs_table(scene: Scene) -> pd.DataFrame:
    """Return a line for each pair of panels: `compare`'s turnover, and that of each side alone."""
    series = series_of(scene)
    found = turnover_of(scene.dataset, series)
    sides = {f"{side}s": found[side][np.triu_indices(len(series.panels), 1)] for side in SIDES}
    return turnover_table(found, series.names).assign(**sides)
