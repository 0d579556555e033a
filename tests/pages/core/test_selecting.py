"""Clicks and searches, as the browser would send them."""

from dataclasses import replace

import numpy as np
import pytest

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.data.query import selection
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.selecting import ACTIONS, search
from twomode.pages.core.view import View
from twomode.pages.server.request import Request

from support.odd_views import instant_renderer


def named(*names):
    dataset = tm.Dataset.from_matrix(np.ones((len(names), 1)))
    return replace(dataset, rows=dataset.rows.assign(name=names).rename(index={"0": "Émile"}))


def test_a_lasso_that_a_filter_overtakes_selects_what_was_on_screen():
    renderer, women = instant_renderer(), tm.load("southern-women")

    def answer(address, **more):
        return renderer.answer(Request(number=1, address=address, width=800, height=600, dark=False, **more))

    filtered = "/bifold?dataset=southern-women&to.rows:degree=2"
    shown = answer(filtered).picture
    traces = enumerate(shown["figure"]["data"])
    lasso = {"gesture": "region", "points": {n: list(range(len(trace["x"]))) for n, trace in traces}}
    changes = answer("/bifold?dataset=southern-women", event=lasso, shown=shown["name"]).outcome.changes
    chosen = selection.decode(changes["select"], women)
    assert chosen.rows.tolist() == np.flatnonzero(women.degrees("row") <= 2).tolist()


def test_enter_selects_all_who_have_the_name_that_was_typed():
    dataset = named("Lee", "Leeds", "lee")
    scene = build_scene(View("/bifold"), RenderOptions(), dataset=dataset, ui={"search": "Lee"})
    outcome = ACTIONS["select-found"](scene, {})
    assert selection.decode(outcome.changes["select"], dataset).rows.tolist() == [0, 2]


def test_an_id_with_an_accent_is_found():
    assert search(named("Zola", "Sand"), "Émile").rows.tolist() == [0]


@pytest.mark.parametrize(
    ("page", "clickable"), [("/bifold?", True), ("/bifold?bifold.chart=dimensions", False)]
)
def test_the_hint_offers_a_click_only_where_it_selects(page, clickable):
    answer = instant_renderer().answer(Request(number=1, address=page, width=800, height=600, dark=False))
    assert ("Click or drag" in str(answer.regions["selected"])) == clickable
