"""The hierarchy in numbers: nodes, links and information at each level, as plots over a table."""

from collections.abc import Sequence
from functools import partial

import pandas as pd

from ...algorithms.multilevel import CoarsenResult
from ...data.arrays import SIDES
from ..color.coloring import SYMBOL
from ..color.palette import PLAIN
from ..context import Context
from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.legend import Entry, LegendGroup
from ..figure.picture import Changes, Json, Picture
from ..figure.subplot import Subplot
from ..figure.text import capitalised, escape, percent, shorten

_LINE = 19
_PLOTS = ("Nodes", "Links", "Information kept")


def levels_picture(context: Context, result: CoarsenResult, shown: int) -> Picture:
    """Draw the nodes, links and information of each level. `shown` is the level that the network starts on."""
    table, about = result.level_table(), context.whole.about
    nouns = [capitalised(about.noun(side)) for side in SIDES]
    entries = [Entry(noun, PLAIN[side], SYMBOL[side]) for noun, side in zip(nouns, SIDES, strict=True)]
    canvas = Canvas(context.render, [LegendGroup("", entries)])
    area = canvas.area
    lines = _lines_that_fit(len(table), int(area.height * 0.55 / _LINE) - 2)
    height = (len(lines) + 2) * _LINE
    nodes, links, kept = canvas.grid(
        [(title, "") for title in _PLOTS], across=3, area=area.inset(bottom=height)
    )
    grey = context.render.theme.muted
    _plot(nodes, [(table[f"{side}s"], PLAIN[side], SYMBOL[side]) for side in SIDES], ",")
    _plot(links, [(table["links"], grey, "square")], ",")
    _plot(kept, [(table["information_kept"], grey, "square")], ".0%")
    _table(canvas, area.inset(top=area.height - height + _LINE), table.iloc[lines], nouns, shown)
    top = table.iloc[-1]
    return canvas.picture(
        reading="Level 0 is the network itself, and each level merges similar nodes."
        + ("" if context.render.vector else " Click a level to start the network on it."),
        fit=f"Information is how much one end of a link tells about the other. "
        f"The top level keeps {top.information:.2f} of {table.information.iloc[0]:.2f} bits.",
        notes=result.notes,
    )


def _lines_that_fit(count: int, room: int) -> list[int]:
    room = max(room, 2)
    return sorted({round(line * (count - 1) / (room - 1)) for line in range(room)})


def _start_on(level: int) -> Changes:
    return {"multilevel.level": str(level), "multilevel.chart": None}


def _plot(subplot: Subplot, series: Sequence[tuple["pd.Series[float]", str, str]], form: str) -> None:
    levels = len(series[0][0])
    x: Json = {"title": "level", "range": [-0.4, levels - 0.6], "dtick": 1 + levels // 9, "showgrid": False}
    low, high = min(values.min() for values, *_ in series), max(values.max() for values, *_ in series)
    y: Json = (
        {"type": "log", "dtick": "D2" if high < 300 * low else 1}
        if high > 8 * low > 0
        else {"rangemode": "tozero"}
    )
    subplot.as_chart(x, (y if form == "," else {"range": [0, 1.05]}) | {"tickformat": form}, left=56)
    for values, color, symbol in series:
        trace: Json = {"x": list(range(levels)), "y": values.tolist(), "mode": "lines+markers"}
        trace |= {"line": {"color": color}, "marker": {"symbol": symbol, "size": 7}}
        subplot.add(trace | {"hovertemplate": f"level %{{x}}: %{{y:{form}}}<extra></extra>"}, click=_start_on)


def _table(canvas: Canvas, box: Box, table: pd.DataFrame, nouns: Sequence[str], shown: int) -> None:
    """Draw the table of levels inside the figure, so that it is exported with it."""
    header = ["Level", *nouns, "Links", "Bits", "Information kept" if box.width > 620 else "Kept"]
    width = min(box.width, 720) / len(header)
    left = box.left + (box.width - width * len(header)) / 2 - width / 4
    for column, title in enumerate(header, 1):
        words = escape(shorten(title, width - 6, 12, bold=True))
        canvas.text(left + column * width, box.top + 6, f"<b>{words}</b>", xanchor="right")
    for line, (level, rows, columns, links, bits, kept) in enumerate(table.itertuples(name=None), 1):
        cells = [f"{level}", f"{rows:,}", f"{columns:,}", f"{links:,}", f"{bits:.2f}", percent(kept)]
        font = {"color": canvas.render.theme.accent, "weight": 700} if level == shown else {}
        for column, text in enumerate(cells, 1):
            x, y = left + column * width, box.top + 6 + line * _LINE
            canvas.text(x, y, text, click=partial(_start_on, level), xanchor="right", font=font, name="table")
