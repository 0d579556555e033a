"""Tooltips, as the fields of a trace.

The browser fills in a template from numbers and from the groups' names, which it keeps. So a new block filter
sends no text for each block.
"""

from itertools import product

import numpy as np

from ...data.about import About, counted
from ...data.arrays import Array, Ints, Side
from ...data.cache import memoize
from ..figure.indexed_array import take
from ..figure.picture import Json
from ..figure.text import escape, percent
from .blocks import Blocks
from .groups import Groups

_NO_BOX = "<extra></extra>"
_OF_A_GROUP = np.array(
    [f"%{{hovertext}}{end}{_NO_BOX}" for end in ("", ", %{customdata:,} selected")], object
)


def plain_tips(markup: list[str]) -> Json:
    """Return the trace fields for tooltips whose markup is given."""
    return {"hovertext": markup, "hovertemplate": _OF_A_GROUP[0]}


def group_tips(blocks: Blocks, side: Side, groups: Ints, about: About, chosen: Ints | None = None) -> Json:
    """Return the trace fields for groups' tooltips.

    `chosen` is how many members of each of `groups` are selected.
    """
    tips = {"hovertext": take(groups, _heads(blocks.groups[side], about.noun(side)))}
    if chosen is None or not chosen.any():
        return tips | {"hovertemplate": _OF_A_GROUP[0]}
    return tips | {"customdata": chosen, "hovertemplate": take(np.minimum(chosen, 1), _OF_A_GROUP)}


def block_tips(blocks: Blocks, about: About) -> Json:
    """Return the trace fields for blocks' tooltips: their groups and measures."""
    return {
        "hovertext": take(blocks.row, _heads(blocks.groups["row"], about.row_noun)),
        "text": take(
            blocks.column, _heads(blocks.groups["column"], about.column_noun, "{size}<br><b>{name}</b>")
        ),
    } | (_weight_tips(blocks, about) if blocks.weighted else _link_tips(blocks, about))


def _weight_tips(blocks: Blocks, about: About) -> Json:
    lines = [
        "%{hovertext} × %{text}",
        f"Weight %{{customdata[0]:,.10~r}}: %{{customdata[1]:.3~r}}% of all that these {escape(about.row_noun)} have",
        "%{customdata[2]:,.2~r} times what the two groups’ totals predict",
    ]
    templates = [
        "<br>".join(lines) + end + _NO_BOX for end in ("", "<br>Cells not recorded: %{customdata[3]:,}")
    ]
    return {
        "customdata": np.column_stack([blocks.links, 100 * blocks.density, blocks.lift, blocks.missing]),
        "hovertemplate": take(np.minimum(blocks.missing, 1), np.array(templates, object)),
    }


def _link_tips(blocks: Blocks, about: About) -> Json:
    cells = blocks.cells
    skipped = bool((cells < blocks.heights * blocks.widths).any())
    corrections = np.where(blocks.full, cells - blocks.links, blocks.links)
    counts = np.column_stack([blocks.links, cells, corrections, blocks.missing])
    densities = [float(percent(share).removesuffix("%")) for share in blocks.density.tolist()]
    # Single precision holds whole numbers up to 2²⁴.
    numbers = np.column_stack([counts, densities]).astype(
        np.float32 if counts.max(initial=0) < 2**24 else float
    )
    forms = np.column_stack([blocks.full, blocks.missing > 0, counts == 1]) @ 2 ** np.arange(6)[::-1]
    return {"customdata": numbers, "hovertemplate": take(forms, _templates(about.link_noun, skipped))}


def _heads(groups: Groups, noun: str, form: str = "<b>{name}</b><br>{size}") -> Array:
    pairs = zip(groups.names, groups.sizes.tolist(), strict=True)
    return np.array(
        [form.format(name=escape(name), size=escape(counted(size, noun))) for name, size in pairs], object
    )


@memoize
def _templates(link_noun: str, skipped: bool) -> Array:
    """One for each combination of: the block is full, it has missing cells, and each of its counts is 1."""
    nouns, templates = (link_noun, "cells", "corrections", "cells"), []
    for full, gaps, *ones in product((False, True), repeat=2 + len(nouns)):
        links, cells, corrections, missing = (
            escape(counted(1, noun)) if one else f"%{{customdata[{slot}]:,}} {escape(noun)}"
            for slot, (noun, one) in enumerate(zip(nouns, ones, strict=True))
        )
        lines = [
            "%{hovertext} × %{text}",
            f"Density %{{customdata[4]:.3~r}}%: {links} in {cells}",
            f"Summarised as {'full' if full else 'empty'}, with {corrections}",
            *([f"{missing} not recorded" + ", and left out" * skipped] if gaps else []),
        ]
        templates.append("<br>".join(lines) + _NO_BOX)
    return np.array(templates, object)
