"""Hatches, as SVG patterns."""

_HATCHES = {
    "/": "M0 6L6 0M-1 1L1 -1M5 7L7 5",
    "\\": "M0 0L6 6M-1 5L1 7M5 -1L7 1",
    "|": "M3 0V6",
    "-": "M0 3H6",
    ".": "M2.3 3h1.4",
    "#": "M0 1.5H3M3 4.5H6",
}
_HATCHES |= {"x": _HATCHES["/"] + _HATCHES["\\"], "+": _HATCHES["|"] + _HATCHES["-"]}


class Patterns:
    """The patterns that a figure uses."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}

    def url(
        self,
        hatch: str,
        ink: str,
        ground: str = "",
        *,
        opacity: float = 1,
        size: float = 4,
        cased: bool = False,
    ) -> str:
        """Return the paint of a hatch that repeats every `size` pixels, on a `ground` or `cased` in white."""
        width = {"#": 3, ".": 1.8}.get(hatch, 1.3)
        body = f'<rect x="-1" y="-1" width="8" height="8" fill="{ground}"/>' * bool(ground)
        body += (
            f'<path d="{_HATCHES[hatch]}" stroke="#ffffff" stroke-width="{2 * width}" stroke-linecap="round"/>'
            * cased
        )
        body += f'<path d="{_HATCHES[hatch]}" stroke="{ink}" stroke-opacity="{opacity:g}" stroke-width="{width}"/>'
        body = f'width="{size:g}" height="{size:g}" viewBox="0 0 6 6" patternUnits="userSpaceOnUse">{body}'
        return f"url(#{self._names.setdefault(body, f'texture{len(self._names)}')})"

    def svg(self) -> str:
        """Return the definitions of all patterns so far."""
        patterns = "".join(f'<pattern id="{name}" {body}</pattern>' for body, name in self._names.items())
        return f"<defs>{patterns}</defs>" * bool(patterns)
