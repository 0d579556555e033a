"""The map over time, with its slider and Play."""

from typing import Any

import numpy as np
import pandas as pd
from dash import html
from dash.development.base_component import Component

from ...algorithms.change import SeriesResult
from ...algorithms.change.caveats import listed
from ...algorithms.change.maps import Maps, fit_maps
from ...algorithms.change.result import positions_table
from ...algorithms.change.turnover import unshared_side
from ...components.change.maps import MapSeries, draw_maps
from ...components.figure.picture import Picture
from ...components.widgets import controls
from ...data.arrays import SIDES, Side
from ...data.query.series import Series
from ..core.scene import Scene
from ..core.settings import Choice, Toggle
from .measures import computed
from .offers import comparing
from .panels import names_of, on, series_of

_MOST_MULTIPLES = 12
_MOST_ABSENT = 3
_SECONDS_A_PAIR = 5e-8
_POOR_STRESS = 0.15

MULTIPLES = Toggle(
    "multiples", "Side by side, for print", lambda scene: scene.given is not None, when=on("map")
)
SMOOTH = Toggle(
    "smooth", "Smooth", True, hint="Off: a separate map of each panel, only turned to agree", when=on("map")
)
BOTH = Toggle("both", "Show both sides", lambda scene: not unshared_side(series_of(scene)), when=on("map"))
MODEL = Choice(
    "model",
    "A blank is",
    {
        "auto": "Decide for me",
        "hamming": "A no (Hamming)",
        "bernoulli": "A no, weighted (Bernoulli)",
        "membership": "Not recorded (Membership)",
    },
    group="Advanced",
    when=on("map"),
)


def sides_shown(scene: Scene) -> list[Side]:
    """Return the sides that the map draws, if there are panels."""
    if len(names_of(scene)) < 2:
        return []
    return [side for side in SIDES if BOTH.of(scene) or side != (unshared_side(series_of(scene)) or "column")]


def map_options(scene: Scene) -> dict[str, Any]:
    """Return the options of `bifold_series` besides the panels."""
    return {"smoothing": "auto" if SMOOTH.of(scene) else 0, "model": MODEL.of(scene)}


def maps_of(scene: Scene) -> Maps:
    """Return the maps that there are so far."""
    if isinstance(scene.given, SeriesResult):
        return scene.given._maps
    pairs = sum(min(sum(panel.dataset.shape), 4000) ** 2 for panel in series_of(scene).panels)
    found: Maps = computed(scene, fit_maps, _SECONDS_A_PAIR * pairs, **map_options(scene))
    return found


def maps_table(scene: Scene) -> pd.DataFrame:
    """Return each node's position in each panel."""
    return positions_table(scene.dataset, series_of(scene), maps_of(scene))


@comparing
def map_chart(scene: Scene, series: Series) -> Picture:
    found, names = maps_of(scene), series.names
    last, sides = len(found.positions) - 1, sides_shown(scene)
    at = min(int(text[:9]), last) if (text := scene.setting("at")).isdecimal() else last * scene.interim
    numbers, notes = [at], []
    render = scene.render
    # In print all panels stand side by side, unless the user has moved to one.
    if several := MULTIPLES.of(scene) or bool(render.style and not text):
        most = max(_MOST_MULTIPLES, (render.width // 130) * (render.height // 130) if render.style else 0)
        numbers = np.unique(np.linspace(0, last, most).round().astype(int)).tolist()
    canvas, frames = draw_maps(MapSeries(scene, series, found.positions, sides), numbers)
    reading = "Near means alike. Click some to see their last steps as trails."
    if several and len(numbers) <= last:
        reading = (
            f"Near means alike. These are {len(numbers)} of the {len(names)} panels, evenly spaced; "
            "longer periods show all."
        )
    reading += _absent(scene, series, numbers, sides)
    if not series.ordered:
        notes.append("These panels have no order, so each map is held to the one before it in the alphabet.")
    stress = float(np.mean([found.stresses[number] for number in numbers]))
    fit = f"Stress is {stress:.2f}{', so distances are rough' * (stress > _POOR_STRESS)}."
    if found.smoothing:
        extra = np.mean(found.stresses) / (found.separate_stress or 1) - 1
        fit += (
            f" Smoothing adds {max(extra, 0):.1%} to it and shortens steps: Movers ranks them without a map."
        )
    picture = canvas.picture(
        reading=reading,
        fit=f"{last + 1} of {len(names)} maps so far, not yet smoothed." if scene.interim else fit,
        notes=notes,
    )
    if not several:
        picture.controls = _player(scene, names, at, last)
        if picture.figure and not scene.render.vector:
            picture.figure["layout"]["meta"]["series"] = frames | {
                "joined": series.joined.astype(int),
                "at": at,
            }
    return picture


def _absent(scene: Scene, series: Series, numbers: list[int], sides: list[Side]) -> str:
    """Say which of a few selected nodes a map lacks, since their trails end there."""
    words = []
    for side in sides if len(scene.selection) <= _MOST_ABSENT else ():
        for node in scene.selection.of(side):
            if lacking := [series.names[n] for n in numbers if node not in series.panels[n].positions(side)]:
                words.append(f" {scene.dataset.names(side)[node]} is absent from {listed(lacking, 3)}.")
    return "".join(words)


def _player(scene: Scene, names: list[str], at: int, last: int) -> list[Component]:
    """Return the controls that assets/pages/change.js brings to life."""
    play = controls.button("Play", {"data-play": ""}, symbol="play-fill", disabled=scene.interim)
    slider = controls.slider("", scene.param("at"), at, (0, max(last, 1), 1), shown=names[at])
    return [play, html.Div(slider, className="change-slider")]
