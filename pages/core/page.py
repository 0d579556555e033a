"""All that a method's page has to say for itself. The frame does the rest."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ...components.figure.picture import Picture
from ...data.arrays import SIDES, Side
from ...data.query.binning import Binning
from ...data.query.part import Part

if TYPE_CHECKING:
    from .scene import Scene
    from .settings import Setting


@dataclass(frozen=True)
class Chart:
    """A tab above the picture. The frame offers only the controls that the chart says it obeys."""

    name: str
    title: str
    draw: Callable[["Scene"], Picture]
    facets: bool = True
    recompute: bool = True
    colors: Sequence[Side] = SIDES
    names: bool = True


@dataclass(frozen=True, kw_only=True)
class Page:
    """
    Attributes:
        name: the route, and the prefix of the page's parameters.
        question: what the method answers, in a line.
        help: a few short paragraphs on how to read the page.
        method, options: the public function, and its keywords for the filtered dataset or for one panel.
        seconds: how long one call is expected to take.
        colors: the page's own ways to colour a side, as key → words. Keys start with the page's name.
        default_color: a side's colouring until the user chooses one; None leaves it to the dataset.
        groups: the groups that the result puts each side's nodes in, which the user can keep as attributes.
        paragraph: the method and its settings, for a paper's methods section.
    """

    name: str
    title: str
    question: str
    help: Sequence[str]
    citation: str
    method: Callable[..., Any]
    options: Callable[["Scene", Part], Mapping[str, Any]]
    charts: Sequence[Chart]
    paragraph: Callable[["Scene"], str]
    settings: Sequence["Setting"] = ()
    seconds: Callable[["Scene", Part], float] = lambda scene, part: 0.0
    colors: Callable[["Scene", Side], Mapping[str, str]] = lambda scene, side: {}
    default_color: Callable[["Scene", Side], str | None] = lambda scene, side: None
    groups: Callable[["Scene"], Mapping[Side, Binning]] | None = None
