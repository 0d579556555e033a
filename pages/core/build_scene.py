"""From an address to a scene. What cannot be used is reported and left out, so the rest keeps working."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ...components.color.color_by import color_choices, suggested_color
from ...components.figure.picture import Changes
from ...components.figure.render_options import Bounds, RenderOptions
from ...data.arrays import SIDES, Side
from ...data.attributes import SCOPE_OF, Attribute, find_attribute
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.query import selection
from ...data.query.facets import MOST_PANELS, Facets, split
from ...data.query.filters import Filter, apply_filters
from ...data.query.part import Part, records_noes
from ...data.storage import store
from ...data.storage.groups_and_pins import apply_edits, save_edits
from ...data.storage.recovery import recover_edits
from ...jobs.tasks import Task
from .measures import measured, measures_in, measures_in_use, measuring_seconds
from .page import Page
from .registry import PAGE_TITLES, find_page, page_of
from .scene import Chart, L, R, Scene
from .view import View, without_filter

FACET_PARAMS = ("facet", "facet2")
NAME_MODES = ("auto", "rows", "columns", "none")
PLAIN = "plain"

Problems = dict[str, Changes]


def build_scene(view: View, render: RenderOptions, *, dataset: Dataset | None = None, **more: Any) -> Scene:
    """Resolve a view into a Scene. Raises InputError if its page or dataset does not exist.

    `dataset` stands in for the address's own. `more` are fields of Scene; without `lookup`, tasks run at once.
    """
    page = find_page(view.page)
    problems: Problems = {}
    whole = dataset or _with_edits(view, problems)
    wanted = measures_in_use(view) + measures_in([more.get("ui", {}).get("filter", "")])
    whole, awaited = measured(whole, wanted, more.get("lookup", Task.run), problems)
    chart = _chart(view, page, whole, problems)
    filters, kept = _usable_filters(view, whole, problems)
    part = _filtered(whole, () if awaited else filters, kept, **filter_options(view, whole))
    keys = _usable_facets(view, whole, problems) if chart.facets else ()
    own_keys: tuple[str, ...] = ()
    if page.own_facets:
        usual = () if view.get("facet") in keys else page.own_facets(whole)[:1]
        keys, own_keys = (), tuple(dict.fromkeys([*usual, *keys]))
    facet_page = view.get("facet.page")
    number = int(facet_page) if facet_page.isdecimal() else 1
    facets = _faceted(whole, part, keys, number, panels_drop_unlinked(view, whole, keys))
    scene = Scene(
        whole=whole,
        part=part,
        facets=facets,
        filters=filters,
        facet_keys=keys if facets.scopes else own_keys,
        render=_viewpoint(view, render),
        recompute=bool(keys) and chart.recompute and view.get("facet.mode") == "recompute",
        names=view.get("names") if view.get("names") in NAME_MODES else "auto",
        view=view,
        analysis=page.variants.get(chart.name, page),
        chart=chart,
        problems=problems,
        **more,
    )
    if awaited:
        scene.wait_for(awaited, measuring_seconds(whole))
    if all(part.dataset.shape):
        scene.selection = scene.decode("select")
    scene.colors = {side: _color(scene, side) for side in SIDES}
    return scene


def with_all_panels(scene: Scene[R, L]) -> Scene[R, L]:
    """Return the scene with every panel, not only those of the page on screen. It shares the scene's job."""
    if scene.facets.pages == 1:
        return scene
    if scene.facets.total > MOST_PANELS:
        raise InputError(
            f"There are {scene.facets.total:,} panels, and the limit is {MOST_PANELS:,}. Filter the data first."
        )
    drop = panels_drop_unlinked(scene.view, scene.whole, scene.facet_keys)
    return replace(scene, facets=_faceted(scene.whole, scene.part, scene.facet_keys, None, drop))


def drops_unlinked(view: View, whole: Dataset) -> bool:
    """Return whether nodes that a filter or a panel leaves without links are hidden."""
    return view.get("unlinked", "show" if records_noes(whole) else "hide") == "hide"


def filter_options(view: View, whole: Dataset) -> dict[str, bool]:
    """Return the keywords of `subset` that say which nodes the filters drop."""
    drop = drops_unlinked(view, whole)
    return {"drop_unlinked": drop, "drop_absent": not drop and whole.missing.nnz > 0}


def panels_drop_unlinked(view: View, whole: Dataset, keys: tuple[str, ...]) -> bool:
    """Return whether only a link puts a node in a panel. Without noes, panels of links differ in nothing else."""
    by_links = any(find_attribute(whole, key).scope == "links" for key in keys)
    return drops_unlinked(view, whole) or (by_links and not records_noes(whole))


def all_colors(scene: Scene, side: Side) -> Mapping[str, str]:
    """Return every way to colour a side, as key → label."""
    return {PLAIN: "one colour", **page_of(scene).colors(scene, side), **color_choices(scene.whole, side)}


def _with_edits(view: View, problems: Problems) -> Dataset:
    dataset, recovered = store.get(view.get("dataset")), recover_edits(view.get("work"))
    if recovered.problem:
        problems[recovered.problem] = {}
        # On a full disk the alert cannot be dismissed, which loses nothing.
        with suppress(InputError):
            problems[recovered.problem] = {"work": save_edits(recovered.edits) or None}
    return apply_edits(dataset, recovered.edits)


def _chart(view: View, page: Page, whole: Dataset, problems: Problems) -> Chart:
    param, charts = f"{view.page}.chart", {chart.name: chart for chart in page.charts}
    if view.get(param, page.charts[0].name) not in charts:
        problems[f"This page has no chart {view.get(param)!r}. It has: {', '.join(charts)}."] = {param: None}
    return charts.get(view.get(param)) or (charts[page.opens_on(whole)] if page.opens_on else page.charts[0])


def _usable_filters(view: View, whole: Dataset, problems: Problems) -> tuple[tuple[Filter, ...], str]:
    usable, kept = [], view.get("keep")
    for rule in view.filters:
        try:
            attribute = find_attribute(whole, rule.key)
        except InputError as error:
            problems[f"A filter was left out. {error}"] = without_filter(rule.key)
            continue
        rule = replace(
            rule,
            low=_usable_end(rule.low, "from", attribute, problems),
            high=_usable_end(rule.high, "to", attribute, problems),
        )
        usable += [rule] if rule != Filter(rule.key) else []
    try:
        selection.decode(kept, whole)
    except InputError as error:
        problems[f"A filter was left out. {error}"], kept = {"keep": None}, ""
    return tuple(usable), kept


def _usable_end(text: str, end: str, attribute: Attribute, problems: Problems) -> str:
    try:
        Filter(attribute.key, low=text).bounds(attribute)
    except InputError as error:
        problems[f"A filter’s “{end.capitalize()}” was left out. {error}"] = {f"{end}.{attribute.key}": None}
        return ""
    return text


def _usable_facets(view: View, whole: Dataset, problems: Problems) -> tuple[str, ...]:
    keys = []
    for param in filter(view.get, FACET_PARAMS):
        try:
            if measures_in([view.get(param)]):
                raise InputError("A node measure can colour, size and filter, but makes no panels.")
            keys.append(find_attribute(whole, view.get(param)).key)
        except InputError as error:
            problems[f"There is nothing to compare by. {error}"] = {param: None}
    return tuple(dict.fromkeys(keys))


@memoize
def _filtered(whole: Dataset, filters: tuple[Filter, ...], kept: str, **options: bool) -> Part:
    return apply_filters(whole, filters, within=selection.decode(kept, whole), **options)


@memoize
def _faceted(
    whole: Dataset, part: Part, keys: tuple[str, ...], page: int | None, drop_unlinked: bool
) -> Facets:
    by = [find_attribute(whole, key).within(part) for key in keys]
    by = [attribute for attribute in by if len(attribute.values)]
    return split(part.dataset, by, page=page, drop_unlinked=drop_unlinked)


def _color(scene: Scene, side: Side) -> str:
    param, known = f"color.{SCOPE_OF[side]}", all_colors(scene, side)
    key = scene.view.get(param)
    # Another page's own colouring stays in the address for when the user goes back there.
    if key and key not in known and key.partition(":")[0] not in PAGE_TITLES:
        scene.report(f"This dataset has no attribute {key!r} to colour by.", {param: None})
    if key not in known:
        key = page_of(scene).default_color(scene, side) or scene.whole.about.defaults.get(param, "")
    if key not in known:
        key = suggested_color(scene.whole, side)
    return "" if key == PLAIN else key


def _viewpoint(view: View, render: RenderOptions) -> RenderOptions:
    zoom, turn = _numbers(view.get("zoom"), 4), _numbers(view.get("turn"), 2)
    bounds = Bounds(*zoom) if zoom else None
    return RenderOptions(
        render.width,
        render.height,
        render.dark,
        render.vector,
        bounds,
        (turn[0], turn[1]) if turn else render.rotation,
    )


def _numbers(text: str, count: int) -> list[float]:
    try:
        numbers = [float(number) for number in text.split(",")]
    except ValueError:
        return []
    return numbers if len(numbers) == count and all(map(math.isfinite, numbers)) else []
