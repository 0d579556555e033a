"""Attributes that describe whole panels, such as whether a site is grazed."""

import numpy as np
import pandas as pd

from ...data.arrays import Array, Mask
from ...data.attributes import attributes
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.query.series import Series

_MOST_KINDS = 12


@memoize
def panel_attributes(dataset: Dataset, series: Series) -> dict[str, Array]:
    """Return the panels' values, by key, of each attribute that varies between them and never within one."""
    found = {}
    for key, attribute in attributes(dataset).items():
        if ":" in key or key in series.by or not 1 < attribute.values.nunique() <= len(series.panels):
            continue
        own = [attribute.within(panel).values.unique() for panel in series.panels]
        if all(len(values) == 1 and pd.notna(values[0]) for values in own):
            found[key] = np.array([values[0] for values in own], object)
    return found


def two_groups(dataset: Dataset, series: Series) -> dict[str, tuple[Mask, str, str]]:
    """Return each way to split the panels in two, by "KEY=VALUE": the first group and both names.

    Attributes with the fewest values come first.
    """
    found, texts = {}, {key: each.astype(str) for key, each in panel_attributes(dataset, series).items()}
    for key, values in sorted(texts.items(), key=lambda item: len(set(item[1]))):
        kinds = sorted(set(values.tolist()))
        if 1 < len(kinds) <= min(len(series.panels) - 1, _MOST_KINDS):
            for kind in kinds[: 1 if len(kinds) == 2 else None]:
                found[f"{key}={kind}"] = values == kind, kind, kinds[1] if len(kinds) == 2 else "the rest"
    return found
