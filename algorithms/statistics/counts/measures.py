"""The weighted measures of a whole table, and the reason for each that it cannot have."""

import math
from collections.abc import Callable

import numpy as np

from ....data.arrays import Sparse
from ....data.weights import are_counts, effective_partners, has_weights, strength
from .completeness import chao1
from .nestedness import weighted_nodf
from .specialization import entropy, entropy_range

NAMES = {
    "h2": "H2′",
    "weighted_nodf": "weighted NODF",
    "weighted_modularity": "weighted modularity",
    "generality": "generality",
    "vulnerability": "vulnerability",
    "linkage_density": "linkage density",
    "shannon": "Shannon diversity",
    "evenness": "evenness",
    "completeness": "sampling completeness",
}
NEEDS_COUNTS = "it needs whole counts, and these weights are not"


def weighted_measures(links: Sparse, modularity: float) -> tuple[dict[str, float], dict[str, str]]:
    """Return the measures of a table without empty rows or columns, and why each other one is left out."""
    left_out = _undefined(links)
    formulas: dict[str, Callable[[], float | None]] = {
        "h2": lambda: entropy_range(links).h2(links.data),
        "weighted_nodf": lambda: weighted_nodf(links),
        "weighted_modularity": lambda: modularity,
        "generality": lambda: _mean_partners(links.T.tocsr()),
        "vulnerability": lambda: _mean_partners(links),
        "linkage_density": lambda: (found["generality"] + found["vulnerability"]) / 2,
        "shannon": lambda: entropy(links.data),
        "evenness": lambda: found["shannon"] / math.log(links.shape[0] * links.shape[1]),
        "completeness": lambda: links.nnz / chao1(links.data),
    }
    found: dict[str, float] = {}
    for name in NAMES:
        if name not in left_out:
            if (value := formulas[name]()) is None:
                left_out[name] = "the totals allow no table that is more or less specialised"
            else:
                found[name] = value
    return found, left_out


def _undefined(links: Sparse) -> dict[str, str]:
    if not links.nnz:
        return dict.fromkeys(NAMES, "there are no links")
    reasons = {}
    if not are_counts(links):
        reasons["completeness"] = NEEDS_COUNTS
    if not has_weights(links):
        reasons |= dict.fromkeys(("h2", "weighted_nodf", "completeness"), "every link has the weight 1")
    if min(links.shape) < 2:
        names = ["h2", "weighted_nodf", "weighted_modularity", *["evenness"] * (links.nnz == 1)]
        reasons |= dict.fromkeys(names, "each side needs two nodes with links")
    return reasons


def _mean_partners(links: Sparse) -> float:
    return float(np.average(effective_partners(links), weights=strength(links)))
