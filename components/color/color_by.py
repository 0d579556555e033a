"""Colouring one side by its own attribute (`rows.party`), or by what it links to (`near:columns.party`)."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from scipy import sparse

from ...data.about import singular
from ...data.arrays import Floats, Ints, Side, Sparse, entry_rows
from ...data.attributes import (
    SCOPE_OF,
    SIDE_OF,
    Attribute,
    attributes,
    find_attribute,
    measure_names,
    scope_noun,
)
from ...data.dataset import SAVED_GROUPS, Dataset
from ...data.query.binning import NO_VALUE, as_numbers
from ...data.query.part import Part, cut
from ..figure.figure_style import FigureStyle
from ..figure.rgb import ramp
from ..figure.text import capitalised
from .coloring import Coloring, bin_colors, category_coloring, ramp_coloring
from .palette import OTHER

NEAR = "near:"


def color_choices(whole: Dataset, side: Side) -> dict[str, str]:
    """Return the label of each key that one side can be coloured by."""
    own, near = {}, {}
    for key, attribute in attributes(whole).items():
        if attribute.scope == SCOPE_OF[side]:
            own[key] = attribute.name
        elif not key.endswith(":degree"):
            near[NEAR + key] = f"{attribute.name} of their {scope_noun(whole, attribute.scope)}"
    return own | near | measure_names(whole, side)


def suggested_color(whole: Dataset, side: Side) -> str:
    """Return the default colour key, or "".

    It is the first attribute with a handful of values, if that is this side's. Saved groups do not count, or
    saving one would recolour the pins.
    """
    for attribute in attributes(whole).values():
        if attribute.scope != "links" and attribute.kind == "category" and not attribute.separator:
            if attribute.name in whole.nodes(SIDE_OF[attribute.scope]).attrs.get(SAVED_GROUPS, ()):
                continue
            count = len(attribute.binning.labels)
            if 2 <= count <= min(11, len(attribute.values) - 1):
                return attribute.key if attribute.scope == SCOPE_OF[side] else ""
    return ""


def attribute_colors(whole: Dataset, attribute: Attribute) -> list[str]:
    """Return a colour for each bin of the attribute, the same on every page."""
    kind = attribute.values.dtype
    ordered = attribute.kind != "category" or (isinstance(kind, pd.CategoricalDtype) and bool(kind.ordered))
    own = whole.about.colors.get(attribute.name, {})
    return bin_colors(attribute.binning, SIDE_OF.get(attribute.scope, "row"), own, ordered=ordered)


def color_by(whole: Dataset, part: Part, side: Side, key: str, style: FigureStyle | None = None) -> Coloring:
    """Colour one side of `part` by an attribute. Scales come from `whole`, so a filter changes no colour."""
    attribute = find_attribute(whole, key.removeprefix(NEAR))
    title = f"{capitalised(whole.about.noun(side))} by {color_choices(whole, side)[key]}"
    if key.startswith(NEAR):
        near = partial(_by_neighbours, whole, side, attribute, title, style.colors if style else {})
        return replace(near(part), in_panel=near if attribute.history else None)

    def own(piece: Part) -> Coloring:
        nodes, past = np.split(attribute.positions_in(piece), [len(piece.positions(side))])
        return _by_own(whole, attribute.with_past, side, title, nodes, past)

    return replace(own(part), in_panel=own if attribute.history else None)


def _by_own(
    whole: Dataset, attribute: Attribute, side: Side, title: str, nodes: Ints, past: Ints
) -> Coloring:
    key = attribute.key
    if attribute.kind == "category" or (len(attribute.binning.labels) <= 6 and ":" not in key):
        binning, colors = attribute.binning, attribute_colors(whole, attribute)
        codes = binning.rarest(np.array(colors) != OTHER)
        title += " (if several, the rarest listed here)" * bool(attribute.separator)
        return category_coloring(side, title, codes[nodes], binning.labels, colors, codes[past])
    numbers = as_numbers(attribute.values)
    if np.isnan(numbers).all():
        return ramp_coloring(side, title, numbers[nodes])
    low, high = float(np.nanmin(numbers)), float(np.nanmax(numbers))
    if key.endswith((":degree", ":strength", ":species_strength")) and high > 20 * max(
        float(np.median(numbers)), 1
    ):
        span, ends = (np.log1p(low), np.log1p(high)), (f"{low:,.0f}", f"{high:,.0f} (log scale)")
        return ramp_coloring(side, title, np.log1p(numbers[nodes]), span=span, ends=ends)
    return ramp_coloring(side, title, numbers[nodes], span=(low, high), dates=attribute.kind == "date")


def _by_neighbours(
    whole: Dataset, side: Side, attribute: Attribute, title: str, chosen: Mapping[str, str], part: Part
) -> Coloring:
    """Colour by the neighbours' values. The user has `chosen` colours for some of those."""
    if attribute.kind != "category":
        means = _means(whole, part, side, attribute)
        everyone = means if part.dataset is whole else _means(whole, cut(whole, {}), side, attribute)
        span = (
            (float(np.nanmin(everyone)), float(np.nanmax(everyone))) if np.isfinite(everyone).any() else None
        )
        return ramp_coloring(side, f"{title} (mean)", means, span=span, dates=attribute.kind == "date")
    reach, attribute = _reach(whole, part, side, attribute), attribute.with_past
    binning, colors = attribute.binning, attribute_colors(whole, attribute)
    colors = [chosen.get(label, color) for label, color in zip(binning.labels, colors, strict=True)]
    tally = sparse.csr_array(reach @ binning.members)
    first_two = np.sort(np.argsort(-binning.counts, kind="stable")[:2])
    if len(first_two) == 2 and binning.counts[first_two].sum() >= 0.95 * binning.counts.sum():
        one, two = tally[:, first_two].toarray().T
        ends = (f"all {binning.labels[first_two[0]]}", f"all {binning.labels[first_two[1]]}")
        # Just short of the two colours themselves, which greyscale gives a shape or a texture.
        stops = ramp([colors[first_two[0]], "#c4b7cf", colors[first_two[1]]], 129)[1::63]
        return ramp_coloring(side, title, _ratio(two, one + two), span=(0, 1), ends=ends, stops=stops)
    commonest = np.where(np.diff(tally.indptr) > 0, tally.argmax(axis=1), len(colors))
    nothing = f"no {singular(whole.about.link_noun)}" if NO_VALUE not in binning.labels else NO_VALUE
    return category_coloring(
        side, f"{title} (commonest)", commonest, [*binning.labels, nothing], [*colors, OTHER]
    )


def _means(whole: Dataset, part: Part, side: Side, attribute: Attribute) -> Floats:
    reach, numbers = _reach(whole, part, side, attribute), as_numbers(attribute.with_past.values)
    return _ratio(reach @ np.nan_to_num(numbers), reach @ np.isfinite(numbers).astype(float))


def _reach(whole: Dataset, part: Part, side: Side, attribute: Attribute) -> Sparse:
    """The part's nodes × the attribute's values: 1 where a node is linked to that value's owner."""
    dataset = part.dataset
    shape = (len(dataset.nodes(side)), len(attribute.with_past.values))
    if attribute.scope != "links":
        links = dataset.links_of(side)
        nodes, owners = entry_rows(links), attribute.positions_in(part)[links.indices]
    elif dataset.records is not None and part.records is not None:
        nodes, owners = dataset.records.rows if side == "row" else dataset.records.columns, part.records
    else:
        numbered = whole.biadjacency.copy()
        numbered.data = np.arange(1.0, numbered.nnz + 1)
        kept = sparse.coo_array(numbered[part.rows][:, part.columns].multiply(dataset.biadjacency > 0))
        nodes, owners = kept.coords[side == "column"], kept.data.astype(np.int64) - 1
    return sparse.csr_array((np.ones(len(nodes)), (nodes, owners)), shape=shape)


def _ratio(top: Floats, bottom: Floats) -> Floats:
    return np.where(bottom > 0, top / np.maximum(bottom, 1e-300), np.nan)
