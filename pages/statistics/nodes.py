"""The charts of single nodes: the sortable table, and the c–z plot."""

from collections.abc import Sequence

import pandas as pd

from ...algorithms.statistics import NodeMeasures
from ...algorithms.statistics.nodes.roles import CONNECTOR_C, HUB_Z
from ...components.bifold.sizes import sized
from ...components.figure.picture import Picture
from ...components.node_map.layer import SideStyle
from ...components.statistics.roles import roles_figure
from ...components.statistics.tables import nodes_table
from ...components.widgets import controls
from ...data.about import singular
from ...data.arrays import SIDES, Side
from ...data.errors import InputError
from ...data.node_measures import NODE_MEASURES
from ..core.measures import measure_nodes
from ..core.scene import Scene
from .results import options
from .settings import SIZES, chosen_side, weighted

_MOST_LINES = 150
_NEED_WEIGHTS = ("strength", "effective_partners")


def panel_measures(scene: Scene) -> list[NodeMeasures | InputError]:
    """Return the node measures of each panel, computed from its own data."""
    if isinstance(scene.given, NodeMeasures) and not scene.faceted:
        return [scene.given]
    asked = options(scene, scene.part) | {"weighted": weighted(scene)}
    return measure_nodes(scene, [panel.dataset for panel in scene.panels], **asked)


def node_table(scene: Scene) -> pd.DataFrame:
    """Return a line for each node of each panel, with its measures."""
    tables = [
        found.to_frame().assign(panel=panel.value)
        for panel, found in zip(scene.panels, panel_measures(scene), strict=True)
        if isinstance(found, NodeMeasures)
    ]
    if not tables:
        raise InputError(str(panel_measures(scene)[0]))
    return pd.concat(tables, ignore_index=True)[["panel"] * scene.faceted + ["side", "id", *NODE_MEASURES]]


def nodes_chart(scene: Scene) -> Picture:
    """Show one side's measures, sorted by the column that the address names."""
    side, param = chosen_side(scene), scene.param("sort")
    numbers = [name for name in NODE_MEASURES if weighted(scene) or name not in _NEED_WEIGHTS]
    columns = ["name", *["panel"] * scene.faceted, *numbers]
    order = scene.view.get(param)
    order = order if order.lstrip("-") in columns else "-strength" if weighted(scene) else "-degree"
    first = {column: f"-{column}" if column in numbers else column for column in columns}
    flipped = order[1:] if order.startswith("-") else f"-{order}"
    sorts = {
        name: controls.sets({param: flipped if name == order.lstrip("-") else first[name]})
        for name in columns
    }
    table = _sorted(scene, side, order)
    # Selected nodes that the sorting would cut off come first, and nothing else moves under a click.
    beyond = table[_MOST_LINES:]
    shown = pd.concat([beyond[beyond.selected][:_MOST_LINES], table[:_MOST_LINES]])
    download = controls.does("export-table", table="nodes")
    return Picture(
        body=nodes_table(shown, singular(scene.whole.about.noun(side)), sorts, order),
        reading="Click a heading to sort, or point at it for its meaning. Click a name to select it; Shift adds.",
        fit=f"This shows {len(shown):,} of {len(table):,} lines. The CSV file has all."
        * (len(shown) < len(table)),
        notes=_notes(scene, panel_measures(scene)),
        controls=[controls.button("CSV", download, symbol="download", hint="Download this table as CSV")],
    )


def roles_chart(scene: Scene) -> Picture:
    """Draw each node's c against its z."""
    results, styles = panel_measures(scene), {}
    for side in SIDES:
        plain = SideStyle(scene.coloring(side))
        styles[side] = sized(plain, scene.whole, scene.part, side, SIZES[side].of(scene))
    return roles_figure(scene, results, styles).picture(
        reading=f"Hubs (z above {HUB_Z}) hold their own module together; connectors (c above {CONNECTOR_C}) "
        "tie modules to each other. Nodes at one spot share a marker.",
        fit="Roles depend on the modules found, so a node near a dashed line could fall on either side.",
        notes=_notes(scene, results),
    )


def _sorted(scene: Scene, side: Side, order: str) -> pd.DataFrame:
    table = node_table(scene)
    table = table[table.side == side]
    nodes = scene.dataset.nodes(side).index.get_indexer(pd.Index(table.id))
    table = table.assign(
        name=scene.dataset.names(side)[nodes], selected=scene.selection.mask(scene.dataset, side)[nodes]
    )
    return table.sort_values(order.lstrip("-"), ascending=not order.startswith("-"), kind="stable")


def _notes(scene: Scene, results: Sequence[NodeMeasures | InputError]) -> list[str]:
    notes = [
        f"{panel.value}: {note}" if scene.faceted else note
        for panel, found in zip(scene.panels, results, strict=True)
        for note in (found.notes if isinstance(found, NodeMeasures) else [str(found)])
    ]
    return sorted(notes, key=lambda note: "estimated" not in note)[:8]
