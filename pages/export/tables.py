"""The tables that a view exports."""

from contextlib import suppress

import numpy as np
import pandas as pd

from ...algorithms.result import Result
from ...data.arrays import SIDES
from ...data.errors import InputError
from ...data.writers.networks import nullable
from ..contrast.comparison import comparison
from ..core.page import Table
from ..core.registry import page_of
from ..core.scene import Scene


def tables(scene: Scene) -> dict[str, Table]:
    """Return every table that the view has, by name."""
    about = scene.whole.about
    lines = f"A line for each of the {about.row_noun} and {about.column_noun}, with their attributes."
    found: dict[str, Table] = {"result": Table("Result", lines, _result_table)}
    if scene.per_panel:
        found["panels"] = Table("Each panel’s result", "A line for each node of each panel.", _panel_table)
    found |= page_of(scene).tables
    with suppress(InputError):
        if compared := comparison(scene):
            words = "Every difference, with rates, counts and p-values."
            found["differences"] = Table("What sets this apart", words, lambda _: compared.found.to_frame())
    return found


def _result_table(scene: Scene[Result]) -> pd.DataFrame:
    table = _with_attributes(scene.result())
    if scene.selection:
        chosen = np.concatenate([scene.selection.mask(scene.dataset, side) for side in SIDES])
        table.insert(table.shape[1], _free("selected", table), chosen)
    return table


def _panel_table(scene: Scene[Result]) -> pd.DataFrame:
    parts = {panel.value: _with_attributes(result) for panel, result in scene.panel_results()}
    if not parts:
        raise InputError("No panel has a result. Compare by an attribute with larger groups.")
    table = pd.concat(parts.values(), ignore_index=True)
    table.insert(0, _free("panel", table), np.repeat(list(parts), [len(part) for part in parts.values()]))
    return table


def _with_attributes(result: Result) -> pd.DataFrame:
    table = result.to_frame()
    given = pd.concat([nullable(result.dataset.nodes(side)) for side in SIDES], ignore_index=True)
    for name, values in given.items():
        table.insert(table.shape[1], _free(str(name), table), values)
    return table


def _free(name: str, table: pd.DataFrame) -> str:
    return _free(f"{name}_", table) if name in table else name
