"""Arrays that remember what they were picked from, so that a figure can be sent as small numbers.

A new colour or selection cuts bars anew, restacks dots and draws other links, but always between places that the
browser already holds. `transport.py` then sends only the indices.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...data.arrays import Array, Ints


class IndexedArray(np.ndarray[Any, np.dtype[Any]]):
    """An array equal to `np.concatenate(sources)[index]`. Arrays computed from it have no sources."""

    sources: Sequence[Array] = ()
    index: Ints


def take(index: Ints, *sources: Array) -> IndexedArray:
    """Return `np.concatenate(sources)[index]`, as an array that remembers both."""
    if len(sources) == 1 and isinstance(only := sources[0], IndexedArray) and only.sources:
        return take(only.index[index], *only.sources)
    result = np.concatenate(sources)[index].view(IndexedArray)
    result.sources, result.index = sources, narrowed(index)
    return result


def condensed(values: Array) -> Array:
    """Return the values as indices into the distinct ones if those are few, or else unchanged."""
    distinct, index = np.unique(values, return_inverse=True)
    return take(index, distinct) if 3 * len(distinct) < len(values) else values


def narrowed(counts: Ints) -> Ints:
    """Return the counts in the smallest unsigned type that holds them."""
    return np.asarray(counts, np.min_scalar_type(int(counts.max(initial=0))))
