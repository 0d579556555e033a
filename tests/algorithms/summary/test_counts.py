"""Counts and skipped cells: the lengths against cell-by-cell formulas, planted blocks, and noise."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from scipy import special, stats
from sklearn.metrics import adjusted_rand_score

import twomode as tm
from twomode.cli import main

CELLS = st.sampled_from([0, 0, 1, 0.25, 40, 1e9, np.nan])
TABLES = arrays(float, array_shapes(min_dims=2, max_dims=2, max_side=9), elements=CELLS)


def uneven(random, shape, mean):
    means = np.outer(*(random.lognormal(0, 0.8, size) for size in shape))
    return means * mean / means.mean()


def planted(mean=20):
    random, rows, columns = np.random.default_rng(0), np.arange(45) % 3, np.arange(60) % 3
    means = uneven(random, (45, 60), mean) * np.where(rows[:, None] == columns, 3, 1)
    return random.poisson(means).astype(float), rows, columns


def summary(table, **options):
    return tm.summarize(tm.Dataset.from_matrix(table), **{"objective": "counts"} | options)


def agreement(result, rows, columns):
    return min(map(adjusted_rand_score, (rows, columns), (result.row_labels, result.column_labels)))


def blocks(result, table):
    rows, columns = result.row_labels, result.column_labels
    return [table[np.ix_(rows == p, columns == q)] for p in set(rows) for q in set(columns)]


def label_bits(result):
    sides = result.row_labels, result.column_labels
    return sum(10 * len(set(side)) - sum(np.log2((side == each).mean()) for each in side) for side in sides)


def test_the_length_is_the_poisson_likelihood_of_the_degree_corrected_model():
    table = planted(3)[0]
    result = summary(table)
    means = np.outer(table.sum(1), table.sum(0))
    for p, q in np.ndindex(result.block_links.shape):
        block = np.ix_(result.row_labels == p, result.column_labels == q)
        means[block] *= table[block].sum() / means[block].sum()
    nats = (stats.poisson.logpmf(table, table) - stats.poisson.logpmf(table, means)).sum()
    numbers = sum(1 + np.log2(1 + block.sum() / result.dispersion) for block in blocks(result, table))
    assert result.block_links.shape == (3, 3) and result.dispersion == pytest.approx(1, abs=0.15)
    expected = nats / np.log(2) / result.dispersion + numbers + label_bits(result)
    assert result.description_length == pytest.approx(expected)


@pytest.mark.parametrize("scale", [1, 0.037, 1e9, 1e-40, 1e60])
def test_blocks_that_show_only_in_the_counts_are_found_in_any_unit(scale):
    table, rows, columns = planted()
    result = summary(table * scale)
    assert agreement(result, rows, columns) == 1
    assert result.dispersion == pytest.approx(scale, rel=0.2)
    assert agreement(summary(table * scale, objective="entropy"), rows, columns) < 0.2


@pytest.mark.parametrize(("shape", "mean"), [((15, 30), 3), ((60, 80), 5), ((300, 200), 0.04)])
@pytest.mark.parametrize("kind", ["poisson", "fractions", "billions", "overdispersed", "gaps"])
def test_noise_with_uneven_degrees_has_no_groups(shape, mean, kind):
    random = np.random.default_rng(1)
    means = uneven(random, shape, mean * (1e9 if kind == "billions" else 1))
    means *= random.gamma(1, 1, shape) if kind == "overdispersed" else 1
    table = random.poisson(means) * (0.37 if kind == "fractions" else 1.0)
    if kind == "gaps":
        table[: shape[0] // 2, : shape[1] // 2] = np.nan
    assert summary(table, missing="skip").block_links.shape == (1, 1)


@pytest.mark.parametrize("objective", ["corrections", "entropy", "counts"])
def test_a_block_of_missing_cells_makes_groups_unless_it_is_skipped(objective):
    table, rows, columns = planted()
    if objective != "counts":
        table = 1.0 * ((rows[:, None] == columns) ^ (np.random.default_rng(0).random(table.shape) < 0.05))
    table[:20, :33] = np.nan
    assert agreement(summary(table, objective=objective, missing="skip"), rows, columns) == 1
    assert agreement(summary(table, objective=objective), rows, columns) < 0.8


@pytest.mark.parametrize("objective", ["entropy", "auto"])
def test_random_links_with_a_block_of_gaps_have_no_groups(objective):
    table = 1.0 * (np.random.default_rng(0).random((60, 80)) < 0.5)
    table[:30, :40] = np.nan
    assert summary(table, objective=objective, missing="skip").block_links.shape == (1, 1)


@pytest.mark.parametrize("objective", ["corrections", "entropy", "counts"])
@given(table=TABLES.filter(lambda table: (table > 0).any()))
def test_lengths_and_corrections_are_over_the_known_cells(table, objective):
    result, known = summary(table, objective=objective, missing="skip"), ~np.isnan(table)
    stated = result.meta_edges.toarray()[np.ix_(result.row_labels, result.column_labels)]
    assert np.array_equal(result.corrections.toarray(), known * ((table > 0) - 1 * stated))
    counts = [((block > 0).sum(), (block == 0).sum()) for block in blocks(result, table)]
    if objective == "corrections":
        expected = sum(min(1 + noes, links) for links, noes in counts) + 10 * sum(result.block_links.shape)
        assert result.description_length == expected
    elif objective == "entropy":
        places = sum(special.xlogy(n, sum(pair) / max(n, 1)) for pair in counts for n in pair) / np.log(2)
        numbers = sum(np.log2((links + 1) * (links + 2)) for links, _ in counts)
        assert result.description_length == pytest.approx(places + numbers + label_bits(result))
    else:
        assert np.isfinite(result.ungrouped_length) and result.dispersion > 0
        assert result.description_length <= result.ungrouped_length


@pytest.mark.parametrize("objective", ["corrections", "entropy"])
def test_new_jerseys_half_term_senators_join_the_other_democrats(objective):
    senate = tm.load("senate-109")
    pair = [n for n, name in enumerate(senate.names("row")) if name.startswith(("Corzine", "Menendez"))]
    labels = tm.summarize(senate, objective=objective, beta=80, missing="skip").row_labels
    fellows = senate.rows["party"][np.isin(labels, labels[pair])]
    assert len(pair) == 2 and len(fellows) > 20 and (fellows == "Democrat").mean() > 0.9


@pytest.mark.parametrize(
    "options",
    [
        {"search": "bm-mdl"},
        {"objective": "corrections", "missing": "skip", "search": "bm-mdl"},
        {"missing": 0},
    ],
)
def test_what_a_search_cannot_do_is_refused(options):
    with pytest.raises(tm.InputError, match=r"refine|skip"):
        summary(np.eye(3), **options)


def test_the_command_takes_both_options(capsys):
    assert main(["summarize", "senate-109", "--objective=counts", "--missing-cells=skip"]) == 0
    groups = tm.summarize(tm.load("senate-109"), objective="counts", missing="skip").to_frame()["group"]
    assert [line.rpartition(",")[2] for line in capsys.readouterr().out.splitlines()[1:]] == list(
        map(str, groups)
    )
