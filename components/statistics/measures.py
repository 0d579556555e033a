"""The statistics of the whole and of each panel, a line each, with the null model where there is one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ...data.about import counted, singular
from ...data.arrays import SIDES
from ...data.dataset import Dataset
from ...data.errors import InputError
from ..color.palette import PLAIN
from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.subplot import Subplot
from ..figure.text import escape, percent, shorten
from .chance import draw_chance, z_text

if TYPE_CHECKING:
    from ...algorithms.statistics import Description

HEAD = 44
_EDGES = (0, 0.18, 0.31, 0.465, 0.735, 1)


@dataclass(frozen=True)
class Line:
    """One line of the table: a dataset and its statistics, or why it has none."""

    title: str
    dataset: Dataset
    found: "Description | InputError"


def module_count(found: "Description") -> int:
    """Return the number of modules found."""
    return int(max(found.row_labels.max(), found.column_labels.max())) + 1


def mean_degrees(dataset: Dataset) -> tuple[str, str]:
    """Return the mean degree of the rows and of the columns, in words."""
    rows, columns = (
        f"{_rounded(dataset.degrees(s).mean())} per {singular(dataset.about.noun(s))}" for s in SIDES
    )
    return rows, columns


def _rounded(mean: float) -> str:
    return f"{mean:,.0f}" if mean >= 100 else f"{mean:.1f}"


def draw_measures(canvas: Canvas, box: Box, lines: Sequence[Line]) -> None:
    """Draw the table of connectance, mean degree, nestedness and modularity in `box`."""
    about, muted = lines[0].dataset.about, canvas.render.theme.muted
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
    for number, line in enumerate(lines):
        top = box.top + HEAD + number * height
        canvas.frame(Box(box.left, top, box.width, 0))
        title = shorten(
            line.title, edges[1] - edges[0] - 6, 13.5, bold=True, among=[one.title for one in lines]
        )
        _draw_line(canvas, line, title, edges, top + height / 2, min(height - 6, 90))


def _draw_line(canvas: Canvas, line: Line, title: str, edges: list[float], y: float, height: float) -> None:
    found, muted = line.found, canvas.render.theme.muted

    def pair(column: int, first: str, second: str, *, bold: bool = True) -> None:
        left, room = edges[column], edges[column + 1] - edges[column]
        _write(canvas, left, y - 7, room, first, 13.5 if bold else 11, bold=bold)
        _write(canvas, left, y + 8, room, second, 11, muted if bold else "")

    pair(0, title, "{:,} × {:,}".format(*line.dataset.shape))
    if isinstance(found, InputError):
        words = "Too small to measure." if min(line.dataset.shape) < 2 else str(found)
        _write(canvas, edges[1], y, edges[-1] - edges[1], words, 12, muted)
        return
    links, modules = line.dataset.biadjacency.nnz, counted(module_count(found), "modules")
    pair(1, percent(found.connectance), counted(links, line.dataset.about.link_noun))
    pair(2, *mean_degrees(line.dataset), bold=False)
    for column, share, text, words, null in (
        (3, found.nodf / 100, f"{found.nodf:.1f}", "of 100", found.nodf_null),
        (4, found.modularity, f"{found.modularity:.3f}", modules, found.modularity_null),
    ):
        pair(column, text, z_text(null) if null else words)
        box = Box(edges[column] + 82, y - height / 2, max(edges[column + 1] - edges[column] - 92, 14), height)
        if null:
            draw_chance(canvas.subplot(box), null)
        else:
            _draw_bar(canvas.subplot(box.inset(right=12)), share)


def _draw_bar(subplot: Subplot, share: float) -> None:
    for length, color in ((1, subplot.render.theme.faint), (share, PLAIN["row"])):
        bar = {"x": [0, length * subplot.box.width], "y": [subplot.box.height / 2] * 2}
        subplot.add(bar | {"mode": "lines", "line": {"color": color, "width": 8}})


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
    font = {"size": size, "color": color or canvas.render.theme.text}
    canvas.text(x, y, f"<b>{markup}</b>" if bold else markup, xanchor="left", font=font)
