"""A result's groups, a line each, as a paper would list them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ...components.figure.text import percent
from ...data.arrays import Side, other
from ...data.dataset import Dataset
from ...data.query.binning import NO_VALUE, Binning

_MOST_NAMED = 5


def group_table(dataset: Dataset, groups: Mapping[Side, Binning]) -> pd.DataFrame:
    """Return each group's size, its best linked members, and the partners that most of its members link to."""
    lines = []
    for side, binning in groups.items():
        members, degrees = binning.members.T.tocsr().astype(float), dataset.degrees(side)
        reached = members @ dataset.links_of(side).astype(bool).astype(float)
        for code in np.argsort(-binning.counts, kind="stable"):
            own = members.indices[members.indptr[code] : members.indptr[code + 1]]
            if binning.labels[code] == NO_VALUE or not len(own):
                continue
            leading, counts = own[np.argsort(-degrees[own], kind="stable")[:_MOST_NAMED]], reached[[code]]
            top = np.lexsort((counts.indices, -counts.data))[:_MOST_NAMED]
            partners = zip(dataset.names(other(side))[counts.indices[top]], counts.data[top], strict=True)
            lines.append(
                (
                    *(side, binning.labels[code], len(own), len(own) / len(degrees), degrees[own].mean()),
                    "; ".join(map(str, dataset.names(side)[leading])),
                    "; ".join(f"{name} ({percent(count / len(own))})" for name, count in partners),
                )
            )
    columns = ["side", "group_name", "size", "share", "mean_links", "leading_members", "commonest_partners"]
    return pd.DataFrame(lines, columns=columns)
