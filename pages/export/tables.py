"""The tables that a view exports."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from ...algorithms.result import Result
from ...data.arrays import SIDES
from ...data.attributes import SCOPE_OF
from ...data.errors import InputError
from ...data.query.binning import NO_VALUE
from ...data.writers.networks import nullable
from ..contrast.comparison import comparison
from ..core.build_scene import with_all_panels
from ..core.measures import measure_nodes, measures_in_use
from ..core.node_names import with_names
from ..core.page import Table
from ..core.registry import page_of
from ..core.scene import Scene
from .group_table import group_table


def tables(scene: Scene) -> dict[str, Table]:
    """Return every table that the view has, by name."""
    about = scene.whole.about
    lines = f"A line for each of the {about.row_noun} and {about.column_noun}, with their attributes."
    found: dict[str, Table] = {"result": Table("Result", lines, _result_table)}
    if scene.per_panel:
        found["panels"] = Table("Each panel’s result", "A line for each node of each panel.", _panel_table)
    found["nodes"] = Table(
        "Node measures", "Strength, specialisation, role and centrality, before any filter.", _node_table
    )
    if groups := page_of(scene).groups:
        words = "A line for each group, with its size and commonest partners."
        found["groups"] = Table("Groups", words, lambda scene: group_table(scene.dataset, groups(scene)))
    found |= {name: table for name, table in page_of(scene).tables.items() if table.when(scene)}
    with suppress(InputError):
        if compared := comparison(scene):
            words = "Every difference, with rates, counts and p-values."
            found["differences"] = Table("What sets this apart", words, lambda _: compared.found.to_frame())
    return {name: replace(table, build=partial(_named, table)) for name, table in found.items()}


def _named(table: Table, scene: Scene) -> pd.DataFrame:
    return with_names(table.build(scene), scene.whole)


def for_export(scene: Scene) -> Scene:
    """Return the scene that tables are built from: with all its panels, where each has a result."""
    return with_all_panels(scene) if scene.per_panel else scene


def panels_left_out(scene: Scene) -> list[str]:
    """Return a sentence for each panel that has no result."""
    pairs = zip(scene.panels, scene.results(), strict=False)
    return [f"{panel.value} is left out. {found}" for panel, found in pairs if isinstance(found, InputError)]


def named_result(scene: Scene[Result]) -> pd.DataFrame:
    """Return the result's table, with the node measures in use and the name that each node's group has on screen."""
    table, groups = scene.result().to_frame(), page_of(scene).groups
    for name in measures_in_use(scene.view):
        values = [scene.attribute(f"{SCOPE_OF[side]}:{name}").values for side in SIDES]
        table[_free(name, table)] = np.concatenate(values)
    if groups is None:
        return table
    found = groups(scene)
    names = np.concatenate([np.array(found[side].labels, object)[found[side].codes] for side in SIDES])
    return table.assign(group_name=pd.array(np.where(names == NO_VALUE, "", names), dtype="str"))


def _result_table(scene: Scene[Result]) -> pd.DataFrame:
    table = _with_attributes(scene)
    if scene.selection:
        chosen = np.concatenate([scene.selection.mask(scene.dataset, side) for side in SIDES])
        table.insert(table.shape[1], _free("selected", table), chosen)
    return table


def _node_table(scene: Scene) -> pd.DataFrame:
    (found,) = measure_nodes(scene, [scene.whole])
    if isinstance(found, InputError):
        raise found
    return found.to_frame().iloc[np.append(scene.part.rows, len(scene.whole.rows) + scene.part.columns)]


def _panel_table(scene: Scene[Result]) -> pd.DataFrame:
    parts = {
        panel.value: _with_attributes(scene.of_panel(panel, result))
        for panel, result in scene.panel_results()
    }
    if not parts:
        raise InputError("No panel has a result. Compare by an attribute with larger groups.")
    table = pd.concat(parts.values(), ignore_index=True)
    table.insert(0, _free("panel", table), np.repeat(list(parts), [len(part) for part in parts.values()]))
    return table


def _with_attributes(scene: Scene[Result]) -> pd.DataFrame:
    result, table = scene.result(), named_result(scene)
    given = pd.concat([nullable(result.dataset.nodes(side)) for side in SIDES], ignore_index=True)
    for name, values in given.items():
        table.insert(table.shape[1], _free(str(name), table), values)
    return table


def _free(name: str, table: pd.DataFrame) -> str:
    return _free(f"{name}_", table) if name in table else name
