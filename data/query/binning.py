"""Grouping an attribute's values into labelled bins: categories, or ranges of numbers and dates."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd
from scipy import sparse

from ..arrays import Floats, Ints, Mask, Sparse, entry_rows, indicators
from ..value_lists import listed

NO_VALUE = "(no value)"
_MOST_RANGES = 12


@dataclass(frozen=True, eq=False)
class Binning:
    """The bin of each value: `codes` index `labels`. No bin is empty, and missing values come last.

    Where a cell lists several values, `several` marks all of its bins, and `codes` has the commonest.
    """

    codes: Ints
    labels: list[str]
    several: "Sparse | None" = None

    @property
    def members(self) -> Sparse:
        """The cells × the bins: 1 where the cell is in the bin."""
        return indicators(self.codes, len(self.labels)) if self.several is None else self.several

    @property
    def counts(self) -> Ints:
        return self.counts_among(slice(None))

    def counts_among(self, cells: Mask | Ints | slice) -> Ints:
        """Return how many of those cells each bin holds."""
        codes = self.codes[cells] if self.several is None else self.several[cells].indices
        return np.bincount(codes, minlength=len(self.labels))

    def holding(self, labels: Collection[str]) -> Mask:
        """Return which cells are in any of the bins with those labels."""
        wanted = np.array([label in labels for label in self.labels], bool)
        return np.asarray(wanted[self.codes] if self.several is None else self.several @ wanted > 0)

    def rarest(self, preferred: Mask) -> Ints:
        """Return one bin for each cell: its rarest among the `preferred` bins, or else its commonest."""
        codes = self.codes.copy()
        if self.several is not None:
            bins = self.several.indices
            np.maximum.at(codes, entry_rows(self.several), np.where(preferred[bins], bins, 0))
        return codes

    def first(self, count: int) -> "Binning":
        """Return the same bins for the first `count` cells."""
        return Binning(
            self.codes[:count], self.labels, None if self.several is None else self.several[:count]
        )


def categories(values: pd.Series) -> Binning:
    """Return a bin for each distinct value, in the values' own order if they have one, else by size."""
    if isinstance(values.dtype, pd.CategoricalDtype) and values.cat.ordered:
        return _merged_bins(values.cat.codes.to_numpy(), [str(value) for value in values.cat.categories])
    codes, found = pd.factorize(values.astype("str"), sort=True)
    order = np.argsort(-np.bincount(codes[codes >= 0], minlength=len(found)), kind="stable")
    rank = np.append(np.argsort(order), -1)
    return _merged_bins(rank[codes], found[order].tolist())


def listed_categories(values: pd.Series, separator: str) -> Binning:
    """Return a bin for each value that the cells list, by size."""
    cells, texts = pd.factorize(values.astype("str").fillna(""))
    lists = [listed(text, separator) or [NO_VALUE] for text in texts]
    codes, found = pd.factorize(np.array([value for each in lists for value in each], object), sort=True)
    lengths = np.array([len(each) for each in lists], int)
    sizes = np.bincount(codes, np.repeat(np.bincount(cells), lengths))
    order = np.lexsort((-sizes, found == NO_VALUE))
    entries = np.ones(len(codes)), np.argsort(order)[codes], np.append(0, np.cumsum(lengths))
    several = sparse.csr_array(entries, (len(texts), len(found))).sorted_indices()[cells]
    return Binning(several.indices[several.indptr[:-1]].astype(np.int64), found[order].tolist(), several)


def numbered(labels: Ints, noun: str) -> Binning:
    """Return a bin for each of the groups 0, 1, 2 …, named as "Module 1". A label of −1 is no value."""
    return _merged_bins(labels, [f"{noun} {number + 1}" for number in range(labels.max(initial=-1) + 1)])


def ranges(values: pd.Series) -> Binning:
    """Bin numbers into about a dozen ranges at most, and dates into calendar periods."""
    if values.dtype.kind == "M":
        return _periods(values)
    numbers = as_numbers(values)
    distinct = np.unique(numbers[~np.isnan(numbers)])
    if len(distinct) <= _MOST_RANGES:
        codes, labels = np.searchsorted(distinct, numbers), [number_text(value) for value in distinct]
    else:
        edges = _edges(numbers[~np.isnan(numbers)])
        codes = np.searchsorted(edges[1:-1], numbers, side="right")
        labels = _range_labels(edges, distinct)
    return _merged_bins(np.where(np.isnan(numbers), -1, codes), labels)


def as_numbers(values: pd.Series) -> Floats:
    """Return the values as floats: dates as days since 1970, and NaN for no value."""
    if values.dtype.kind == "M":
        # In seconds, because nanoseconds reach only from 1677 to 2262.
        moments = values.dt.tz_localize(None).to_numpy().astype("datetime64[s]")
        return np.asarray((moments - np.datetime64(0, "s")) / np.timedelta64(1, "D"))
    numbers = values.to_numpy(dtype=float, na_value=np.nan)
    return np.where(np.isfinite(numbers), numbers, np.nan)


def number_text(value: float) -> str:
    """Format a number for a label. Below 10,000 it has no thousands mark, since it may be a year."""
    if abs(value) < 10_000:
        return f"{value + 0.0:.6g}"
    return f"{value:,.15g}" if float(value).is_integer() else f"{value:,.10g}"


def date_text(days: float) -> str:
    """Format days since 1970 as YYYY-MM-DD."""
    return str(np.datetime64(math.floor(days), "D"))


def round_edges(low: float, high: float, count: int, *, whole: bool = False) -> Floats:
    """Return bin edges in about `count` equal steps of 1, 2 or 5 times a power of ten.

    The last edge lies above `high`. `whole` makes the step at least 1.
    """
    rough = (high - low) / count or 1.0
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough * 0.85)
    step = max(step, 1.0) if whole else step
    steps = np.arange(math.floor(low / step), math.floor(high / step) + 2)
    return np.array([float(f"{edge:.15g}") for edge in steps * step])


def _edges(numbers: Floats) -> Floats:
    edges = round_edges(numbers.min(), numbers.max(), 6, whole=bool((numbers % 1 == 0).all()))
    if np.histogram(numbers, edges)[0].max() < 0.7 * len(numbers):
        return edges
    # A long tail, as degrees have: equal steps would put nearly everything in one range.
    cuts = [float(f"{cut:.2g}") for cut in np.quantile(numbers, [0.25, 0.5, 0.75, 0.9], method="higher")]
    inner = np.unique([cut for cut in cuts if numbers.min() < cut <= numbers.max()])
    return np.concatenate([[numbers.min()], inner, edges[-1:]]) if len(inner) else edges


def _range_labels(edges: Floats, distinct: Floats) -> list[str]:
    if (distinct % 1).any():
        return [f"{number_text(low)} to {number_text(high)}" for low, high in pairwise(edges)]
    spans = [
        (max(math.ceil(a), distinct[0]), min(math.ceil(b) - 1, distinct[-1])) for a, b in pairwise(edges)
    ]
    dash = "–" if distinct[0] >= 0 else " to "
    return [number_text(a) if a == b else f"{number_text(a)}{dash}{number_text(b)}" for a, b in spans]


def _periods(dates: pd.Series) -> Binning:
    """Bin dates by the finest calendar unit that makes no more than a dozen bins."""
    year, month = dates.dt.year, dates.dt.month - 1
    units = (
        (np.floor(as_numbers(dates)), date_text),
        (year * 12 + month, lambda n: pd.Timestamp(n // 12, n % 12 + 1, 1).strftime("%b %Y")),
        (year * 4 + month // 3, lambda n: f"{n // 4} Q{n % 4 + 1}"),
        (year, str),
        (year // 10, lambda n: f"{n}0s"),
        (year // 100, lambda n: f"{n}00–{n}99"),
    )
    for numbers, label in units:
        codes, found = pd.factorize(np.asarray(numbers, float), sort=True)
        labels = [label(int(number)) for number in found]
        if len(found) <= _MOST_RANGES:
            break
    return _merged_bins(codes, labels)


def _merged_bins(codes: Ints, labels: list[str]) -> Binning:
    """Merge bins with the same label, by which filters and panels go, and drop empty ones."""
    named = np.array([None if label in ("", NO_VALUE) else label for label in labels], object)
    merged, distinct = pd.factorize(named)
    codes = np.append(merged, -1)[codes]
    codes, labels = np.where(codes < 0, len(distinct), codes), [*distinct, NO_VALUE]
    used = np.bincount(codes, minlength=len(labels)) > 0
    return Binning((np.cumsum(used) - 1)[codes], [labels[code] for code in np.flatnonzero(used)])
