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
from ..figure.text import escape, shorten, text_width, wrap
from .chance import draw_chance, z_text
from .glossary import Measure

if TYPE_CHECKING:
    from ...algorithms.statistics import Description

HEAD = 64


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


def draw_measures(canvas: Canvas, box: Box, lines: Sequence[Line], measures: Sequence[Measure]) -> None:
    """Draw a table in `box`, with a column for each measure."""
    muted, first = canvas.render.theme.muted, box.left + max(0.17 * box.width, 100)
    width = (box.left + box.width - first) / len(measures)
    terse = any(text_width(measure.title, 12.5, bold=True) > width - 6 for measure in measures)
    for number, measure in enumerate(measures):
        left = first + number * width
        for y, words, size, color, bold in _head(measure, width - 8, terse=terse):
            _write(canvas, left, box.top + y, width, words, size, muted if color else "", bold=bold)
    height = (box.height - HEAD) / len(lines)
    for number, line in enumerate(lines):
        top = box.top + HEAD + number * height
        canvas.frame(Box(box.left, top, box.width, 0))
        cell = Box(first, top + 3, width, height - 6)
        title = cell._replace(left=box.left + 4, width=first - box.left - 4)
        name = shorten(line.title, title.width - 6, 13.5, bold=True, among=[one.title for one in lines])
        _write_pair(canvas, title, name, "{:,} × {:,}".format(*line.dataset.shape))
        if isinstance(line.found, InputError):
            words = "Too small to measure." if min(line.dataset.shape) < 2 else str(line.found)
            _write(canvas, first, top + height / 2, width * len(measures), words, 12, muted)
            continue
        for at, measure in enumerate(measures):
            _draw_cell(canvas, cell._replace(left=first + at * width), measure, line.found)


def _head(measure: Measure, width: float, *, terse: bool) -> list[tuple[float, str, float, bool, bool]]:
    """Return each line of a column's head: its height, words and size, and whether it is muted and bold."""
    if terse:
        lines = wrap(measure.symbol or measure.title, width, 12)
        return [(52 - 14 * at, words, 11, False, True) for at, words in enumerate(lines[::-1])]
    question = wrap(measure.question, width, 11)
    return [
        (9, measure.title, 12.5, False, True),
        (24, measure.symbol, 11, False, False),
        # Half a question would say nothing.
        *((39 + 13 * at, words, 11, True, False) for at, words in enumerate(question) if len(question) <= 2),
    ]


def _draw_cell(canvas: Canvas, box: Box, measure: Measure, found: "Description") -> None:
    value, null = measure.value(found), measure.null(found)
    if value is None:
        _write_pair(canvas, box, "–", "left out")
        return
    _write_pair(canvas, box, measure.text(value), z_text(null) if null else _remark(measure, found))
    if null and box.width > 90:
        draw_chance(canvas.subplot(box.inset(left=66)), null)
    elif box.width > 90:
        _draw_bar(canvas.subplot(box.inset(left=54, right=14)), value / (measure.top or 1))


def _remark(measure: Measure, found: "Description") -> str:
    links = counted(found.dataset.biadjacency.nnz, "links")
    if measure.field == ("weighted_modularity" if found.weighted else "modularity"):
        return counted(module_count(found), "modules")
    return {"connectance": links, "completeness": links}.get(measure.field, f"of {measure.top}")


def _write_pair(canvas: Canvas, box: Box, bold: str, small: str) -> None:
    y = box.top + box.height / 2
    _write(canvas, box.left, y - 7, box.width, bold, 13.5, bold=True)
    _write(canvas, box.left, y + 8, box.width, small, 11, canvas.render.theme.muted)


def _draw_bar(subplot: Subplot, share: float) -> None:
    for length, color in ((1, subplot.render.theme.faint), (share, PLAIN["row"])):
        bar = {"x": [0, length * subplot.box.width], "y": [subplot.box.height / 2 - 7] * 2}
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
