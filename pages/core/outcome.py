"""`Outcome`: what the server tells the browser to do after a button's action or a gesture."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from dash.development.base_component import Component

from ...components.figure.picture import Changes, Json
from .scene import Scene


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """The result of an action, on any page.

    Attributes:
        changes, ui: new values for parameters of the address, and for passing state such as the open dialog.
        address: a whole new address, in place of `changes`.
        open: on the data page, the key of a dataset to open next.
        message: shown for a moment. If `failed`, it is shown as an error, and nothing else happens.
        script: handed to the browser as the detail of the document's event `twomode:outcome`.
    """

    changes: Changes = field(default_factory=dict)
    ui: Mapping[str, str | None] = field(default_factory=dict)
    address: str = ""
    open: str = ""
    message: str = ""
    failed: bool = False
    script: Json | None = None


Action: TypeAlias = Callable[[Scene, Mapping[str, str]], Outcome]
"""Gets the button's arguments and its form's fields. May raise InputError, or ResultPending to be run after the job."""

Dialog: TypeAlias = tuple[str, Sequence[Component]]
"""The title and the body of a window that `ui["dialog"]` names."""
