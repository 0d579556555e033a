"""The start page: choose, bring in and look after datasets."""

from .page import layout, register

__all__ = ["layout", "register"]
