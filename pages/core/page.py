"""`Page`: all that differs between the pages of methods. The rest of the app knows no page by name."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic

import pandas as pd

from ...algorithms.result import Result
from ...data.arrays import Side
from ...data.dataset import Dataset
from ...data.query.binning import Binning
from .scene import Analysis, Chart, L, R, Scene
from .settings import Setting
from .view import View


@dataclass(frozen=True)
class Table(Generic[R]):
    """A table that the Export menu offers, under `title` and a line of `description`, `when` it has one."""

    title: str
    description: str
    build: Callable[[Scene[R]], pd.DataFrame]
    when: Callable[[Scene[R]], bool] = lambda scene: True


@dataclass(frozen=True, kw_only=True)
class Page(Analysis[R, L]):
    """A method's page, typed by its result. Besides the fields of `Analysis`, it has these.

    Attributes:
        help: a few short paragraphs on how to read the page.
        citation: its references, one on each line.
        charts: its tabs.
        opens_on: returns the name of the chart that suits a dataset. Without it, the page opens on the first.
        variants: by a chart's name, the page that stands in while it is open, as where it shows another method.
        paragraph: returns the method and its settings, in words for a paper's methods section.
        settings: its controls in the sidebar.
        colors: returns the page's own ways to colour a side, as key → label. Keys start with "NAME:".
        default_color: returns a side's colouring until the user chooses one; None leaves it to the dataset.
        groups: returns the groups that the result puts each side's nodes in, which the user can save.
        group_name: what those groups are called once saved; by default "TITLE group".
        tables: what it exports besides the line for each node, by the name that goes into the file's.
        more_options: returns keywords that its Python code adds, for what the page computes in tasks of its own.
        changed_defaults: returns, by parameter, the first release's default and today's, where they differ for
            that view and dataset. Stored views then keep the one that they had.
        own_facets: for a page that splits the data itself, returns the attributes to compare by until the user
            chooses, best first. Its scenes have `facet_keys`, but no panels.
        call: returns the public function and the keywords that generated Python shows, in place of `method`.
        preload: loads what drawing needs in the app's own process, once the kernels are compiled.
    """

    help: Sequence[str]
    citation: str
    charts: Sequence[Chart[R, L]]
    paragraph: Callable[[Scene[R, L]], str]
    opens_on: Callable[[Dataset], str] | None = None
    variants: Mapping[str, "Page"] = field(default_factory=dict)
    settings: Sequence[Setting] = ()
    colors: Callable[[Scene[R, L], Side], Mapping[str, str]] = lambda scene, side: {}
    default_color: Callable[[Scene[R, L], Side], str | None] = lambda scene, side: None
    groups: Callable[[Scene[R, L]], Mapping[Side, Binning]] | None = None
    group_name: str = ""
    tables: Mapping[str, Table[R]] = field(default_factory=dict)
    more_options: Callable[[Scene[R, L]], Mapping[str, object]] = lambda scene: {}
    changed_defaults: Callable[[View, Dataset], Mapping[str, tuple[str, str]]] = lambda view, whole: {}
    own_facets: Callable[[Dataset], Sequence[str]] | None = None
    call: Callable[[Scene[R, L]], tuple[Callable[..., Result], Mapping[str, object]]] | None = None
    preload: Callable[[], None] = lambda: None
