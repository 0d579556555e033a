"""A page's settings. Each knows its control, and reads its value from the address with `of(scene)`.

A value that cannot be used is reported on screen, and the default takes its place.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import TypeAlias, TypeVar

from dash.development.base_component import Component

from ...components.widgets import controls
from .scene import Scene

Value = TypeVar("Value")
Given: TypeAlias = Value | Callable[[Scene], Value]


def _resolved(given: Given[Value], scene: Scene) -> Value:
    return given(scene) if callable(given) else given


@dataclass(frozen=True)
class Setting:
    """A control in the sidebar, whose value is the address's parameter PAGE.`name`.

    `hint` is the tooltip, with the paper's symbol. `when` hides a setting that would do nothing. `group` is "" for
    the two or three that always show, or the title of a folded group, such as "Advanced".
    """

    name: str
    label: Given[str]
    _: KW_ONLY
    hint: str = ""
    group: str = ""
    when: Callable[[Scene], bool] = lambda scene: True

    def control(self, scene: Scene) -> Component:
        """Return the control, showing the present value."""
        raise NotImplementedError

    def _label(self, scene: Scene) -> str:
        return _resolved(self.label, scene)

    def _refuse(self, scene: Scene, cure: str) -> None:
        words = f"“{self._label(scene)}” cannot be {scene.setting(self.name)!r}. {cure}"
        scene.report(words, {scene.param(self.name): None})


@dataclass(frozen=True)
class Choice(Setting):
    """A drop-down list. `options` maps each value to its words. The default is the first unless given."""

    options: Given[Mapping[str, str]]
    default: Given[str] = ""

    def of(self, scene: Scene) -> str:
        options, value = _resolved(self.options, scene), scene.setting(self.name)
        if value in options:
            return value
        if scene.view.get(scene.param(self.name)):
            self._refuse(scene, f"Choose one of: {', '.join(filter(None, options))}.")
        return _resolved(self.default, scene) or next(iter(options))

    def control(self, scene: Scene) -> Component:
        options = _resolved(self.options, scene)
        return controls.select(
            self._label(scene), scene.param(self.name), options, self.of(scene), hint=self.hint
        )


@dataclass(frozen=True)
class Number(Setting):
    """A number field, or a slider whose value `slider` words. A `step` of 1 means whole numbers."""

    default: Given[float]
    low: float
    high: Given[float]
    step: float | None = None
    slider: Callable[[float], str] | None = None

    def of(self, scene: Scene) -> float:
        text, high = scene.setting(self.name), _resolved(self.high, scene)
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if self.low <= value <= high and math.isfinite(value) and (self.step != 1 or value.is_integer()):
            return value
        if text:
            kind = "whole number" if self.step == 1 else "number"
            self._refuse(scene, f"Give a {kind} from {self.low:g} to {high:,.10g}.")
        return _resolved(self.default, scene)

    def control(self, scene: Scene) -> Component:
        label, param, value = self._label(scene), scene.param(self.name), self.of(scene)
        if self.slider:
            span = (self.low, _resolved(self.high, scene), self.step or 0.01)
            return controls.slider(label, param, value, span, shown=self.slider(value), hint=self.hint)
        return controls.entry(
            label, param, f"{value:.10g}", kind="number", hint=self.hint, step=self.step or "any"
        )


@dataclass(frozen=True)
class Toggle(Setting):
    """A switch."""

    default: Given[bool] = False

    def of(self, scene: Scene) -> bool:
        value = scene.setting(self.name)
        if value not in ("yes", "no", ""):
            self._refuse(scene, "Give yes or no.")
        return value == "yes" if value in ("yes", "no") else _resolved(self.default, scene)

    def control(self, scene: Scene) -> Component:
        on = self.of(scene)
        flip = controls.sets({scene.param(self.name): "no" if on else "yes"})
        return controls.switch(self._label(scene), on, flip, hint=self.hint)


@dataclass(frozen=True)
class Custom(Setting):
    """Any other control, made with components/controls.py."""

    build: Callable[[Scene], Component]

    def control(self, scene: Scene) -> Component:
        return self.build(scene)
