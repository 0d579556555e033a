"""Node measures and robustness, against R's bipartite and networkx."""

from itertools import permutations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from networkx.algorithms import bipartite

import twomode as tm
from twomode.algorithms.statistics.nodes import centrality
from twomode.algorithms.statistics.nodes.robustness import extinction_curves
from twomode.algorithms.statistics.nodes.roles import participation, within_module_z
from twomode.cli import main

from support.webs import WEBS, random_counts, web

IN_R = {
    "degree": "degree",
    "species_strength": "species.strength",
    "effective_partners": "effective.partners",
}


@pytest.mark.parametrize("name", WEBS[:3])
def test_node_measures_equal_those_of_r(name):
    dataset, known = web(name)
    table = tm.node_measures(dataset).to_frame()
    theirs = pd.DataFrame(known["nodes"]["plants"] + known["nodes"]["visitors"])
    for column, key in (IN_R | {"d_prime": "d"}).items():
        assert table[column].tolist() == pytest.approx(theirs[key].tolist(), abs=1e-9), column
    assert table.strength.sum() == 2 * known["shape"]["total"]


@pytest.mark.parametrize("name", WEBS[:3])
def test_c_and_z_equal_those_of_r_for_its_modules(name):
    dataset, known = web(name)
    labels = [np.array([*known["modularity"][f"{kind}_module"].values()]) for kind in ("plant", "visitor")]
    for side, kind, (own, far) in (("row", "plants", labels), ("column", "visitors", labels[::-1])):
        theirs, z = pd.DataFrame(known["cz"][kind]), within_module_z(dataset.links_of(side), own, far)
        assert participation(dataset.links_of(side), far) == pytest.approx(theirs.c.to_numpy())
        assert np.nan_to_num(z) == pytest.approx(theirs.z.fillna(0).to_numpy(float))
        assert np.isnan(z[theirs.z.isna()]).all()


@pytest.mark.parametrize(
    "cells", [*map(random_counts, range(4)), np.eye(4, 5) + np.eye(4, 5, 1) * [0, 1, 1, 0, 1]]
)
def test_centralities_equal_those_of_networkx(cells):
    dataset = tm.Dataset.from_matrix(cells > 0)
    graph, rows = bipartite.from_biadjacency_matrix(dataset.biadjacency), range(len(cells))
    table = tm.node_measures(tm.Dataset.from_matrix(cells)).to_frame()
    assert dict(table.closeness) == pytest.approx(bipartite.closeness_centrality(graph, rows))
    assert dict(table.betweenness) == pytest.approx(bipartite.betweenness_centrality(graph, rows))
    leading = np.abs(np.linalg.eigh(nx.to_numpy_array(graph))[1][:, -1])
    assert table.eigenvector.to_numpy() == pytest.approx(leading, abs=1e-9)


def test_a_large_network_has_its_paths_sampled_and_says_so(monkeypatch):
    dataset = tm.load("languages")
    exact = tm.node_measures(dataset)
    monkeypatch.setattr(centrality, "_LINK_VISITS", 300 * dataset.biadjacency.nnz)
    sampled = tm.node_measures(dataset)
    assert exact.path_sources is None and "estimated from the paths of 300" in sampled.notes[0]
    one, two = exact.to_frame().dropna(subset="closeness"), sampled.to_frame().dropna(subset="closeness")
    assert two.closeness.to_numpy() == pytest.approx(one.closeness.to_numpy(), rel=0.08)
    assert one.betweenness.corr(two.betweenness) > 0.98
    assert two.betweenness.sum() == pytest.approx(one.betweenness.sum(), rel=0.05)


@pytest.mark.parametrize("weighted", [True, False])
def test_roles_refer_to_the_modules_of_describe(weighted):
    dataset = tm.Dataset.from_matrix(random_counts(1))
    nodes, whole = (method(dataset, weighted=weighted) for method in (tm.node_measures, tm.describe))
    assert nodes.row_labels.tolist() == whole.row_labels.tolist()
    assert nodes.to_frame().eval("strength == degree").all() != weighted


def test_huge_counts_give_the_d_prime_of_fractions():
    huge, shares = (tm.node_measures(tm.Dataset.from_matrix(random_counts(2) * k)) for k in (1e9, 0.3))
    assert huge.to_frame().d_prime.to_numpy() == pytest.approx(shares.to_frame().d_prime.to_numpy())


def test_the_command_leaves_undefined_values_blank(capsys):
    assert main(["node_measures", "flights", "--no-weighted"]) == 0
    printed = capsys.readouterr()
    assert ",," in printed.out and ",nan," not in printed.out and "z is left blank" in printed.err


@pytest.mark.parametrize("name", WEBS[:3])
def test_robustness_equals_the_reference(name):
    dataset, known = web(name)
    for side, level in (("row", "remove_lower"), ("column", "remove_higher")):
        curves = extinction_curves(dataset.links_of(side), True)
        for order, key in (("rarest", "least_abundant_first"), ("commonest", "most_abundant_first")):
            assert curves[order].area == pytest.approx(known["robustness"][level][key]["trapezoid_from_0"])
        for curve in curves.values():
            assert np.trapezoid(curve.left, curve.removed) == pytest.approx(curve.area)


def test_random_removal_is_the_mean_over_all_orders():
    cells = random_counts(3)[:5]
    cells = cells[:, cells.any(axis=0)]
    left = [
        [cells[list(order[gone:])].any(axis=0).mean() for gone in range(6)]
        for order in permutations(range(5))
    ]
    curve = extinction_curves(tm.Dataset.from_matrix(cells).biadjacency, True)["random"]
    assert curve.left == pytest.approx(np.mean(left, axis=0))
