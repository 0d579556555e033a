"""`bifold_series`: calmer steps for little stress."""

from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist

import twomode as tm
from twomode.data.progress import WATCHER

from support.studies import senate_files


def steps(result):
    maps = [
        own.set_index(["side", "id"])[["x", "y"]] for _, own in result.to_frame().groupby("panel", sort=False)
    ]
    return pd.concat([np.hypot((b - a).x, (b - a).y).dropna() for a, b in pairwise(maps)])


def test_the_senate_stands_still_but_for_specter():
    senate = tm.read(senate_files())
    separate, smooth = (tm.bifold_series(senate, by="columns.congress", smoothing=s) for s in (0, "auto"))
    assert steps(smooth).median() <= steps(separate).median() / 2
    assert separate.stress <= smooth.stress <= 1.03 * separate.stress
    assert senate.rows.name[steps(smooth).idxmax()[1]].startswith("SPECTER")


def test_sparse_data_is_smoothed_within_the_same_limit():
    separate, smooth = (tm.bifold_series(tm.load("rmbl"), smoothing=s) for s in (0, "auto"))
    assert steps(smooth).median() < 0.7 * steps(separate).median() and smooth.stress <= 1.03 * separate.stress


def test_without_smoothing_each_map_is_bifolds_own_and_is_offered_when_done():
    senate, offered = tm.load("senate-109"), []
    token = WATCHER.set(lambda build: offered.append(len(build().positions)))
    found = tm.bifold_series(senate, by="columns.date", periods="year", smoothing=0).to_frame()
    WATCHER.reset(token)
    alone = tm.bifold(
        tm.subset(senate, {"columns.date": slice("2006", None)}, drop_absent=True), model="hamming"
    )
    assert pdist(found.query("panel == '2006'")[["x", "y"]]) == pytest.approx(
        pdist(alone.to_frame()[["x", "y"]]), abs=1e-5
    )
    assert offered == [1, 2]
