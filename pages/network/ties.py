"""Ties: the network of one side, with its communities."""

from dataclasses import replace

import numpy as np
import pandas as pd
from dash.development.base_component import Component

from ...algorithms.network import Projection
from ...algorithms.network.caveats import why_no_pairs
from ...algorithms.network.neighbourhood import strongest_ties
from ...algorithms.network.positions import force_layout
from ...components.contrast.lists import p_text
from ...components.figure.canvas import Canvas
from ...components.figure.picture import Picture
from ...components.figure.text import escape
from ...components.network.graph import Graph, draw_graphs
from ...components.node_map.layer import SideStyle
from ...components.widgets import controls
from ...data.about import counted
from ...data.arrays import SIDES, Ints, Side, other
from ...data.attributes import SCOPE_OF
from ...data.cache import memoize
from ...data.errors import InputError
from ...data.query.binning import Binning, numbered
from ...data.query.facets import Panel
from ..core.node_names import with_names
from ..core.scene import Scene
from ..core.tie_settings import LEAST, RULE, SIDE
from .groups import group_coloring
from .notices import sentence

BY_COMMUNITY = "network:community"
_MOST_NODES, _MOST_TIES = 1500, 5000


def ties(scene: Scene[Projection]) -> Picture:
    """Draw the kept ties, of the whole or of each panel."""
    each = scene.results() or [scene.result()]
    found = [one for one in each if isinstance(one, Projection)]
    if not scene.faceted and not len(found[0].p):
        return _no_ties(scene, found[0])
    graphs = [_graph(scene, panel, one) for panel, one in zip(scene.panels, each, strict=True)]
    drawn = [graph for graph in graphs if isinstance(graph, Graph)]
    if not drawn:
        return sentence("No panel has a tie", str(graphs[0]), _offer_strongest(scene))
    sources, targets = np.concatenate([[graph.sources, graph.targets] for graph in drawn], axis=1)
    placed = scene.compute(force_layout, scene.dataset, sources=sources, targets=targets)
    about, side, kept = scene.whole.about, found[0].own_side, sum(len(one.p) for one in found)
    why = "more {} than chance" if found[0].options["test"] else "enough {} to pass the threshold"
    part = f" Drawn are {len(sources):,}: the strongest of each of {about.count(side, len(placed[0]))}." * (
        len(sources) < kept
    )
    verdict = (
        f"{counted(kept, 'ties')}, each panel’s from its own data. The untied are not drawn."
        if scene.faceted
        else _verdict(found[0])
    )
    return draw_graphs(scene, graphs, *placed, ("Number of ties", "Likeness (Jaccard)")).picture(
        reading=f"A line joins two {about.noun(side)} that share {why.format(about.noun(other(side)))}. "
        "Thicker is more alike. Click one to see what they share.",
        fit=verdict + part + "".join(f" {note}" for note in found[0].notes if "too few" in note),
        notes=[note for one in found if len(one.p) for note in one.notes]
        + _by_chance(found[0]) * (not scene.faceted),
    )


def communities(scene: Scene[Projection]) -> dict[Side, Binning]:
    found = scene.result()
    labels = {side: np.full(len(scene.dataset.nodes(side)), -1) for side in SIDES} | {
        found.own_side: found.labels
    }
    return {side: numbered(own, "Community") for side, own in labels.items()}


def tie_table(scene: Scene[Projection]) -> pd.DataFrame:
    """Return the kept ties, with their panel if there are panels."""

    def named(found: Projection) -> pd.DataFrame:
        return with_names(found.ties, scene.whole, dict.fromkeys(("source", "target"), found.own_side))

    if not scene.faceted:
        return named(scene.result())
    tables = {panel.value: named(found) for panel, found in scene.panel_results()}
    if not tables:
        raise InputError("No panel has a result. Compare by an attribute with larger groups.")
    return pd.concat(tables, names=["panel"]).reset_index("panel")


def _verdict(found: Projection) -> str:
    alone, count = int((found.labels < 0).sum()), int(found.labels.max()) + 1
    rest = f" Untied, and not drawn: {found.dataset.about.count(found.own_side, alone)}." * bool(alone)
    groups = f"{count:,} communit{'y' if count == 1 else 'ies'}"
    return f"{counted(len(found.p), 'ties')}, of {counted(found.tested, 'pairs')} that share any, in {groups}.{rest}"


def _by_chance(found: Projection) -> list[str]:
    if not found.options["test"] or found.options["correction"]:
        return []
    false = min(round(found.options["alpha"] * found.tested), len(found.p))
    return [
        f"Chance alone could give up to {counted(false, 'ties')}. “Correct for many tests” weeds them out."
    ]


def _offer_strongest(scene: Scene) -> Component:
    changes = {scene.param(RULE.name): "jaccard", scene.param(LEAST["jaccard"].name): None}
    return controls.button("Show the strongest ties", controls.sets(changes), kind="primary")


def _no_ties(scene: Scene, found: Projection) -> Picture:
    if scene.given is not None:
        canvas = Canvas(scene.render)
        canvas.subplot().message(" ".join(found.notes), 14)
        return canvas.picture()
    if not found.tested:
        far = other(found.own_side)
        turn = controls.sets({scene.param(SIDE.name): SCOPE_OF[far]})
        button = controls.button(f"Tie the {scene.whole.about.noun(far)}", turn)
        return sentence("There is nothing to tie", why_no_pairs(scene.dataset, found.own_side), button)
    title = "No tie is stronger than chance" if found.options["test"] else "No tie is that strong"
    return sentence(title, " ".join(found.notes), _offer_strongest(scene))


@memoize
def _drawn(found: Projection, most: int) -> Ints:
    side = found.own_side
    jaccard = found.pairs.measure("jaccard", found.dataset.links_of(side))
    return strongest_ties(found.pairs, jaccard, found.dataset.degrees(side), _MOST_NODES, most)


def _graph(scene: Scene, panel: Panel, found: Projection | InputError) -> Graph | InputError:
    if isinstance(found, InputError):
        return found
    side, drawn = found.own_side, _drawn(found, _MOST_TIES // min(len(scene.panels), 2))
    if not len(drawn):
        return InputError(" ".join(found.notes[:1]))
    table, pairs, names = found.tie_table(drawn), found.pairs.where(drawn), found.dataset.names(side)

    def tips(edges: Ints) -> list[str]:
        figures = table[["shared", "jaccard", "lift", "p"]].to_numpy()[edges]
        return [
            f"<b>{escape(names[a][:120])}</b><br><b>{escape(names[b][:120])}</b><br>{shared:,.0f} shared, "
            f"Jaccard {jaccard:.2f}, lift {lift:,.1f}" + ("" if np.isnan(p) else f", {escape(p_text(p))}")
            for a, b, (shared, jaccard, lift, p) in zip(
                pairs.sources[edges], pairs.targets[edges], figures, strict=True
            )
        ]

    coloring = scene.coloring(side).within(panel, side)
    if scene.colors[side] == BY_COMMUNITY:
        labels = np.full(len(scene.dataset.nodes(side)), -1)
        labels[panel.positions(side)] = found.labels
        coloring = group_coloring(side, labels, "Community")
        coloring = coloring.recolored(scene.render.style.colors) if scene.render.style else coloring
    elif coloring.plain:
        coloring = replace(scene, colors={}).coloring(side)
    numbers = panel.positions(side) + (len(scene.dataset.rows) if side == "column" else 0)
    jaccard = table["jaccard"].to_numpy()
    return Graph(numbers[pairs.sources], numbers[pairs.targets], jaccard, tips, {side: SideStyle(coloring)})
