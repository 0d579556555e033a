"""A series: all the panels of an attribute, in their order, with the gaps between them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..about import counted
from ..arrays import Floats, Mask
from ..attributes import Attribute, attributes, find_attribute, scope_noun
from ..dataset import SAVED_GROUPS, Dataset
from ..errors import InputError
from .cutting import PLACE, TIME, Periods, Steps, cut_steps
from .facets import Panel
from .part import records_noes
from .splitting import MOST_STEPS, Codes, parts_of

FEW_LINKS = 10
_RESTARTING = re.compile(r"week|month|\bday|quarter|session", re.I)
_OUTER = re.compile(r"year|congress|season", re.I)


@dataclass(frozen=True, eq=False)
class Series:
    """Panels in order.

    Attributes:
        by: the keys of the attributes that split them, and `name` what a panel is called, such as "year".
        times: where each lies on an axis.
        joined: for each step to the next panel, whether that follows in time without a gap.
        votes: a known cell without a link is a recorded no.
    """

    panels: tuple[Panel, ...]
    by: tuple[str, ...]
    name: str
    ordered: bool
    times: Floats
    joined: Mask
    votes: bool
    notes: tuple[str, ...] = ()

    @property
    def names(self) -> list[str]:
        return [panel.value for panel in self.panels]

    @property
    def thin(self) -> Mask:
        """Which panels have too few links to be trusted, or too few columns that were voted on."""
        links = np.array([panel.dataset.biadjacency.nnz for panel in self.panels])
        return np.asarray((links < FEW_LINKS) | self._few_votes)

    @property
    def thin_noun(self) -> str:
        """What the thin panels have too few of."""
        about = self.panels[0].dataset.about
        nouns = [about.column_noun if few else about.link_noun for few in self._few_votes[self.thin]]
        return " or ".join(sorted(set(nouns)))

    @property
    def _few_votes(self) -> Mask:
        few = np.array([len(panel.columns) < FEW_LINKS for panel in self.panels])
        return np.asarray(few & (self.votes and not few.all()))

    @cached_property
    def bare(self) -> "Series":
        """The series without attributes, as a job gets it."""
        return replace(
            self, panels=tuple(replace(p, dataset=p.dataset.bare(), records=None) for p in self.panels)
        )


def likely_keys(dataset: Dataset) -> list[str]:
    """Return the attributes that most probably hold periods or sites, best first."""
    found = []
    for key, attribute in attributes(dataset).items():
        count, timed = attribute.values.nunique(), attribute.kind == "date" or TIME.search(attribute.name)
        saved = attribute.name in {
            *dataset.rows.attrs.get(SAVED_GROUPS, ()),
            *dataset.columns.attrs.get(SAVED_GROUPS, ()),
        }
        few = attribute.kind == "category" and count <= 12
        named = (timed or PLACE.search(attribute.name)) and (count <= MOST_STEPS or attribute.kind == "date")
        if ":" not in key and not saved and count > 1 and (named or few):
            lone = (
                attribute.scope != "links" and attribute.kind != "date" and 2 * count > len(attribute.values)
            )
            minor = attribute.kind == "date" or bool(_RESTARTING.search(attribute.name))
            found.append(
                ((lone, not named, attribute.scope != "links", minor, attribute.scope == "rows"), key)
            )
    return [key for _, key in sorted(found, key=lambda each: each[0])]


def split_series(dataset: Dataset, by: str | Sequence[str] | None = None, periods: Periods = None) -> Series:
    """Return every panel of one or two attributes, by default of the likeliest. `periods` cuts the last."""
    keys = likely_keys(dataset)[:1] if by is None else [by] if isinstance(by, str) else by
    if not isinstance(keys, list | tuple) or len(keys) > 2 or not all(isinstance(key, str) for key in keys):
        raise InputError(f'by cannot be {by!r}. Give an attribute such as "links.site", or a list of two.')
    used, votes, notes = [find_attribute(dataset, key) for key in keys], records_noes(dataset), []
    if not used:
        whole = Panel(dataset, np.arange(len(dataset.rows)), np.arange(len(dataset.columns)), value="All")
        return Series((whole,), (), "panel", False, np.zeros(1), np.zeros(0, bool), votes)
    cuts = [cut_steps(each.with_past, periods if each is used[-1] else None) for each in used]
    if len(used) == 1 and periods is None and (outer := _restarts_in(dataset, used[0], cuts[0])):
        unit = "year" if outer[0].kind == "date" else outer[0].name
        notes.append(
            f"The same {used[0].name} comes back in each {unit}, so each {unit} has panels of its own."
        )
        used, cuts = [outer[0], *used], [outer[1], *cuts]
    for attribute, steps in zip(used, cuts, strict=True):
        if lacking := np.count_nonzero(steps.codes[: len(attribute.values)] < 0):
            count = counted(int(lacking), scope_noun(dataset, attribute.scope))
            notes.append(f"Left out for having no {attribute.name}: {count}.")
    kept = {codes: panel for codes, panel in _panels(dataset, used, cuts, votes) if all(panel.dataset.shape)}
    if not kept:
        raise InputError(f"No link has a value of {used[-1].name!r}. Compare by another attribute.")
    times, joined = _axis(np.array(list(kept)), cuts[-1].times)
    ordered, name = cuts[-1].times is not None, used[-1].name
    if periods not in (None, "value") or used[-1].kind == "date":
        name = periods if isinstance(periods, str) and periods != "value" else "period"
    return Series(tuple(kept.values()), tuple(keys), name, ordered, times, joined, votes, tuple(notes))


def _restarts_in(dataset: Dataset, attribute: Attribute, steps: Steps) -> tuple[Attribute, Steps] | None:
    """Return the years, if the attribute counts something like weeks anew in each."""
    if attribute.kind == "date" or not _RESTARTING.search(attribute.name):
        return None
    others = [a for a in attributes(dataset).values() if a.scope == attribute.scope and a is not attribute]
    for outer in [*(a for a in others if _OUTER.search(a.name)), *(a for a in others if a.kind == "date")][
        :1
    ]:
        years = cut_steps(outer, "year" if outer.kind == "date" else None)
        known = (years.codes >= 0) & (steps.codes >= 0) if len(years.codes) == len(steps.codes) else None
        if known is not None:
            pairs = np.unique(years.codes[known] * len(steps.labels) + steps.codes[known])
            # A count that merely runs on into the next year does not fall back.
            firsts = np.unique(pairs // len(steps.labels), return_index=True)[1][1:]
            inner = pairs % len(steps.labels)
            return (outer, years) if (inner[firsts] < inner[firsts - 1]).any() else None
    return None


def _panels(
    dataset: Dataset, used: list[Attribute], cuts: list[Steps], votes: bool
) -> Iterator[tuple[Codes, Panel]]:
    for codes, part in parts_of(dataset, used, cuts, votes):
        labels = [steps.labels[code] for steps, code in zip(cuts, codes, strict=True)]
        value = (f" {used[-1].name} " if used[-1].kind == "number" else ", ").join(labels)
        size = counted(part.dataset.biadjacency.nnz, dataset.about.link_noun)
        yield codes, Panel(part.dataset, part.rows, part.columns, part.records, value=value, size=size)


def _axis(codes: np.ndarray, times: Floats | None) -> tuple[Floats, Mask]:
    """Return the panels' places and which steps are joined. A step well over the usual one is a gap."""
    if times is None:
        return np.arange(len(codes), dtype=float), np.zeros(len(codes) - 1, bool)
    lengths, same = np.diff(times[codes[:, -1]]), (codes[1:, :-1] == codes[:-1, :-1]).all(axis=1)
    usual = np.quantile(lengths[same], 0.5, method="lower") if same.any() else 1.0
    apart = 3 if len(codes) > 12 else 1.5
    return np.append(0, np.cumsum(np.where(same, lengths / usual, apart))), same & (lengths <= 1.5 * usual)
