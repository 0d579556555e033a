"""The tab that sets the layouts side by side, or shows one of them."""

from dash.development.base_component import Component

from ...algorithms.layouts import LAYOUTS, Trial, expected_seconds, try_layout
from ...components.figure.picture import Picture
from ...components.node_map.trust import near_chance
from ...components.spherical import captions
from ...components.spherical.colors import side_styles
from ...components.spherical.comparison import layout_panels, side_by_side
from ...components.spherical.schedule import Schedule, schedule
from ...components.widgets import controls
from ...data.errors import InputError
from ...jobs.tasks import Task
from ..core.scene import ResultPending, Scene
from .settings import LAYOUT, LINKS, SEED, inner_side
from .trust import better_map, with_likeness


def compare(scene: Scene) -> Picture:
    """Draw the layouts, each with how faithful it is."""
    plan, trials = comparison(scene)
    panels = layout_panels(scene.dataset, trials)
    done = [(p, trial) for p, trial in zip(panels, trials.values(), strict=True) if isinstance(trial, Trial)]
    styles = with_likeness(scene, side_styles(scene, inner_side(scene)), done)
    return side_by_side(scene, panels, trials, styles, LINKS.of(scene)).picture(
        reading=captions.comparison_reading(trials),
        fit=captions.verdict(scene, trials),
        notes=captions.layout_notes(trials),
        controls=_offers(scene, plan, [trial for _, trial in done]),
    )


def _offers(scene: Scene, plan: Schedule, done: list[Trial]) -> list[Component]:
    if plan.waiting:
        words = f"Compute the rest (about {plan.waiting:,.0f} s)"
        return [controls.button(words, controls.sets(_consent(scene)), kind="primary")]
    measures = [trial.measured for trial in done]
    return better_map(scene, measures, can_correct=False) if all(map(near_chance, measures)) else []


def _consent(scene: Scene) -> dict[str, str]:
    """Return the change that runs the slow layouts too. It names the data that it was given for."""
    return {scene.param("slow"): scene.dataset.fingerprint[:8]}


def comparison(scene: Scene) -> tuple[Schedule, dict[str, Trial | InputError]]:
    """Return the plan, and each layout or why it is not there. The slow ones start once the quick ones are shown."""
    if name := LAYOUT.of(scene):
        return Schedule(), {
            name: scene.gather([_task(scene, name)], expected_seconds(scene.dataset.biadjacency, name))[0]
        }
    plan = schedule(scene.dataset, patient=scene.setting("slow") in _consent(scene).values())
    found = {name: _trial(scene, name) for name in plan.quick}
    if all(found.values()):
        found |= {name: _trial(scene, name) for name in plan.slow}
    if found and not any(found.values()):
        raise ResultPending
    known = plan.excuses | found
    return plan, {name: known.get(name) or InputError("Not computed yet.") for name in LAYOUTS}


def _trial(scene: Scene, name: str) -> Trial | InputError | None:
    try:
        found: Trial | InputError = scene.gather([_task(scene, name)])[0]
    except ResultPending:
        return None
    return found


def _task(scene: Scene, name: str) -> Task:
    return Task(try_layout, scene.dataset, {"name": name, "seed": int(SEED.of(scene))}, LAYOUTS[name].title)
