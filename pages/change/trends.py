"""Each measure across the panels, and its table."""

import numpy as np
import pandas as pd

from ...components.change.trends import Curve, Trend, draw_trends
from ...components.figure.picture import Picture
from ...data.arrays import SIDES
from ...data.attributes import attributes
from ...data.query.series import Series
from ..core.scene import Scene
from ..core.settings import Toggle
from .measures import MEASURE, measure_table, trends
from .offers import comparing
from .panel_attributes import panel_attributes
from .panels import on, series_of, unit_of

LINES = Toggle(
    "lines", "Join the dots", True, group="Advanced", when=lambda s: on("trends")(s) and series_of(s).ordered
)


@comparing
def trends_chart(scene: Scene, series: Series) -> Picture:
    found = trends(scene, MEASURE.of(scene))
    if scene.selection:
        chosen = [(side, scene.selection.mask(scene.dataset, side)) for side in SIDES]
        links = [
            sum(p.dataset.degrees(s)[mask[p.positions(s)]].sum() for s, mask in chosen) for p in series.panels
        ]
        meaning = f"its {scene.dataset.about.link_noun}"
        found.append(
            Trend("The selection", meaning, [Curve(np.array(links, float), scene.render.theme.accent)])
        )
    reading = f"Each dot is one {unit_of(scene)}, measured on its own data."
    reading += " No line crosses a gap." * (series.ordered and not series.joined.all())
    titles, about = " ".join(trend.title.lower() for trend in found), scene.dataset.about
    reading += " Polarisation is the mean gap between the groups’ shares of yes." * ("polarisation" in titles)
    if any(curve.interval for trend in found for curve in trend.curves):
        reading += f" Whiskers are 95% confidence intervals over the {about.column_noun}."
    sized = " and ".join(name for name in ("nestedness", "modularity") if name in titles)
    fit = f"A panel’s size and fill alone can change its {sized}." * bool(sized)
    fit += " Try “Compare with chance”." * bool(sized)
    if any(trend.chance for trend in found):
        fit = "A dot outside its grey bar is unlikely to be chance, though one in twenty falls there anyway."
    return draw_trends(scene.render, series, found, lines=LINES.of(scene)).picture(reading=reading, fit=fit)


def measures_table(scene: Scene) -> pd.DataFrame:
    """Return a line for each panel: its measures, and the attributes that describe it."""
    table = measure_table(scene).reset_index()
    for trend in trends(scene, "all"):
        for curve in trend.curves:
            if curve.interval:
                name = f"{trend.title.lower()} {curve.label or trend.meaning}"
                table[name], table[f"{name} low"], table[f"{name} high"] = curve.values, *curve.interval
    for key, values in panel_attributes(scene.dataset, series_of(scene)).items():
        name = attributes(scene.dataset)[key].name
        table[key if name in table else name] = pd.Series(values).infer_objects()
    return table
