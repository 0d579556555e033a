import numpy as np
import pytest
from scipy.stats import spearmanr

import twomode as tm
from twomode.algorithms.spherical.spacing import angles_of, break_pole_ties, evenly_spaced, find_poles
from twomode.components.figure.name_columns import spread
from twomode.components.spherical.stacks import Stacks, cartesian, plan_ring

from support.spherical import centred, unit


@pytest.mark.parametrize(
    ("poles", "scatter", "found"), [(2, 0.03, 2), (3, 0.03, 3), (8, 0.03, None), (2, 0.5, None)]
)
def test_poles_are_counted(poles, scatter, found):
    angles = np.arange(600) * 2 * np.pi / poles + np.random.default_rng(0).normal(0, scatter, 600)
    result = find_poles(cartesian(angles, 1))
    assert (result and result.number) == found


def test_even_spacing_keeps_the_order_and_the_direction():
    angles = np.random.default_rng(0).normal(0, 0.2, 50) % (2 * np.pi)
    even = evenly_spaced(angles)
    np.testing.assert_allclose(np.diff(even[np.argsort(angles)]) % (2 * np.pi), 2 * np.pi / 50)
    turns = np.linspace(0, 2 * np.pi, 360)[:, None]
    assert np.cos(even - angles).mean() >= np.cos(even + turns - angles).mean(axis=1).max() - 1e-9


def test_exact_poles_get_the_order_in_which_the_iteration_approaches_them():
    senate = tm.load("senate-109")
    links, result = senate.biadjacency.sign(), tm.spherical(senate)
    rows, _ = break_pole_ties(links, unit(result.row_positions), unit(result.column_positions))
    poles = np.sign(result.row_positions[:, 0])
    near = np.column_stack([poles, np.random.default_rng(0).normal(0, 1e-4, len(poles))])
    for _ in range(60):
        near = unit(centred(links @ centred(unit(centred(links.T @ centred(near))))))
        turn = near[:, 1] * poles
        near[:, 1] = poles * (turn - turn.mean()) * 1e-4 / turn.std()
    for pole in (-1, 1):
        assert abs(spearmanr(rows[poles == pole, 1], near[poles == pole, 1]).statistic) > 0.99


def test_an_order_that_the_angles_give_is_left_alone():
    women = tm.spherical(tm.load("southern-women"))
    rows, _ = break_pole_ties(
        women.dataset.biadjacency, unit(women.row_positions), unit(women.column_positions)
    )
    np.testing.assert_allclose(angles_of(rows), angles_of(women.row_positions))


def test_dots_do_not_overlap_and_stay_near_their_angles():
    angles = np.random.default_rng(0).normal(0, 1.2, 300) % (2 * np.pi)
    ring = plan_ring([angles], 1.5, 0.5, 130, squeeze=False)
    stacks = ring.snap(angles)
    at = Stacks.of(ring, stacks).places
    assert not ring.bars
    assert np.sort(np.linalg.norm(at[:, None] - at, axis=2), axis=1)[:, 1].min() > 0.99 * ring.pitch
    assert np.arccos(np.cos(stacks - angles)).max() < 2 * ring.pitch / ring.radius


def test_a_crowd_becomes_a_histogram():
    angles = np.random.default_rng(0).normal(np.pi, 0.8, 50_000).clip(0.1, 6.1)
    ring = plan_ring([angles], 1.5, 0.5, 130, squeeze=False)
    stacks, step = Stacks.of(ring, ring.snap(angles)), ring.pitch / ring.radius
    counts = np.histogram(angles, np.arange(-step / 2, 2 * np.pi, step))[0]
    lengths = np.zeros(len(counts))
    lengths[np.rint(stacks.angles / step).astype(int)] = np.hypot(*stacks.tips.T) - 1.5
    long = counts > 0.1 * counts.max()
    np.testing.assert_allclose(lengths[long], 0.5 * counts[long] / counts.max())


def test_names_move_no_further_than_they_must():
    heights = spread(np.array([0.0, 0.0, 0.0, -60.0, 99.0, 100.0]), (-100, 100), 13)
    np.testing.assert_allclose(heights, [-13, 0, 13, -60, 87, 100])
