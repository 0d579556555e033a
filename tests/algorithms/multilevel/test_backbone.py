import numpy as np
from scipy import sparse

from twomode.algorithms.multilevel.backbone import link_ranks


def test_the_best_weak_link_ties_two_strong_pieces():
    table = np.kron(np.eye(2), np.full((3, 3), 9.0))
    table[0, 4], table[5, 1] = 2, 1
    links = sparse.csr_array(table)
    ranks = link_ranks(links, links.data)
    assert (ranks[links.data == 2], ranks[links.data == 1]) == (1, 4)
