"""Finding the page of a method in `algorithms/registry.py`. It is `PAGE` in pages/NAME/page.py."""

from importlib import import_module

from ...algorithms.registry import METHODS, PAGES
from ...data.errors import InputError
from .page import Page
from .scene import Scene

PAGE_TITLES = {name: method.title for name, method in PAGES.items()}
FIRST_PAGE = METHODS[0].name


def find_page(name: str) -> Page:
    """Import and return the page with that route. Raises InputError if there is none."""
    if name not in PAGE_TITLES:
        raise InputError(f"There is no page {name!r}. Choose one in the bar above.")
    page: Page = import_module(f"..{name}.page", __package__).PAGE
    return page


def page_of(scene: Scene) -> Page:
    """Return the page that `scene` is a view of."""
    page = find_page(scene.view.page)
    return page.variants.get(scene.chart.name, page)


def page_title(scene: Scene) -> str:
    """Return that page's name in the top bar."""
    return PAGE_TITLES[scene.view.page]
