"""From a click or a lasso in the browser to changes of the address."""

from contextlib import suppress

import numpy as np

from ...components.figure.picture import Changes, Gestures, Json, Reaction
from ...components.figure.render_options import Bounds
from ...data.errors import InputError
from ...data.query.part import Part
from ...data.query.selection import Selection, decode, encode
from .scene import Scene


def react(scene: Scene, gestures: Gestures, drawn: Part, event: Json) -> Changes:
    """Return the changes to the address that a gesture leads to.

    `drawn` is the part that the picture shows. The address may hold other filters by now.
    """
    reaction = _reaction(gestures, event)
    if not isinstance(reaction, Selection | tuple):
        return reaction
    chosen, changes = (reaction, {}) if isinstance(reaction, Selection) else reaction
    return {**select(scene, scene.part.inward(drawn.outward(chosen)), add=bool(event.get("add"))), **changes}


def select(scene: Scene, chosen: Selection, *, add: bool = False) -> Changes:
    """Return the change that selects `chosen`. With `add`, they join the selection, or leave it if all were in it."""
    if not add:
        return {"select": scene.encode(chosen)}
    # The address may also hold nodes that the filters hide.
    held, more = Selection(), scene.part.outward(chosen)
    with suppress(InputError):
        held = decode(scene.view.get("select"), scene.whole)
    return {"select": encode(held | more if more - held else held - more, scene.whole)}


def _reaction(gestures: Gestures, event: Json) -> Reaction:
    if event["gesture"] == "annotation":
        return gestures.annotations.get(event["index"], dict)()
    picked = [
        (gestures.traces[int(trace)], np.array(points, int))
        for trace, points in event.get("points", {}).items()
        if int(trace) in gestures.traces
    ]
    if event["gesture"] == "region" and event.get("axis") in gestures.regions:
        return gestures.regions[event["axis"]](Bounds(*event["box"]))
    if event["gesture"] == "double":
        return next((picks.double(int(points[0])) for picks, points in picked if picks.double), {})
    if event["gesture"] == "click":
        for picks, points in picked:
            if picks.click:
                return picks.click(int(points[0]))
        if not any(picks.pick for picks, _ in picked):
            return {}
    chosen = Selection()
    for picks, points in picked:
        if picks.pick:
            chosen |= picks.pick(points)
    return chosen
