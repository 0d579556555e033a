"""The paper's cases: their reference stress, and each of their findings."""

import numpy as np
import pytest
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import cdist

import twomode as tm
from twomode.algorithms.bifold.diagnostics import stress_by_dimension

from support import bifold_textbook as textbook
from support import shared


@pytest.fixture(scope="module")
def presidents():
    dataset = tm.load("presidents")
    return tm.bifold(dataset.take(None, np.arange(10)), model="hamming")


@pytest.fixture(scope="module")
def senate():
    return tm.read(shared("prepared/senate-2011.csv"))


@pytest.fixture(scope="module")
def recipes():
    return tm.bifold(tm.read(shared("prepared/recipes-5000.csv.gz")))


def test_southern_women_form_two_groups_each_beside_its_events():
    result = tm.bifold(tm.load("southern-women"))
    assert result.model == "hamming"
    assert result.stress <= 0.142991 * 1.003
    women, events = result.row_positions, result.column_positions
    groups = fcluster(linkage(women, "ward"), 2, "maxclust")
    assert len(set(groups[:7])) == len(set(groups[9:])) == 1 and groups[0] != groups[9]
    nearer = cdist(events, [women[:7].mean(axis=0), women[9:].mean(axis=0)]).argmin(axis=1)
    assert (nearer[:6] == 0).all() and (nearer[8:] == 1).all()


def test_presidents_reach_the_reference_on_24_spots(presidents):
    assert presidents.stress <= 0.11345 * 1.003
    assert len(np.unique(presidents.row_positions, axis=0)) == 24
    assert presidents.dataset.degrees("column").tolist() == [24, 44, 49, 40, 33, 32, 30, 31, 29, 27]


def test_the_swing_states_back_the_winners_and_lie_near_them(presidents):
    names, backed = presidents.dataset.names("row"), presidents.dataset.degrees("row")
    assert names[backed == 10].tolist() == ["Ohio"]
    assert {"Florida", "Nevada"} <= set(names[backed == 9])
    reach = cdist(presidents.row_positions, presidents.column_positions).mean(axis=1)
    assert reach[backed >= 9].max() < np.median(reach)


def test_the_first_axis_of_the_presidents_is_party(presidents):
    republican = (presidents.dataset.columns["party"] == "Republican").to_numpy()
    axis = presidents.column_positions[:, 0]
    assert (
        axis[republican].min() > axis[~republican].max() or axis[republican].max() < axis[~republican].min()
    )
    leaning = presidents.dataset.biadjacency @ np.where(republican, 1, -1)
    assert abs(np.corrcoef(leaning, presidents.row_positions[:, 0])[0, 1]) > 0.9


@pytest.mark.parametrize(
    ("prior", "stress"), [("uniform", 0.007655), ("jeffreys", 0.006877), ("none", 0.008021)]
)
def test_the_senate_reaches_the_reference(senate, prior, stress):
    result = tm.bifold(senate, prior=prior)
    assert result.model == "bernoulli"
    assert 0.97 * stress < result.stress <= 1.003 * stress


def test_the_senate_is_split_by_party_and_its_bills_by_support(senate):
    result = tm.bifold(senate)
    correlation = np.corrcoef(result.row_positions[:, 0], senate.rows["nominate_dim1"])[0, 1]
    assert abs(correlation) > 0.975
    rightward = np.sign(correlation) * result.row_positions[:, 0]
    republican = (senate.rows["party"] == "Republican").to_numpy()
    assert rightward[republican].min() > rightward[~republican].max()
    yeas = np.nanmean(textbook.cells_of(senate), axis=0)
    assert abs(np.corrcoef(result.column_positions[:, 1], yeas)[0, 1]) > 0.955


# Under the uniform prior Snowe is third where SMACOF stops, on a plateau, and sixth at the minimum below it.
@pytest.mark.parametrize(("prior", "among"), [("uniform", 6), ("jeffreys", 5), ("none", 5)])
def test_collins_snowe_and_brown_are_the_moderate_republicans(senate, prior, among):
    axis = tm.bifold(senate, prior=prior).row_positions[:, 0]
    republican = (senate.rows["party"] == "Republican").to_numpy()
    order = np.argsort(np.abs(axis - axis[~republican].mean())[republican])
    moderates = " ".join(senate.names("row")[republican][order[:among]])
    assert all(name in moderates for name in ("COLLINS", "SNOWE", "BROWN, Scott"))


def test_votes_need_few_dimensions(senate):
    stress = stress_by_dimension(senate)
    assert stress[1] == tm.bifold(senate).stress
    assert stress[0] - stress[2] > 10 * (stress[2] - stress[5]) > 0


def test_recipes_beat_the_baseline(recipes):
    assert recipes.model == "membership"
    assert 0.15 < recipes.stress <= 0.15504


@pytest.mark.parametrize(
    ("ingredient", "cuisine", "reference"),
    [
        ("basil", "SouthernEuropean", 78),
        ("oregano", "SouthernEuropean", 71),
        ("soy_sauce", "EastAsian", 96),
        ("sesame_oil", "EastAsian", 98),
    ],
)
def test_signature_ingredients_lie_among_their_cuisine(recipes, ingredient, cuisine, reference):
    spot = recipes.column_positions[recipes.dataset.columns.index.get_loc(ingredient)]
    nearest = np.argsort(np.linalg.norm(recipes.row_positions - spot, axis=1))[:100]
    assert (recipes.dataset.rows["cuisine"].iloc[nearest] == cuisine).sum() >= reference - 5


def test_sampling_comes_within_two_percent_on_recipes(recipes):
    sampled = tm.bifold(recipes.dataset, exact=False)
    problem = textbook.joint(textbook.cells_of(recipes.dataset), "membership")
    stress = textbook.misfits(*problem, np.vstack([sampled.row_positions, sampled.column_positions])).sum()
    assert stress < 1.02 * recipes.stress
    assert sampled.stress == pytest.approx(stress, rel=0.01)
