"""What goes with a figure: its caption and its data."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from ...components.export.printed import Printed
from ...components.export.svg.colors import each, parse, point_colors
from ...components.export.svg.texts import plain
from ...components.figure.legend import Entry
from ...components.figure.picture import Json
from ..core.registry import page_title
from ..core.scene import Scene
from .methods_text import filter_sentence, panel_sentence, size_words
from .tables import for_export, tables

_FOR_THE_SCREEN = re.compile(
    r"\b(click|double-click|drag|hover|zoom|lasso|scroll|press|choose|try|export)\b", re.I
)


def caption(scene: Scene, figure: Printed) -> str:
    """Return a caption for a paper: what is shown, the panels, and how to read it, less what only a screen can do."""
    style, picture = figure.style, figure.picture
    chart = "" if scene.chart.title.endswith("?") else f", {scene.chart.title.lower()}"
    subject = f"{scene.whole.about.title} ({size_words(scene.whole)}): {page_title(scene)}{chart}"
    titles = (
        [style.titles.get(title, title) for title in picture.contents.panels.values()]
        if style.letters
        else []
    )
    letters = "; ".join(f"({style.letter(number)}) {title}" for number, title in enumerate(titles))
    sentences = re.split(r"(?<=[.?!])\s+(?=[A-Z“\d])", f"{picture.reading} {picture.fit}".strip())
    reading = [sentence for sentence in sentences if not _FOR_THE_SCREEN.search(sentence)]
    parts = [style.title, subject, filter_sentence(scene), panel_sentence(scene), letters, *reading]
    return " ".join(part if part[-1] in ".?!" else f"{part}." for part in parts if part)


def figure_table(scene: Scene, figure: Printed) -> pd.DataFrame:
    """Return a figure's data: its own tables, the page's table named as the chart is, its points, or the result."""
    contents, scene = figure.picture.contents, for_export(scene)
    if contents.tables:
        pieces = pd.concat([table().assign(panel=contents.panels.get(x, "")) for x, table in contents.tables])
        panels = pieces.pop("panel")
        if panels.ne("").any():
            pieces.insert(0, "panel", panels)
        return pieces.reset_index(drop=True)
    offered = tables(scene)
    for name in offered.keys() & {scene.chart.name, f"{scene.chart.name}s"}:
        return offered[name].build(scene)
    if points := list(_points(figure)):
        return pd.concat(points, ignore_index=True)
    return offered["panels" if "panels" in offered else "result"].build(scene)


def _points(figure: Printed) -> Iterator[pd.DataFrame]:
    picture = figure.picture
    assert picture.figure is not None
    entries = [
        entry for group in picture.contents.legend for entry in group.entries if isinstance(entry, Entry)
    ]
    series = {parse(entry.color)[0]: entry.label for entry in reversed(entries) if entry.color}
    for trace in picture.figure["data"]:
        x, y = (picture.figure["layout"][f"{way}axis{trace[f'{way}axis'][1:]}"] for way in "xy")
        if "tickfont" not in x or "hovertemplate" not in trace or not (count := len(trace.get("x", ()))):
            continue
        look = trace.get("marker", {}) if "color" in trace.get("marker", {}) else trace.get("line", {})
        columns: Json = {
            "panel": picture.contents.panels.get(trace["xaxis"], ""),
            "series": [series.get(parse(color)[0], "") for color in point_colors(look, count)],
            "name": [plain(str(text).partition("<br>")[0]) for text in each(trace.get("text", ""), count)],
        }
        columns |= {"x": np.asarray(trace["x"]), "y": np.asarray(trace["y"])}
        yield pd.DataFrame(columns | {"x_axis": _title(x), "y_axis": _title(y)}).dropna(subset=["x", "y"])


def _title(axis: Json) -> str:
    return plain(axis.get("title", {}).get("text", ""))
