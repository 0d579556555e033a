"""The figure editor, which is the greater part of the Export window."""

from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from ...components.export.editor import color_fields, order_buttons, preview, title_fields
from ...components.export.printed import FORMATS, Printed
from ...components.figure.figure_style import FigureStyle
from ...components.figure.text import capitalised
from ...components.widgets import controls
from ...components.widgets.text_fields import copyable, text_field
from ...data.arrays import SIDES
from ...data.errors import InputError
from ...jobs.failures import error_message
from ..core.scene import ResultPending, Scene
from .figure_extras import caption
from .figure_options import NUMBERS, PREFIX, figure_params, figure_size, height_for
from .printing import NoFigure, is_as_on_screen, printed

# Width, least height and font.
_PRESETS = {"1 column": (85, 80, 7), "2 columns": (175, 125, 8), "Slide": (254, 143, 14)}


def figure_editor(scene: Scene) -> list[Component]:
    """Return the editor's settings, and beside them the preview with the buttons that download it."""
    try:
        figure, shown = _drawn(scene)
    except NoFigure as error:
        shown = error.body or controls.notice("No figure", str(error))
        return [
            html.Div(
                [html.Div(_bibtex(), className="tm-row"), html.Div(shown, className="tm-desk")],
                className="tm-editor-main wide",
            )
        ]
    settings = [
        _size(scene),
        _group("Titles", _entry(scene, "Title", "title"), *(title_fields(figure) if figure else ())),
        _panels(scene, figure),
        _group(
            "Colours", _switch(scene, "Greyscale", "grey", "yes"), *(color_fields(figure) if figure else ())
        ),
        _names(scene, figure),
    ]
    if params := figure_params(scene.view):
        settings.append(controls.button("Start over", controls.sets(dict.fromkeys(params)), kind="quiet"))
    files = [
        controls.button(kind.upper(), controls.does("export-figure", format=kind), kind="primary")
        for kind in FORMATS
    ]
    files.append(controls.button("Figure’s data", controls.does("export-figure-data"), hint="As a CSV file"))
    files.append(_bibtex())
    main: list[Component] = [html.Div(files, className="tm-row"), html.Div(shown, className="tm-desk")]
    if figure:
        main += [html.P(note, className="tm-alert", role="status") for note in figure.notes]
        main.append(copyable("Caption", html.Div(caption(scene, figure), tabIndex=0)))
    return [html.Div(main, className="tm-editor-main"), html.Div(settings, className="tm-editor-settings")]


def _bibtex() -> Component:
    return controls.button("BibTeX", controls.does("export-bibtex"), hint="The method’s references")


def _drawn(scene: Scene) -> tuple[Printed | None, Component]:
    try:
        # With tasks of its own, so that merely opening the window starts no job.
        figure = printed(replace(scene, pending={}, estimates={}))
    except ResultPending:
        compute = controls.button("Compute it", controls.does("prepare-figure"))
        return None, controls.notice(
            "Not computed yet", "The figure needs a result for every panel.", compute
        )
    except NoFigure:
        raise
    except Exception as error:
        return None, controls.notice("No preview", error_message(error), symbol="exclamation-triangle")
    return figure, preview(figure)


def _size(scene: Scene) -> Component:
    try:
        size = [f"{number:g}" for number in figure_size(scene)]
    except InputError:
        size = ["", "", ""]
    presets = []
    for label, (width, least, font) in _PRESETS.items():
        values = [
            str(width),
            str(least if label == "Slide" else height_for(scene, width, font, least)),
            str(font),
        ]
        changes = dict(zip(("figure.width", "figure.height", "figure.font"), values, strict=True))
        presets.append((label, values[0] == size[0], controls.sets(changes)))
    fields = {"width": "Width, mm", "height": "Height, mm", "font": "Text, pt", "dpi": "PNG, dpi"}
    usual = [*size, f"{FigureStyle.dpi:g}"]
    numbers = [
        _number(scene, label, name, value) for (name, label), value in zip(fields.items(), usual, strict=True)
    ]
    parts = [controls.segments("Presets", presets), html.Div(numbers, className="tm-sizes")]
    if is_as_on_screen(scene):
        parts.append(controls.hint("Until you change a setting, SVG and PNG give the picture on screen."))
    return _group("Size", *parts)


def _panels(scene: Scene, figure: Printed | None) -> Component | None:
    titles = list(dict.fromkeys(figure.picture.contents.panels.values())) if figure else []
    if len(titles) < 2 and not scene.faceted:
        return None
    columns = _number(scene, "Columns", "columns", "", placeholder="as fits best")
    letters = {"": "none", "a": "(a), (b), (c)", "A": "(A), (B), (C)"}
    return _group(
        "Panels",
        controls.select("Letters", "figure.letters", letters, scene.view.get("figure.letters")),
        *[columns] * (not figure or figure.picture.contents.gridded),
        *order_buttons(titles if figure and figure.picture.contents.ordered else ()),
    )


def _names(scene: Scene, figure: Printed | None) -> Component | None:
    view, sides = scene.view, [side for side in SIDES if not figure or side in figure.named]
    if len(sides) == 1 and view.get("figure.italic") in ("rows", "columns"):
        sides = list(SIDES)
    nouns = {f"{side}s": capitalised(scene.whole.about.noun(side)) for side in sides}
    italics = {"": "as on screen", **nouns, "both": "all names", "none": "no names"}
    parts = [controls.select("Italics", "figure.italic", italics, view.get("figure.italic"))] * bool(sides)
    if figure and figure.picture.contents.labelled:
        hint = "Name the selection" if scene.selection else "Add a name"
        add = controls.button("Add", controls.does("name-nodes"), hint=hint)
        parts += [
            controls.form(html.Div([text_field(hint, "name", placeholder=hint), add], className="tm-listed")),
            _switch(scene, "Only the names added", "names", "chosen"),
            controls.hint("Drag a name in the preview. Click it and press Delete to remove it."),
        ]
    for param, verb, symbol in (
        ("figure.name", "Drop", "x-lg"),
        ("figure.unnamed", "Restore", "arrow-counterclockwise"),
    ):
        for name in view.all(param):
            undo = controls.button(
                "", controls.toggles(param, name), symbol=symbol, hint=f"{verb} {name}", kind="quiet"
            )
            parts.append(
                html.Div([(html.Span if verb == "Drop" else html.S)(name), undo], className="tm-listed")
            )
    return _group("Names", *parts) if parts else None


def _group(title: str, *children: Component) -> Component:
    return html.Section([html.H3(title), *children], key=title)


def _entry(scene: Scene, label: str, name: str, usual: str = "", **more: Any) -> Component:
    return controls.entry(label, PREFIX + name, scene.view.get(PREFIX + name, usual), **more)


def _number(scene: Scene, label: str, name: str, usual: str, **more: Any) -> Component:
    return _entry(scene, label, name, usual, kind="number", step="any", min=NUMBERS[name][0], **more)


def _switch(scene: Scene, label: str, name: str, value: str) -> Component:
    on = bool(scene.view.get(PREFIX + name))
    return controls.switch(label, on, controls.sets({PREFIX + name: None if on else value}))
