"""The notes of a `Description`: what its statistics leave out."""

from collections.abc import Mapping

import numpy as np

from ...data.arrays import SIDES
from ...data.dataset import Dataset
from ...data.weights import are_counts, has_weights, without_unlinked
from .counts.measures import NAMES
from .counts.specialization import in_whole_numbers
from .null_model import why_unfit


def list_caveats(dataset: Dataset, weighted: bool, left_out: Mapping[str, str]) -> tuple[str, ...]:
    """Return notes on weights, missing cells, unlinked nodes and measures left out, where there are any."""
    notes, links = [], dataset.biadjacency
    if has_weights(links) and not weighted:
        notes.append("Every link counts as 1, whatever its weight.")
    if dataset.missing.nnz:
        others = "the other measures" if weighted else "NODF and modularity"
        notes.append(f"Missing cells are left out of connectance, and are no link for {others}.")
    unlinked = {side: int(np.count_nonzero(dataset.degrees(side) == 0)) for side in SIDES}
    if any(unlinked.values()):
        counts = " and ".join(dataset.about.count(side, count) for side, count in unlinked.items() if count)
        others = "; the weighted measures do not" if weighted else ""
        notes.append(f"Connectance and NODF include {counts} without any link{others}.")
    for reason in dict.fromkeys(left_out.values()):
        notes.append(
            f"Left out: {', '.join(NAMES[n] for n in left_out if left_out[n] == reason)} ({reason})."
        )
    if weighted and "h2" not in left_out and not in_whole_numbers(without_unlinked(links)):
        cause = "the table is so large" if are_counts(links) else "the weights are not whole counts"
        notes.append(f"As {cause}, H2′ is scaled by the most even table of fractions (R’s H2_integer=FALSE).")
    return tuple(notes)


def null_caveats(dataset: Dataset, null: str, weighted: bool) -> tuple[str, ...]:
    """Return a note if the null model cannot be used on the table, or ignores something in it."""
    if reason := why_unfit(dataset, null):
        return (f"Left out: the {null} null model ({reason}). Curveball suits any table.",)
    if null == "patefield" and dataset.missing.nnz:
        return ("Patefield’s random tables also fill missing cells. Vaznull keeps them empty.",)
    if null == "curveball" and weighted:
        return ("Curveball knows no weights, so it tests only the unweighted NODF and modularity.",)
    return ()
