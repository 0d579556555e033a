"""A legend's symbol in greyscale, which shows each kind of mark that the figure has in its colour."""

from .colors import Colors
from .markers import marker_look, outline
from .paths import stroke


def grey_swatch(symbol: str, color: str, x: float, y: float, colors: Colors) -> str:
    """Return the symbol around that pixel, 20 wide. Call it after the figure's marks are drawn."""
    kinds = set(colors.uses(color, symbol) or {{"square": "area", "line": "line"}.get(symbol, "marker")})
    parts, marked = [], "marker" in kinds
    if "area" in kinds:
        parts.append(
            f'<path d="M{x - 10:.1f} {y - 5.5:.1f}h{11 if marked else 20}v11H{x - 10:.1f}Z"{colors.area(color)}/>'
        )
        x += 6.5
    elif "line" in kinds:
        parts.append(f'<path d="M{x - 10:.1f} {y:.1f}h20"{stroke({"color": color, "width": 1.5}, colors)}/>')
    if marked:
        shape, paint = marker_look("circle" if symbol == "line" else symbol, color, 1, ("", 0), colors)
        radius = 4.5 if len(kinds) == 1 else 3.3
        parts.append(f'<path d="M{x:.1f} {y:.1f}{outline(*shape, radius)}"{paint}/>')
    return "".join(parts)
