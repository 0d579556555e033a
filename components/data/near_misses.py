"""The offer to merge names that are nearly the same."""

from collections.abc import Mapping, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from ...data.about import counted
from ...data.derived.near_misses import NearMiss
from ..widgets import controls

MOST_OFFERED = 40


def near_miss_offer(
    switches: Sequence[tuple[NearMiss, bool, Mapping[str, Any]]], merge_all: Mapping[str, Any]
) -> list[Component]:
    """Build a switch for each near miss, from whether it is merged and the effect that changes that."""
    if not switches:
        return []
    title = html.B(f"Spelled almost alike: {counted(len(switches), 'names')}")
    everything = controls.button("Merge all", merge_all) if sum(not on for _, on, _ in switches) > 1 else None
    lines = [
        controls.switch(f"Merge “{miss.name}” into “{miss.like}”", on, effect)
        for miss, on, effect in switches
    ]
    return [
        html.Div([html.Div([title, everything], className="tm-section-head"), *lines], className="tm-misses")
    ]
