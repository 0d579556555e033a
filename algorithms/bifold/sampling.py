"""Stratified samples of pairs, weighted so that their stress estimates that of all pairs without bias.

The strata are links, blanks, and each side's own pairs. In a stratum, each point draws partners evenly from
its sampling frame, at a rate of its own.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse, spatial

from ...data.arrays import Floats, Ints, Sparse, canonical
from ..kernels import bare_kernel, in_parallel
from .dissimilarity import MEMBERSHIP, ModelParameters, fill_dissimilarities
from .pairs import Pairs, batches, blank_pairs, joined
from .points import Points

MIN_DRAWS = 2
ONE_WAY = np.empty(0)
SHORT_SIDE = 700
"""Up to this many points, a side's pairs are cheap enough to draw evenly, whatever their weight."""


@dataclass(frozen=True)
class Stratum:
    """One kind of pair. A point's sampling frame is the lines of `members` that its line of `frames` names."""

    points: Points
    parameters: ModelParameters
    frames: Sparse
    members: Sparse
    share: float
    """Of the budget."""
    sizes: Floats
    """Of each point's sampling frame."""

    @classmethod
    def of(
        cls, points: Points, parameters: ModelParameters, frames: Any, members: Sparse, share: float
    ) -> "Stratum":
        frames = canonical(frames, np.float32)
        sizes = frames.astype(bool) @ np.diff(members.indptr).astype(float)
        return cls(points, parameters, frames, members, share, sizes)

    def rates(self, budget: float) -> Floats:
        """Return each point's sampling rate.

        Draws in proportion to the root of its weight give the least error.
        """
        if self.sizes.sum() <= budget * self.share:
            return np.ones(len(self.sizes))
        need = np.sqrt(self.sizes * self.points.mass)
        draws = np.maximum(budget * self.share * need / need.sum(), MIN_DRAWS)
        return np.asarray(np.minimum(draws / np.maximum(self.sizes, 1), 1.0))

    def draw(self, sources: Ints, rates: Floats, reverse_rates: Floats, random: np.random.Generator) -> Pairs:
        """Sample weighted pairs for `sources`.

        `reverse_rates` are the rates at which the partners draw the same pairs from their end, or ONE_WAY.
        """
        lengths = np.floor(self.sizes[sources] * rates[sources] + random.random(len(sources))).astype(
            np.int64
        )
        pairs = blank_pairs(sources[lengths > 0], lengths[lengths > 0], np.empty(lengths.sum(), np.int32))
        counts = random.random(len(pairs.partners), np.float32)
        frames = self.frames.indptr, self.frames.indices, self.frames.data
        cells = self.members.data[: 0 if self.points.profiles.plain else None]
        members = self.members.indptr, self.members.indices, cells
        step_mass = self.points.mass[: 0 if self.parameters.overlap_weighs else None]
        shared = pairs, frames, members, self.sizes, rates, reverse_rates, step_mass, counts
        in_parallel(lambda runs: _draw(*shared, *runs), batches(pairs))
        fill_dissimilarities(self.points, self.parameters, pairs).weight[:] *= counts
        return pairs


def stratify(points: Points, parameters: ModelParameters) -> list[Stratum]:
    """Return the strata of pairs. Links are drawn apart from blanks, because they are few and say the most."""
    return list(_strata(points, parameters))


def sorted_by_position(strata: list[Stratum], positions: Floats) -> list[Stratum]:
    """Sort the sampling frames by position on the map, so that the draws cover it evenly and vary less."""
    order = spatial.KDTree(positions.T, leafsize=2).indices
    tables = {id(stratum.members): stratum.members for stratum in strata}
    ranked = {key: _in_order(table, order, table is strata[0].points.links) for key, table in tables.items()}
    return [replace(stratum, members=ranked[id(stratum.members)]) for stratum in strata]


def _in_order(table: Sparse, order: Ints, symmetric: bool) -> Sparse:
    """Sort each line's entries by `order`. Transposing does that without comparing anything."""
    ranked = (table if symmetric else table.T.tocsr())[order].T.tocsr()
    ranked.indices, ranked.indptr = order.astype(np.int32)[ranked.indices], ranked.indptr.astype(np.int32)
    return ranked


def sample_pairs(strata: list[Stratum], budget: float, random: np.random.Generator) -> Pairs:
    """Sample about `budget` pairs from all strata, with their δ and w."""
    everyone, rates = np.arange(len(strata[0].points)), (stratum.rates(budget) for stratum in strata)
    return joined(
        [stratum.draw(everyone, own, own, random) for stratum, own in zip(strata, rates, strict=True)]
    )


def _strata(points: Points, parameters: ModelParameters) -> Iterator[Stratum]:
    count = len(points)
    by_side = canonical(
        sparse.csr_array((np.ones(count), (points.side, np.arange(count))), (2, count)), np.float32
    )
    if parameters.link_weight:
        yield Stratum.of(points, parameters, sparse.eye_array(count), points.links, 0.3)
    if parameters.blank_weight:
        yield Stratum.of(points, parameters._replace(link_weight=0.0), by_side[::-1].T, by_side, 0.2)
    for side in np.unique(points.side) if parameters.within_weight else ():
        on_side = (points.side == side)[:, None]
        share = max(float(on_side.mean()), 0.15)
        if parameters.model == MEMBERSHIP and on_side.sum() > SHORT_SIDE and points.links.nnz:
            # Two steps along links reach a partner once for each link that they share, which is its weight.
            frames = sparse.diags_array(on_side[:, 0], dtype=np.float32) @ points.links
            yield Stratum.of(points, parameters._replace(overlap_weighs=False), frames, points.links, share)
        else:
            yield Stratum.of(points, parameters, by_side.T.multiply(on_side), by_side, share)


@bare_kernel
def _draw(
    pairs: Pairs,
    frames: tuple[Ints, Ints, Floats],
    members: tuple[Ints, Ints, Floats],
    sizes: Floats,
    rates: Floats,
    reverse_rates: Floats,
    step_mass: Floats,
    counts: Floats,
    first_run: int,
    last_run: int,
) -> None:
    """Draw one partner from each equal stretch of a frame. `counts` brings random numbers, and leaves as weights.

    Members without cells are all 1.
    """
    frame_starts, frame_lines, frame_cells = frames
    line_starts, line_members, line_cells = members
    for run in range(first_run, last_run):
        point, span = pairs.sources[run], slice(pairs.starts[run], pairs.starts[run + 1])
        partners, weights = pairs.partners[span], counts[span]
        stretch, last = sizes[point] / len(partners), np.int32(sizes[point] - 1)
        for slot in range(len(partners)):
            partners[slot] = min(np.int32((slot + np.float64(weights[slot])) * stretch), last)
        done, passed = np.uint64(0), 0
        for entry in range(frame_starts[point], frame_starts[point + 1]):
            line = frame_lines[entry]
            offset = line_starts[line] - passed
            passed += line_starts[line + 1] - line_starts[line]
            mass, own = (step_mass[line] if len(step_mass) else np.float32(1)), frame_cells[entry]
            graded = len(step_mass) > 0 and len(line_cells) > 0
            while done < np.uint64(len(partners)) and partners[done] < passed:
                member = np.uint32(offset + partners[done])
                partners[done] = line_members[member]
                weights[done] = mass * min(own, line_cells[member]) if graded else mass
                done += np.uint64(1)
        rate = np.float32(rates[point])
        if len(reverse_rates):
            for slot, partner in enumerate(partners):
                weights[slot] /= rate + np.float32(
                    reverse_rates[np.uint32(partner)] if partner != point else 0
                )
        else:
            for slot in range(len(weights)):
                weights[slot] /= rate
