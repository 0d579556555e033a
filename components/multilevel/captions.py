"""The sentences under the network."""

from collections.abc import Sequence

from ..context import Context
from ..figure.keys import weight_title
from ..figure.text import percent
from .marks import Marks
from .style import ALL_LINKS

STALE_BOXES = (
    "Boxes opened with other settings or filters are hidden until you go back to those. Tidy forgets them."
)
_SIZES = {"members": "members", "children": "children", "degree": "neighbours"}


def reading(context: Context, drawn: Sequence[Marks], *, in_shares: bool) -> str:
    """Return the caption on how to read the network. With `in_shares`, weights are shares of their panel's."""
    if not drawn:
        return ""
    about, overview = context.whole.about, drawn[0].snapshot.exploration.overview
    if not overview.level:
        return f"Circles are single {about.row_noun} and diamonds single {about.column_noun}: none is merged."
    sizes = _SIZES | {"strength": f"their {weight_title(context.whole).lower()}"}
    size = sizes.get(drawn[0].style.of(overview.level).size)
    sized = (
        f", sized by {size}{' as a share of the panel’s' * (in_shares and size == sizes['strength'])}"
        if size
        else ""
    )
    shapes = f"Circles are groups of {about.row_noun}, diamonds of {about.column_noun}"
    pools = any(node.pooled for marks in drawn for node in marks.snapshot.nodes)
    return f"{shapes}{sized}{'; a crossed one pools loose pieces' * pools}." + (
        "" if context.render.vector else " Double-click one to open it."
    )


def fit(drawn: Sequence[Marks], limits: Sequence[str]) -> str:
    """Return the caption on which links are hidden, and how much information the overview keeps."""
    if not drawn:
        return ""
    style, overview = drawn[0].style, drawn[0].snapshot.exploration.overview
    shown, total = sum(int(m.shown_links.sum()) for m in drawn), sum(len(m.shown_links) for m in drawn)
    which = "heaviest" if style.heaviest else "furthest above chance"
    links = (
        f"Weak links are hidden: each marker keeps its {style.links_a_node} {which}, and no piece is cut off "
        f"({shown:,} of {total:,} lines)."
    )
    if shown == total:
        links = "No link is hidden." if total > 1 else ""
    elif style.links_a_node >= ALL_LINKS or any(m.shown_links.sum() == m.most_links for m in drawn):
        links = f"At the limit for drawing: only the strongest {shown:,} of {total:,} lines are shown."
    if limits:
        return f"{limits[-1]} {links}".strip()
    whole, kept = (overview.tree.levels[level].information for level in (0, overview.level))
    if drawn[0].snapshot.own or not overview.level or whole < 1e-9:
        return links
    return f"{links} The overview keeps {percent(kept / whole)} of the information.".strip()
