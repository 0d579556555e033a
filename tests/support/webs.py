"""Pollination webs with the values that R's bipartite gives for them, and small random tables of counts."""

import json

import numpy as np
import pandas as pd

import twomode as tm

from . import shared

WEBS = ["Safariland", "memmott1999", "M_PL_006"]
WEBS += [f"vaz{site}" for site in ("arr", "cer", "llao", "masc", "masnc", "quec", "quenc")]


def reference(name):
    return json.loads(shared(f"../reference/{name}.json").read_text("utf-8"))


def web(name):
    """A web, and R's values for it."""
    if name.startswith("vaz"):
        visits = pd.read_csv(shared("webs/vazquez_8_sites.csv")).query("site == @name")
        table = visits.pivot(index="plant", columns="visitor", values="visits").fillna(0)
    else:
        table = pd.read_csv(
            shared(f"{'weboflife' if name == 'M_PL_006' else 'webs'}/{name}.csv"), index_col=0
        )
    return tm.Dataset.from_matrix(table), reference("ecology")["webs"][name]


def random_counts(seed):
    """A skewed table of counts without empty rows or columns."""
    random = np.random.default_rng(seed)
    cells = random.poisson(np.outer(random.lognormal(0, 0.8, 7), random.lognormal(-0.5, 0.8, 9))).astype(
        float
    )
    return cells[cells.any(axis=1)][:, cells.any(axis=0)]
