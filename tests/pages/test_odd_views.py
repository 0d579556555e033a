"""Any view of any table is a picture, or a message that is meant for the user."""

import random

import numpy as np
import pytest
from plotly.io.json import to_json_plotly

from twomode.data.attributes import attributes
from twomode.data.query import selection
from twomode.data.query.selection import Selection
from twomode.data.storage import store
from twomode.pages.server.request import Request

from support.odd_views import CHARTS, input_datasets, instant_renderer, odd_datasets, random_view

ODD, INPUTS, RENDERER = odd_datasets(), input_datasets(), instant_renderer()
DIALOGS = ["", "", "export", "methods", "projection", "table-row", "table-column"]


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize(("page", "chart"), CHARTS)
def test_no_view_meets_a_fault(page, chart, caplog):
    rng, pictures = random.Random(page + chart), 0
    for name in ["weights", "link attributes", *rng.sample(list(ODD), 2), rng.choice(list(INPUTS))]:
        key = store.add((ODD | INPUTS)[name])
        dataset = store.get(key)
        address = random_view(rng, key, dataset, page, chart).address
        ui = {"filter": rng.choice(list(attributes(dataset))), "dialog": rng.choice(DIALOGS)}
        answer = RENDERER.answer(Request(number=1, address=address, width=500, height=400, dark=False, ui=ui))
        regions = answer.regions
        # The frame logs whatever is no InputError.
        assert not caplog.text, f"{name}: {address} {ui}"
        assert "fault of its own" not in to_json_plotly(answer.to_json())
        assert regions["alerts"] == []
        drawn = answer.picture is not None or regions["chart-body"] is not None
        assert drawn != ("notice" in regions)
        pictures += drawn
    assert pictures


@pytest.mark.parametrize("dialog", DIALOGS[1:])
def test_a_filter_that_empties_one_side_is_explained(dialog, caplog):
    chosen = selection.encode(Selection(np.arange(3), np.arange(3)), store.get("southern-women"))
    address = f"/bifold?dataset=southern-women&from.rows:degree=99&select={chosen}"
    request = Request(number=1, address=address, width=500, height=400, dark=False, ui={"dialog": dialog})
    assert "They keep 0 of 18 women" in str(RENDERER.answer(request).regions["notice"])
    assert not caplog.text
