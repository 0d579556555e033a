"""The few lines of Python that give a view's result. Users' text appears only inside string literals."""

import inspect
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from ...algorithms.registry import BY_FUNCTION
from ...data import catalogue
from ...data.arrays import SIDES
from ...data.attributes import SCOPE_OF, SIDE_OF, find_attribute
from ...data.dataset import Dataset
from ...data.derived.tidying import tidy
from ...data.errors import InputError
from ...data.query import selection
from ...data.query.facets import Panel
from ...data.query.filters import Filter
from ...data.query.subset import subset
from ...data.storage import store
from ...data.storage.container import digest
from ...data.storage.workspace import SUFFIX
from ...data.writers import file_name
from ..core.build_scene import filter_options, panels_drop_unlinked, with_all_panels
from ..core.registry import page_of
from ..core.scene import Scene
from ..saved.editing import edits_of

_WIDTH = 100


def python_lines(scene: Scene) -> str:
    """Return a script that computes `result` and, where panels have their own, `results` by panel."""
    method, more = scene.analysis.method, page_of(scene).more_options(scene)
    body = _filtering(scene)
    call = page_of(scene).call
    function, keywords = (
        call(scene) if call else (method, {**scene.analysis.options(scene, scene.part), **more})
    )
    body.append(_statement("result = ", function, "data", keywords, scene.dataset))
    if panels := with_all_panels(scene).computable_panels() if scene.per_panel else []:
        body.append("results = {}")
    for panel in panels:
        body.append(_statement("part = ", subset, "data", _panel_arguments(scene, panel), scene.dataset))
        options = {**scene.analysis.options(scene, panel), **more}
        body.append(
            _statement(f"results[{_literal(panel.value)}] = ", method, "part", options, panel.dataset)
        )
    if function is method:
        body += [f"{name} = result.{name}" for name in BY_FUNCTION[method.__name__].tables]
    return "\n".join(
        ["import twomode as tm", "", _loading(scene, "\n".join(body)), *body, "result.to_frame()"]
    )


def workspace_name(scene: Scene) -> str:
    """Return the name of the file that Save downloads."""
    return file_name(scene.whole.about.title, suffix=SUFFIX)


def _loading(scene: Scene, body: str) -> str:
    key = scene.view.get("dataset")
    names = [
        name for kept in edits_of(scene).groups for name in (kept.name, f"{SCOPE_OF[kept.side]}.{kept.name}")
    ]
    uses_groups = any(_literal(name) in body for name in names)
    if key in catalogue.NAMES and not uses_groups:
        return f"data = tm.load({_literal(key)})"
    saved = f"data = tm.read({_literal(workspace_name(scene))})  # the file that Save downloads"
    steps = [step.keywords for step in scene.whole.about.steps if step.keywords]
    calls = [_statement("data = ", tidy, "data", keywords, scene.whole) for keywords in steps]
    if steps and not uses_groups and (example := _tidied_example(store.get(key), steps)):
        return "\n".join([f"data = tm.load({_literal(example)})", *calls])
    done = [f"# {line}" for call in calls for line in call.split("\n")]
    return "\n".join(
        [saved, *["# It was tidied by these steps, which need not be run again:"] * bool(done), *done]
    )


def _tidied_example(dataset: Dataset, steps: Sequence[Mapping[str, Any]]) -> str | None:
    """Return the bundled dataset that the steps turn into this one, if there is one."""
    for name in (
        name for name in catalogue.NAMES if catalogue.header(name).about.source == dataset.about.source
    ):
        with suppress(InputError, TypeError):
            made = reduce(lambda data, keywords: tidy(data, **keywords), steps, store.get(name))
            if digest(replace(made, about=dataset.about)) == digest(dataset):
                return name
    return None


def _filtering(scene: Scene) -> list[str]:
    if scene.dataset is scene.whole:
        return []
    # Without the measures of a job, which `subset` would not have in the reader's Python.
    whole = replace(scene.whole) if scene.whole.computed else scene.whole
    arguments: dict[str, Any] = {
        "where": {rule.key: _wanted(rule, scene.whole) for rule in scene.filters} or None
    }
    with suppress(InputError):
        kept = selection.decode(scene.view.get("keep"), whole)
        arguments |= {SCOPE_OF[s]: whole.nodes(s).index[kept.of(s)].tolist() or None for s in SIDES}
    arguments |= filter_options(scene.view, whole)
    return [_statement("data = ", subset, "data", _checked(whole, arguments, scene.dataset), whole)]


def _wanted(rule: Filter, dataset: Dataset) -> object:
    attribute = find_attribute(dataset, rule.key)
    if rule.values:
        return [value for value in rule.values if attribute.has(value)]
    read = str if attribute.kind == "date" else float
    return slice(*(read(end) if end else None for end in (rule.low, rule.high)))


def _panel_arguments(scene: Scene, panel: Panel) -> Mapping[str, Any]:
    where = {key: [label] for key, label in zip(scene.facet_keys, panel.labels, strict=False)}
    drop = panels_drop_unlinked(scene.view, scene.whole, scene.facet_keys)
    return _checked(
        scene.dataset, {"where": where, "drop_unlinked": drop, "drop_absent": True}, panel.dataset
    )


def _checked(source: Dataset, arguments: Mapping[str, Any], goal: Dataset) -> Mapping[str, Any]:
    """Return `arguments` if `subset` turns `source` into `goal` with them, or else arguments that list ids.

    Conditions can give another table, as where degrees were counted before a filter.
    """
    with suppress(InputError):
        if subset(source, **arguments).fingerprint == goal.fingerprint:
            return arguments
    of_links = {key: wanted for key, wanted in (arguments["where"] or {}).items() if key.startswith("links")}
    ids: dict[str, Any] = {
        SCOPE_OF[s]: goal.nodes(s).index.tolist() for s in SIDES if len(goal.nodes(s)) < len(source.nodes(s))
    }
    return {"where": of_links or None, **ids}


def _statement(start: str, function: Any, data: str, options: Mapping[str, Any], dataset: Dataset) -> str:
    """Return a call as source code, with the options that differ from their defaults."""
    parameters, arguments = inspect.signature(function).parameters, [data]
    for name, value in options.items():
        text = _literal(_attribute_behind(name, value, dataset) or value)
        if text != _literal(parameters[name].default):
            arguments.append(text if name == "where" else f"{name}={text}")
    start += f"tm.{function.__name__}("
    if len(line := f"{start}{', '.join(arguments)})") <= _WIDTH:
        return line
    return "\n".join([start, *(f"    {argument}," for argument in arguments), ")"])


def _attribute_behind(option: str, value: object, dataset: Dataset) -> str | None:
    """Return the name of the attribute that an option's array of labels was made from."""
    if not option.endswith("_within") or not isinstance(value, np.ndarray):
        return None
    codes, nodes = pd.factorize(value)[0], dataset.nodes(SIDE_OF[option.removesuffix("_within")])
    same = (
        n for n in nodes.columns if np.array_equal(pd.factorize(nodes[n], use_na_sentinel=False)[0], codes)
    )
    return next(same, None)


def _literal(value: Any) -> str:
    if isinstance(value, np.ndarray | np.generic):
        return _literal(value.tolist())
    if isinstance(value, str):
        plain = value.isprintable() and '"' not in value and "\\" not in value
        return f'"{value}"' if plain else repr(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_literal(key)}: {_literal(item)}" for key, item in value.items()) + "}"
    if isinstance(value, slice):
        return f"slice({_literal(value.start)}, {_literal(value.stop)})"
    if isinstance(value, list):
        return f"[{', '.join(map(_literal, value))}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(_literal, value))}{',' * (len(value) == 1)})"
    if isinstance(value, float) and not math.isfinite(value):
        return f'float("{value}")'
    return repr(
        int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value
    )
