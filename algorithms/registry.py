"""The one list of methods. The top bar, the warm-up, the commands and the contract test follow from it."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from importlib import import_module
from typing import Any


@dataclass(frozen=True)
class Method:
    """A method's names. It holds only text, so that reading the registry loads neither numba nor Dash.

    Attributes:
        name: its folder under algorithms/ and under pages/, which is also the page's route.
        function: the public function that its folder exports, which is also the command.
        title: the page's name in the top bar.
        computes: what the command's help says that it computes.
        question, example: what its page answers, as a user would ask it, and a bundled dataset that shows that.
        flags: the options that the command takes, with their types. All take --seed.
        chart: for a method that shares an earlier one's folder and page, the chart that shows its result.
        also_compiles: other folders under algorithms/ whose kernels its page needs.
        tables: the result's other tables, each of which the command writes if given its name as a flag.
    """

    name: str
    function: str
    title: str
    computes: str
    _: KW_ONLY
    question: str = ""
    example: str = "southern-women"
    flags: Mapping[str, Callable[[str], object]] = field(default_factory=dict)
    chart: str = ""
    also_compiles: tuple[str, ...] = ()
    tables: tuple[str, ...] = ()

    def load(self) -> Callable[..., Any]:
        """Import and return the public function."""
        function: Callable[..., Any] = getattr(import_module(f".{self.name}", __package__), self.function)
        return function


def _number_or_word(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def _periods(text: str) -> object:
    return list(filter(None, text.split(","))) if "," in text else _number_or_word(text)


METHODS = (
    Method(
        "bifold",
        "bifold",
        "BiFold",
        "a joint map of both sides",
        question="Who is like whom, and what do they choose?",
        example="senate-109",
        flags={"model": str, "prior": str, "dimensions": int},
    ),
    Method(
        "spherical",
        "spherical",
        "Spherical",
        "both sides on two concentric circles",
        question="Which few themes do the many gather around?",
        example="tate",
        flags={"dimensions": int, "correct_degrees": bool, "sectors": bool},
    ),
    Method(
        "summary",
        "summarize",
        "Summary",
        "groups by minimum description length",
        question="Which groups link to which groups?",
        example="flights",
        flags={
            "alpha": float,
            "beta": float,
            "row_beta": float,
            "column_beta": float,
            "objective": str,
            "missing": str,
            "search": str,
        },
    ),
    Method(
        "multilevel",
        "coarsen",
        "Multilevel",
        "a hierarchy of coarser networks",
        question="What are the parts of a large network?",
        example="languages",
        flags={
            "min_nodes": int,
            "matching": str,
            "similarity": str,
            "reduction": float,
            "max_levels": int,
            "layers": str,
        },
        also_compiles=("layouts",),
    ),
    Method(
        "network",
        "project",
        "Network",
        "the ties within one side that are stronger than chance",
        question="What does the web look like, and who is tied?",
        example="southern-women",
        flags={"side": str, "test": str, "alpha": float, "correction": str, "null_samples": int}
        | {"min_shared": int, "min_jaccard": float, "min_lift": float},
        chart="ties",
        also_compiles=("layouts",),
        tables=("ties",),
    ),
    Method(
        "statistics",
        "describe",
        "Statistics",
        "degrees, nestedness and modules",
        question="Is it more specialised or nested than chance?",
        example="rmbl",
        flags={"weighted": bool},
    ),
    Method(
        "statistics",
        "node_measures",
        "Statistics",
        "strength, specialisation, role and centrality",
        flags={"weighted": bool},
        chart="roles",
    ),
    Method(
        "change",
        "compare",
        "Change",
        "the measures, turnover and movers of sites or periods",
        question="What differs between sites or over time?",
        example="un-votes",
        flags={"by": str, "periods": _periods, "weighted": bool, "null_samples": int},
        tables=("measures", "turnover", "movers"),
    ),
    Method(
        "change",
        "bifold_series",
        "Change",
        "a smoothed map of each period",
        flags={"by": str, "periods": _periods, "smoothing": _number_or_word, "model": str},
        chart="map",
    ),
)

PAGES = {method.name: method for method in METHODS if method.question}
"""The method that stands for each page, by its route."""
BY_FUNCTION = {method.function: method for method in METHODS}
KERNEL_FOLDERS = tuple(dict.fromkeys(name for one in METHODS for name in (one.name, *one.also_compiles)))


def compile_kernels(folder: str) -> None:
    """Compile a folder's kernels, or load them from disk, by calling its `warm_up` if it has one."""
    if warm_up := getattr(import_module(f".{folder}", __package__), "warm_up", None):
        warm_up()
