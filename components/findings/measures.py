"""The statistics of the whole and of each panel, a line each, with the null model where there is one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...data.about import counted, singular
from ...data.arrays import SIDES
from ...data.dataset import Dataset
from ...data.errors import InputError
from ..canvas import Canvas
from ..cell import Box
from ..legend import Entry, LegendGroup
from ..palette import OTHER, PLAIN
from ..text import escape, shorten
from .contrasts import p_text, percent

if TYPE_CHECKING:
    from ...algorithms.statistics import Description
    from ...algorithms.statistics.null_model import NullComparison

HEAD = 44
_EDGES = (0, 0.19, 0.31, 0.45, 0.725, 1)
_BINS = 60


@dataclass(frozen=True)
class Line:
    title: str
    dataset: Dataset
    found: "Description | InputError"


def module_count(found: "Description") -> int:
    return int(max(found.row_labels.max(), found.column_labels.max())) + 1


def null_legend(samples: int) -> list[LegendGroup]:
    shuffled = Entry(f"{samples:,} shuffled tables with the same degrees", OTHER, "square")
    return [LegendGroup("", [Entry("Your data", PLAIN["row"]), shuffled])] if samples else []


def draw_measures(canvas: Canvas, box: Box, lines: Sequence[Line]) -> None:
    about, muted = lines[0].dataset.about, canvas.look.theme.muted
    edges = [box.left + 4 + share * (box.width - 8) for share in _EDGES]
    heads = (
        ("Connectance", "cells filled"),
        ("Mean degree", f"{about.link_noun} each"),
        ("Nestedness (NODF)", "do specialists follow generalists?"),
        ("Modularity (Barber’s Q)", "do links stay inside modules?"),
    )
    for left, right, (title, words) in zip(edges[1:], edges[2:], heads, strict=False):
        _write(canvas, left, box.top + 12, right - left, title, 12.5, bold=True)
        _write(canvas, left, box.top + 29, right - left, words, 11, muted)
    height = (box.height - HEAD) / len(lines)
    found = [line.found for line in lines if not isinstance(line.found, InputError)]
    scales = [
        _scale([each.nodf for each in found], [each.nodf_null for each in found], 100),
        _scale([each.modularity for each in found], [each.modularity_null for each in found], 1),
    ]
    for number, line in enumerate(lines):
        top = box.top + HEAD + number * height
        canvas.frame(Box(box.left, top, box.width, 0))
        _draw_line(canvas, line, edges, top + height / 2, min(height - 8, 64), scales)


def _draw_line(
    canvas: Canvas, line: Line, edges: list[float], y: float, height: float, scales: list[tuple[float, float]]
) -> None:
    about, found, muted = line.dataset.about, line.found, canvas.look.theme.muted

    def pair(column: int, first: str, second: str, room: float = 0, *, bold: bool = True) -> None:
        left, room = edges[column], room or edges[column + 1] - edges[column]
        _write(canvas, left, y - 7, room, first, 13.5 if bold else 11, bold=bold)
        _write(canvas, left, y + 8, room, second, 11, muted if bold else "")

    pair(0, line.title, "{:,} × {:,}".format(*line.dataset.shape))
    if isinstance(found, InputError):
        _write(canvas, edges[1], y, edges[-1] - edges[1], str(found), 12, muted)
        return
    links = line.dataset.biadjacency.nnz
    pair(1, percent(found.connectance), counted(links, "links"))
    means = [f"{links / len(line.dataset.nodes(s)):,.1f} per {singular(about.noun(s))}" for s in SIDES]
    pair(2, means[0], means[1], bold=False)
    columns = (
        (3, found.nodf, f"{found.nodf:.1f}", "of 100", found.nodf_null),
        (
            4,
            found.modularity,
            f"{found.modularity:.3f}",
            counted(module_count(found), "modules"),
            found.modularity_null,
        ),
    )
    for (column, value, text, words, null), scale in zip(columns, scales, strict=True):
        pair(column, text, _z_text(null) if null else words, 80)
        box = Box(edges[column] + 76, y - height / 2, edges[column + 1] - edges[column] - 96, height)
        _draw_gauge(canvas, box, value, null, scale)


def _scale(values: list[float], nulls: list["NullComparison | None"], most: float) -> tuple[float, float]:
    """The whole range of the measure, or close up on the null models. All lines share it."""
    drawn = np.concatenate([values, *(null.values for null in nulls if null)])
    if not any(nulls):
        return 0.0, most
    spare = max(float(np.ptp(drawn)) * 0.04, most / 1000)
    return max(float(drawn.min()) - spare, 0.0), min(float(drawn.max()) + spare, most)


def _draw_gauge(
    canvas: Canvas, box: Box, value: float, null: "NullComparison | None", scale: tuple[float, float]
) -> None:
    cell, theme, (low, high) = canvas.cell(box), canvas.look.theme, scale
    ticks = box.height >= 44
    base, left, width = box.height - (16 if ticks else 6) if null else box.height / 2, 6, box.width - 12
    x = left + width * (value - low) / (high - low)
    track = {"color": theme.faint, "width": 1 if null else 5}
    cell.add({"x": [left, left + width], "y": [base] * 2, "mode": "lines", "line": track})
    tip = f"{value:.4g}"
    if null:
        counts = np.histogram(np.clip(null.values, low, high), _BINS, scale)[0]
        steps = np.repeat(np.linspace(left, left + width, _BINS + 1), 2)
        tops = base - np.concatenate([[0], np.repeat(counts, 2), [0]]) / counts.max() * (base - 2)
        cell.add({"x": steps, "y": tops, "mode": "none", "fill": "toself", "fillcolor": OTHER})
        tip += f" here, {null.mean:.4g} shuffled<br>{_z_text(null)}, {escape(p_text(null.p))}"
    else:
        cell.add({"x": [left, x], "y": [base] * 2, "mode": "lines", "line": track | {"color": PLAIN["row"]}})
    dot = {"size": 10, "color": PLAIN["row"], "line": {"width": 1, "color": theme.paper}}
    cell.add(
        {"x": [x], "y": [base], "mode": "markers", "marker": dot, "hovertemplate": f"{tip}<extra></extra>"}
    )
    for end, at, anchor in ((low, left, "left"), (high, left + width, "right")) if ticks else ():
        cell.text(at, base + 12, f"{end:.3g}", xanchor=anchor, font={"size": 10, "color": theme.muted})


def _z_text(null: "NullComparison") -> str:
    return "cannot vary" if null.z is None else f"z = {null.z:+.1f}".replace("-", "−")


def _write(
    canvas: Canvas,
    x: float,
    y: float,
    room: float,
    text: str,
    size: float,
    color: str = "",
    *,
    bold: bool = False,
) -> None:
    markup = escape(shorten(text, room - 6, size, bold=bold))
    font = {"size": size, "color": color or canvas.look.theme.ink}
    canvas.text(x, y, f"<b>{markup}</b>" if bold else markup, xanchor="left", font=font)
