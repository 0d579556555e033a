"""The table of tests: a line for each label that can be tested, corrected for their number."""

import numpy as np
import pandas as pd

from .fisher import benjamini_hochberg, fisher_log_p
from .shares import g_test_log_p
from .tallies import Counts

_COLUMNS = ("hits", "known", "other_hits", "other_known", "unit", "labels")


def tested(families: list[Counts]) -> pd.DataFrame:
    """Return the lines, the strongest first. Plain counts get Fisher's test, and go by p.

    Shares of weight get the G-test, and go by their difference: the largest may rest on too few links for a
    small p.
    """
    hits, known, other_hits, other_known, unit, labels = (
        np.concatenate([getattr(family, name) for family in families]) for name in _COLUMNS
    )
    # What all have, or none, or one of the sets says nothing about, is no test.
    both, total = hits + other_hits, known + other_known
    lines = np.flatnonzero((known > 0) & (other_known > 0) & (both > 0) & (both < total * (1 - 1e-12)))
    tables, plain = np.stack([hits, known, other_hits, other_known])[:, lines], np.isnan(unit[lines])
    log_p = np.empty(len(lines))
    log_p[plain] = fisher_log_p(*tables[:, plain])
    log_p[~plain] = g_test_log_p(*(tables / unit[lines])[:, ~plain])
    rate, other_rate = tables[0] / tables[1], tables[2] / tables[3]
    # Names settle ties, since the nodes' order depends on how the file was laid out.
    names = labels[lines].astype("U60")
    order = np.lexsort((names, -np.abs(rate - other_rate).round(12), plain * log_p.round(9), plain))
    lines, log_p = lines[order], log_p[order]
    adjusted = benjamini_hochberg(log_p)
    starts = np.cumsum([0] + [len(family.labels) for family in families])
    family = np.searchsorted(starts, lines, side="right") - 1
    return pd.DataFrame(
        {
            "side": pd.Categorical([each.side for each in families])[family],
            "attribute": pd.Categorical([each.attribute for each in families])[family],
            "name": pd.Series(labels[lines], dtype=object),
            "position": lines - starts[family],
            "count": hits[lines],
            "known": known[lines],
            "rate": rate[order],
            "other_count": other_hits[lines],
            "other_known": other_known[lines],
            "other_rate": other_rate[order],
            "p": np.exp(log_p),
            "p_adjusted": np.exp(adjusted),
            "log_p_adjusted": adjusted,
            "design_effect": unit[lines],
        }
    )
