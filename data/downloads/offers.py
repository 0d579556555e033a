"""What can be downloaded, from where, on what terms, and how it is read."""

import dataclasses
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import accumulate
from pathlib import Path
from typing import Any

from ..dataset import Dataset
from ..errors import InputError
from ..progress import Progress
from ..readers import read
from ..readers.formats.recipes import read_recipes
from ..readers.sources import open_source
from ..storage.uploads import scratch
from .fetch import fetch, or_by_hand

_FETCHING_SHARE = 0.9
_MOST_CONGRESSES = 20


@dataclass(frozen=True)
class Plan:
    """The files to download (name to URL), the reader of the first, and the fields of `About` to set."""

    addresses: dict[str, str]
    reader: Callable[[Path], Dataset]
    about: dict[str, Any]
    by_hand: str = ""
    """What else to do, for a user who has saved the files with a browser and dropped them on the page."""


@dataclass(frozen=True)
class Offer:
    """A dataset that can be downloaded. `variants` maps what `download` takes to what the user is shown."""

    title: str
    description: str
    host: str
    source: str
    terms: str
    variants: dict[str, str]
    plan: Callable[[str, object], Plan]
    numbered: bool = False


def download(name: str, variant: str, number: object = None, *, progress: Progress) -> Dataset:
    """Fetch and read one of `OFFERS`. `number` is that of a Congress, or a range."""
    if name not in OFFERS or variant not in OFFERS[name].variants:
        raise InputError(f"There is no download {name!r}, {variant!r}. Choose one on the Data page.")
    offer = OFFERS[name]
    plan = offer.plan(variant, number)
    with scratch() as folder, or_by_hand(list(plan.addresses.values()), plan.by_hand):
        # The first file is by far the largest, and comes last, so that the bar moves evenly to its end.
        files = list(plan.addresses)[::-1]
        sizes = [16 if "_votes" in file or file == files[-1] else 1 for file in files]
        starts = [_FETCHING_SHARE * done / sum(sizes) for done in accumulate(sizes, initial=0)]
        for file, start, end in zip(files, starts, starts[1:], strict=False):
            progress(start, f"Contacting {offer.host}")
            fetch(plan.addresses[file], folder / file, partial(_report, progress, file, start, end))
        progress(_FETCHING_SHARE, "Reading the data")
        dataset = plan.reader(folder / files[-1])
    about = dataclasses.replace(dataset.about, source=offer.source, terms=offer.terms, **plan.about)
    progress(1.0, "Done")
    return dataclasses.replace(dataset, about=about)


def _report(progress: Progress, file: str, start: float, end: float, done: int, total: int | None) -> None:
    amount = f"{done / 1e6:.1f} of {total / 1e6:.1f} MB" if total else f"{done / 1e6:.1f} MB"
    progress(start + (end - start) * (done / total if total else 0), f"Downloading {file}: {amount}")


def _congresses(given: object) -> range:
    """Return the numbers that text such as "112" or "110-112" names."""
    found = re.fullmatch(r"([0-9]{1,3})(?:\s*(?:-|–|to)\s*([0-9]{1,3}))?", str(given).strip())
    numbers = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
    if not numbers or numbers[0] == 0:
        raise InputError(
            "A Congress goes by its number: 1 met in 1789, and 112 in 2011. Give such a number, "
            "or a range such as 110-112."
        )
    if len(numbers) > _MOST_CONGRESSES:
        raise InputError(
            f"That is {len(numbers)} Congresses, and the limit is {_MOST_CONGRESSES}. Give a shorter range."
        )
    return numbers


def _congress(chamber: str, given: object) -> Plan:
    numbers, senate = _congresses(given), chamber == "S"
    kinds = ("votes", "members", "rollcalls")
    files = {f"{chamber}{number:03}_{kind}.csv": kind for number in numbers for kind in kinds}
    first, last = 1787 + 2 * numbers[0], 1788 + 2 * numbers[-1]
    which = f"Congress {numbers[0]}" if len(numbers) == 1 else f"Congresses {numbers[0]} to {numbers[-1]}"

    def reader(path: Path) -> Dataset:
        return read(path if len(numbers) == 1 else [path.with_name(file) for file in files])

    about = {
        "title": f"US {'Senate' if senate else 'House'} {first}–{last if len(numbers) > 1 else str(last)[2:]}",
        "row_noun": "senators" if senate else "representatives",
        "column_noun": "roll calls",
        "link_noun": "yeas",
        "description": f"Every recorded vote of {which}. Absences are missing cells.",
        "defaults": {"color.rows": "rows.party", "bifold.model": "hamming"},
    }
    addresses = {file: f"https://voteview.com/static/data/out/{kind}/{file}" for file, kind in files.items()}
    return Plan(addresses, reader, about)


def _movielens(variant: str, _: object) -> Plan:
    side, size = variant.split("-")
    file, label = ("ml-latest-small.zip", "small") if size == "small" else ("ml-1m.zip", "1M")
    addresses = {file: f"https://files.grouplens.org/datasets/movielens/{file}"}
    about = {"title": f"MovieLens {label}: {side}", "row_noun": side, "column_noun": "films"}
    if side == "users":
        return Plan(addresses, read, about | {"link_noun": "ratings", "description": "Who rated which film."})
    reader = partial(read, sheet="movies", transpose=True)
    by_hand = "Then choose movies under Sheet, and swap rows and columns."
    return Plan(addresses, reader, about | {"description": "The genres of each film."}, by_hand)


def _recipes(variant: str, _: object) -> Plan:
    file = "flavor_network_data.zip"
    address = f"https://zenodo.org/api/records/11449658/files/{file}/content"
    return Plan({file: address}, lambda path: read_recipes(open_source(path)), {})


OFFERS = {
    "congress": Offer(
        title="US Congress",
        description="Any House or Senate, or a range such as 110 to 112. The 112th met in 2011–12.",
        host="voteview.com",
        source="Lewis, Poole, Rosenthal, Boche, Rudkin and Sonnet, Voteview: Congressional Roll-Call Votes "
        "Database.",
        terms="Public record. Cite Lewis, Poole, Rosenthal and others, Voteview.",
        variants={"S": "Senate", "H": "House"},
        plan=_congress,
        numbered=True,
    ),
    "movielens": Offer(
        title="MovieLens",
        description="Who rated which film, or each film’s genres.",
        host="files.grouplens.org",
        source="GroupLens, University of Minnesota; Harper and Konstan (2015), The MovieLens Datasets: "
        "History and Context.",
        terms="For non-commercial research. Cite Harper and Konstan (2015).",
        variants={
            "users-small": "Users × films, small",
            "users-1m": "Users × films, 1M",
            "genres-small": "Genres × films, small",
            "genres-1m": "Genres × films, 1M",
        },
        plan=_movielens,
    ),
    "recipes": Offer(
        title="Recipes of the world",
        description="The ingredients of 56,498 recipes, by cuisine.",
        host="zenodo.org",
        source="Ahn, Ahnert, Bagrow and Barabási (2011), Flavor network and the principles of food pairing, "
        "Scientific Reports 1:196.",
        terms="Reported as CC BY 4.0. Cite Ahn, Ahnert, Bagrow and Barabási (2011).",
        variants={"all": "Recipes × ingredients"},
        plan=_recipes,
    ),
}
