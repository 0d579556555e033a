"""Names on the regions of a neighbour map. They grow finer on zooming in, and a click on one selects its region."""

from functools import partial

import numpy as np

from ...algorithms.bifold import BifoldResult
from ...algorithms.bifold.regions import FEWEST_MEMBERS, Region, find_regions
from ...algorithms.group_names import are_serials
from ...data.arrays import Floats, Side, other
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.query.selection import Selection
from ..figure.labels import Label
from ..figure.subplot import Subplot
from ..figure.text import text_width
from ..node_map.figure import Placement
from .hubs import HUBS_NAMED, has_few_links

_FEWEST_NODES = 300  # Fewer can show their own names.
_IN_SIGHT = 8
_SIZE = 13
_WIDEST = 260
_PLACES_TRIED = 12


def has_regions(dataset: Dataset, naming: Side) -> bool:
    """Return whether one side is numerous enough for regions, and the side `naming` has real names for them."""
    numerous = len(dataset.nodes(other(naming))) >= _FEWEST_NODES and not has_few_links(dataset)
    return numerous and not are_serials(dataset, naming)


def name_regions(subplot: Subplot, result: BifoldResult, placed: Placement, naming: Side) -> int:
    """Name the regions in sight by the nodes of the side `naming`. Return how many found a place."""
    side, dataset = other(naming), result.dataset
    at = placed.of(side)
    if not subplot.roomy or at.shape[1] != 2:
        return 0
    spans = np.ptp(np.vstack(placed), axis=0) * subplot.pixels_per_unit
    zoom = max(spans[0] / subplot.box.width, spans[1] / subplot.box.height, 1)
    count = min(_IN_SIGHT * 3 ** round(1.2 * np.log2(zoom)), len(at) // (2 * FEWEST_MEMBERS), 2000)
    hubs = placed.of(naming)[np.argsort(-dataset.degrees(naming), kind="stable")[:HUBS_NAMED]]
    named = 0
    for region in _regions(result, side, count):
        if named >= 1.5 * _IN_SIGHT:
            break
        text = _title([str(name) for name in dataset.names(naming)[region.typical]])
        select = partial(Selection.on, side, region.members)
        labels = [
            Label(
                x,
                y,
                text,
                radius=-2,
                size=_SIZE,
                color=subplot.render.theme.accent,
                bold=True,
                insistent=True,
                toward=(0, 1),
                click=select,
            )
            for x, y in _places(
                subplot, at[region.members], hubs, text_width(text, _SIZE, bold=True)
            ).tolist()
        ]
        named += subplot.labels(labels, most=1, backgrounds=True)
    return named


@memoize
def _regions(result: BifoldResult, side: Side, count: int) -> list[Region]:
    positions = result.row_positions if side == "row" else result.column_positions
    parts = result.row_parts if side == "row" else result.column_parts
    # Small parts lie side by side by chance, and make no region.
    kept = np.flatnonzero(np.bincount(parts)[parts] >= len(parts) / _IN_SIGHT / 2)
    found = find_regions(result.dataset.links_of(side)[kept], positions[kept], count) if len(kept) else []
    return [Region(kept[one.members], one.typical) for one in found]


def _title(names: list[str]) -> str:
    """Join as many of the names as fit."""
    separator = " · " if any("," in name for name in names) else ", "
    joined = [separator.join(names[:count]) for count in range(len(names), 0, -1)]
    return next((text for text in joined if text_width(text, _SIZE, bold=True) <= _WIDEST), joined[-1])


def _places(subplot: Subplot, members: Floats, hubs: Floats, width: float) -> Floats:
    """Return members to write a name on: near the middle of the region, and clear of the hubs and their names."""
    some = members[:: 1 + len(members) // 300]
    pixels, hub_pixels = (np.column_stack(subplot.to_pixels(*at.T)) for at in (some, hubs))
    middle = np.median(pixels, axis=0)
    if not (0 < middle[0] < subplot.box.width and 0 < middle[1] < subplot.box.height):
        return some[:0]
    gaps = np.abs(pixels[:, None] - [0, _SIZE / 2] - hub_pixels) - [min(width, _WIDEST) / 2, _SIZE / 2]
    crowding = 150 * (gaps < 10).all(axis=2).sum(axis=1) + 25 * (gaps < [50, 22]).all(axis=2).sum(axis=1)
    away = np.linalg.norm(pixels - middle, axis=1)
    inner = np.flatnonzero(away <= np.quantile(away, 0.65))
    return np.asarray(some[inner[np.argsort((away + crowding)[inner])[:_PLACES_TRIED]]])
