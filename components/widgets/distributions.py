"""An attribute's bar chart or histogram, which shows the selection against the whole and sets a filter."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from ...data.arrays import Floats, Ints, Mask
from ...data.attributes import Attribute
from ...data.query.binning import as_numbers, date_text, round_edges
from ...data.query.filters import Filter
from . import controls

_MOST_BARS = 12
_BINS = 20


def value_bars(attribute: Attribute, rule: Filter, selected: Mask | None, find: str) -> list[Component]:
    """Build a category's bar chart, which sets a filter.

    A tick box for each value. Of many values, the ticked and the commonest show, and the rest can be found.
    """
    labels, counts = attribute.binning.labels, attribute.binning.counts
    chosen = None if selected is None else attribute.binning.counts_among(selected)
    matching = [code for code, label in enumerate(labels) if find.casefold() in label.casefold()]
    if chosen is not None and len(labels) > _MOST_BARS:
        matching.sort(key=lambda code: -chosen[code])
    ticked = [
        code
        for code, label in enumerate(labels)
        if label in rule.values and code not in matching[:_MOST_BARS]
    ]
    bars = [
        html.Button(
            [html.Span(labels[code]), html.Small(_count(counts, chosen, code))],
            className="tm-bar",
            role="checkbox",
            title=labels[code],
            style=_shares(counts, chosen, code),
            **controls.aria(checked=labels[code] in rule.values),
            **controls.toggles(f"only.{attribute.key}", labels[code]),
        )
        for code in [*ticked, *matching[:_MOST_BARS]]
    ]
    parts: list[Component] = [html.Div(bars, className="tm-bars")]
    if len(labels) > _MOST_BARS:
        words = f"Find among {len(labels):,} values"
        parts.insert(0, controls.entry("Find", "ui:find", find, kind="search", placeholder=words))
    if attribute.separator:
        parts.append(
            controls.hint("Some have several values, and count under each. Any ticked value keeps them.")
        )
    return parts


def histogram(attribute: Attribute, rule: Filter, selected: Mask | None) -> list[Component]:
    """Build a histogram that sets a range filter, by a drag across its bars or by typed ends."""
    dates, numbers = attribute.kind == "date", as_numbers(attribute.values)
    numbers, known = np.floor(numbers) if dates else numbers, ~np.isnan(numbers)
    if not known.any():
        return [controls.hint("This attribute has no values.")]
    whole = not (numbers[known] % 1).any()
    edges = _bin_edges(numbers[known], whole)
    counts = np.histogram(numbers[known], edges)[0]
    chosen = None if selected is None else np.histogram(numbers[known & selected], edges)[0]
    low, high = rule.bounds(attribute)
    word = date_text if dates else lambda value: f"{value:.15g}"
    bars = []
    for index, (start, end) in enumerate(zip(edges[:-1], edges[1:] - whole, strict=True)):
        ends: dict[str, str] = {"data-from": word(start), "data-to": word(end)}
        title = f"{word(start)} to {word(end)}: {_count(counts, chosen, index)}"
        kept = "kept" if end >= low and start <= high and (whole or (end > low and start < high)) else ""
        bars.append(html.Div(className=kept, title=title, style=_shares(counts, chosen, index), **ends))  # type: ignore[arg-type]
    brush: dict[str, str] = {"data-brush": attribute.key}
    extremes = word(numbers[known].min()), word(numbers[known].max())
    fields = [
        controls.entry(label, f"{label.lower()}.{attribute.key}", value, placeholder=extreme)
        for label, value, extreme in zip(("From", "To"), (rule.low, rule.high), extremes, strict=True)
    ]
    return [html.Div(bars, className="tm-histogram", **brush), html.Div(fields, className="tm-ends")]  # type: ignore[arg-type]


def _bin_edges(numbers: Floats, whole: bool) -> Floats:
    low, high = numbers.min(), numbers.max()
    if whole and 0 <= low < 100 and high > 30 * max(float(np.median(numbers)), 1):
        return np.unique(np.rint(np.geomspace(low + 1, high + 2, _BINS)) - 1)
    return round_edges(low, high, _BINS, whole=whole)


def _count(counts: Ints, chosen: Ints | None, index: int) -> str:
    return f"{counts[index]:,}" if chosen is None else f"{chosen[index]:,} of {counts[index]:,}"


def _shares(counts: Ints, chosen: Ints | None, index: int) -> dict[str, str]:
    def share(count: int) -> str:
        return f"{max(100 * count / counts.max(), 3) if count else 0:.0f}%"

    return {"--all": share(counts[index]), "--selected": share(0 if chosen is None else chosen[index])}
