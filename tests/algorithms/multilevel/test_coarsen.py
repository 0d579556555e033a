import pickle
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import sparse
from sklearn.metrics import adjusted_rand_score, mutual_info_score
from sklearn.metrics.pairwise import cosine_similarity

import twomode as tm
from twomode.algorithms.multilevel.matching import MATCHINGS
from twomode.algorithms.multilevel.similarity import SIMILARITIES

from support import shared

CELLS = st.sampled_from([0, 0, 0, 1, 1, 2.5, np.nan])
TABLES = arrays(float, st.tuples(st.integers(1, 24), st.integers(1, 16)), elements=CELLS)


def pairs(values):
    return st.tuples(values, values)


def planted(groups=6, rows=20, columns=10, seed=0):
    chance = np.kron(np.eye(groups), np.full((rows, columns), 0.5)) + 0.02
    return tm.Dataset.from_matrix(np.random.default_rng(seed).random(chance.shape) < chance)


def bits(dataset, level):
    rows, columns = dataset.biadjacency.nonzero()
    return mutual_info_score(level.row_labels[rows], level.column_labels[columns]) / np.log(2)


@settings(max_examples=120)
@given(
    TABLES,
    st.sampled_from(MATCHINGS),
    pairs(st.integers(1, 8)),
    pairs(st.sampled_from([0.1, 0.3, 0.5])),
    pairs(st.sampled_from([None, None, 0, 1, 3])),
)
def test_levels_nest_and_weights_are_conserved(table, matching, min_nodes, reduction, max_levels):
    options = {"min_nodes": min_nodes, "reduction": reduction, "max_levels": max_levels}
    levels = tm.coarsen(tm.Dataset.from_matrix(table), matching=matching, **options).levels
    known = np.nan_to_num(table)
    assert np.array_equal(levels[0].biadjacency.toarray(), known)
    for level in levels:
        expected = np.zeros(level.shape)
        np.add.at(expected, np.ix_(level.row_labels, level.column_labels), known)
        assert level.biadjacency.toarray() == pytest.approx(expected)
        assert level.links == np.count_nonzero(expected)
        assert (level.row_weights.sum(), level.column_weights.sum()) == table.shape
        assert min(level.row_weights.min(), level.column_weights.min()) > 0
    for fine, coarse in pairwise(levels):
        assert coarse.information <= fine.information + 1e-9
        assert sum(coarse.shape) < sum(fine.shape)
        for axis, side in enumerate(("row", "column")):
            assert len(set(zip(fine.labels(side), coarse.labels(side), strict=True))) == fine.shape[axis]
    for axis, most in enumerate(max_levels):
        assert most is None or len({level.shape[axis] for level in levels}) <= most + 1
        assert most is not None or levels[-1].shape[axis] <= min_nodes[axis]


@pytest.mark.parametrize("matching", ["information", "greedy", "label_propagation"])
def test_each_side_follows_its_own_settings(matching):
    options = {"reduction": (0.25, 0.1), "min_nodes": (60, 1), "max_levels": (None, 2)}
    levels = tm.coarsen(planted(), matching=matching, **options).levels
    assert [level.shape for level in levels] == [(120, 60), (90, 54), (68, 49), (60, 49)]


@pytest.mark.parametrize(("layers", "shape"), [("rows", (6, 60)), ("columns", (120, 6))])
def test_one_layer_can_be_left_alone(layers, shape):
    assert tm.coarsen(planted(), min_nodes=6, layers=layers).levels[-1].shape == shape


def test_planted_groups_are_found_and_their_bits_are_right():
    dataset = planted()
    result = tm.coarsen(dataset, min_nodes=6)
    assert adjusted_rand_score(result.levels[-1].row_labels, np.arange(120) // 20) > 0.9
    table = result.level_table()
    assert table.information.tolist() == pytest.approx([bits(dataset, level) for level in result.levels])
    assert table.information_kept.iloc[0] == 1
    assert result.to_frame().supernode[:120].tolist() == result.levels[-1].row_labels.tolist()


def test_planted_groups_are_found_where_links_are_sampled_and_levels_skipped():
    dataset = planted(groups=8, rows=500, columns=60)
    top = tm.coarsen(dataset, min_nodes=8).levels[-1]
    assert adjusted_rand_score(top.row_labels, np.arange(4000) // 500) > 0.99
    assert adjusted_rand_score(top.column_labels, np.arange(480) // 60) > 0.99


def test_the_default_keeps_more_than_any_other_matching():
    dataset = planted(groups=12, seed=1)
    default = bits(dataset, tm.coarsen(dataset, min_nodes=12).levels[-1])
    for matching in MATCHINGS[1:]:
        for similarity in SIMILARITIES:
            other = tm.coarsen(dataset, min_nodes=12, matching=matching, similarity=similarity)
            assert bits(dataset, other.levels[-1]) < default


@pytest.mark.parametrize(
    ("file", "least"), [("prepared/reactome.csv.gz", 4.8), ("flavor/ingr_comp.tsv", 1.3)]
)
def test_real_networks_keep_their_information(file, least):
    dataset = tm.read(shared(file))
    top = tm.coarsen(dataset).levels[-1]
    assert top.shape == (100, 100)
    assert bits(dataset, top) >= least
    assert top.row_weights.max() <= 0.1 * dataset.shape[0]
    assert top.column_weights.max() <= 0.1 * dataset.shape[1]


@pytest.mark.parametrize("unit", [1, 1e-300, 1e300])
def test_the_result_repeats_in_any_unit_of_weight(unit):
    dataset, shares = planted(), []
    first = tm.coarsen(dataset, min_nodes=9, progress=lambda share, stage: shares.append(share))
    second = tm.coarsen(tm.Dataset.from_matrix(dataset.biadjacency * unit), min_nodes=9)
    assert first.to_frame().equals(pickle.loads(pickle.dumps(second)).to_frame())
    assert shares == sorted(shares)
    assert shares[-1] == 1


@pytest.mark.parametrize("matching", MATCHINGS)
class TestGuidance:
    def test_pivots_stay_alone(self, matching):
        dataset = planted()
        pivots = {"row_pivots": dataset.rows.index[[3, 4]], "column_pivots": [dataset.columns.index[7]]}
        top = tm.coarsen(dataset, min_nodes=8, matching=matching, **pivots).levels[-1]
        assert top.shape == (8, 8)
        assert top.row_weights[top.row_labels[[3, 4]]].tolist() == [1, 1]
        assert top.column_weights[top.column_labels[7]] == 1

    def test_pivots_gather_those_most_like_them(self, matching):
        dataset = planted()
        options = {"row_pivots": dataset.rows.index[[3, 44]], "pivot_role": "gather", "matching": matching}
        labels = tm.coarsen(dataset, min_nodes=60, **options).levels[-1].row_labels
        likeness = cosine_similarity(dataset.biadjacency)
        for pivot in (3, 44):
            closest = np.sort(likeness[pivot])[-10:]
            assert np.sort(likeness[pivot, labels == labels[pivot]]) == pytest.approx(closest)

    def test_no_supernode_mixes_an_attribute(self, matching):
        dataset = planted()
        party = np.array(["left", "right", None] * 40)
        dataset = replace(dataset, rows=dataset.rows.assign(party=party))
        named = tm.coarsen(dataset, min_nodes=8, matching=matching, rows_within="party")
        assert len(set(zip(named.levels[-1].row_labels, party, strict=True))) == 8
        listed = tm.coarsen(dataset.bare(), min_nodes=8, matching=matching, rows_within=party)
        assert named.to_frame().equals(listed.to_frame())

    def test_a_star_shrinks_evenly(self, matching):
        top = tm.coarsen(tm.Dataset.from_matrix(np.ones((3000, 1))), matching=matching).levels[-1]
        assert top.shape == (100, 1)
        assert top.row_weights.max() <= 300

    def test_isolated_nodes_and_small_components_are_pooled_apart(self, matching):
        table = sparse.block_diag([planted().biadjacency, sparse.eye(2000), sparse.csr_array((500, 0))])
        result = tm.coarsen(tm.Dataset.from_matrix(table), matching=matching, min_nodes=30)
        labels = result.levels[-1].row_labels
        core, small, unlinked = (set(part) for part in np.split(labels, [120, 2120]))
        assert result.levels[-1].shape == (30, 30)
        assert len(core) + len(small) + len(unlinked) == 30
        assert "Pooled in 1 supernode: 500 rows with no links." in result.notes
        assert any("2,000 rows of separate components" in note for note in result.notes)


def test_a_target_out_of_reach_is_explained():
    result = tm.coarsen(planted(), min_nodes=3, rows_within=np.arange(120) % 7)
    assert result.levels[-1].shape == (7, 3)
    assert "stop at 7 supernodes" in result.notes[0]


def test_a_small_network_is_its_own_overview():
    assert [level.shape for level in tm.coarsen(planted(groups=2)).levels] == [(40, 20)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"reduction": 0.6}, "above 0 and at most 0.5"),
        ({"reduction": (0.5, 0)}, "above 0 and at most 0.5"),
        ({"min_nodes": 0}, "at least 1"),
        ({"min_nodes": (1, 2, 3)}, "one value, or two"),
        ({"max_levels": -1}, "from 0 to 100"),
        ({"matching": "best"}, "label_propagation"),
        ({"similarity": "near"}, "jaccard"),
        ({"layers": "all"}, "both, rows, columns"),
        ({"pivot_role": "lead"}, "alone, gather"),
        ({"row_pivots": ["nobody"]}, "'nobody'"),
        ({"rows_within": "party"}, "no attribute 'party'"),
        ({"columns_within": [1, 2]}, "each of the 60 columns"),
    ],
)
def test_a_bad_setting_is_refused_with_its_range(options, message):
    with pytest.raises(tm.InputError, match=message):
        tm.coarsen(planted(), **options)
