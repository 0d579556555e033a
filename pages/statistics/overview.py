"""The first chart: the leading measures of the whole and of each panel, over the sorted table or the null model."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from ...algorithms.statistics import Description
from ...components.contrast.lists import p_text
from ...components.figure.box import Box
from ...components.figure.canvas import Canvas
from ...components.figure.cell_shades import CellShades
from ...components.figure.picture import Picture
from ...components.statistics.chance import chance_legend, draw_chance, z_text
from ...components.statistics.glossary import leading
from ...components.statistics.measures import HEAD, Line, draw_measures, mean_degrees
from ...components.statistics.sorted_table import draw_sorted_table
from ...components.widgets import controls
from ..core.scene import Scene
from .methods_text import least_p
from .results import described, whole_of

_LINE_HEIGHT, _TIGHT_LINE_HEIGHT = 54, 41
_LEAST_PLOT_HEIGHT = 260
_KEPT = {
    "curveball": "how many links each has",
    "patefield": "each one’s total",
    "vaznull": "the number of links and the totals",
}


def overview(scene: Scene) -> Picture:
    """Draw the measures. On screen they appear before their null model is done."""
    lines = described(scene, early=not scene.render.vector)
    whole = whole_of(lines)
    # Several lines move closer together, to leave the plots their room.
    each = float(np.clip(0.3 * scene.render.height / len(lines), _TIGHT_LINE_HEIGHT, _LINE_HEIGHT))
    roomy = scene.render.height - HEAD - len(lines) * each > _LEAST_PLOT_HEIGHT
    shades = CellShades(scene.render, scene.dataset, whole.weighted)
    canvas = Canvas(scene.render, chance_legend(whole.null_samples) or [shades] * roomy)
    height = min(HEAD + len(lines) * (each if roomy else 1.7 * _LINE_HEIGHT), canvas.area.height)
    draw_measures(canvas, canvas.area._replace(height=height), lines, leading(whole))
    if roomy and whole.null_samples:
        _draw_nulls(canvas, canvas.area.inset(top=height + 4), scene, whole)
    elif roomy:
        _draw_tables(canvas, canvas.area.inset(top=height + 4), scene, whole, shades)
    notes = notes_of(lines)
    if scene.selection and roomy and not whole.null_samples:
        notes.append("The marks above and to the right of each table show where the selection lies.")
    return canvas.picture(
        layout={"barmode": "overlay"},
        reading=_reading(whole),
        fit=_verdict(whole),
        notes=notes,
        details=[] if scene.selection else [_in_plain_words(whole)],
    )


def notes_of(lines: list[Line]) -> list[str]:
    """Return the whole's notes, then what only some panels have to add."""
    whole = whole_of(lines)
    notes = list(whole.notes)
    if floor := least_p(whole):
        notes.append(f"{floor} Ask for more to get a finer one.")
    panels: dict[str, list[str]] = {}
    for line in lines[1:]:
        for note in line.found.notes if isinstance(line.found, Description) else [str(line.found)]:
            panels.setdefault(note, []).append(line.title)
    return (
        notes + [f"{', '.join(titles)}: {note}" for note, titles in panels.items() if note not in notes][:6]
    )


def _draw_tables(canvas: Canvas, area: Box, scene: Scene, found: Description, shades: CellShades) -> None:
    of = "All: " if scene.faceted else ""
    titles = [
        (f"{of}Most links first", "a triangle, if it is nested"),
        (f"{of}By module", "a staircase, if it is modular"),
    ]
    nested, modular = canvas.grid(titles, across=2, area=area)
    draw_sorted_table(nested, scene, shades)
    draw_sorted_table(modular, scene, shades, {"row": found.row_labels, "column": found.column_labels})
    shades.draw()


def _draw_nulls(canvas: Canvas, area: Box, scene: Scene, found: Description) -> None:
    tested = [(measure, measure.null(found)) for measure in leading(found) if measure.quality]
    titles = [
        ("All: " * scene.faceted + measure.title, f"{z_text(null)}, {p_text(null.p)}" if null else "")
        for measure, null in tested
    ]
    for subplot, (measure, null) in zip(
        canvas.grid(titles, across=len(tested), area=area), tested, strict=True
    ):
        if null:
            draw_chance(subplot, null, measure.symbol)
        else:
            waiting = scene.pending and measure.value(found) is not None
            subplot.message("Not shuffled yet." if waiting else "Left out. The notes say why.")


def _in_plain_words(found: Description) -> Component:
    lines = [
        html.P(
            [html.B(f"{measure.title} {measure.text(value)}. "), measure.explained(found.dataset.about)],
            className="tm-hint",
        )
        for measure in leading(found)
        if (value := measure.value(found)) is not None
    ]
    degrees = controls.hint("Links, on average: {} and {}.".format(*mean_degrees(found.dataset)))
    return controls.section("In plain words", *lines, degrees)


def _reading(found: Description) -> str:
    if found.null_samples:
        return (
            "Grey is what shuffling gives. A line clear of the grey (z beyond ±2) is unlikely to be chance."
        )
    uses = (
        "These measures use the links’ weights (darker is heavier). They"
        if found.weighted
        else "Nestedness and modularity"
    )
    return f"{uses} depend on a table’s size and fill: compare with chance before you judge them."


def _verdict(found: Description) -> str:
    clauses = []
    for measure in leading(found):
        if null := measure.null(found):
            how = "no more or less" if null.p >= 0.05 else "more" if null.observed > null.mean else "less"
            clauses.append(f"{how} {measure.quality} than chance ({p_text(null.p)})")
    listed = " and ".join(filter(None, [", ".join(clauses[:-1]), *clauses[-1:]]))
    return f"Given {_KEPT[found.null]}, the whole is {listed}." if clauses else ""
