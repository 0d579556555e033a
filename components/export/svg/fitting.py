"""Keeping a printed figure's texts in the size asked, on the page and off one another."""

from collections.abc import Iterable

import numpy as np

from ...figure.figure_style import TEXT_PIXELS, FigureStyle, TooSmall
from ...figure.obstacles import overlap, pierce
from .texts import Text, plain

_NEEDED = ("legend", "facet", "title")
_MOST_NUDGE = 10


def fit(
    texts: Iterable[Text], width: float, height: float, style: FigureStyle
) -> tuple[list[Text], list[Text]]:
    """Return the texts that have room, and those left out. Raises TooSmall if a title or the legend has none."""

    def rank(text: Text) -> tuple[bool, ...]:
        added = text.font.get("name") in style.named
        return text.role not in _NEEDED, text.role == "label", text.key not in style.moved, not added

    ranked, dragged = sorted(texts, key=rank), np.empty((0, 4))
    kept: list[Text] = []
    left_out, taken = [], np.empty((len(ranked), 4))
    for text in ranked:
        text.font = text.font | {"size": max(text.font["size"], TEXT_PIXELS)}
        inside, (left, top, wide, tall) = _nudged(text, width, height), text.box
        # A line's box has room above and below its letters, which a neighbour may share.
        slack = 0.13 * text.font["size"]
        x, y = (slack, 0.2) if text.angle else (-2 if text.role == "tick" else 0.2, slack)
        own, others = (left + x, top + y, left + wide - x, top + tall - y), taken[: len(kept)]
        box, line = np.array([own]), text.leader if text.key in style.moved else dragged[:0]
        crossed = (
            pierce(dragged, box).any() or pierce(line, others).any() if len(dragged) + len(line) else False
        )
        if inside and not crossed and not overlap(box, others).any():
            dragged = np.vstack([dragged, line])
            taken[len(kept)] = own
            kept.append(text)
        elif text.role in _NEEDED:
            raise TooSmall(f"“{plain(text.markup)}”")
        else:
            left_out.append(text)
    return kept, left_out


def _nudged(text: Text, width: float, height: float) -> bool:
    """Move a text that juts a little over the edge back in. Return whether it is then on the page."""
    left, top, wide, tall = text.box
    across, down = max(-left, 0) + min(width - left - wide, 0), max(-top, 0) + min(height - top - tall, 0)
    text.x, text.y = text.x + across, text.y + down
    return max(abs(across), abs(down)) <= _MOST_NUDGE and wide <= width and tall <= height
