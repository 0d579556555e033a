"""The settings for moving through the hierarchy: where to start, what is in focus, how far to open."""

from dash.development.base_component import Component

from ...algorithms.multilevel import CoarsenResult
from ...components.multilevel import choices
from ...components.widgets import controls
from ...data.errors import InputError
from ..core.scene import ResultPending, Scene
from ..core.settings import Choice, Custom

_EXPLORE = "Levels"


def on_network(scene: Scene) -> bool:
    """Return whether the network chart is open."""
    return scene.chart.name == "network"


def _top_level(scene: Scene) -> int:
    """Return the number of the coarsest level, or 0 until there is a result."""
    try:
        return len(scene.result().levels) - 1 if scene.dataset.biadjacency.nnz else 0
    except (ResultPending, InputError):
        return 0


def _levels(scene: Scene, usual: str) -> dict[str, str]:
    """Return the levels to choose from, as value → label."""
    return {"": usual} | {str(level): f"level {level}" for level in range(_top_level(scene), -1, -1)}


def chosen_level(scene: Scene, name: str) -> int | None:
    """Return the level that a setting names, or None. One that this hierarchy lacks is no fault."""
    return int(text) if (text := scene.setting(name)) and text in _levels(scene, "") else None


def _level_setting(name: str, label: str, usual: str, hint: str) -> Custom:
    def build(scene: Scene) -> Component:
        value = "" if (level := chosen_level(scene, name)) is None else str(level)
        return controls.select(label, scene.param(name), _levels(scene, usual), value, hint=hint)

    return Custom(name, label, build, group=_EXPLORE, when=on_network)


def start_level(scene: Scene, result: CoarsenResult) -> int:
    """Return the level that the overview shows."""
    level, top = chosen_level(scene, "level"), len(result.levels) - 1
    return top if level is None else min(level, top)


STEP = Choice("step", "Open into", choices.STEP_WORDS, group=_EXPLORE, when=on_network)
START = _level_setting("level", "Start on", "the top level", "The level that the overview shows")
FOCUS = _level_setting("focus", "In focus", "all levels", "The level that clicks, drags and the look act on")
