"""Keeping a stored view as it was, although a page's defaults change.

In the browser, a parameter that an address leaves out has today's default. In a pin, a visit or a workspace it has
the default of the first release. So a view is translated on its way in and out.
"""

from contextlib import suppress

from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.storage import store
from ..core.registry import find_page
from ..core.view import View


def stored_address(view: View, whole: Dataset) -> str:
    """Return a view's address for keeps, with those of today's defaults written out that have changed."""
    return view.changed({param: now for param, (_, now) in _left_out(view, whole).items()}).address


def restored_address(address: str) -> str:
    """Return a stored address, with its dataset's key, as the browser has to have it to show the same."""
    view = View.parse(address)
    with suppress(InputError):
        if view.page and (changed := _left_out(view, store.get(view.get("dataset")))):
            return view.changed({param: first for param, (first, _) in changed.items()}).address
    return address


def _left_out(view: View, whole: Dataset) -> dict[str, tuple[str, str]]:
    changed = find_page(view.page).changed_defaults(view, whole)
    return {param: values for param, values in changed.items() if not view.get(param)}
