"""What the figure editor's buttons do."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ...components.export.bibtex import bibtex
from ...components.export.printed import FORMATS
from ...components.figure.render_options import RenderOptions
from ...data.about import counted
from ...data.arrays import SIDES
from ...data.errors import InputError
from ..core.outcome import Action, Outcome
from ..core.registry import page_title
from ..core.scene import Scene
from .downloads import download
from .figure_extras import figure_table
from .files import csv_bytes, export_name, packed
from .methods_text import references
from .printing import figure_of, is_as_on_screen, printed

_DOTS_AN_INCH = 300
# Wide enough for the full width of a journal's page at that resolution, whatever the window's size.
_FEWEST_DOTS = 2400
_MOST_NAMED = 60


def _figure(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    kind = arguments["format"] if arguments["format"] in FORMATS else "svg"
    if kind != "pdf" and is_as_on_screen(scene):
        return _as_on_screen(scene, kind)
    figure, name = printed(scene), _name(scene, suffix=kind)
    return download(name, lambda _: figure.file(kind), " ".join([f"Downloaded {name}.", *figure.notes]))


def _as_on_screen(scene: Scene, kind: str) -> Outcome:
    render: RenderOptions = replace(scene.render, dark=False, vector=True)
    figure = figure_of(scene.draw(render))
    page = [f"page {scene.facets.page} of {scene.facets.pages}"] if scene.facets.pages > 1 else []
    resolution = {"scale": max(_DOTS_AN_INCH / 96, _FEWEST_DOTS / render.width), "dpi": _DOTS_AN_INCH}
    name = _name(scene, *page, suffix=kind)
    return Outcome(script={"export": kind, "name": name, "figures": [packed(figure)]} | resolution)


def _name(scene: Scene, *words: str, suffix: str) -> str:
    return export_name(scene, page_title(scene), scene.chart.title, *words, suffix=suffix)


def _data(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    return download(_name(scene, suffix="csv"), partial(csv_bytes, figure_table(scene, printed(scene))))


def _bibtex(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    if not (cited := references(scene)):
        raise InputError("This chart’s method cites no paper. Methods describes it in full.")
    text, unconfirmed = bibtex(cited)
    lacking = (
        f"It lacks what could not be confirmed of {counted(len(unconfirmed), 'references')}: see Methods."
    )
    if not text:
        raise InputError("None of this view’s references could be confirmed. Methods lists them.")
    name = export_name(scene, page_title(scene), suffix="bib")
    return download(name, lambda _: text.encode(), f"Downloaded {name}. {lacking}" if unconfirmed else "")


def _prepare(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    printed(scene)
    return Outcome()


def _name_nodes(scene: Scene, arguments: Mapping[str, str]) -> Outcome:
    """Add the nodes whose name is or holds the text typed, or with no text the selection."""
    typed = arguments.get("name", "").strip()
    if typed:
        names = [str(name) for side in SIDES for name in scene.dataset.names(side)]
        found = [name for name in names if typed.casefold() in name.casefold()]
        found = [name for name in found if name.casefold() == typed.casefold()] or found
    else:
        found = [str(name) for side in SIDES for name in scene.dataset.names(side)[scene.selection.of(side)]]
    if not found:
        raise InputError(f"No name holds “{typed}”." if typed else "Type a name, or select some nodes first.")
    if len(found) > _MOST_NAMED:
        raise InputError(f"That is {len(found):,} names. Add up to {_MOST_NAMED} at a time.")
    named = list(dict.fromkeys([*scene.view.all("figure.name"), *found]))
    unnamed = [name for name in scene.view.all("figure.unnamed") if name not in found]
    return Outcome(changes={"figure.name": named, "figure.unnamed": unnamed})


ACTIONS: dict[str, Action] = {
    "export-figure": _figure,
    "export-figure-data": _data,
    "export-bibtex": _bibtex,
    "prepare-figure": _prepare,
    "name-nodes": _name_nodes,
}
