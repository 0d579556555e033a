"""Recipes × ingredients, from the three recipe sites in the flavour network's archive."""

import re

import numpy as np
import pandas as pd
from scipy import sparse

from ...about import About
from ...arrays import canonical
from ...dataset import Dataset
from ...errors import InputError
from ..sources import Source, open_source

_SITES = {"allr": "Allrecipes", "epic": "Epicurious", "menu": "Menupan"}
_FOLDER = "scirep-cuisines-detail"
_FILES = {"map.txt", *(f"{prefix}_recipes.txt" for prefix in _SITES)}
_ABOUT = About(
    title="Recipes of the world",
    row_noun="recipes",
    column_noun="ingredients",
    link_noun="uses",
    description="The ingredients of recipes from three recipe sites, with each recipe's cuisine.",
    defaults={"color.rows": "rows.cuisine"},
)


def find_recipes(source: Source) -> Source | None:
    """Return the archive if it is that of the recipes, or their folder if a browser has unpacked it."""
    places = [source]
    if source.folder is not None:
        places += [open_source(path) for below in ("", "*/") for path in source.folder.glob(below + _FOLDER)]
    return next(
        (place for place in places if {file.name for file in (place.members or {}).values()} >= _FILES), None
    )


def read_recipes(archive: Source) -> Dataset:
    """Read the archive as recipes × ingredients, with each recipe's cuisine and site."""

    def lines(name: str) -> list[list[str]]:
        text = archive.member(name).content.decode(errors="replace")
        return [cells for line in text.splitlines() if len(cells := line.strip().split("\t")) > 1]

    regions = {
        country: re.sub("(?<=[a-z])(?=[A-Z])", " ", region) for country, region, *_ in lines("map.txt")
    }
    listed = [
        (f"{site} {number}", regions.get(country), site, ingredients)
        for prefix, site in _SITES.items()
        for number, (country, *ingredients) in enumerate(lines(f"{prefix}_recipes.txt"), 1)
    ]
    recipes = pd.DataFrame(listed, columns=["id", "cuisine", "site", "ingredients"])
    recipes = recipes.dropna(subset="cuisine").reset_index(drop=True)
    if recipes.empty:
        raise InputError(f"{archive.name} holds no recipes of a known cuisine. Try the download again later.")

    uses = recipes["ingredients"].explode()
    columns, names = pd.factorize(uses.astype("str").str.replace("_", " "), sort=True)
    shape = len(recipes), len(names)
    used = canonical(sparse.coo_array((np.ones(len(uses), bool), (uses.index, columns)), shape=shape), bool)
    dropped = len(listed) - len(recipes)
    return Dataset(
        biadjacency=canonical(used, float),
        missing=canonical(shape, bool),
        rows=recipes.set_index("id").rename_axis(None)[["cuisine", "site"]],
        columns=pd.DataFrame(index=names),
        about=_ABOUT,
        notes=[f"Left out {dropped:,} recipes whose cuisine is not in map.txt."] if dropped else [],
    )
