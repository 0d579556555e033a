"""What the buttons Save and Export download."""

from collections.abc import Mapping
from functools import partial

import pandas as pd

from ...algorithms.result import Result
from ...components.figure import transport
from ...components.figure.picture import Json
from ...data.errors import InputError
from ...data.progress import Progress
from ...data.storage.workspace import workspace_bytes
from ...data.writers import csv_text, file_name, xlsx_bytes
from ...data.writers.networks import Network, gexf_text, graphml_text, node_table, two_mode_network
from ..core.node_names import with_names
from ..core.outcome import Action, Outcome
from ..core.registry import page_title
from ..core.scene import Scene
from ..saved.stored_views import stored_address
from .downloads import download
from .methods_text import paragraph, references
from .projection import projection_of
from .python_code import workspace_name
from .tables import for_export, named_result, panels_left_out, tables

_NETWORK_WRITERS = {"gexf": gexf_text, "graphml": graphml_text}


def packed(figure: Json) -> Json:
    """Return a figure as the browser takes it, with all its arrays."""
    return transport.pack(figure, ())


def panels_shown(scene: Scene) -> str:
    """Return a sentence if the figure holds only one page of the panels."""
    facets = scene.facets
    if facets.pages == 1:
        return ""
    return f"It shows {len(facets.panels)} of the {facets.total:,} panels: page {facets.page} of {facets.pages:,}."


def export_name(scene: Scene, *words: str, suffix: str) -> str:
    """Return a file's name: the dataset's title and those words."""
    return file_name(scene.whole.about.title[:50], *words, suffix=f".{suffix}")


def _save(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    # What the frame could not use, such as work from another computer, would make the file unusable too.
    view = scene.view
    for cure in scene.problems.values():
        view = view.changed(cure)
    message = "Saved with the data, groups and pins. To open it, drop it on the Data page."
    if scene.problems:
        message = " ".join(["Saved, but not everything.", *scene.problems])
    return download(
        workspace_name(scene), lambda _: workspace_bytes(stored_address(view, scene.whole)), message
    )


def _table(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    name, offered = arguments["table"], tables(scene)
    if name not in offered:
        raise InputError(f"This view has no table of {name}. Choose another under Export.")
    scene = scene if name == "result" else for_export(scene)
    file, table = export_name(scene, page_title(scene), name, suffix="csv"), offered[name].build(scene)
    return download(
        file, partial(csv_bytes, table), _downloaded(file, panels_left_out(scene) if "panel" in table else [])
    )


def _workbook(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    scene, sheets = for_export(scene), {}
    left_out = panels_left_out(scene)
    for name, table in tables(scene).items():
        try:
            sheets[name.capitalize()] = table.build(scene)
        except InputError as error:
            left_out.append(f"The table “{table.title}” is left out. {error}")
    if not sheets:
        raise InputError(left_out[-1])
    try:
        sheets["Methods"] = pd.DataFrame({"Methods": [paragraph(scene), *references(scene)]})
    except InputError as error:
        left_out.append(f"The methods are left out. {error}")
    if left_out:
        sheets["Left out"] = pd.DataFrame({"Left out": left_out})
    file = export_name(scene, page_title(scene), suffix="xlsx")
    return download(file, partial(xlsx_bytes, sheets), _downloaded(file, left_out))


def _downloaded(file: str, left_out: list[str]) -> str:
    more = [f"{len(left_out) - 1:,} more are left out too."] if len(left_out) > 1 else []
    return " ".join([f"Downloaded {file}.", *left_out[:1], *more])


def _network(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    table, kind = _table_with_positions(scene), arguments["format"]
    return download(
        export_name(scene, "two-mode network", suffix=kind),
        lambda progress: _NETWORK_WRITERS[kind](two_mode_network(scene.dataset, table), progress).encode(),
    )


def _projection(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    found, kind = projection_of(scene), arguments["format"]
    name = export_name(scene, f"projection {scene.whole.about.noun(found.own_side)}", suffix=kind)
    if kind == "csv":
        named = with_names(found.ties, scene.whole, dict.fromkeys(("source", "target"), found.own_side))
        return download(name, partial(csv_bytes, named.rename(columns={"shared": "weight"})))
    table = _table_with_positions(scene).assign(**found.to_frame()[["ties", "community"]])
    measures = found.ties[["jaccard", "lift", "p"]].dropna(axis=1)
    ties = Network(node_table(scene.dataset, found.own_side, table), *found.pairs, measures)
    return download(name, lambda progress: _NETWORK_WRITERS[kind](ties, progress).encode())


def _table_with_positions(scene: Scene[Result]) -> pd.DataFrame:
    """Return the result's table with x and y. One without a map borrows the spherical one, which is quick."""
    # Imported here, so that the app's launch does not wait for numba.
    from ...algorithms.spherical import spherical

    table = named_result(scene)
    if "x" in table:
        return table if "y" in table else table.assign(y=0.0)
    try:
        return table.join(scene.compute(spherical, scene.dataset).to_frame()[["x", "y"]])
    except InputError:
        return table


def csv_bytes(table: pd.DataFrame, progress: Progress) -> bytes:
    """Encode a table, with the byte order mark that Excel needs to read accents."""
    text = csv_text(table, progress=progress)
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", errors="replace")


ACTIONS: dict[str, Action] = {
    "save": _save,
    "export-table": _table,
    "export-workbook": _workbook,
    "export-network": _network,
    "export-projection": _projection,
}
