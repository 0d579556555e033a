"""The papers' own data, fetched from its publishers, whose terms keep it out of the package."""

from .offers import OFFERS, Offer, download

__all__ = ["OFFERS", "Offer", "download"]
