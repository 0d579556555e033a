"""The series of maps beside its separate maps, its growth with the number of periods, and Play. In CPU time."""

import sys
import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
from measure import DATA, peak_megabytes, table
from statistics_of_counts import timed

import twomode as tm

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

_FRAMES = """async () => {
  document.querySelector("[data-play]").click();
  const times = [];
  while (times.length < 240) times.push(await new Promise(requestAnimationFrame));
  return times.slice(1).map((time, at) => time - times[at]);
}"""


def median_step(result):
    maps = [
        own.set_index(["side", "id"])[["x", "y"]] for _, own in result.to_frame().groupby("panel", sort=False)
    ]
    return pd.concat([np.hypot((b - a).x, (b - a).y) for a, b in pairwise(maps)]).median()


def beside_separate(name, dataset, by):
    (separate, theirs), (smooth, ours) = (
        timed(lambda s=s: tm.bifold_series(dataset, by=by, smoothing=s), repeats=2) for s in (0, "auto")
    )
    steps, stress = median_step(smooth) / median_step(separate), smooth.stress / separate.stress - 1
    return name, f"{ours:.2f} s", f"{ours / theirs:.1f}×", f"{steps:.2f}×", f"{stress:+.1%}"


def growth(un, every):
    """Every nth year, so that the periods are of like size."""
    years = un.columns.year.unique()[::every]
    part = tm.subset(un, columns=un.columns.index[un.columns.year.isin(years)])
    seconds = [
        timed(lambda f=f: f(part, by="columns.year"), repeats=1)[1] for f in (tm.compare, tm.bifold_series)
    ]
    return len(years), *(f"{1000 * each / len(years):.0f} ms" for each in seconds)


def all_years():
    un = tm.load("un-votes")
    return tm.compare(un), tm.bifold_series(un)


def play():
    from support.browser import App, chromium
    from support.server import Server

    with (
        tempfile.TemporaryDirectory() as place,
        Server(Path(place) / "home", "--port", 0) as server,
        chromium() as browser,
    ):
        app = App(browser, server).open("/change?dataset=un-votes&change.chart=map")
        jobs = app.jobs
        app.page.locator(".change-slider input").fill("30")
        middle, slow = np.quantile(app.settle().page.evaluate(_FRAMES), [0.5, 0.95])
        print(
            f"Play: a frame takes {middle:.0f} ms, and 95% under {slow:.0f} ms. Jobs started: {app.jobs - jobs}."
        )


if __name__ == "__main__":
    un, senates = tm.load("un-votes"), [DATA / f"senate{n}/S{n}_votes.csv.gz" for n in (110, 111, 112)]
    cases = [("UN, 73 years", un, "columns.year"), ("RMBL, 43 weeks", tm.load("rmbl"), "links.week")]
    cases += [("Senates 110–112", tm.read(senates), "columns.congress")] if senates[0].exists() else []
    tm.compare(tm.load("presidents"))
    table(
        ["series", "smoothed", "to separate maps", "median step", "stress"],
        (beside_separate(*c) for c in cases),
    )
    table(["years", "compare, a year", "bifold_series, a year"], (growth(un, every) for every in (4, 2, 1)))
    print(f"All years of the UN, both functions: {peak_megabytes(all_years):.0f} MB at the peak.")
    play()
