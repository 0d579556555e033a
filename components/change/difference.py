"""Two panels as one table: the links gained, lost, stronger and weaker, or for votes the change in agreement."""

import numpy as np
import pandas as pd

from ...data.arrays import SIDES, Floats, Ints, Side
from ...data.query.selection import Selection
from ...data.weights import has_weights
from ..color.palette import OTHER
from ..context import Context
from ..figure.canvas import Canvas
from ..figure.keys import SizeKey
from ..figure.legend import Entry, LegendGroup, Ramp
from ..figure.subplot import Subplot
from ..figure.text import escape
from .axes import TICK, TITLE, name_axis, names_width, titled

MARKS = {
    "gained": ("#2b7bba", "square"),
    "stronger": ("#56b4e9", "triangle-up"),
    "same": (OTHER, "circle"),
    "weaker": ("#e69f00", "triangle-down"),
    "lost": ("#d55e00", "diamond"),
}
_DIVERGING = ("#b34700", "#f0b27a", "#f7f7f7", "#8fbbdd", "#1b5a8f")
_LARGEST_CELL = 34


def draw_links(context: Context, changes: pd.DataFrame, title: str) -> tuple[Canvas, int]:
    """Draw the links of `link_changes` among the nodes that changed most, and count those shown."""
    counts = changes.change.value_counts()
    entries = [Entry(f"{counts[kind]:,} {kind}", *MARKS[kind]) for kind in MARKS if kind in counts]
    amounts = (changes.after - changes.before).abs()
    weighted = has_weights(context.dataset.biadjacency)
    key = SizeKey(
        context.render,
        "Change in weight",
        "circle",
        amounts.to_numpy() * weighted,
    )
    canvas = Canvas(context.render, [LegendGroup("", entries), key])
    wide = (changes.row.nunique() <= changes.column.nunique()) == (canvas.area.width >= canvas.area.height)
    down, across = SIDES if wide else SIDES[::-1]
    most = {
        down: canvas.area.height - _name_height(canvas) - TITLE - 6,
        across: canvas.area.width - _name_room(canvas) - 12,
    }
    for side in (down, across):
        moved = (changes.change != "same") + changes.change.isin(["gained", "lost"]) * 0.5
        rank = moved.groupby(changes[side]).sum()
        rank += 1e9 * (rank.index.isin(context.selection.of(side)) | context.added_names(side)[rank.index])
        changes = changes[changes[side].isin(rank.nlargest(max(int(most[side] / (TICK + 0.5)), 1)).index)]
    title += f" ({len(changes):,} of {counts.sum():,} shown)" * bool(len(changes) < counts.sum())
    lean = changes.change.map(dict(zip(MARKS, range(5), strict=True)))
    order = {
        s: lean.groupby(changes[s]).mean().sort_values(ascending=False, kind="stable").index for s in SIDES
    }
    subplot, cell = _table(
        canvas, context, title, (down, order[down].to_numpy()), (across, order[across].to_numpy())
    )

    def diameters(values: Floats) -> Floats:
        return np.asarray(min(cell, 24) * (0.45 + 0.5 * (values / (amounts.max() or 1)) ** 0.3))

    key.fit(diameters)
    for kind, own in changes.groupby("change"):
        rows, columns = own.row.to_numpy(), own.column.to_numpy()
        names = zip(
            context.dataset.names("row")[rows],
            context.dataset.names("column")[columns],
            own.before,
            own.after,
            strict=True,
        )
        texts = [
            f"{escape(row)} – {escape(column)}<br>{kind}: {a:.4g} → {b:.4g}" for row, column, a, b in names
        ]
        color, symbol = MARKS[str(kind)]
        marker = {
            "color": color,
            "symbol": symbol,
            "size": diameters(amounts[own.index].to_numpy()),
            "opacity": 1,
            "line": {"width": 0},
        }
        dots = {
            "x": order[across].get_indexer(pd.Index(own[across])),
            "y": order[down].get_indexer(pd.Index(own[down])),
        }
        subplot.add(
            dots
            | {
                "mode": "markers",
                "marker": marker,
                "text": texts,
                "hovertemplate": "%{text}<extra></extra>",
                "name": kind,
            },
            pick=lambda at, rows=rows, columns=columns: Selection(
                np.unique(rows[at]), np.unique(columns[at])
            ),  # type: ignore[misc]
        )
    return canvas, len(changes)


def draw_agreement(context: Context, side: Side, nodes: Ints, rise: Floats, title: str) -> tuple[Canvas, int]:
    """Draw how much more each two nodes agree, for those who changed most, and count those shown."""
    reach = float(np.ceil(np.abs(rise).max() * 10) / 10) or 0.1
    ramp = Ramp(_DIVERGING, f"{reach * 100:.0f} points less", f"{reach * 100:.0f} points more", signed=True)
    canvas = Canvas(context.render, [LegendGroup("Agreement", [ramp])])
    rank = np.argsort(-(rise**2).mean(axis=1) - np.isin(nodes, context.selection.of(side)), kind="stable")
    down = rank[: max(int((canvas.area.height - _name_height(canvas) - TITLE - 6) / (TICK + 1)), 2)]
    patterns = np.linalg.svd(rise[down], full_matrices=False)
    across, down = np.argsort(patterns.Vh[0]), down[np.argsort(patterns.U[:, 0])]
    count = min(max(int((canvas.area.width - _name_room(canvas) - 12) / (TICK + 0.5)), 2), len(across))
    across = across[np.linspace(0, len(across) - 1, count).round().astype(int)]
    subplot, _ = _table(canvas, context, title, (side, nodes[down]), (side, nodes[across]), grid=False)
    names = [escape(name) for name in context.dataset.names(side)[nodes]]
    whose = context.dataset.names(side)[nodes]
    pairs = {"one": whose[down].repeat(len(across)), "other": np.tile(whose[across], len(down))}
    subplot.shows(lambda: pd.DataFrame(pairs | {"change_in_points": 100 * rise[down][:, across].ravel()}))
    scale = [[at / 4, color] for at, color in enumerate(_DIVERGING)]
    cells = {"type": "heatmap", "z": 100 * rise[down][:, across], "zmin": -100 * reach, "zmax": 100 * reach}
    tips = {"text": [[f"{names[y]} and {names[x]}" for x in across] for y in down]}
    subplot.add(
        cells
        | tips
        | {"colorscale": scale, "showscale": False, "xgap": 1, "ygap": 1}
        | {"hovertemplate": "%{text}: %{z:+.0f} points<extra></extra>"},
        click=lambda row: Selection.on(side, nodes[down[[row]]]),
    )
    return canvas, len(down)


def _name_room(canvas: Canvas) -> float:
    return max(canvas.area.width * 0.24, min(canvas.area.width * 0.38, 125))


def _name_height(canvas: Canvas) -> float:
    height = canvas.area.height
    return max(0.28 * height, min(0.42 * height, 130) if canvas.render.style else 0)


def _table(
    canvas: Canvas,
    context: Context,
    title: str,
    down: tuple[Side, Ints],
    across: tuple[Side, Ints],
    *,
    grid: bool = True,
) -> tuple[Subplot, float]:
    """Add a subplot with named lines and columns, the selection shaded. Return it with a cell's size."""
    lines, columns = (list(map(str, context.dataset.names(side)[nodes])) for side, nodes in (down, across))
    area, theme = canvas.area, canvas.render.theme
    left, bottom = names_width(lines, _name_room(canvas)), names_width(columns, _name_height(canvas))
    box = titled(canvas, area, title, left=left)
    width = min(box.width - left - 12, _LARGEST_CELL * len(columns))
    height = min(box.height - bottom - 6, _LARGEST_CELL * len(lines))
    subplot = canvas.subplot(box._replace(width=width + left + 12, height=height + bottom + 6))
    style = {"showline": False, "ticks": "", "showgrid": grid}
    x, y = name_axis(columns, bottom, width, down=False), name_axis(lines, left, height)
    subplot.as_chart(x | style, y | style, left=left, bottom=bottom)
    shade = {"type": "rect", "line": {"width": 1, "color": theme.accent}}
    for (side, nodes), own, far, length in ((down, "y", "x", len(columns)), (across, "x", "y", len(lines))):
        for at in np.flatnonzero(np.isin(nodes, context.selection.of(side))).tolist():
            subplot.shape(
                shade | {f"{own}0": at - 0.5, f"{own}1": at + 0.5, f"{far}0": -0.5, f"{far}1": length - 0.5}
            )
    return subplot, min(width / len(columns), height / len(lines)) * 1.1
