"""The contrast between two sets of nodes, as short lists with both rates."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from dash import html
from dash.development.base_component import Component

from ...algorithms.contrast.differences import SIGNIFICANT, Contrast
from ...data.arrays import Side
from ...data.dataset import Dataset, name_attribute
from ..figure.text import capitalised, percent
from ..widgets import controls
from ..widgets.node_tables import value_text

_MOST_NODES = 5
_FEWEST_NODES = 3
_MOST_VALUES = 3
_FACTS_SHOWN = 4
_SMALL_RATE = 0.2  # Bars for rates up to this would be specks on a scale to 100%.


def contrast_lists(
    dataset: Dataset,
    found: Contrast,
    ours: str,
    theirs: str,
    spread: Callable[[Side, int], str] | None = None,
) -> list[Component]:
    """List the strongest differences between the sets named `ours` and `theirs`, with rates and p-values.

    `spread` words how a node's rate varies within `theirs`.
    """
    restated = [controls.hint(_restated(found))] if found.restated else []
    if found.table.empty:
        return restated or [controls.hint("Nothing: the two do not differ in any link or attribute.")]
    sure = int((found.table["p_adjusted"] < SIGNIFICANT).sum())
    key = [html.Span(ours, className="ours"), html.Span(theirs, className="theirs")]
    parts: list[Component] = [html.Div(key, className="tm-apart-key")]
    for lines in highlights(found):
        highest = float(lines[["rate", "other_rate"]].to_numpy().max())
        full_bar = 1 if highest > _SMALL_RATE else highest
        items = [_line(dataset, found, line, full_bar, spread) for line in lines.to_dict("records")]
        parts += [html.H3(_title(dataset, lines)), html.Ul(items, className="tm-apart")]
    tests = f"{sure:,} of {len(found.table):,} differences have p < {SIGNIFICANT}"
    notes = [f"{tests} ({_tests_used(found)}, corrected for the number of tests)."]
    if each := found.replicates:
        notes.append(
            f"Each {each.name} counts as one sample: {each.ours:,} against {each.theirs:,}. A share that comes "
            "from a few of them may be chance, however large it is."
        )
    elif found.unreplicated:
        notes.append(
            "To test a share that rests on a few heavy links, both sides need several sites or dates."
        )
    elif found.weighted:
        notes.append("A share that rests on a few heavy links may be chance, however large it is.")
    return [*parts, *restated, controls.hint(" ".join(notes))]


def _tests_used(found: Contrast) -> str:
    """Name the tests of a contrast, in brief."""
    tests = ["a G-test that allows for clumped counts"] * found.weighted + [
        "Fisher’s exact test"
    ] * found.plain
    return " and ".join(tests)


def amount(value: float) -> str:
    """Format a count, or a sum of weights."""
    return f"{value:,.0f}" if value % 1 == 0 or value >= 100 else f"{value:.3g}"


def _restated(found: Contrast) -> str:
    names = ", ".join(found.restated[:_MOST_VALUES]) + ", …" * (len(found.restated) > _MOST_VALUES)
    return f"Left out, since it follows from what is compared: {names}."


def highlights(found: Contrast) -> list[pd.DataFrame]:
    """Return the lines of the contrast to show, as up to four tables.

    Nodes, then attributes; more common, then less. A few nodes are listed even if chance could explain them.
    """
    groups = []
    for nodes, most in ((True, _MOST_NODES), (False, _MOST_VALUES)):
        for more in (True, False):
            lines = found.strongest(len(found.table), more=more, nodes=nodes)
            is_sure = (lines["p_adjusted"] < SIGNIFICANT).to_numpy()
            groups.append(
                lines[is_sure | (np.arange(len(lines)) < (_FEWEST_NODES if nodes else 0))].head(most)
            )
    return [lines for lines in groups if len(lines)]


def verdict(p: float) -> str:
    """Format a p-value, with a warning if it is not significant."""
    return p_text(p) if p < SIGNIFICANT else f"may be chance, {p_text(p)}"


def p_text(p: float) -> str:
    """Format a p-value, as "p = 0.012" or "p < 0.001"."""
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}" if p < 0.1 else f"p = {p:.2f}"


def _title(dataset: Dataset, lines: pd.DataFrame) -> str:
    nouns = " and ".join(dataset.about.noun(side) for side in lines["side"].dropna().unique())
    more = (lines["rate"] > lines["other_rate"]).all()
    title = capitalised(nouns or "attributes")
    if lines["design_effect"].notna().any():
        return f"{title}: {'larger' if more else 'smaller'} share of the weight"
    return f"{title}: {'more' if more else 'less'} common here"


def _line(
    dataset: Dataset,
    found: Contrast,
    line: dict[Any, Any],
    full_bar: float,
    spread: Callable[[Side, int], str] | None,
) -> Component:
    name = f"{line['attribute']}: {line['name']}" if line["attribute"] else line["name"]
    about = "" if line["attribute"] else _about(dataset, line)
    rates = html.Span([html.B(percent(line["rate"])), f" vs {percent(line['other_rate'])}"])
    bars = [
        html.Div(className=kind, style={"width": f"{line[column] / full_bar:.1%}"})
        for kind, column in (("ours", "rate"), ("theirs", "other_rate"))
    ]
    counts = " vs ".join(
        f"{amount(line[who + 'count'])}/{amount(line[who + 'known'])}" for who in ("", "other_")
    )
    p, others = (
        line["p_adjusted"],
        spread(line["side"], line["position"]) if spread and not line["attribute"] else "",
    )
    judged = "no replicates" if found.unreplicated and p >= SIGNIFICANT else verdict(p)
    return html.Li(
        [
            html.Div([html.Span(name, className="name"), rates], className="pair"),
            html.Small(about, className="about") if about else None,
            html.Div(bars, className="bars"),
            html.Small([html.Span(counts), html.Span(judged)], className="pair"),
            html.Small(others, className="about") if others else None,
        ],
        title=f"{name}\n{about}".strip(),
    )


def _about(dataset: Dataset, line: dict[Any, Any]) -> str:
    """Return a node's longest attribute values, since a name such as "vote 112" says little."""
    nodes = dataset.nodes(line["side"])
    values = nodes.iloc[line["position"]].drop(name_attribute(nodes) or [])
    words = [value_text(value) for value in values if isinstance(value, str | pd.Timestamp)]
    return " · ".join(sorted(words, key=len, reverse=True)[:_FACTS_SHOWN])
