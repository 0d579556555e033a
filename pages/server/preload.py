"""Loading ahead of the user, while the browser starts and the first page is read."""

import time
from contextlib import suppress

from ...data.errors import InputError
from ...data.storage import store
from ...jobs.pool import Pool
from ..core.registry import PAGE_TITLES, find_page
from ..core.view import View

# Until then the first picture has the cores to itself.
_SECONDS_TO_HOLD_BACK = 3


def preload(view: View, pool: Pool) -> None:
    """Load the first view's page and dataset, and a little later all other pages."""
    with suppress(InputError):
        find_page(view.page)
        store.get(view.get("dataset"))
    time.sleep(_SECONDS_TO_HOLD_BACK)
    pages = [find_page(name) for name in PAGE_TITLES]
    while pool.compiling:
        time.sleep(1)
    if pool.warm:
        for page in pages:
            page.preload()
