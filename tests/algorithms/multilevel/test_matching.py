"""The similarities and matchings, against slow versions written from their definitions."""

import math
from itertools import combinations

import numpy as np
import pytest
from scipy import sparse

import twomode as tm
from twomode.algorithms.multilevel.candidates import FAST, find_candidates
from twomode.algorithms.multilevel.matching import Matcher
from twomode.algorithms.multilevel.network import Layer
from twomode.algorithms.multilevel.similarity import INFORMATION, PROJECTION, SIMILARITIES
from twomode.algorithms.multilevel.two_hop import build_index


def slow_similarity(name, table, i, j):
    a, b = set(np.flatnonzero(table[i])), set(np.flatnonzero(table[j]))
    both, degree = a & b, (table > 0).sum(axis=0)
    if not both:
        return 0
    return {
        "common_neighbors": len(both),
        "weighted_common_neighbors": sum((table[i, c] + table[j, c]) / 2 for c in both),
        "jaccard": len(both) / len(a | b),
        "salton": len(both) / math.sqrt(len(a) * len(b)),
        "adamic_adar": sum(1 / math.log(degree[c]) for c in both),
        "resource_allocation": sum(1 / degree[c] for c in both),
        "hub_promoted": len(both) / min(len(a), len(b)),
        "hub_depressed": len(both) / max(len(a), len(b)),
        "leicht_holme_newman": len(both) / (len(a) * len(b)),
        "preferential_attachment": len(a) * len(b),
        "projection": table[i] @ table[j],
    }[name]


def weighted(rows, columns, density, seed=0):
    random = np.random.default_rng(seed)
    return random.uniform(1, 5, (rows, columns)) * (random.random((rows, columns)) < density)


def singles(size):
    return Layer.of_singles(np.zeros(size, int), size)


def groups(labels):
    return {frozenset(np.flatnonzero(labels == label).tolist()) for label in labels}


KINDS = [*enumerate(SIMILARITIES), (PROJECTION, "projection")]


@pytest.mark.parametrize(("kind", "name"), KINDS)
def test_candidates_are_the_most_similar_nodes(kind, name):
    table = weighted(30, 20, 0.2)
    found = find_candidates(sparse.csr_array(table), singles(30), kind, np.random.default_rng(0))
    for i in range(30):
        slow = np.array([slow_similarity(name, table, i, j) * (i != j) for j in range(30)])
        listed = found.partners[i] >= 0
        best = np.sort(slow[slow > 0])[::-1][: len(listed)]
        assert found.scores[i, listed] == pytest.approx(best)
        assert slow[found.partners[i, listed]] == pytest.approx(best)


@pytest.mark.parametrize("name", ["jaccard", "weighted_common_neighbors"])
def test_scores_stay_exact_where_hubs_cap_the_candidates(name):
    table = weighted(3000, 200, 0.01)
    table[:, 0], table[:5] = 1, 2
    kind = SIMILARITIES.index(name)
    found = find_candidates(sparse.csr_array(table), singles(3000), kind, np.random.default_rng(0))
    for i in range(0, 3000, 300):
        slow = [slow_similarity(name, table, i, j) for j in found.partners[i]]
        assert found.scores[i] == pytest.approx(slow)


def test_greedy_takes_the_most_similar_free_pairs_first():
    table, name = weighted(10, 30, 0.5), "weighted_common_neighbors"
    expected, free = set(), set(range(10))
    for pair in sorted(combinations(range(10), 2), key=lambda pair: -slow_similarity(name, table, *pair)):
        if free >= set(pair) and len(expected) < 3:
            expected.add(frozenset(pair))
            free -= set(pair)
    options = {"similarity": name, "reduction": 0.3, "max_levels": 1, "layers": "rows", "min_nodes": 1}
    level = tm.coarsen(tm.Dataset.from_matrix(table), matching="greedy", **options).levels[1]
    assert groups(level.row_labels) == expected | {frozenset([node]) for node in free}


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ({"matching": "random_greedy", "similarity": "adamic_adar"}, "adamic_adar"),
        ({"matching": "heavy_edge"}, "projection"),
    ],
)
def test_visiting_by_degree_each_node_takes_its_best_free_partner(options, name):
    random = np.random.default_rng(1)
    table = np.array([random.permutation(60) < 40 - 3 * row for row in range(10)]) * weighted(10, 60, 1)
    expected, free = set(), list(range(10))
    while free:
        node = free.pop(0)
        partner = max(free, key=lambda peer: slow_similarity(name, table, node, peer))
        free.remove(partner)
        expected.add(frozenset([node, partner]))
    result = tm.coarsen(tm.Dataset.from_matrix(table), order="degree", min_nodes=5, layers="rows", **options)
    assert groups(result.levels[1].row_labels) == expected


def test_label_propagation_forms_groups_larger_than_pairs_under_the_cap():
    links = sparse.csr_array(np.kron(np.eye(4), np.ones((6, 3))))
    matcher = Matcher("label_propagation", 0, "random", np.random.default_rng(0))
    whole = matcher.parents(links, Layer.of_singles(np.zeros(24, int), 6), 24)
    assert groups(whole) == groups(np.arange(24) // 6)
    capped = matcher.parents(links, Layer.of_singles(np.zeros(24, int), 3), 24)
    assert np.bincount(capped).max() == 3


def test_label_propagation_leaves_no_giants_among_singles():
    dataset = tm.Dataset.from_matrix(weighted(600, 60, 0.1) > 0)
    top = tm.coarsen(dataset, matching="label_propagation", layers="rows", min_nodes=40).levels[-1]
    assert np.median(top.row_weights) >= 600 / 40 / 2


def test_busy_nodes_find_their_twins_through_a_sample_of_their_links():
    links = sparse.csr_array(np.tile(weighted(1000, 600, 0.3), (2, 1)))
    index = build_index(links, np.zeros(2000, int), np.arange(2000), FAST, np.random.default_rng(0))
    assert len(index.lists[1]) < links.nnz / 4
    found = find_candidates(links, singles(2000), INFORMATION, np.random.default_rng(0))
    assert np.mean(found.partners[:, 0] == (np.arange(2000) + 1000) % 2000) > 0.95
