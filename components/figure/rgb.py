"""Arithmetic on colours written as #rrggbb."""

from collections.abc import Sequence

import numpy as np

from ...data.arrays import Floats


def to_rgb(colors: Sequence[str]) -> Floats:
    """Convert hex colours to an n × 3 array of channels from 0 to 255."""
    return np.array([list(bytes.fromhex(color[1:7])) for color in colors], float).reshape(-1, 3)


def to_hex(rgb: Floats) -> list[str]:
    """Convert an n × 3 array of channels to hex colours."""
    return ["#" + bytes(color).hex() for color in np.rint(rgb).astype(np.uint8)]


def ramp(stops: Sequence[str], steps: int) -> list[str]:
    """Interpolate `steps` colours evenly through the `stops`."""
    at, known, rgb = np.linspace(0, 1, steps), np.linspace(0, 1, len(stops)), to_rgb(stops)
    return to_hex(np.column_stack([np.interp(at, known, rgb[:, channel]) for channel in range(3)]))


def translucent(color: str, opacity: float) -> str:
    """Return a hex colour as CSS rgba with that opacity."""
    red, green, blue = bytes.fromhex(color[1:7])
    return f"rgba({red},{green},{blue},{opacity:.3g})"


def luma(rgb: Floats) -> Floats:
    """Return the lightness of colours given as channels, from 0 to 255."""
    return np.asarray(rgb @ (0.299, 0.587, 0.114))


def text_color_on(color: str) -> str:
    """Return black or white, whichever reads better on `color`."""
    return "#10151c" if luma(to_rgb([color])[0]) > 140 else "#ffffff"
