"""The Export menu, and the two windows that it leads to."""

from dash import html
from dash.development.base_component import Component

from ...components.figure.text import capitalised
from ...components.widgets import controls
from ...components.widgets.text_fields import copyable, offer
from ...data.about import counted
from ..core.outcome import Dialog
from ..core.scene import Scene
from ..saved.editing import edits_of
from .figure_editor import figure_editor
from .methods_text import paragraph, references
from .projection import projection_choices
from .python_code import python_lines
from .tables import tables

_NETWORK_FORMATS = {"gexf": "GEXF", "graphml": "GraphML"}


def export_menu(scene: Scene) -> Dialog:
    """Return the window with the figure editor and all else that the view can export."""
    pins = len(edits_of(scene).pins)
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
    others = [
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
        offer(
            "Report",
            f"{report}, in one file that opens in any browser.",
            controls.button("HTML", controls.does("export-report")),
        ),
        offer(
            "Methods",
            "A paragraph for your paper, its references, and the same in Python.",
            _opens("Methods…", "methods"),
        ),
    ]
    parts = [*figure_editor(scene), html.Div(others, className="tm-editor-others")]
    return "Export", [html.Div(parts, className="tm-editor")]


def projection_window(scene: Scene) -> Dialog:
    """Return the window that exports a one-mode projection."""
    body, ready = projection_choices(scene)
    as_csv = controls.button("CSV", controls.does("export-projection", format="csv"), disabled=not ready)
    buttons = [_opens("Back", "export"), as_csv, *_network_buttons("export-projection", not ready)]
    return "One-mode network", [*body, html.Div(buttons, className="tm-row tm-foot")]


def methods_window(scene: Scene) -> Dialog:
    """Return the window with the methods paragraph and the Python code."""
    text = [html.P(paragraph(scene)), *(html.P(line, className="tm-hint") for line in references(scene))]
    return "Methods", [
        copyable("For your paper", html.Div(text)),
        *[controls.hint(f"Worth adding, on how the file was read: {' '.join(scene.whole.notes)}")]
        * bool(scene.whole.notes),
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
