"""Applying the figure editor's choice of names, and the places that they were dragged to."""

from collections.abc import Sequence
from dataclasses import replace

from .figure_style import FigureStyle
from .labels import Label
from .picture import Json


def name_key(panel: str, name: str) -> str:
    """Return what the address calls a name in the panel with that title."""
    return f"{panel}|{name}"


def chosen_labels(labels: Sequence[Label], style: FigureStyle, panel: str) -> list[Label]:
    """Return the labels that the user wants: the dragged first, then the chosen, then the rest."""
    wanted: dict[tuple[str, float, float], Label] = {}
    for label in labels:
        offset = style.moved.get(name_key(panel, label.text))
        if label.text in style.named or (offset and not style.only_named):
            label = replace(label, chosen=True, insistent=True, offset=offset or label.offset, toward=None)
        heading = label.radius <= 0 and not label.click
        if label.text not in style.unnamed and (label.chosen or heading or not style.only_named):
            wanted.setdefault((label.text, label.x, label.y), label)
    return sorted(
        wanted.values(), key=lambda label: (name_key(panel, label.text) not in style.moved, not label.chosen)
    )


def chosen_annotation(annotation: Json, name: str, style: FigureStyle, panel: str) -> Json | None:
    """Return a name that its chart has placed itself, as the user wants it. None leaves it out."""
    if not style.shows(name):
        return None
    key = name_key(panel, name)
    annotation = annotation | {"key": key, "font": annotation.get("font", {}) | {"name": name}}
    if key not in style.moved:
        return annotation
    right, down = style.moved[key]
    return annotation | {"xshift": right, "yshift": -down, "xanchor": "center", "yanchor": "middle"}
