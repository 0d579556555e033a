"""For the side panel: the nodes most like one node, and what two nodes share."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from ...algorithms.network.pairs import Pairs, most_alike
from ...data.arrays import Ints, Side, other
from ...data.dataset import Dataset
from ..widgets import controls
from ..widgets.node_tables import node_list

_ALIKE = 6
_SHARED_AT_FIRST, _MOST_SHARED = 8, 300
_MEANINGS = {
    "Shared": "How many {} both have",
    "Jaccard": "The share of the two’s {} that both have, from 0 to 1",
    "Lift": "How many times more {} they share than if they were unrelated",
}


def most_alike_list(dataset: Dataset, side: Side, node: int) -> list[Component]:
    """List the nodes of the same side with the highest Jaccard similarity. Each line selects both."""
    pairs, about = most_alike(dataset, side, node, _ALIKE), dataset.about
    if not len(pairs.shared):
        words = f"No other {about.noun(side)} share any of its {about.noun(other(side))}."
        return [_head("Most alike"), controls.hint(words)]
    heads = [
        html.Small(name, title=words.format(about.noun(other(side)))) for name, words in _MEANINGS.items()
    ]
    lines = [
        html.Button(
            [html.Span(dataset.names(side)[target]), *map(html.Small, figures)],
            title="Add it to the selection, to see what the two share",
            **controls.does("select-node", side=side, id=dataset.nodes(side).index[target], add="yes"),
        )
        for target, figures in zip(pairs.targets, _figures(dataset, side, pairs), strict=True)
    ]
    head = html.Div([html.H4("Most alike"), *heads])
    named = controls.aria(label="Most alike")
    return [html.Div([head, *lines], className=f"tm-nodes tm-alike {side}s", role="group", **named)]


def shared_list(dataset: Dataset, side: Side, two: Ints) -> list[Component]:
    """List the partners that two nodes share, the rarest first, since those say the most."""
    far, links = other(side), dataset.links_of(side)
    shared = np.intersect1d(links[two[:1]].indices, links[two[1:]].indices)
    if not len(shared):
        return [controls.hint(f"They share no {dataset.about.noun(far)}.")]
    shared = shared[np.argsort(dataset.degrees(far)[shared], kind="stable")]
    ((_, jaccard, lift),) = _figures(dataset, side, Pairs(two[:1], two[1:], np.array([len(shared)])))
    first, rest = (
        node_list(dataset, far, nodes, [""] * len(nodes))
        for nodes in (shared[:_SHARED_AT_FIRST], shared[_SHARED_AT_FIRST:_MOST_SHARED])
    )
    more = min(len(shared), _MOST_SHARED) - _SHARED_AT_FIRST
    return [
        _head(f"They share {dataset.about.count(far, len(shared))}"),
        controls.hint(f"Jaccard {jaccard}, lift {lift}. The rarest come first."),
        first,
        *([html.Details([html.Summary(f"The next {more:,}"), rest])] if more > 0 else []),
    ]


def _head(title: str) -> Component:
    return html.Div(html.H4(title), className="tm-section-head")


def _figures(dataset: Dataset, side: Side, pairs: Pairs) -> list[tuple[str, str, str]]:
    measures = (pairs.measure(name, dataset.links_of(side)) for name in ("shared", "jaccard", "lift"))
    return [
        (f"{shared:,.0f}", f"{jaccard:.2f}" if jaccard >= 0.01 else "<0.01", f"{lift:,.{int(lift < 100)}f}")
        for shared, jaccard, lift in zip(*measures, strict=True)
    ]
