"""Odd datasets, random views of them, and a renderer that computes at once instead of starting a job."""

import contextlib
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.data.attributes import SCOPE_OF, attributes
from twomode.data.query import selection
from twomode.data.query.selection import Selection
from twomode.data.records import Records
from twomode.jobs.scheduler import Scheduler
from twomode.pages.core.build_scene import all_colors, build_scene
from twomode.pages.core.registry import PAGE_TITLES, find_page, page_of
from twomode.pages.core.settings import Choice, Number, Toggle
from twomode.pages.core.view import View
from twomode.pages.server.render import Renderer

from . import ROOT

CHARTS = [(page, chart.name) for page in PAGE_TITLES for chart in find_page(page).charts]


def odd_attributes(count):
    def cycle(values, dtype=None):
        return pd.Series([values[n % len(values)] for n in range(count)], dtype=dtype)

    days = pd.Series(pd.date_range("2019-12-30", periods=count, freq="40D"))
    return pd.DataFrame(
        {
            "empty": cycle([None], "str"),
            "empty number": cycle([np.nan]),
            "empty date": days.where(days < "1900"),
            "constant": cycle(["same"], "str"),
            "flag": cycle([True, False]),
            "gappy flag": cycle([True, None, False], "boolean"),
            "gappy whole": cycle([1, None, 3, -4], "Int64"),
            "infinite": cycle([np.inf, 0.5, -np.inf, np.nan]),
            "huge": 2**62 + np.arange(count),
            "close": 1e6 + np.arange(count) * 1e-7,
            "zoned": days.dt.tz_localize("Asia/Tokyo").where(days.index != 1),
            "wait": pd.to_timedelta(np.arange(count), unit="h"),
            "own": cycle([f"value {n}" for n in range(count)], "str"),
            "degree": np.arange(count) % 3,
            "name": cycle(["Twin", None, "<i>東京</i>", "a long name " * 9], "str"),
            "a.b, c&d=e:f": cycle(["x,y", "R&D", "", "(no value)", None, " x"], "str"),
            "地域": cycle(["北", "جنوب"], "str"),
            "group": pd.Categorical(cycle(["b", "a", None]), ["b", "unused", "a"], ordered=True),
            "x": np.arange(count) / 7,
            "born": cycle(["1564-04-23", None, "9999-12-31", "1850-01-01"], "datetime64[us]"),
        }
    )


def dressed(cells, *, records=False):
    dataset = tm.Dataset.from_matrix(np.array(cells, float))
    rows, columns = (odd_attributes(len(n)).set_axis(n.index) for n in (dataset.rows, dataset.columns))
    links = dataset.biadjacency.tocoo()
    lines = Records(links.row, links.col, links.data, odd_attributes(links.nnz)) if records else None
    return replace(dataset, rows=rows, columns=columns, records=lines)


def odd_datasets():
    rng = np.random.default_rng(0)
    mixed = (rng.random((16, 14)) < 0.3) * 1.0
    tables = {
        "one cell": [[1]],
        "one row": [[1, 0, 2, 1]],
        "one column": [[1], [1], [0]],
        "no links": np.zeros((3, 4)),
        "all missing": np.full((3, 3), np.nan),
        "all links": np.ones((4, 3)),
        "pairs": np.eye(5),
        "gaps": np.where(rng.random(mixed.shape) < 0.2, np.nan, mixed),
        "weights": mixed * rng.lognormal(0, 4, mixed.shape),
    }
    found = {name: dressed(cells) for name, cells in tables.items()}
    found["link attributes"] = dressed(mixed * rng.integers(1, 4, mixed.shape), records=True)
    return found


def input_datasets():
    found = {}
    for path in sorted((ROOT / "tests" / "inputs").iterdir()):
        with contextlib.suppress(tm.InputError):
            found[path.name] = tm.read(path)
    return found


def random_view(rng, key, dataset, page, chart):
    """Only what the controls offer, so the frame should find nothing to refuse."""
    known = attributes(dataset)
    changes = {"dataset": key, f"{page}.chart": chart}
    for param, chance in (("facet", 0.5), ("facet2", 0.2)):
        if rng.random() < chance:
            changes[param] = rng.choice(list(known))
    changes["facet.mode"] = rng.choice(["", "recompute"])
    changes["unlinked"] = rng.choice(["", "hide", "show"])
    changes["names"] = rng.choice(["", "", "rows", "columns", "none"])
    if rng.random() < 0.3:
        attribute = rng.choice(list(known.values()))
        labels = attribute.binning.labels
        changes[f"only.{attribute.key}"] = rng.sample(labels, (len(labels) + 1) // 2)
    for param, chance in (("select", 0.5), ("keep", 0.1)):
        if rng.random() < chance:
            sides = (rng.sample(range(n), rng.choice([0, 1, n // 2, n])) for n in dataset.shape)
            changes[param] = selection.encode(Selection(*(np.array(s, int) for s in sides)), dataset)
    scene = build_scene(View(f"/{page}").changed(changes), RenderOptions())
    for side, scope in SCOPE_OF.items():
        changes[f"color.{scope}"] = rng.choice(["", *all_colors(scene, side)])
    for setting in page_of(scene).settings:
        if rng.random() < 0.15 and setting.when(scene):
            changes[scene.param(setting.name)] = _random_value(rng, setting, scene)
    return scene.view.changed(changes)


def _random_value(rng, setting, scene):
    def resolved(given):
        return given(scene) if callable(given) else given

    if isinstance(setting, Choice):
        return rng.choice(list(resolved(setting.options)))
    if isinstance(setting, Number):
        return f"{rng.choice([setting.low, max(setting.low, min(resolved(setting.high), 20))]):g}"
    return rng.choice(["yes", "no"]) if isinstance(setting, Toggle) else ""


def instant_renderer():
    packed = {}

    def get(task):
        if task.key not in packed:
            bare = task.bare()
            packed[task.key] = bare.pack(bare.run())
        return task.unpack(packed[task.key])

    runner = SimpleNamespace(
        cache=SimpleNamespace(get=get), pool=SimpleNamespace(compiling=False), scheduler=Scheduler()
    )
    return Renderer(runner, "southern-women")
