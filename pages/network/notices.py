"""What stands in place of a picture that would be empty."""

from dash.development.base_component import Component

from ...components.figure.picture import Picture
from ...components.widgets import controls
from ..core.scene import Scene


def sentence(title: str, words: str, *actions: Component) -> Picture:
    """Return a picture that is only words, and buttons for what to do next."""
    return Picture(body=controls.notice(title, words, *actions))


def nothing_to_draw(scene: Scene) -> Picture:
    return sentence("Nothing to draw", f"This dataset has no {scene.whole.about.link_noun}.")
