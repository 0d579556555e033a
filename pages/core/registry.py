"""The method pages, in the order of the top bar. Each is `PAGE` in the module of its name under pages/."""

from importlib import import_module

from ...data.errors import InputError
from .page import Page

PAGE_TITLES = {
    "bifold": "BiFold",
    "spherical": "Spherical",
    "summary": "Summary",
    "multilevel": "Multilevel",
    "statistics": "Statistics",
}


def find_page(name: str) -> Page:
    if name not in PAGE_TITLES:
        raise InputError(f"There is no page {name!r}. Choose one in the bar above.")
    page: Page = import_module(f"..{name}.page", __package__).PAGE
    return page
