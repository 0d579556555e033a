"""A placed label as Plotly annotations."""

from collections.abc import Iterator

from .chosen_names import name_key
from .label_placer import Placed
from .picture import Json
from .rgb import translucent
from .surface import Surface
from .text import escape


def annotations(placed: Placed, canvas: Surface, panel: str, *, backed: bool) -> Iterator[Json]:
    """Yield the arguments of `Subplot.text` for a label, and on screen for its leader line."""
    label, theme, paper = placed.label, canvas.render.theme, canvas.background
    font = {
        "size": label.size,
        "color": label.color or theme.text,
        "shadow": ", ".join([f"0 0 2px {paper}"] * 4),
    }
    font |= {"weight": 700 if label.bold else 400, "style": "italic" if label.italic else "normal"}
    # Print has no halo, so a faint ground keeps lines off the letters.
    plate = translucent(paper, 0.75 if backed else 0.5 if canvas.render.style else 0)
    text: Json = {"xshift": placed.right, "yshift": -placed.down, "font": font, "bgcolor": plate}
    if canvas.render.style:
        font |= {"radius": label.radius, "name": label.text}
        text["key"] = name_key(panel, label.text)
    elif placed.leader:
        line: Json = {"showarrow": True, "arrowhead": 0, "arrowwidth": 0.7, "arrowcolor": theme.muted}
        line |= {"ax": placed.leader[0], "ay": placed.leader[1], "standoff": label.radius}
        yield line | {"markup": "", "name": "leader"}
    yield text | {"markup": escape(placed.text), "name": "label", "click": label.click}
