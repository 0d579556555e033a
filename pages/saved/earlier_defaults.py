"""Keeping what old pins show when a setting's default has changed.

A new pin spells out such settings (`Page.pinned`), so a pin that leaves one out is older than its default.
"""

from ..core.scene import Scene
from ..core.view import View
from .editing import edits_of


def has_earlier_pin(scene: Scene, setting: str) -> bool:
    """Return whether the user's work has a pin of this page that relies on the setting's earlier default.

    That default then holds for all of this work, so that a click in the pinned view does not change its picture.
    """
    views = (View.parse(pin.view) for pin in edits_of(scene).pins)
    return any(view.page == scene.view.page and not view.get(scene.param(setting)) for view in views)
