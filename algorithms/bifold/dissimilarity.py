"""The dissimilarity δ and weight w of a pair of points (Jiang et al. 2017, Table 1 and eqs. 2, 11, 15 to 23)."""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints, Side
from ...data.dataset import Dataset
from ..kernels import bare_kernel, in_parallel
from .options import Settings, known_cells
from .pairs import Pairs, batches
from .points import Points, strengths
from .profiles import Profiles, compare

HAMMING, BERNOULLI, MEMBERSHIP = range(3)
UNKNOWN_DELTA = 0.5
"""Stands in where nothing is known. Such a pair has no weight, so only the start sees it."""


class ModelParameters(NamedTuple):
    """The model (Hamming, Bernoulli or Membership) and its constants, in a form that kernels read."""

    model: int
    prior_differ: float
    prior_agree: float
    alpha_within: tuple[float, float]
    alpha_cross: float
    beta: float
    within_weight: float
    link_weight: float
    blank_weight: float
    overlap_weighs: bool = True
    """False for a sample that was drawn in proportion to Membership's weights."""


def model_parameters(dataset: Dataset, settings: Settings, sides: tuple[Side, Side]) -> ModelParameters:
    """Return the constants of the model in `settings`. `sides` names side 0 and side 1 of the points."""
    model = ("hamming", "bernoulli", "membership").index(settings.model)
    across = float(settings.pairs != "within")
    if model == BERNOULLI:
        known = known_cells(dataset)
        # Half a cell either way keeps the weight finite when all cells, or none, are links.
        rate = np.clip(strengths(dataset.biadjacency.data, settings.values).sum(), 0.5, known - 0.5) / known
        across /= float(rate * (1 - rate))
    alphas = {"row": float(settings.alpha_row), "column": float(settings.alpha_column)}
    return ModelParameters(
        model,
        *settings.pseudo_counts,
        alpha_within=(alphas[sides[0]], alphas[sides[1]]),
        alpha_cross=float(settings.alpha_cross),
        beta=float(settings.beta),
        within_weight=float(settings.pairs != "across"),
        link_weight=across,
        blank_weight=0.0 if model == MEMBERSHIP else across,
    )


def fill_dissimilarities(points: Points, parameters: ModelParameters, pairs: Pairs) -> Pairs:
    """Fill in δ and w. A run's partners list side 0 first. A weight counts every pair of nodes behind it."""
    profiles = points.profiles
    longest = np.diff(pairs.starts).max(initial=0)

    def of_batch(runs: tuple[int, int]) -> None:
        dense_cells, scratch = np.zeros(profiles.width, np.float32), np.empty((6, longest), np.float32)
        tallies = None if profiles.dense else np.zeros((len(points), 3), np.float32)
        _measure(profiles, parameters, pairs, dense_cells, scratch, tallies, *runs)

    in_parallel(of_batch, batches(pairs))
    return pairs


@bare_kernel
def _measure(
    profiles: Profiles,
    parameters: ModelParameters,
    pairs: Pairs,
    dense_cells: Floats,
    scratch: Floats,
    tallies: Floats | None,
    first_run: int,
    last_run: int,
) -> None:
    """Fill in δ and w for a range of runs."""
    for run in range(first_run, last_run):
        point, start, end = int(pairs.sources[run]), pairs.starts[run], pairs.starts[run + 1]
        for entry in range(profiles.starts[point], profiles.starts[point + 1]):
            dense_cells[profiles.others[entry]] = profiles.cells[entry]
        middle = start
        if len(pairs.partners):
            for slot in range(np.uint64(start), np.uint64(end)):
                middle += pairs.partners[slot] < profiles.split
        else:
            middle = min(start + profiles.split, end)
        for side, (low, high) in enumerate(((start, middle), (middle, end))):
            partners, delta, weight = pairs.partners[low:high], pairs.delta[low:high], pairs.weight[low:high]
            if low == high:
                continue
            if side == profiles.side[point]:
                _within(profiles, parameters, point, dense_cells, partners, delta, weight, scratch, tallies)
            else:
                _across(profiles, parameters, point, dense_cells, partners, delta, weight)
        for entry in range(profiles.starts[point], profiles.starts[point + 1]):
            dense_cells[profiles.others[entry]] = 0


@bare_kernel
def _across(
    profiles: Profiles,
    parameters: ModelParameters,
    point: int,
    dense_cells: Floats,
    partners: Ints,
    delta: Floats,
    weight: Floats,
) -> None:
    """Fill in δ and w between a point and partners on the other side (Jiang et al. 2017, Table 1).

    Under Membership w = b, as eq. 20 needs. Eq. 18 misprints it as 1 − b.
    """
    offset = profiles.split * (1 - profiles.side[point])
    for slot in range(len(delta)):
        partner = np.uint32(partners[slot] if len(partners) else offset + slot)
        cell = dense_cells[np.uint32(profiles.node[partner])]
        target = (1 - cell + parameters.prior_differ) / (1 + parameters.prior_differ + parameters.prior_agree)
        trust = parameters.link_weight * (cell if parameters.model == MEMBERSHIP else 1)
        if cell == 0:
            trust = parameters.blank_weight
        elif cell < 0:
            target, trust = UNKNOWN_DELTA, 0.0
        delta[slot] = parameters.alpha_cross * target + parameters.beta
        weight[slot] = trust * profiles.mass[point] * profiles.mass[partner]


@bare_kernel
def _within(
    profiles: Profiles,
    parameters: ModelParameters,
    point: int,
    dense_cells: Floats,
    partners: Ints,
    delta: Floats,
    weight: Floats,
    scratch: Floats,
    tallies: Floats | None,
) -> None:
    """Fill in δ and w between a point and partners on its own side, scaled by α and by their masses."""
    count, side = len(delta), profiles.side[point]
    shared, hidden, lost = scratch[0][:count], scratch[1][:count], scratch[2][:count]
    differ, known, mass = scratch[3][:count], scratch[4][:count], scratch[5][:count]
    compare(profiles, point, dense_cells, tallies, partners, shared, hidden, lost)
    totals, knowns, masses = profiles.total, profiles.known, profiles.mass
    own_total, own_unknown = totals[point], profiles.lengths[side] - knowns[point]
    for slot in range(count):
        partner = np.uint32(partners[slot] if len(partners) else profiles.split * side + slot)
        differ[slot] = own_total + totals[partner] - hidden[slot] - np.float32(2) * shared[slot]
        # In a plain table all know as many cells, which saves a fetch from memory.
        known[slot] = knowns[np.uint32(point) if profiles.plain else partner] - own_unknown + lost[slot]
        mass[slot] = masses[partner] if partner != point else (masses[point] - 1) / 2
    _apply_model(parameters, shared, differ, known, delta, weight)
    alpha, scale = (
        np.float32(parameters.alpha_within[side]),
        np.float32(parameters.within_weight * masses[point]),
    )
    for slot in range(count):
        delta[slot] *= alpha
        weight[slot] *= scale * mass[slot]


@bare_kernel
def _apply_model(
    parameters: ModelParameters, shared: Floats, differ: Floats, known: Floats, delta: Floats, weight: Floats
) -> None:
    """Turn counts of shared, differing and known cells into δ and w (Jiang et al. 2017, Table 1).

    Hamming: δ = s / N, w = 1. Bernoulli: δ = (s + a) / (N + a + b), w = N / (δ (1 − δ)).
    Membership: δ is the Jaccard distance, and w the number of shared links.
    """
    zero, one, tiny = np.float32(0), np.float32(1), np.float32(1e-20)
    if parameters.model == MEMBERSHIP:
        for slot in range(len(delta)):
            delta[slot] = max(one - shared[slot] / max(shared[slot] + differ[slot], tiny), zero)
            weight[slot] = shared[slot] if parameters.overlap_weighs else one
        return
    add_differ, add_agree = np.float32(parameters.prior_differ), np.float32(parameters.prior_agree)
    # Without a prior the variance would be 0 for identical nodes, so Table 1 borrows Jeffreys' there.
    spread_differ, spread_agree = add_differ or np.float32(0.5), add_agree or np.float32(0.5)
    for slot in range(len(delta)):
        cells = known[slot]
        apart = min(max(differ[slot], zero), cells)
        estimate = (apart + add_differ) / max(cells + add_differ + add_agree, tiny)
        delta[slot] = estimate if cells > 0 else np.float32(UNKNOWN_DELTA)
        no, yes = apart + spread_differ, cells - apart + spread_agree
        weight[slot] = (
            cells * ((no + yes) / no) * ((no + yes) / yes)
            if parameters.model == BERNOULLI
            else min(cells, one)
        )
