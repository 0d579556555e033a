"""Reads the texts of a printed SVG back, and lists what a journal would refuse."""

import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np

from twomode.components.figure.text import text_width

SVG = "{http://www.w3.org/2000/svg}"


def numbers(text):
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


def lines_of(root):
    """Each line of text, with its size and the corners of its letters."""
    for group in root.iter(f"{SVG}g"):
        for text in group.findall(f"{SVG}text"):
            words, size = "".join(text.itertext()).strip(), float(text.get("font-size"))
            width = text_width(words, size, bold=any("font-weight" in part.attrib for part in text.iter()))
            left = (
                float(text.get("x")) - width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
            )
            base, (x, y, turn, *_) = float(text.get("y")), [*numbers(group.get("transform")), 0]
            ends = np.array([left + 1j * (base - 0.72 * size), left + width + 1j * (base + 0.15 * size)])
            ends = ends * np.exp(1j * np.radians(turn)) + x + 1j * y
            corners = np.column_stack([ends.real, ends.imag])
            yield words, size, corners.min(axis=0), corners.max(axis=0)


def faults(figure):
    root = ElementTree.fromstring(figure.svg())
    lines, (left, top, width, height) = list(lines_of(root)), numbers(root.get("viewBox"))
    points = figure.style.width / width * 72 / 25.4
    marks = [(text.node, text.font["radius"]) for text in figure.texts if text.font.get("radius", 0) > 0]
    leaders = [numbers(path.get("d")) for path in root.iter(f"{SVG}path") if path.get("class") == "leader"]
    along = np.vstack([np.empty((0, 2)), *(np.linspace(ends[:2], ends[2:], 80) for ends in leaders)])
    found = [] if lines else ["there is no text"]
    for words, size, low, high in lines:
        checks = {
            "is too small": size * points < figure.style.font - 0.01,
            "is clipped": (low < [left - 0.2, top]).any()
            or (high > [left + width + 0.2, top + height]).any(),
            "covers a named mark": any(np.hypot(*(np.clip(at, low, high) - at)) < 0.8 * r for at, r in marks),
            "is crossed by a leader": ((along > low + 0.5) & (along < high - 0.5)).all(axis=1).any(),
        }
        found += [f"“{words}” {fault}" for fault, true in checks.items() if true]
    for (one, _, low, high), (two, _, start, end) in combinations(lines, 2):
        if (np.minimum(high, end) - np.maximum(low, start) > 0.5).all():
            found.append(f"“{one}” lies on “{two}”")
    return found
