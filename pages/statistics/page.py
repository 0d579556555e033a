"""Statistics: connectance, degrees, nestedness and modularity, of the whole and of each panel."""

from typing import Any

import numpy as np
import pandas as pd

from ...algorithms.statistics import Description, describe
from ...components.color.color_by import attribute_colors
from ...components.contrast.lists import p_text
from ...components.figure.box import Box
from ...components.figure.canvas import Canvas
from ...components.figure.legend import LegendGroup
from ...components.figure.picture import Picture
from ...components.statistics.chance import chance_legend, draw_chance, z_text
from ...components.statistics.degrees import degree_curves
from ...components.statistics.measures import HEAD, Line, draw_measures, module_count
from ...components.statistics.sorted_table import draw_sorted_table
from ...components.summary.shading import cell_entries
from ...data.about import counted
from ...data.arrays import SIDES, Ints, Side
from ...data.attributes import attributes
from ...data.query.binning import NO_VALUE, Binning
from ...data.query.part import Part
from ..core.page import Page, Table
from ..core.scene import Chart, Scene
from ..core.settings import Number, Toggle


def _on_measures(scene: Scene[Description]) -> bool:
    return scene.chart.name == "measures"


CHANCE = Toggle(
    "chance",
    "Compare with chance",
    hint="Shuffle the links, while each node keeps its number of them (the curveball null model)",
    when=_on_measures,
)
SAMPLES = Number(
    "samples",
    "Shuffled tables",
    100,
    50,
    10_000,
    1,
    when=lambda scene: _on_measures(scene) and CHANCE.of(scene),
    hint="More gives a finer p",
)

_SECONDS_A_LINK = 1.0e-6
_LINE_HEIGHT, _TIGHT_LINE_HEIGHT = 54, 41
_LEAST_PLOT_HEIGHT = 260


def _options(scene: Scene[Description], part: Part) -> dict[str, Any]:
    if scene.given is not None:
        return {"null_samples": scene.given.null_samples, "seed": scene.given.seed}
    return {"null_samples": int(SAMPLES.of(scene))} if CHANCE.of(scene) else {}


def _seconds(scene: Scene[Description], part: Part) -> float:
    links = part.dataset.biadjacency.nnz
    each = _SECONDS_A_LINK * max(links, min(10_000 + 10 * links, 70_000))
    return each * (1 + int(_options(scene, part).get("null_samples", 0)))


def _measures(scene: Scene[Description]) -> Picture:
    each = scene.results()
    whole = scene.result()
    lines = [Line("All" if scene.faceted else "Whole table", scene.dataset, whole)]
    lines += [
        Line(panel.value, panel.dataset, found) for panel, found in zip(scene.panels, each, strict=False)
    ]
    # Several lines move closer together, to leave the plots their room.
    height: float = HEAD + len(lines) * float(
        np.clip(0.3 * scene.render.height / len(lines), _TIGHT_LINE_HEIGHT, _LINE_HEIGHT)
    )
    roomy = scene.render.height - height > _LEAST_PLOT_HEIGHT
    gaps = roomy and scene.dataset.missing.nnz
    cells = [LegendGroup("", cell_entries(scene.dataset, scene.render))] if gaps else []
    canvas = Canvas(scene.render, chance_legend(whole.null_samples) or cells)
    height = height if roomy else min(HEAD + 1.7 * _LINE_HEIGHT * len(lines), canvas.area.height)
    draw_measures(canvas, canvas.area._replace(height=height), lines)
    if roomy:
        _draw_whole(canvas, canvas.area.inset(top=height + 4), scene, whole)
    notes = list(whole.notes)
    if floor := _least_p(whole):
        notes.append(f"{floor} Ask for more to get a finer one.")
    if any(not line.dataset.degrees(side).all() for line in lines[1:] for side in SIDES):
        notes.append(
            "A panel’s connectance and NODF count those that it leaves without links, unless Filter hides them."
        )
    if scene.selection and roomy and not whole.null_samples:
        notes.append("The marks above and to the right of each table show where the selection lies.")
    return canvas.picture(
        layout={"barmode": "overlay"}, reading=_reading(whole), fit=_verdict(whole), notes=notes
    )


def _draw_whole(canvas: Canvas, area: Box, scene: Scene[Description], found: Description) -> None:
    of = "All: " if scene.faceted else ""
    if found.nodf_null is None or found.modularity_null is None:
        titles = [
            (f"{of}Most links first", "a triangle, if it is nested"),
            (f"{of}By module", "a staircase, if it is modular"),
        ]
        nested, modular = canvas.grid(titles, across=2, area=area)
        draw_sorted_table(nested, scene)
        draw_sorted_table(modular, scene, {"row": found.row_labels, "column": found.column_labels})
        return
    nulls = {"Nestedness": found.nodf_null, "Modularity": found.modularity_null}
    titles = [(of + name, f"{z_text(null)}, {p_text(null.p)}") for name, null in nulls.items()]
    subplots = canvas.grid(titles, across=2, area=area)
    for subplot, null, axis in zip(subplots, nulls.values(), ("NODF", "Barber’s Q"), strict=True):
        draw_chance(subplot, null, axis)


def _reading(found: Description) -> str:
    if found.null_samples:
        return "Grey is what shuffled links give. A blue line clear of the grey (z beyond ±2) is unlikely to be chance."
    return "Nestedness and modularity depend on a table’s size and fill: compare with chance before you judge them."


def _verdict(found: Description) -> str:
    clauses = []
    for word, null in (("nested", found.nodf_null), ("modular", found.modularity_null)):
        if null is not None:
            how = "no more or less" if null.p >= 0.05 else "more" if null.observed > null.mean else "less"
            clauses.append(f"{how} {word} than chance ({p_text(null.p)})")
    return f"Given how many links each has, the whole is {' and '.join(clauses)}." if clauses else ""


def _least_p(found: Description) -> str:
    """Return a sentence if a p-value is as low as this many tables can make it."""
    least = 2 / (found.null_samples + 1)
    nulls = [null for null in (found.nodf_null, found.modularity_null) if null is not None]
    if least < 0.001 or not any(np.isclose(null.p, least) for null in nulls):
        return ""
    return f"With {found.null_samples:,} tables, {p_text(least)} is the lowest possible."


def _degrees(scene: Scene[Description]) -> Picture:
    by = attributes(scene.whole).get(scene.view.get("facet"))
    colors = dict(zip(by.binning.labels, attribute_colors(scene.whole, by), strict=True)) if by else {}
    reading = (
        "Degree is the number of links. One steep drop means that all have about as many; "
        "a long tail to the right means that a few have far more than the rest."
    )
    return degree_curves(scene, colors).picture(reading=reading)


def _modules(scene: Scene[Description]) -> dict[Side, Binning]:
    found = scene.result()
    names = [f"Module {number + 1}" for number in range(module_count(found))] + [NO_VALUE]

    def binning(labels: Ints) -> Binning:
        used, codes = np.unique(labels % len(names), return_inverse=True)
        return Binning(codes, [names[label] for label in used])

    return {"row": binning(found.row_labels), "column": binning(found.column_labels)}


def _paragraph(scene: Scene[Description]) -> str:
    found = scene.result()
    text = (
        f"With links taken as present or absent, connectance (links over known cells) was {found.connectance:.3g}, "
        f"nestedness (NODF; Almeida-Neto et al., 2008) was {found.nodf:.2f}, and modularity (Barber, 2007), "
        f"maximised by an iterated Leiden search, was {found.modularity:.3f} "
        f"with {counted(module_count(found), 'modules')}."
    )
    if found.nodf_null is None or found.modularity_null is None:
        return text
    nested, modular = (
        "did not vary"
        if null.z is None
        else f"z = {null.z:.2f}, two-sided {p_text(null.p)}".replace("= -", "= −")
        for null in (found.nodf_null, found.modularity_null)
    )
    return (
        f"{text} Both were set against {found.null_samples:,} random tables with the same degrees and missing cells, "
        f"drawn by the curveball algorithm (Strona et al., 2014). NODF: {nested}; modularity: {modular}. "
        f"{_least_p(found)}"
    ).rstrip()


def _measure_table(scene: Scene[Description]) -> pd.DataFrame:
    lines = []
    for title, found in [("All", scene.result()), *((p.value, each) for p, each in scene.panel_results())]:
        (rows, columns), links = found.dataset.shape, found.dataset.biadjacency.nnz
        line = {"panel": title, "rows": rows, "columns": columns, "links": links}
        line |= {name: getattr(found, name) for name in ("connectance", "nodf", "modularity")}
        for name, null in (("nodf", found.nodf_null), ("modularity", found.modularity_null)):
            line |= {f"{name}_null_mean": null.mean, f"{name}_z": null.z, f"{name}_p": null.p} if null else {}
        lines.append(line)
    return pd.DataFrame(lines)


PAGE: Page[Description] = Page(
    question="How full, how nested and how modular is the table, and is that more than chance?",
    help=(
        "Connectance is the share of known cells that hold a link. A node’s degree is its number of links.",
        "Nestedness (NODF, 0 to 100) is high when nodes with few links pick them from among the partners of "
        "nodes with many. Modularity (Barber’s Q, 0 to 1) is high when links stay inside modules.",
        "Compare with chance shuffles the links many times, keeping every degree. The z-score says how many "
        "standard deviations the real table lies from the shuffled ones. Connectance and degrees cannot differ.",
    ),
    citation=(
        "Almeida-Neto, M., Guimarães, P., Guimarães, P. R., Loyola, R. D. and Ulrich, W. (2008). A consistent metric "
        "for nestedness analysis in ecological systems: reconciling concept and measurement. Oikos 117, 1227–1239.\n"
        "Barber, M. J. (2007). Modularity and community detection in bipartite networks. "
        "Physical Review E 76, 066102.\n"
        "Strona, G., Nappo, D., Boccacci, F., Fattorini, S. and San-Miguel-Ayanz, J. (2014). A fast and unbiased "
        "procedure to randomize ecological binary matrices with fixed row and column totals. "
        "Nature Communications 5, 4114."
    ),
    method=describe,
    options=_options,
    seconds=_seconds,
    settings=(CHANCE, SAMPLES),
    charts=(
        Chart("measures", "Measures", _measures, recompute=False, colors=(), names=False),
        Chart("degrees", "Degrees", _degrees, recompute=False, colors=(), names=False),
    ),
    per_panel=True,
    groups=_modules,
    group_name="Module",
    tables={
        "measures": Table(
            "Measures", "Connectance, nestedness and modularity, with any z-scores.", _measure_table
        )
    },
    paragraph=_paragraph,
)
