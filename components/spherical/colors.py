"""The paper's colours: inner nodes have their own, and outer nodes take those of what they link to."""

from dataclasses import replace

import numpy as np

from ...data.arrays import Ints, Side, entry_rows, other
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.query.part import Part
from ..color.color_by import NEAR, color_by, color_choices
from ..color.coloring import Coloring, category_coloring
from ..color.palette import CATEGORIES, OTHER
from ..context import Context
from ..figure.legend import Entry, LegendGroup
from ..figure.text import capitalised
from ..node_map.layer import SideStyle

OWN, LINKED = "spherical:own", "spherical:linked"

_PALETTE = (
    *CATEGORIES["row"],
    *(
        "#44cdb8",
        "#e5cf2e",
        "#4646b8",
        "#f2917c",
        "#3f7d2c",
        "#c343c9",
        "#9ccb5a",
        "#177e89",
        "#b7a3ea",
        "#c9a877",
    ),
)
_SHAPES = ("circle", "square", "diamond", "triangle-up", "triangle-down")
_LEADERS = 12  # Where the palette cannot serve them all, so many get a colour.


def leading_side(whole: Dataset, inner: Side) -> Side:
    """The side that gives the colours: the inner one, unless it has too many nodes."""
    too_many = len(whole.nodes(inner)) > max(len(_PALETTE), min(whole.shape))
    return other(inner) if too_many else inner


def side_styles(context: Context, inner: Side) -> dict[Side, SideStyle]:
    """Return the colours and symbols of both sides."""
    lead = leading_side(context.whole, inner)
    styles = _styles(context, lead, other(lead))
    return {side: replace(style, outward=-1 if side == inner else 1) for side, style in styles.items()}


def _styles(context: Context, lead: Side, follower: Side) -> dict[Side, SideStyle]:
    own = _own(context.whole, context.part, lead)
    has_own = context.colors.get(lead) == OWN
    near = NEAR + context.colors.get(lead, "")
    if context.colors.get(follower) != LINKED:
        coloring = context.coloring(follower)
    elif near in color_choices(context.whole, follower):
        coloring = color_by(context.whole, context.part, follower, near, context.render.style)
    else:
        coloring = _by_main_link(context.dataset, follower, own.coloring, has_own)
    return {lead: own if has_own else SideStyle(context.coloring(lead)), follower: SideStyle(coloring)}


@memoize
def _own(whole: Dataset, part: Part, side: Side) -> SideStyle:
    leaders = _leaders(whole, side)
    ranks = np.full(len(whole.nodes(side)), len(leaders))
    ranks[leaders] = np.arange(len(leaders))
    codes = ranks[part.positions(side)]
    noun = whole.about.noun(side)
    labels = [*map(str, whole.names(side)[leaders]), f"other {noun}"]
    coloring = category_coloring(side, capitalised(noun), codes, labels, [*_PALETTE[: len(leaders)], OTHER])
    shapes = np.array([*(_SHAPES[code % len(_SHAPES)] for code in range(len(leaders))), "circle"], object)
    shown = zip(np.unique(codes), coloring.legend.entries, strict=True)
    entries = [replace(entry, symbol=shapes[code]) for code, entry in shown if isinstance(entry, Entry)]
    legend = LegendGroup(coloring.legend.title, entries)
    areas = np.where(codes < len(leaders), 1.0, 0.3)
    return SideStyle(replace(coloring, legend=legend), symbols=shapes[codes], areas=areas)


@memoize
def _leaders(whole: Dataset, side: Side) -> Ints:
    """The nodes that get a colour. They come from the whole dataset, so that no filter changes one.

    The most linked often keep the same company, so each pick discounts the nodes that it reaches.
    """
    if len(whole.nodes(side)) <= len(_PALETTE):
        return np.arange(len(whole.nodes(side)))
    links = whole.links_of(side).sign()
    worth, leaders = np.ones(links.shape[1]), list[int]()
    for _ in range(_LEADERS):
        gains = links @ worth
        gains[leaders] = -1
        leaders.append(int(gains.argmax()))
        worth[links[leaders[-1:]].indices] *= 0.6
    return np.array(leaders)


@memoize
def _by_main_link(dataset: Dataset, side: Side, own: Coloring, explained: bool) -> Coloring:
    """`explained` says that the other side's legend already names the colours."""
    noun = capitalised(dataset.about.noun(side))
    codes = main_links(dataset, side, own.codes, len(own.palette) - 1)
    coloring = category_coloring(side, f"{noun} by main link", codes, own.labels, own.palette)
    brief = LegendGroup(noun, [Entry("colour of their main link", symbol="")])
    return replace(coloring, legend=brief) if explained else coloring


def main_links(dataset: Dataset, side: Side, codes: Ints, grey: int) -> Ints:
    """For each node, the code of its heaviest link to a node that is not grey. Among equals the rarest says most."""
    links = dataset.links_of(side)
    by_rarity = np.argsort(-dataset.degrees(other(side)), kind="stable")
    colored = codes[links.indices] != grey
    nodes, weights = entry_rows(links)[colored], links.data[colored]
    rank = np.argsort(by_rarity)[links.indices[colored]]
    heaviest, main = np.zeros(links.shape[0]), np.full(links.shape[0], -1)
    np.maximum.at(heaviest, nodes, weights)
    np.maximum.at(main, nodes, np.where(weights == heaviest[nodes], rank, -1))
    return np.where(main < 0, grey, codes[by_rarity[main]])
