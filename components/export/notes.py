"""What the user should know of a printed figure."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from ..figure.figure_style import FigureStyle
from ..figure.picture import Contents, Json, Picture
from .fonts import missing_font
from .svg.texts import Text, plain

_GREYS, _SCALE_FROM, _SPECK = 3, 24, 4


def notes_on(
    picture: Picture, style: FigureStyle, texts: Sequence[Text], left_out: Sequence[Text]
) -> Iterator[str]:
    """Yield a note on each thing that is missing, cut short or hard to read."""
    if words := missing_font(plain(text.markup) for text in texts):
        yield words
    if style.grey and any(map(_hides_shapes, (picture.figure or {})["data"])):
        yield "The markers are too small to show their shapes. Give each value a panel, under Compare by."
    if lost := [plain(text.markup) for text in left_out if text.role != "tick"]:
        more = f" and {len(lost) - 1:,} more" * (len(lost) > 1)
        yield (f"There is no room for “{lost[0]}”{more}. Enlarge the figure, or make the text smaller.")
    yield from _absent_names(picture.contents, style, texts, left_out)
    yield from dict.fromkeys(picture.contents.notes)
    # A list that ends in an ellipsis has lost no letters.
    if cut := [plain(text.markup) for text in texts if re.search("(?<!, )…", plain(text.markup))]:
        more = f" and {len(cut) - 1:,} more are" if len(cut) > 1 else " is"
        yield f"“{cut[0]}”{more} cut short. A larger figure, smaller text or fewer columns leave more room."


def _absent_names(
    contents: Contents, style: FigureStyle, texts: Sequence[Text], left_out: Sequence[Text]
) -> Iterator[str]:
    """Yield why names that the user added are not shown."""
    if contents.crowded_out:
        listed = _listed([f"“{name}”" + f" in {panel}" * bool(panel) for name, panel in contents.crowded_out])
        yield f"There is no room to name {listed}. Enlarge the figure, or add fewer names."
    known = {text.font["name"] for text in (*texts, *left_out) if text.key}
    known |= {plain(text.markup) for text in texts if not text.key}
    known |= {*style.unnamed, *(name for name, _ in contents.crowded_out)}
    if absent := [f"“{name}”" for name in style.named if name not in known]:
        cure = " It may be misspelt, filtered out, or drawn only as part of a group." * contents.labelled
        yield f"This chart cannot name {_listed(absent)}, for want of a mark of its own.{cure}"


def _listed(items: Sequence[str]) -> str:
    items = list(dict.fromkeys(items))
    return ", ".join(items[:3]) + f" and {len(items) - 3:,} more" * (len(items) > 3)


def _hides_shapes(trace: Json) -> bool:
    """Return whether a trace has more categories than greys alone tell apart, on markers that are mere specks."""
    marker = trace.get("marker", {})
    if trace.get("mode") != "markers" or not _GREYS < len(marker.get("colorscale", ())) - 1 < _SCALE_FROM:
        return False
    return len(np.unique(marker["color"])) > _GREYS and bool(np.median(marker["size"]) < _SPECK)
