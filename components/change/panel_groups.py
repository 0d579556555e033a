"""Two groups of panels, measure by measure: a dot for each panel, and a line for each group's mean."""

from collections.abc import Sequence

import numpy as np

from ...data.arrays import Ints, Mask
from ...data.query.series import Series
from ..color.palette import CATEGORIES
from ..figure.canvas import Canvas
from ..figure.render_options import RenderOptions
from ..figure.text import escape, shorten
from .axes import TICK, titled, value_axis
from .trends import Trend, least_range


def draw_panel_groups(
    render: RenderOptions,
    series: Series,
    trends: Sequence[Trend],
    first: Mask,
    labels: Sequence[str],
    verdicts: Sequence[str],
    pairs: Ints | None = None,
) -> Canvas:
    """Draw a plot for each trend's first curve, with its verdict below the groups' names, and lines for `pairs`."""
    canvas, names = Canvas(render), np.array([escape(name) for name in series.names])
    grid = canvas.arrange(canvas.area, len(trends), 1.1)
    places = canvas.places([trend.title for trend in trends])
    for number, trend, verdict in sorted(zip(places, trends, verdicts, strict=True)):
        subplot = canvas.subplot(titled(canvas, grid.box(number), trend.title, trend.meaning, left=8))
        texts = [escape(shorten(label, subplot.box.width / 2 - 26, TICK, among=labels)) for label in labels]
        x = {"range": [-0.6, 1.6], "tickvals": [0, 1], "ticktext": texts, "tickangle": 0, "showgrid": False}
        # As a plain text it would be offered for renaming, like an axis's title.
        result = {"text": escape(verdict), "font": {"size": 12}, "standoff": 6}
        subplot.as_chart(
            x | {"title": result},
            value_axis(subplot.box.height - 50) | least_range(trend),
            left=42,
            bottom=44,
        )
        if pairs is not None:
            ends = {"x": 1.0 - first[pairs], "y": trend.curves[0].values[pairs]}
            paths = {way: np.insert(each, 2, np.nan, axis=1).ravel() for way, each in ends.items()}
            subplot.add(paths | {"mode": "lines", "line": {"color": render.theme.muted, "width": 0.8}})
        for place, (members, color) in enumerate(zip((first, ~first), CATEGORIES["row"], strict=False)):
            members = members & np.isfinite(trend.curves[0].values)
            if len(y := trend.curves[0].values[members]):
                mean = {"x": [place - 0.3, place + 0.3], "y": [float(y.mean())] * 2, "mode": "lines"}
                subplot.add(mean | {"line": {"color": render.theme.text, "width": 1.5}})
                dots = {
                    "x": place + np.linspace(-0.22, 0.22, len(y) + 2)[1:-1] * (pairs is None),
                    "y": y,
                    "text": names[members].tolist(),
                }
                marker = {"color": color, "size": 9 if len(y) < 12 else 6, "opacity": 0.9}
                subplot.add(
                    dots
                    | {
                        "mode": "markers",
                        "marker": marker,
                        "hovertemplate": "%{text}: %{y:.4~g}<extra></extra>",
                    }
                )
    return canvas
