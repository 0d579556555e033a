"""What survey tools write beside the answers."""

import re

import numpy as np

from ...arrays import Mask
from . import vocabulary

_BOOKKEEPING = re.compile(
    "(start|end|recorded|submit)date|(start|completion|lastmodified)time|datestamp|status|progress|duration"
    "|finished|lastpage|(start|user)language|distributionchannel|ipaddr(ess)?|refurl|collectorid|email(address)?"
    "|customdata1|externalreference|location(latitude|longitude)|recipient(email|firstname|lastname)"
)
_EVERYDAY = frozenset({"status", "progress", "duration", "finished", "email"})


def bookkeeping(titles: list[str]) -> Mask:
    """The leading columns, as far as most of them record how an answer was given.

    It takes two to tell, and one of them must be no everyday word.
    """
    known = np.array([is_bookkeeping(title) for title in titles[:25]])
    known &= any(titles[at].lower() not in _EVERYDAY for at in np.flatnonzero(known))
    counts = known.cumsum()
    ends = np.flatnonzero(known & (counts >= 2) & (counts >= np.arange(1, len(known) + 1) / 2))
    return np.asarray(np.arange(len(titles)) <= ends.max(initial=-1))


def is_bookkeeping(title: str) -> bool:
    return _BOOKKEEPING.fullmatch("".join(vocabulary.parts(title))) is not None
