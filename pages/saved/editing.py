"""Reading the work that an address names, and putting an edited one in its place."""

from collections.abc import Mapping

from ...components.figure.picture import Changes
from ...data.storage import visits
from ...data.storage.groups_and_pins import UserEdits, save_edits
from ...data.storage.recovery import recover_edits
from ..core.outcome import Outcome
from ..core.scene import Scene


def edits_of(scene: Scene) -> UserEdits:
    """Return the groups and pins that the address names. An alert names those that cannot be read."""
    return recover_edits(scene.view.get("work")).edits


def store_edits(
    scene: Scene,
    edits: UserEdits,
    message: str,
    changes: Changes | None = None,
    ui: Mapping[str, str | None] | None = None,
) -> Outcome:
    """Store new groups and pins, and return the outcome that puts them in the address, as one step for undo.

    The new ones are remembered before the old are forgotten, in case of a crash.
    """
    dataset, old, new = scene.view.get("dataset"), scene.view.get("work"), save_edits(edits)
    changes = {"work": new or None, **(changes or {})}
    visits.remember(dataset, new, scene.view.changed(changes).address)
    if old != new:
        visits.forget(dataset, old)
    return Outcome(changes=changes, message=message, ui=ui or {})
