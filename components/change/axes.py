"""Axes whose places are panels, and the plain titles of the Change page's plots."""

from collections.abc import Sequence

import numpy as np

from ...data.arrays import Array, Floats, Mask
from ...data.query.series import Series
from ..figure.box import Box
from ..figure.canvas import Canvas
from ..figure.picture import Json
from ..figure.text import BREAK, bold_lines, escape, shorten, text_width

TICK = 11
TITLE = 24


def time_axis(series: Series, width: float, places: Floats | None = None, *, upright: float = 0) -> Json:
    """Return an axis of `width` pixels with as many of the panels' names as fit.

    `upright` is the room for names that stand across the axis.
    """
    places, names = series.times if places is None else places, series.names
    low, high = places[0] - 0.6, places[-1] + 0.6
    lines = 1 + bool(upright and width / len(names) >= 2.4 * TICK)
    texts = [shorten(name, upright or 130, TICK, among=names, lines=lines) for name in names]
    sizes = np.array([TICK + 1 if upright else text_width(text, TICK) + 8 for text in texts])
    pixels = (places - low) / (high - low) * width

    def fits(kept: Array) -> bool:
        return bool(len(kept) and (np.diff(pixels[kept]) >= (sizes[kept][1:] + sizes[kept][:-1]) / 2).all())

    kept = next(filter(fits, _tick_choices(series)))
    ticks = {
        "tickvals": places[kept].tolist(),
        "ticktext": [escape(texts[at]) for at in kept],
        "tickangle": 0,
    }
    return ticks | {"range": [float(low), float(high)], "showgrid": False}


def _tick_choices(series: Series) -> list[Array]:
    """Return sets of panels to name, best first: all, round numbers, the first of each year, then ever fewer."""
    every, names = np.arange(len(series.panels)), series.names
    choices = [every]
    if series.ordered and all(name.isdecimal() for name in names):
        rounds = (np.flatnonzero([int(name) % step == 0 for name in names]) for step in (2, 5, 10, 20, 50))
        choices += [kept for kept in rounds if len(kept) > 1]
    elif (
        series.ordered
        and 1 < len(firsts := np.unique([n[:4] for n in names], return_index=True)[1]) < len(names) / 2
    ):
        choices.append(np.sort(firsts))
    return choices + [every[::step] for step in range(2, len(names) + 1)]


def value_axis(length: float, *, across: bool = False) -> Json:
    """Return an axis of numbers with no more ticks than `length` pixels can hold."""
    return {"nticks": int(np.clip(length / (34 if across else 17), 3, 6)), "tickangle": 0}


def names_width(names: Sequence[str], most: float) -> float:
    """Return the room that a column of names needs, up to `most` pixels."""
    return min(max((text_width(name, TICK) for name in names), default=0) + 12, most)


def name_axis(names: Sequence[str], room: float, length: float, *, down: bool = True) -> Json:
    """Return an axis with a name at 0, 1, 2 …, cut to `room`, and thinned where `length` pixels are too few."""
    kept = range(0, len(names), int(np.ceil(len(names) * TICK / max(length, 1))) or 1)
    lines = 1 + (length / max(len(kept), 1) >= 2.4 * TICK)
    texts = [escape(shorten(names[at], room - 10, TICK, among=names, lines=lines)) for at in kept]
    ends = [-0.5, len(names) - 0.5]
    return {
        "tickvals": list(kept),
        "ticktext": texts,
        "range": ends[::-1] if down else ends,
        "tickangle": 0 if down else -90,
    }


def broken(places: Floats, values: Floats, joined: Mask) -> Json:
    """Return the x and y of a line that stops at each gap."""
    gaps = np.flatnonzero(~joined) + 1
    return {"x": np.insert(places.astype(float), gaps, np.nan), "y": np.insert(values, gaps, np.nan)}


def titled(
    canvas: Canvas, box: Box, bold: str, plain: str = "", *, left: float = 0, panel: bool = True
) -> Box:
    """Write a title at the top of a box, with its `plain` part if there is room, and return the rest of the box."""
    bold = canvas.heading(bold) if panel else bold
    left = float(np.clip(box.width - text_width(bold, 12.5, bold=True) - 1, 0, left))
    x, y, bold = box.left + left, box.top + 11, shorten(bold, box.width - left, 12.5, bold=True, lines=2)
    more, style = 15 * bold.count(BREAK), {"size": 12.5}
    canvas.text(x, y + more / 2, bold_lines(bold), xanchor="left", align="left", font=style, name="facet")
    x += text_width(bold, 12.5, bold=True) + 7
    if plain and x + text_width(plain, TICK) < box.left + box.width:
        canvas.text(
            x, y, escape(plain), xanchor="left", font={"size": TICK, "color": canvas.render.theme.muted}
        )
    return box.inset(top=TITLE - 4 + more)
