"""Colours that colour-blind readers can tell apart, after Okabe and Ito, and Paul Tol."""

from ...data.arrays import Side

# The sides start from different ends, so that their commonest values differ.
CATEGORIES: dict[Side, tuple[str, ...]] = {
    "row": (
        *("#2b7bba", "#e69f00", "#009e73", "#d55e00", "#cc79a7"),
        *("#56b4e9", "#7b5cc4", "#a6a12e", "#a83260", "#8c6d46"),
    ),
    "column": (
        *("#009e73", "#e69f00", "#7b5cc4", "#cc79a7", "#56b4e9"),
        *("#a6a12e", "#8c6d46", "#a83260", "#d55e00", "#2b7bba"),
    ),
}
PLAIN: dict[Side, str] = {"row": "#2b7bba", "column": "#e69f00"}
OTHER = "#a5adb8"
# Viridis without its darkest and palest ends, which vanish on a dark or a white page.
SEQUENTIAL = ("#e3d324", "#7ad151", "#22a884", "#2a788e", "#414487", "#5a2a80")

# Values whose colours every reader already knows, used where a dataset names none.
CUSTOMARY = {
    **dict.fromkeys(("democrat", "democrats", "democratic"), "#2b6cc4"),
    **dict.fromkeys(("republican", "republicans"), "#d6403a"),
    "independent": "#e69f00",
}
