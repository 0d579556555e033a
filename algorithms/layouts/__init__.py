"""The six layouts of the spherical paper, its degree-corrected form and correspondence analysis, behind one call."""

from .catalogue import LAYOUTS, Layout, expected_seconds, lay_out, refusal, warm_up
from .comparison import Trial, try_layout

__all__ = ["LAYOUTS", "Layout", "Trial", "expected_seconds", "lay_out", "refusal", "try_layout", "warm_up"]
