"""Reading the work that an address names, and putting an edited one in its place."""

from collections.abc import Mapping

from ...components.figure.picture import Changes
from ...data.errors import InputError
from ...data.storage import visits
from ...data.storage.edits import UserEdits, load_edits, save_edits
from ..core.outcome import Outcome
from ..core.scene import Scene


def edits_of(scene: Scene) -> UserEdits:
    """Empty where it cannot be read: the frame has already said so."""
    try:
        return load_edits(scene.view.get("work"))
    except InputError:
        return UserEdits()


def edited(
    scene: Scene,
    work: UserEdits,
    message: str,
    changes: Changes | None = None,
    ui: Mapping[str, str | None] | None = None,
) -> Outcome:
    """One step for undo. The new work is remembered before the old is forgotten, in case of a crash."""
    dataset, old, new = scene.view.get("dataset"), scene.view.get("work"), save_edits(work)
    changes = {"work": new or None, **(changes or {})}
    visits.remember(dataset, new, scene.view.changed(changes).address)
    if old != new:
        visits.forget(dataset, old)
    return Outcome(changes=changes, message=message, ui=ui or {})
