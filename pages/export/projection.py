"""The one-mode network to export, from any page, by the same choices as its chart."""

from dataclasses import replace
from typing import TYPE_CHECKING

from dash import html
from dash.development.base_component import Component

from ...algorithms.network.limits import check_ties, check_work, projection_size
from ...algorithms.network.pairs import binary_links
from ...algorithms.registry import BY_FUNCTION
from ...data.arrays import other
from ...data.errors import InputError
from ...jobs.tasks import Task
from ..core.scene import ResultPending, Scene
from ..core.tie_settings import LEAST, RULE, TIE_SETTINGS, side_of, tie_options, tie_seconds

if TYPE_CHECKING:
    from ...algorithms.network import Projection

_METHOD = BY_FUNCTION["project"]
_MANY_TIES = 100_000
_BYTES_A_TIE = 170


def projection_of(scene: Scene) -> "Projection":
    """Return the projection that the choices ask for. Raises ResultPending or InputError."""
    scene = _choosing(scene)
    task = Task(_METHOD.load(), scene.dataset, tie_options(scene, scene.part))
    found: Projection | InputError = scene.gather([task], tie_seconds(scene, scene.part))[0]
    if isinstance(found, InputError):
        raise found
    return found


def projection_choices(scene: Scene) -> tuple[list[Component], bool]:
    """Return the controls with a line on the size of the result, and whether it can be exported."""
    scene = _choosing(scene)
    about, side = scene.whole.about, side_of(scene)
    try:
        (words, large), ready = _size(scene), True
    except InputError as error:
        words, large, ready = str(error), True, False
    return [
        html.P(
            f"Two {about.noun(side)} are tied if they share {about.noun(other(side))}. A tie’s weight is how many."
        ),
        *(setting.control(scene) for setting in TIE_SETTINGS if setting.when(scene)),
        html.P(words, className="tm-alert" if large else "", role="status"),
    ], ready


def _choosing(scene: Scene) -> Scene:
    """Return the scene as on the projection's page. From others, every tie is kept until the user chooses."""
    own = replace(scene, view=replace(scene.view, path=f"/{_METHOD.name}"))
    if scene.view.page == _METHOD.name or own.setting(RULE.name):
        return own
    least = LEAST["shared"].name
    everything = {own.param(RULE.name): "shared", own.param(least): own.setting(least) or "1"}
    return replace(own, view=own.view.changed(everything))


def _size(scene: Scene) -> tuple[str, bool]:
    dataset, side, rule = scene.dataset, side_of(scene), RULE.of(scene)
    links, nodes = binary_links(dataset, side), dataset.about.count(side, len(dataset.nodes(side)))
    check_work(dataset, side, links)
    if rule in LEAST:
        check_ties(dataset, side, size := projection_size(links, {rule: LEAST[rule].of(scene)}), tested=False)
        ties, count = str(size), size.ties
    else:
        try:
            # A copy, so that merely opening the window starts no job.
            count = len(projection_of(replace(scene, pending={}, estimates={})).p)
        except ResultPending:
            return (
                f"{nodes}, with those of their {projection_size(links, {})} pairs that pass the test.",
                False,
            )
        ties = f"{count:,}"
    large = f" That is a large file, up to {count * _BYTES_A_TIE / 1e6:,.0f} MB. Keep fewer ties, or filter first."
    return f"{nodes} and {ties} tie{'s' * (count != 1)}.{large * (count > _MANY_TIES)}", count > _MANY_TIES
