"""The sites or days on which links were sampled, which are the independent units of a test between panels."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...data.arrays import Ints, Mask
from ...data.attributes import Attribute, attributes
from ...data.dataset import Dataset
from ...data.query.cutting import PLACE, TIME
from ...data.query.splitting import MOST_STEPS

_FEWEST_PLACES, _FEWEST_TIMES = 2, 3


class Replicates(NamedTuple):
    """What one is called, each line's replicate, and how many each set has."""

    name: str
    of_line: Ints
    ours: int
    theirs: int


def find_replicates(dataset: Dataset, inside: Mask, outside: Mask) -> Replicates | None:
    """Return the sites, if each set has several of its own; or else the days or periods, if each has several."""
    given = [a for key, a in attributes(dataset).items() if key.startswith("links.") and not a.separator]
    places = [_replicates([a], inside, outside) for a in given if PLACE.search(a.name)]
    nested = [
        each
        for each in places
        if min(each.ours, each.theirs) >= _FEWEST_PLACES
        and not np.intersect1d(each.of_line[inside], each.of_line[outside]).size
    ]
    if nested:
        return min(nested, key=lambda each: each.ours + each.theirs)
    times = [a for a in given if a.kind == "date" or (TIME.search(a.name) and _count(a) <= MOST_STEPS)]
    found = _replicates(times, inside, outside) if times else None
    return found if found and min(found.ours, found.theirs) >= _FEWEST_TIMES else None


def _replicates(used: Collection[Attribute], inside: Mask, outside: Mask) -> Replicates:
    # Visits of one day come in clumps, so a time of day makes no replicate.
    values = [a.values.dt.floor("D") if a.kind == "date" else a.values for a in used]
    table = pd.DataFrame({number: each.array for number, each in enumerate(values)})
    codes = table.groupby(list(table), dropna=False, observed=True, sort=False).ngroup().to_numpy()
    finest = max(used, key=_count)
    name = "day" if finest.kind == "date" else finest.name
    return Replicates(name, codes, *(len(np.unique(codes[chosen])) for chosen in (inside, outside)))


def _count(attribute: Attribute) -> int:
    return attribute.values.nunique()
