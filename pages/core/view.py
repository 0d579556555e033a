"""The address, which is all the state that a view has. docs/comparing.md lists its parameters."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import parse_qs, urlencode, urlsplit

from ...components.figure.picture import Changes
from ...data.query.filters import Filter

FILTER_PREFIXES = ("only.", "from.", "to.")
# What describes one page's picture. assets/core/address.js leaves the same behind.
_OF_ONE_PICTURE = re.compile(r"zoom|turn|figure\.(title|title\..*|at\..*)", re.DOTALL)


@dataclass(frozen=True)
class View:
    """A parsed address: its path, and each parameter's values."""

    path: str = "/"
    params: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @classmethod
    def parse(cls, address: str) -> "View":
        parts = urlsplit(address)
        params = {name: tuple(values) for name, values in parse_qs(parts.query).items()}
        return cls(parts.path.rstrip("/") or "/", params)

    @property
    def page(self) -> str:
        """The name of a method's page, or "" for the data page."""
        return self.path.strip("/")

    @property
    def address(self) -> str:
        query = urlencode(self.params, doseq=True, safe=":,~")
        return f"{self.path}?{query}" if query else self.path

    def get(self, name: str, default: str = "") -> str:
        """Return a parameter's last value."""
        return self.params.get(name, (default,))[-1]

    def all(self, name: str) -> tuple[str, ...]:
        return self.params.get(name, ())

    def changed(self, changes: Changes) -> "View":
        """Return the view with those parameters set, or removed where the value is None or blank."""
        params = dict(self.params)
        for name, value in changes.items():
            params[name] = (value,) if isinstance(value, str) else tuple(value or ())
        return View(self.path, {name: values for name, values in params.items() if any(values)})

    def on_page(self, path: str) -> "View":
        """Return the same view on another page, without what describes this one's picture."""
        return View(
            path, {name: own for name, own in self.params.items() if not _OF_ONE_PICTURE.fullmatch(name)}
        )

    def filter(self, key: str) -> Filter:
        """Return the filter on an attribute. It keeps everything if the address has none."""
        return Filter(key, self.all(f"only.{key}"), self.get(f"from.{key}"), self.get(f"to.{key}"))

    @property
    def filters(self) -> tuple[Filter, ...]:
        keys = dict.fromkeys(
            name.partition(".")[2] for name in self.params if name.startswith(FILTER_PREFIXES)
        )
        return tuple(map(self.filter, keys))


def without_filter(key: str) -> Changes:
    """Return the changes that remove the filter on an attribute."""
    return dict.fromkeys(prefix + key for prefix in FILTER_PREFIXES)


def without_filters(view: View) -> Changes:
    """Return the changes that remove every filter."""
    return dict.fromkeys(["keep", *(name for name in view.params if name.startswith(FILTER_PREFIXES))])
