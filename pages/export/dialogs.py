"""The Export menu, and the two windows that it leads to."""

from dash import html
from dash.development.base_component import Component

from ...components.export.report import report_button
from ...components.figure.text import capitalised
from ...components.widgets import controls
from ...components.widgets.text_fields import copyable, offer
from ...data.about import counted
from ...data.arrays import SIDES, other
from ...data.attributes import SCOPE_OF
from ...data.writers.networks import MAX_EDGES
from ...data.writers.projection import projection_size
from ..core.outcome import Dialog
from ..core.scene import Scene
from ..saved.editing import edits_of
from .files import DOTS_AN_INCH, panels_shown, print_scale, projection_choice
from .methods_text import paragraph, references
from .python_code import python_lines
from .tables import tables

_NETWORK_FORMATS = {"gexf": "GEXF", "graphml": "GraphML"}
_MANY_TIES = 100_000
_BYTES_A_TIE = 65


def export_menu(scene: Scene) -> Dialog:
    """Return the window that lists all that the view can export."""
    render, pins = scene.render, len(edits_of(scene).pins)
    dots = f"{round(render.width * print_scale(render)):,} × {round(render.height * print_scale(render)):,}"
    paged = f" {shown} Turn the page to export the others." if (shown := panels_shown(scene)) else ""
    figure = [
        controls.button(kind.upper(), controls.does("export-figure", format=kind)) for kind in ("svg", "png")
    ]
    workbook = controls.button("Excel", controls.does("export-workbook"), hint="All tables in one workbook")
    table_offers = [
        offer(table.title, table.description, _csv_button(name), *([workbook] if name == "result" else []))
        for name, table in tables(scene).items()
    ]
    report = (
        f"{capitalised(counted(pins, 'pinned views'))} with notes and methods"
        if pins
        else "This view and its methods"
    )
    return "Export", [
        offer(
            "Figure",
            f"With its legend and panels, on white. SVG is all vectors; PNG is {dots} at {DOTS_AN_INCH} dpi.{paged}",
            *figure,
        ),
        *table_offers,
        offer(
            "Network",
            "With positions, groups and attributes, for Gephi, Cytoscape or R.",
            *_network_buttons("export-network"),
        ),
        offer(
            "One-mode network",
            "One side alone, tied by what its members share.",
            _opens("Projection…", "projection"),
        ),
        offer("Report", f"{report}, in one file that opens in any browser.", report_button("HTML")),
        offer(
            "Methods",
            "A paragraph for your paper, its references, and the same in Python.",
            _opens("Methods…", "methods"),
        ),
    ]


def projection_window(scene: Scene) -> Dialog:
    """Return the window that exports a one-mode projection."""
    about, (side, least) = scene.whole.about, projection_choice(scene)
    size = projection_size(scene.dataset, side, least)
    sides = [
        (capitalised(about.noun(each)), each == side, controls.shows(onto=SCOPE_OF[each])) for each in SIDES
    ]
    ties = counted(size.ties, "ties") if size.exact else f"about {float(f'{size.ties:.2g}'):,.0f} ties"
    words = f"{about.count(side, len(scene.dataset.nodes(side)))} and {ties}."
    cure = f"Ask for more shared {about.noun(other(side))}, or filter first."
    if size.ties > MAX_EDGES:
        words += f" That is over the limit of {MAX_EDGES:,}. {cure}"
    elif size.ties > _MANY_TIES:
        words += (
            f" That is a large file, up to {size.ties * _BYTES_A_TIE / 1e6:,.0f} MB, and slow to draw. {cure}"
        )
    over = size.ties > MAX_EDGES
    as_csv = controls.button("CSV", controls.does("export-projection", format="csv"), disabled=over)
    shared = f"Fewest shared {about.noun(other(side))} for a tie"
    return "One-mode network", [
        html.P(
            f"Two {about.noun(side)} are tied if they share {about.noun(other(side))}. A tie’s weight is how many."
        ),
        html.Div(
            [
                controls.segments("Which side", sides),
                controls.entry(shared, "ui:least", str(least), kind="number", min=1),
            ],
            className="tm-pair",
        ),
        html.P(words, className="tm-alert" if size.ties > _MANY_TIES else "", role="status"),
        html.Div(
            [_opens("Back", "export"), as_csv, *_network_buttons("export-projection", over)],
            className="tm-row tm-foot",
        ),
    ]


def methods_window(scene: Scene) -> Dialog:
    """Return the window with the methods paragraph and the Python code."""
    text = [html.P(paragraph(scene)), *(html.P(line, className="tm-hint") for line in references(scene))]
    return "Methods", [
        copyable("For your paper", html.Div(text)),
        copyable("The same in Python", html.Pre(python_lines(scene), tabIndex=0)),
        html.Div(_opens("Back", "export"), className="tm-row tm-foot"),
    ]


def _opens(label: str, dialog: str) -> Component:
    return controls.button(label, controls.shows(dialog=dialog))


def _csv_button(table: str) -> Component:
    return controls.button("CSV", controls.does("export-table", table=table))


def _network_buttons(action: str, disabled: bool = False) -> list[Component]:
    return [
        controls.button(label, controls.does(action, format=kind), disabled=disabled)
        for kind, label in _NETWORK_FORMATS.items()
    ]
