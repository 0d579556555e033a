"""What every method promises."""

import dataclasses
import inspect

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

import twomode as tm
from twomode.algorithms.registry import BY_FUNCTION

pytestmark = pytest.mark.parametrize("name", BY_FUNCTION)

NO_LINKS = {"no link": "no links|No cell"}
REFUSALS = {
    "bifold": NO_LINKS,
    "bifold_series": NO_LINKS,
    "summarize": NO_LINKS,
    "spherical": NO_LINKS
    | {"one node": "at least two of each side", "no contrast": "sets their angles apart"},
}
"""For each method, the flaws for which it refuses a table, with the words that name each. Others refuse none."""
BLANKS = {"node_measures": {"d_prime": "d′ is left", "z": "z is left", "betweenness": "Betweenness is left"}}
"""The columns that may be undefined for a node with links, with the words of the note that must then say why."""


def flaws_of(cells):
    links = (cells > 0).astype(float)
    centred = links - links.mean(axis=0) - links.mean(axis=1, keepdims=True) + links.mean()
    found = {
        "no link": not links.any(),
        "one node": min(cells.shape) < 2,
        "no contrast": np.allclose(centred, 0),
    }
    return {flaw for flaw, present in found.items() if present}


STAR = np.pad(np.ones((1, 6)), ((0, 4), (0, 0)))


def test_it_runs_with_no_option_and_repeats(name):
    dataset = tm.load("languages")
    first, second = (getattr(tm, name)(dataset).to_frame() for _ in range(2))
    pd.testing.assert_frame_equal(first, second, check_exact=True)
    if "panel" in first:
        assert not first.duplicated(["panel", "side", "id"]).any()
        nodes = [("row", id_) for id_ in dataset.rows.index] + [
            ("column", id_) for id_ in dataset.columns.index
        ]
        first = first.drop(columns="panel").groupby(["side", "id"]).first().loc[nodes].reset_index()
    assert list(first.columns[:2]) == ["side", "id"]
    assert list(first.id) == [*dataset.rows.index, *dataset.columns.index]


def test_options_are_keywords_and_results_are_frozen(name):
    _, *options = inspect.signature(getattr(tm, name)).parameters.values()
    assert {option.kind for option in options} == {inspect.Parameter.KEYWORD_ONLY}
    assert {"seed", "progress"} <= {option.name for option in options}
    with pytest.raises(dataclasses.FrozenInstanceError):
        getattr(tm, name)(tm.load("southern-women")).notes = ()


def test_progress_rises_to_one_and_can_stop_the_work(name):
    shares = []
    getattr(tm, name)(tm.load("languages"), progress=lambda share, stage: shares.append(share))
    assert len(set(shares)) > 1
    assert shares == sorted(shares)
    assert shares[0] >= 0
    assert shares[-1] == 1

    def stop(share, stage):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        getattr(tm, name)(tm.load("languages"), progress=stop)


def test_it_refuses_what_is_not_a_dataset(name):
    with pytest.raises(tm.InputError, match="from_matrix"):
        getattr(tm, name)(np.eye(3))


@given(
    cells=arrays(
        float, array_shapes(min_dims=2, max_dims=2, max_side=9), elements=st.sampled_from([0, 1, 7.5, np.nan])
    )
)
@example(cells=np.ones((1, 5)))
@example(cells=np.ones((5, 1)))
@example(cells=np.ones((1, 1)))
@example(cells=np.zeros((4, 5)))
@example(cells=np.ones((4, 5)))
@example(cells=np.full((4, 5), np.nan))
@example(cells=STAR)
@example(cells=STAR.T)
@example(cells=np.tile([[1, 0, 1, 0], [0, 1, 1, 0]], (4, 2)))
@example(cells=np.eye(7))
def test_an_odd_table_gives_a_finite_result_unless_it_has_a_listed_flaw(name, cells):
    method, dataset = getattr(tm, name), tm.Dataset.from_matrix(cells)
    causes = [words for flaw, words in REFUSALS.get(name, {}).items() if flaw in flaws_of(cells)]
    if causes:
        with pytest.raises(tm.InputError, match="|".join(causes)) as refusal:
            method(dataset)
        assert "\n" not in str(refusal.value)
    else:
        result = method(dataset)
        table, notes = result.to_frame(), " ".join(result.notes)
        if name in BLANKS:
            assert ("without any link" in notes) == (table.degree == 0).any()
            table.loc[table.degree == 0] = table.fillna(0)
            table = table.fillna({column: 0 for column, words in BLANKS[name].items() if words in notes})
        numbers = table.select_dtypes("number").to_numpy(float)
        assert len(table) == sum(cells.shape)
        assert numbers.size and np.isfinite(numbers).all()
