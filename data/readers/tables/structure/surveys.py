"""What survey tools write beside the answers."""

import re

import numpy as np

from ....arrays import Mask
from ..cells import vocabulary

_METADATA = re.compile(
    "(start|end|recorded|submit)date|(start|completion|lastmodified)time|datestamp|status|progress|duration"
    "|finished|lastpage|(start|user)language|distributionchannel|ipaddr(ess)?|refurl|collectorid|email(address)?"
    "|customdata1|externalreference|location(latitude|longitude)|recipient(email|firstname|lastname)"
)
_EVERYDAY = frozenset({"status", "progress", "duration", "finished", "email"})


def survey_metadata(titles: list[str]) -> Mask:
    """Return a mask of the leading columns that record how a survey's answers were given.

    At least two must have such a title, and one of them must be no everyday word.
    """
    known = np.array([is_survey_metadata(title) for title in titles[:25]])
    known &= any(titles[at].lower() not in _EVERYDAY for at in np.flatnonzero(known))
    counts = known.cumsum()
    ends = np.flatnonzero(known & (counts >= 2) & (counts >= np.arange(1, len(known) + 1) / 2))
    return np.asarray(np.arange(len(titles)) <= ends.max(initial=-1))


def is_survey_metadata(title: str) -> bool:
    """Return whether a title is one that survey tools add, such as StartDate."""
    return _METADATA.fullmatch("".join(vocabulary.header_words(title))) is not None


def is_answer_title(title: str) -> bool:
    """Return whether a title is what SurveyMonkey writes below a question that has no boxes to tick."""
    return title.lower() in ("response", "open-ended response")
