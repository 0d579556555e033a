"""The last step of every reader: from numbered pairs with values to a dataset."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from .. import limits
from ..about import About, counted
from ..arrays import Floats, Ints, Mask, Sparse, canonical
from ..dataset import Dataset
from ..errors import InputError
from ..records import Records
from .options import AmbiguousInput, NeedsOption
from .reading import Reading, on_lines


@dataclass(frozen=True)
class Pairs:
    """An edge list by node positions, with each pair's value, line in the file and attributes."""

    rows: Ints
    columns: Ints
    values: Floats | None = None
    """Above 0 for a link, 0 for a no and NaN for unknown. None counts each pair once."""
    lines: Ints | None = None
    attributes: pd.DataFrame | None = None
    complete: bool = True
    """False where a pair that is not listed is unknown."""


def build_dataset(
    rows: pd.DataFrame, columns: pd.DataFrame, pairs: Pairs, about: About, reading: Reading
) -> Dataset:
    """Build a dataset from node tables and pairs: sum duplicates, apply the threshold, mark missing cells."""
    shape = len(rows), len(columns)
    if 0 in shape:
        raise InputError("The file holds no links. It needs at least one row and one column with names.")
    limits.check_size(nodes=sum(shape), links=len(pairs.rows))
    reading.report(0.9, "Building the dataset")
    given = np.broadcast_to(1.0, len(pairs.rows)) if pairs.values is None else pairs.values
    values = _without_negatives(given, pairs, (rows.index, columns.index), reading)
    is_link = values > 0
    links = _summed(pairs, is_link, values, shape)
    if links.nnz < is_link.sum():
        _note_repeats(pairs, is_link, links, reading)
    _note_contradictions(pairs, given == 0, links, reading)
    if (threshold := reading.resolve("threshold")) is not None and links.nnz and values is given:
        is_link &= links[pairs.rows, pairs.columns] >= threshold
        links, before = _summed(pairs, is_link, values, shape), links.nnz
        reading.note(f"The threshold of {threshold:g} left out {counted(before - links.nnz, 'links')}.")
    missing, records = _missing(pairs, np.isnan(values), shape), _records(pairs, values, is_link)
    return Dataset(
        biadjacency=links, missing=missing, rows=rows, columns=columns, about=about, records=records
    )


def _records(pairs: Pairs, values: Floats, is_link: Mask) -> Records | None:
    if pairs.attributes is None or pairs.attributes.shape[1] == 0:
        return None
    records = Records(pairs.rows, pairs.columns, np.ascontiguousarray(values), pairs.attributes)
    return records if is_link.all() else records.where(is_link)


def _note_contradictions(pairs: Pairs, noes: Mask, links: Sparse, reading: Reading) -> None:
    if links.nnz and noes.any() and (both := links[pairs.rows[noes], pairs.columns[noes]] > 0).any():
        where = "" if pairs.lines is None else f" on {on_lines(pairs.lines[noes][both])}"
        reading.note(f"A no or 0{where} is for a pair that is also listed as a link. The link stands.")


def _summed(pairs: Pairs, chosen: Mask, values: Floats, shape: tuple[int, int]) -> Sparse:
    keep = slice(None) if chosen.all() else chosen
    return canonical(
        sparse.coo_array((values[keep], (pairs.rows[keep], pairs.columns[keep])), shape=shape), float
    )


def _without_negatives(values: Floats, pairs: Pairs, ids: tuple[Any, Any], reading: Reading) -> Floats:
    """Return the values with none below 0, or raise InputError.

    Among signed values, the threshold applies to each one, and not to a pair's sum.
    """
    threshold, infinite = reading.options.threshold, (values >= 1e100) | (values <= -1e100)
    if not (wrong := infinite | (values < 0)).any():
        return values
    if threshold is None or infinite.any():
        at = int((infinite if infinite.any() else wrong).argmax())
        where = "" if pairs.lines is None else f" on line {pairs.lines[at]}"
        fault = (
            f"The value of {ids[0][pairs.rows[at]]!r} and {ids[1][pairs.columns[at]]!r}{where} is {values[at]:g}, "
            "and a link needs a finite weight above 0. If this is a code for unknown, set the option missing."
        )
        if infinite.any() or not (values > 0).any():
            raise NeedsOption(
                f"{fault} The option threshold gives the smallest value that is a link.",
                "threshold",
                "missing",
            )
        least = repr(float(values[values > 0].min())).removesuffix(".0")
        choices = {least: "Yes, leave them out"}
        raise AmbiguousInput(
            f"{fault} Or should values below 0, such as refunds, be left out?", "threshold", choices
        )
    reading.note(f"{counted(int((values < threshold).sum()), 'values')} below {threshold:g} made no link.")
    kept = (values >= threshold) & (values != 0)
    return np.where(np.isnan(values), np.nan, np.where(kept, values if threshold > 0 else 1.0, 0.0))


def _note_repeats(pairs: Pairs, is_link: Mask, links: Sparse, reading: Reading) -> None:
    where = ""
    if pairs.lines is not None:
        repeats = -np.diff(links.indptr)
        np.add.at(repeats, pairs.rows[is_link], np.int32(1))
        suspects = np.flatnonzero(is_link & (repeats > 0)[pairs.rows])
        # The first is enough to point at, and it rarely lies far down.
        for chosen in (suspects[:20_000], suspects):
            keys = pairs.rows[chosen].astype(np.int64) * links.shape[1] + pairs.columns[chosen]
            if len(again := chosen[pd.Index(keys).duplicated()]):
                where = f", first on line {pairs.lines[again[0]]}"
                break
    times = counted(int(is_link.sum()) - links.nnz, "times")
    reading.note(f"Repeated pairs were merged {times}{where}: their weights add up.")


def _missing(pairs: Pairs, unknown: Mask, shape: tuple[int, int]) -> Sparse:
    """Return the mask of missing cells. A pair is unknown only if no line gives it a value."""
    if pairs.complete and not unknown.any():
        return canonical(sparse.csr_array(shape), bool)
    ones = np.ones(len(unknown))
    if pairs.complete:
        return canonical(
            _summed(pairs, unknown, ones, shape).astype(bool)
            > _summed(pairs, ~unknown, ones, shape).astype(bool),
            bool,
        )
    if (unlisted := shape[0] * shape[1] - len(unknown)) > limits.MAX_LINKS:
        raise NeedsOption(
            f"The file lists noes, so its {unlisted:,} unlisted pairs would be missing cells, and the limit is "
            f"{limits.MAX_LINKS:,}. Set the option blank to 'no', which reads them as noes.",
            "blank",
        )
    cells = np.ones(shape, bool)
    cells[pairs.rows[~unknown], pairs.columns[~unknown]] = False
    return canonical(cells, bool)
