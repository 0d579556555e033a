import numpy as np
import pytest

from twomode.components.export.svg.paths import contour
from twomode.components.export.svg.scales import Scale
from twomode.components.export.svg.traces import stacked


def test_the_contour_of_a_cone_is_a_circle():
    rows, columns = np.mgrid[:41, :41]
    x, y = contour(-np.hypot(columns - 22, rows - 18), -10.5)
    assert np.isnan(x).sum() == 1
    assert np.hypot(x[:-1] - 22, y[:-1] - 18) == pytest.approx(10.5, abs=0.03)
    assert np.hypot(np.diff(x[:-1]), np.diff(y[:-1])).max() < 1.5


def test_ticks_are_round_and_lie_where_their_values_do():
    shares = Scale({"range": [0, 1], "tickformat": ".0%"}, 100, 300)
    assert shares.ticks(55) == [(100, "0%"), (200, "50%"), (300, "100%")]
    powers = Scale({"range": [0, 3], "type": "log", "tickformat": ","}, 0, 90)
    assert powers.ticks(32) == [(0, "1"), (30, "10"), (60, "100"), (90, "1,000")]


def test_stacked_bars_start_where_those_before_end():
    bars = [{"type": "bar", "xaxis": "x", "x": [0, 1], "y": y} for y in ([1, 2], [3, 4], [5, 6])]
    assert [bar["base"] for bar in stacked(bars)] == [[0, 0], [1, 2], [4, 6]]
