"""Each panel's network measures and groups."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ...data.arrays import Ints
from ...data.dataset import Dataset
from ...data.progress import Progress, offer_interim, portion
from ...data.query.series import Series
from .. import statistics

PLAIN = ("connectance", "nodf", "modularity")
WEIGHTED = (
    "h2",
    "weighted_nodf",
    "weighted_modularity",
    "generality",
    "vulnerability",
    "linkage_density",
    "shannon",
    "evenness",
    "completeness",
)


class Measured(NamedTuple):
    """A line of measures for each panel so far, and the modules of its rows and of its columns."""

    table: pd.DataFrame
    modules: list[tuple[Ints, Ints]]


def measure_panels(
    dataset: Dataset,
    *,
    series: Series,
    weighted: bool,
    null: str | None = None,
    null_samples: int = 0,
    seed: int = 0,
    progress: Progress | None = None,
) -> Measured:
    """Run `describe` on every panel."""
    lines: list[dict[str, float | None]] = []
    modules: list[tuple[Ints, Ints]] = []

    def so_far() -> Measured:
        table = pd.DataFrame(lines, pd.Index(series.names[: len(lines)], name="panel"), dtype=float)
        return Measured(table.astype(dict.fromkeys(("rows", "columns", "links"), int)), modules)

    for number, panel in enumerate(series.panels):
        found = statistics.describe(
            panel.dataset,
            weighted=weighted,
            null=null,
            null_samples=null_samples,
            seed=seed,
            progress=for_panel(progress, series, number),
        )
        lines.append(_line(found))
        modules.append((found.row_labels, found.column_labels))
        offer_interim(so_far)
    return so_far()


def for_panel(progress: Progress | None, series: Series, number: int) -> Progress:
    """Return the callback for one panel's share of the work, whose stage is the panel's name."""
    report = portion(progress, 0, 1)
    stage = f"{series.panels[number].value} ({number + 1} of {len(series.panels)})"
    return lambda share, _: report((number + share) / len(series.panels), stage)


def _line(found: "statistics.Description") -> dict[str, float | None]:
    (rows, columns), names = found.dataset.shape, PLAIN + WEIGHTED * found.weighted
    line: dict[str, float | None] = {"rows": rows, "columns": columns, "links": found.dataset.biadjacency.nnz}
    line |= {name: getattr(found, name) for name in names}
    for name in names:
        if null := getattr(found, f"{name}_null", None):
            low, high = np.quantile(null.values, [0.025, 0.975])
            line |= {f"{name}_null_mean": null.mean, f"{name}_null_low": low, f"{name}_null_high": high}
            line |= {f"{name}_z": null.z, f"{name}_p": null.p}
    return line
