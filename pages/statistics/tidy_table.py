"""Every measure of the whole and of each panel, as one table."""

from typing import Any

import pandas as pd

from ...algorithms.statistics import Description
from ...algorithms.statistics.nodes.robustness import extinction_curves
from ...components.figure.picture import Picture
from ...components.statistics.glossary import MEASURES
from ...components.statistics.tables import measures_table
from ...components.widgets import controls
from ...data.arrays import SIDES
from ...data.attributes import SCOPE_OF
from ..core.build_scene import with_all_panels
from ..core.scene import Scene
from .overview import notes_of
from .results import described

_UNWEIGHTED = ["connectance", "nodf", "modularity"]


def tidy_table(scene: Scene) -> pd.DataFrame:
    """Return a line for the whole and for each panel. A measure that is left out is blank."""
    lines = described(scene)
    titles = ["All", *(line.title for line in lines[1:])]
    measured = [(title, line.found) for title, line in zip(titles, lines, strict=True)]
    table = pd.DataFrame([_line(title, found) for title, found in measured if isinstance(found, Description)])
    return table.dropna(axis="columns", how="all")


def table_chart(scene: Scene) -> Picture:
    """Show the tidy table, ready to copy."""
    scene = with_all_panels(scene)
    download = controls.does("export-table", table="measures")
    return Picture(
        body=measures_table(tidy_table(scene), scene.whole.about),
        reading="Copy pastes into a document or a spreadsheet. The CSV file has all digits, and a line for each panel.",
        notes=notes_of(described(scene)),
        controls=[controls.button("CSV", download, symbol="download", hint="Download this table as CSV")],
    )


def _line(title: str, found: Description) -> dict[str, Any]:
    (rows, columns), links = found.dataset.shape, found.dataset.biadjacency
    line: dict[str, Any] = {"panel": title, "rows": rows, "columns": columns, "links": links.nnz}
    line |= {name: getattr(found, name) for name in (*_UNWEIGHTED, *MEASURES)}
    line["total_weight"] = links.data.sum() if found.weighted else None
    for name, measure in MEASURES.items():
        if null := measure.null(found):
            line |= {f"{name}_null_mean": null.mean, f"{name}_z": null.z, f"{name}_p": null.p}
    for side in SIDES if links.nnz else ():
        curves = extinction_curves(found.dataset.links_of(side), found.weighted)
        line |= {f"robustness_{SCOPE_OF[side]}_removed_{order}": one.area for order, one in curves.items()}
    return line
