"""What a button made with `controls.does` leads to."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from ...components.figure.picture import Changes, Json
from .scene import Scene


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """
    Attributes:
        changes, ui: new values for the address, and for passing state.
        address: a whole new address, in place of changes.
        message: shown for a moment.
        script: handed to the browser as the detail of the document's event `twomode:outcome`.
    """

    changes: Changes = field(default_factory=dict)
    ui: Mapping[str, str | None] = field(default_factory=dict)
    address: str = ""
    message: str = ""
    script: Json | None = None


Action: TypeAlias = Callable[[Scene, Mapping[str, str]], Outcome]
"""Gets the button's arguments and its form's fields. May raise InputError, or Waiting to be tried after the job."""
