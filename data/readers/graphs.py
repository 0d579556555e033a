"""From a graph with one list of nodes to a dataset with two sides."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ..about import About, counted
from ..arrays import Floats, Ints, Mask
from ..dataset import Dataset
from ..errors import InputError
from ..matrices import empty_node_table
from .links import Pairs, build_dataset
from .options import AmbiguousInput, NeedsOption
from .reading import Reading, quoted
from .sides import NotTwoMode, two_colouring
from .tables.cells import vocabulary

_SIDE_NAMES = (
    "bipartite",
    "side",
    "mode",
    "type",
    "node_type",
    "nodetype",
    "kind",
    "partition",
    "set",
    "class",
)
_FIRST_SIDES = ("0", "false", "row", "rows", "top", "left")


@dataclass
class Graph:
    """A parsed graph whose nodes are not yet split into sides. `sources` and `targets` index `ids`."""

    ids: list[str]
    attributes: pd.DataFrame
    sources: Ints
    targets: Ints
    weights: Floats | None = None
    link_attributes: pd.DataFrame = field(default_factory=pd.DataFrame)
    is_column: Mask | None = None
    """Where the format itself gives the sides."""


def dataset_from_graph(graph: Graph, reading: Reading) -> Dataset:
    """Find a graph's two sides, and return it as a dataset. Links within a side are left out."""
    if not graph.ids:
        raise InputError("The network has no nodes. Check that it was saved in full.")
    reading.names = list(graph.attributes.columns)
    is_column, about = _sides(graph, reading)
    crossing = is_column[graph.sources] != is_column[graph.targets]
    if not crossing.all():
        at = int(crossing.argmin())
        example = f"{graph.ids[graph.sources[at]]!r} – {graph.ids[graph.targets[at]]!r}"
        reading.note(
            f"Left out {counted(int((~crossing).sum()), 'links')} within one side, such as {example}."
        )
    kept = np.s_[:] if crossing.all() else crossing
    sources, targets = graph.sources[kept], graph.targets[kept]
    turned = is_column[sources]
    numbers = (np.where(is_column, is_column.cumsum(), (~is_column).cumsum()) - 1).astype(np.int32)
    pairs = Pairs(
        numbers[np.where(turned, targets, sources)],
        numbers[np.where(turned, sources, targets)],
        None if graph.weights is None else graph.weights[kept],
        attributes=graph.link_attributes[kept].reset_index(drop=True) if graph.link_attributes.size else None,
    )
    rows, columns = _nodes(graph, ~is_column, "row", reading), _nodes(graph, is_column, "column", reading)
    return build_dataset(rows, columns, pairs, about, reading)


def _nodes(graph: Graph, chosen: Mask, side: str, reading: Reading) -> pd.DataFrame:
    nodes = empty_node_table(np.array(graph.ids, dtype=object)[chosen], side, reading.notes)
    attributes = graph.attributes[chosen].dropna(axis=1, how="all")
    return attributes.drop(columns=reading.resolved.get("rows_from") or [], errors="ignore").set_axis(
        nodes.index
    )


def _sides(graph: Graph, reading: Reading) -> tuple[Mask, About]:
    splits = _splits(graph)
    if (name := reading.options.rows_from) is not None:
        _require_split(name, splits)
        return _sides_from(graph, name, reading)
    if graph.is_column is not None:
        return graph.is_column, About()
    for name, split in splits.items():
        crossing = split[graph.sources] != split[graph.targets]
        if crossing.all() or (name.lower() == "bipartite" and crossing.any()):
            return _sides_from(graph, name, reading)
    try:
        is_column = two_colouring(graph.sources, graph.targets, graph.ids)
    except NotTwoMode as error:
        if name := next(
            (name for name, split in splits.items() if _nearly_divides(graph, name, split)), None
        ):
            return _sides_from(graph, name, reading)
        cure = "If an attribute of the nodes names their sides, set the option rows_from to it."
        raise NeedsOption(f"{error} {cure}", "rows_from") from error
    is_lonely = np.ones(len(graph.ids), bool)
    is_lonely[graph.sources] = is_lonely[graph.targets] = False
    lonely = int(is_lonely.sum())
    placed = f" {counted(lonely, 'nodes')} without links went to the rows." if lonely else ""
    reading.note(f"The file does not give the sides, so they were found from the links.{placed}")
    return is_column, About()


def _require_split(name: str, splits: dict[str, Mask]) -> None:
    if not splits:
        raise NeedsOption(
            f"No attribute {name!r} gives the nodes two sides. Leave out the option rows_from.", "rows_from"
        )
    if name not in splits:
        question = f"{name!r} is not an attribute with two values. Which one gives the sides?"
        raise AmbiguousInput(question, "rows_from", {other: other for other in splits})


def _nearly_divides(graph: Graph, name: str, split: Mask) -> bool:
    """Return whether an attribute separates the ends of nearly all links.

    Some links may lie within a side. An attribute such as sex, which links cross by chance, is no side.
    """
    crossing = split[graph.sources] != split[graph.targets]
    within_one_side_only = len(np.unique(split[graph.sources[~crossing]])) == 1
    if name.lower() in _SIDE_NAMES:
        return bool(crossing.mean() > 0.6 or (within_one_side_only and crossing.any()))
    return bool(crossing.mean() >= 0.9)


def _splits(graph: Graph) -> dict[str, Mask]:
    """The attributes that give every node one of two values, those with a usual name first."""
    rank = {name: place for place, name in enumerate(_SIDE_NAMES)}
    names = sorted(graph.attributes.columns, key=lambda name: rank.get(name.lower(), len(rank)))
    codes = {name: pd.factorize(graph.attributes[name])[0] for name in names}
    return {name: code == 1 for name, code in codes.items() if (code.min(), code.max()) == (0, 1)}


def _sides_from(graph: Graph, name: str, reading: Reading) -> tuple[Mask, About]:
    codes, found = pd.factorize(graph.attributes[name])
    values: list[Any] = [str(value) for value in found]
    swapped = values[1].lower() in _FIRST_SIDES or values == ["2", "1"]
    first, second = values[::-1] if swapped else values
    if name.lower() != "bipartite" and reading.options.rows_from is None:
        reading.note(
            f"The sides come from the attribute {name!r}: {quoted([first, second])} (option rows_from)."
        )
    reading.resolve("rows_from", name)
    if first.lower() in _FIRST_SIDES:
        first = second = ""
    about = About(row_noun=vocabulary.noun(first, "rows"), column_noun=vocabulary.noun(second, "columns"))
    return codes == (0 if swapped else 1), about
