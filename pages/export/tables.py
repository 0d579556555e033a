"""The results behind a view, and the tables that they make."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ...data.arrays import SIDES
from ...data.errors import InputError
from ...data.query.facets import Panel
from ...data.writers.networks import nullable
from ..contrast.comparison import comparison
from ..core.scene import Scene

Table = Callable[[], pd.DataFrame]


def computes_panels(scene: Scene) -> bool:
    """Statistics belong to a panel's own data, so that page has no "one map"."""
    return scene.recompute or (scene.faceted and scene.page.name == "statistics")


def panel_results(scene: Scene) -> list[tuple[Panel, Any]]:
    """Those that were computed on their own, and did not fail."""
    found = zip(scene.panels, scene.results(), strict=True) if computes_panels(scene) else ()
    return [(panel, result) for panel, result in found if not isinstance(result, InputError)]


def tables(scene: Scene) -> dict[str, Table]:
    """By name. Each is built only when it is called."""
    found: dict[str, Table] = {"result": partial(_result_table, scene)}
    if computes_panels(scene):
        found["panels"] = partial(_panel_table, scene)
    if scene.page.name == "statistics":
        found["measures"] = partial(_measure_table, scene)
    if scene.page.name == "multilevel":
        found["levels"] = lambda: scene.result().level_table().reset_index()
    with suppress(InputError):
        if compared := comparison(scene):
            found["differences"] = compared.found.to_frame
    return found


def _result_table(scene: Scene) -> pd.DataFrame:
    table = _with_attributes(scene.result())
    if scene.selection:
        chosen = np.concatenate([scene.selection.mask(scene.dataset, side) for side in SIDES])
        table.insert(table.shape[1], _free("selected", table), chosen)
    return table


def _panel_table(scene: Scene) -> pd.DataFrame:
    parts = {panel.value: _with_attributes(result) for panel, result in panel_results(scene)}
    if not parts:
        raise InputError("No panel has a result. Compare by an attribute with larger groups.")
    table = pd.concat(parts.values(), ignore_index=True)
    table.insert(0, _free("panel", table), np.repeat(list(parts), [len(part) for part in parts.values()]))
    return table


def _measure_table(scene: Scene) -> pd.DataFrame:
    lines = []
    for title, found in [("All", scene.result()), *((p.value, each) for p, each in panel_results(scene))]:
        (rows, columns), links = found.dataset.shape, found.dataset.biadjacency.nnz
        line = {"panel": title, "rows": rows, "columns": columns, "links": links}
        line |= {name: getattr(found, name) for name in ("connectance", "nodf", "modularity")}
        for name, null in (("nodf", found.nodf_null), ("modularity", found.modularity_null)):
            line |= {f"{name}_null_mean": null.mean, f"{name}_z": null.z, f"{name}_p": null.p} if null else {}
        lines.append(line)
    return pd.DataFrame(lines)


def _with_attributes(result: Any) -> pd.DataFrame:
    table: pd.DataFrame = result.to_frame()
    given = pd.concat([nullable(result.dataset.nodes(side)) for side in SIDES], ignore_index=True)
    for name, values in given.items():
        table.insert(table.shape[1], _free(str(name), table), values)
    return table


def _free(name: str, table: pd.DataFrame) -> str:
    return _free(f"{name}_", table) if name in table else name
