"""The BiFold page."""

from ...algorithms.bifold import BifoldResult, bifold
from ..core.page import Page
from ..core.scene import Chart
from . import captions, charts, checks
from .alignment import AlignedMap, align, lay_out
from .colors import default_color, own_colors
from .methods_text import paragraph
from .models import changed_defaults
from .settings import SETTINGS, options, seconds

PAGE: Page[BifoldResult, AlignedMap] = Page(
    help=captions.HELP,
    citation=(
        "Jiang, Y., Skufca, J. D. and Sun, J. (2017). BiFold visualization of bipartite datasets. "
        "EPJ Data Science 6, 2. doi:10.1140/epjds/s13688-017-0098-4\n"
        "van der Maaten, L. and Hinton, G. (2008). Visualizing data using t-SNE. "
        "Journal of Machine Learning Research 9, 2579–2605."
    ),
    method=bifold,
    options=options,
    seconds=seconds,
    lay_out=lay_out,
    align=align,
    settings=SETTINGS,
    charts=[
        Chart("map", "Map", charts.joint_map),
        Chart("density", "Density", charts.density, recompute=False),
        Chart("table", "Table", charts.table, recompute=False, names=False),
        Chart("fit", "Can I trust it?", checks.checks, facets=False, colors=(), names=False),
        Chart("dimensions", "Dimensions", checks.dimensions, facets=False, colors=(), names=False),
    ],
    colors=own_colors,
    default_color=default_color,
    changed_defaults=changed_defaults,
    paragraph=paragraph,
)
