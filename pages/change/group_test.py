"""The test between two groups of panels: its chart and its tables."""

import pandas as pd

from ...algorithms.change.permutation import GroupTest
from ...components.change.panel_groups import draw_panel_groups
from ...components.change.trends import Trend
from ...components.contrast.lists import p_text
from ...components.figure.picture import Picture
from ...components.widgets import controls
from ...data.query.series import Series
from ..core.scene import Scene
from .design import Design, design_of
from .measures import MEASURE, trends
from .offers import comparing
from .panels import names_of, unit_of


def _measures(scene: Scene, which: str) -> list[Trend]:
    """Return a trend for each curve."""
    return [
        Trend(
            curve.label if t.title == "Nodes" else ": ".join(filter(None, [t.title, curve.label])),
            t.meaning,
            [curve],
        )
        for t in trends(scene, which)
        for curve in t.curves
    ]


def tests_table(scene: Scene) -> pd.DataFrame:
    """Return a line for each measure that could be tested."""
    design, lines = design_of(scene), []
    assert design
    for trend in _measures(scene, "all"):
        if test := design.test(trend.curves[0].values):
            line: dict[str, object] = {"measure": trend.title, "first": design.one, "second": design.two}
            for name, values in zip(("first", "second"), design.split(trend.curves[0].values), strict=True):
                line |= {
                    f"{name}_n": len(values),
                    f"{name}_mean": values.mean(),
                    f"{name}_sd": pd.Series(values).std(),
                }
            lines.append(line | test._asdict())
    return pd.DataFrame(lines)


def values_table(scene: Scene) -> pd.DataFrame:
    """Return a line for each panel, with its group and the measures that are drawn."""
    design = design_of(scene)
    assert design
    table = {"panel": names_of(scene), "group": [design.one if own else design.two for own in design.first]}
    return pd.DataFrame(table | {t.title: t.curves[0].values for t in _measures(scene, MEASURE.of(scene))})


@comparing
def group_test_chart(scene: Scene, series: Series) -> Picture:
    design, unit = design_of(scene), unit_of(scene)
    if design is None:
        words = (
            "Under Settings, tick the panels of one group, such as the grazed sites. The rest are the other."
        )
        return Picture(body=controls.notice("Which panels belong together?", words))
    found = _measures(scene, MEASURE.of(scene))
    tests = [design.test(trend.curves[0].values) for trend in found]
    verdicts = [_verdict(test, design) for test in tests]
    labels = design.one, design.two
    canvas = draw_panel_groups(scene.render, series, found, design.first, labels, verdicts, design.pairs)
    reading = f"Each dot is one {unit}, and a bar is a group’s mean. "
    paired = design.pairs is not None
    reading += "Lines join pairs; p is from a paired" if paired else "Each p is from an unpaired"
    reading += " permutation test" + ", not corrected for the number of measures" * (len(found) > 1) + "."
    notes = [
        "Periods that follow each other are not independent, so these p-values are too small."
    ] * series.ordered
    if not (paired or series.ordered) and 2 * design.first.sum() == len(design.first):
        notes.append(
            "Sampled in pairs? Attach a table with a column “pair” on the Data page, and the test is paired."
        )
    return canvas.picture(reading=reading, fit=_power(design), notes=notes)


def _verdict(test: GroupTest | None, design: Design) -> str:
    if test is None:
        return "too few values"
    # Rounded further, 0.125 would seem to lie below the least p.
    return f"p = {design.least_p}" if test.p == design.limits.least_p > 0.1 else p_text(test.p)


def _power(design: Design) -> str:
    """Say how much a design of this size can show."""
    one, two, test = int(design.first.sum()), int((~design.first).sum()), design.limits
    size = f"{one} against {two}" if design.pairs is None else f"{one} pairs"
    start = f"With {size} there are only {test.splits:,} ways to split them, so p cannot fall below {design.least_p}"
    if test.least_p > 0.05:
        return f"{start}: no difference can be significant."
    if test.least_p > 0.005:
        return f"{start}. A large p is no sign that the groups are alike."
    return f"The test has {size}. A large p is no sign that the groups are alike."
