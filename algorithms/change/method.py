"""`compare` and `bifold_series`: the panels of a dataset set against each other."""

from collections.abc import Sequence

import numpy as np

from ...data.dataset import Dataset, require_dataset
from ...data.progress import Progress, portion
from ...data.query.cutting import Periods
from ...data.query.series import Series, split_series
from ...data.weights import has_weights
from ..bifold.options import Model
from ..options import check_choice, check_number
from .caveats import series_caveats
from .maps import fit_maps
from .measures import measure_panels
from .movers import find_movers, movers_table
from .result import Comparison, SeriesResult
from .turnover import turnover, turnover_table


def compare(
    dataset: Dataset,
    *,
    by: str | Sequence[str] | None = None,
    periods: Periods = None,
    weighted: bool | None = None,
    null: str | None = None,
    null_samples: int = 0,
    seed: int = 0,
    progress: Progress | None = None,
) -> Comparison:
    """Split a dataset into sites or periods, and find their measures, their turnover, and who moved.

    Args:
        dataset: the table, from `tm.read`, `tm.load` or `tm.combine`.
        by: the attribute that makes the panels, such as "links.site" or "columns.year", or a list of two. By
            default the likeliest. Weeks or months that restart each year are kept apart by year.
        periods: how to cut numbers or dates: "day", "week", "month", "quarter", "year" or "decade"; a length,
            such as 4; a list of the values at which a new period starts; or "value" for each value, pooled.
        weighted: also compute the measures that use weights. By default, if the links have any.
        null, null_samples, seed: as for `describe`, in each panel.
        progress: is called with the share done, from 0 to 1, and the name of the stage.

    Returns:
        A `Comparison`, with the DataFrames `measures`, `turnover` and `movers`.

    Raises:
        InputError: if the attribute does not exist, makes over 500 panels, or an option is out of range.

    Example:
        >>> import twomode as tm
        >>> result = tm.compare(tm.load("un-votes"), by="columns.year", periods=[1955, 1959, 1963])
        >>> result.movers.query("b == '1959–1962'").id.iloc[0]
        'Cuba'

    Reference:
        Poisot, T. et al. (2012). The dissimilarity of species interaction networks. Ecology Letters 15, 1353–1361.
        Fründ, J. (2021). Dissimilarity of species interaction networks: how to partition rewiring and species
        turnover components. Ecosphere.
    """
    series = _series(dataset, by, periods)
    measured = measure_panels(
        dataset,
        series=series,
        weighted=has_weights(dataset.biadjacency) if weighted is None else weighted,
        null=null,
        null_samples=null_samples,
        seed=seed,
        progress=portion(progress, 0, 0.8),
    )
    movers = find_movers(dataset, series=series, progress=portion(progress, 0.8))
    portion(progress)(1.0, "Done")
    return Comparison(
        dataset=dataset,
        notes=tuple(series_caveats(dataset, series)),
        measures=measured.table,
        turnover=turnover_table(turnover(dataset, series), series.names),
        movers=movers_table(dataset, series, movers),
        _series=series,
        _measured=measured,
    )


def bifold_series(
    dataset: Dataset,
    *,
    by: str | Sequence[str] | None = None,
    periods: Periods = None,
    smoothing: float | str = "auto",
    model: Model = "auto",
    seed: int = 0,
    progress: Progress | None = None,
) -> SeriesResult:
    """Make a BiFold map of each period, in which a node stands still unless its links make it move.

    Args:
        dataset: the table, from `tm.read`, `tm.load` or `tm.combine`.
        by, periods: the panels, as for `compare`.
        smoothing: λ in Σ stress + λ Σ the mean length of a node's step. 0 gives separate maps, only aligned.
            "auto" finds one that adds at most 3% to their stress.
        model: "hamming", "bernoulli" or "membership", as for `bifold`. "auto" chooses one for all panels.
        seed: of the random numbers. The same seed gives the same maps.
        progress: is called with the share done, from 0 to 1, and the name of the stage.

    Returns:
        A `SeriesResult`, with `stress`, and the positions in `to_frame()`.

    Raises:
        InputError: if the table has no links, the attribute does not exist, or an option is out of range.

    Example:
        >>> import twomode as tm
        >>> result = tm.bifold_series(tm.load("senate-109"), by="columns.date", periods="year")
        >>> result.to_frame().panel.unique().tolist()
        ['2005', '2006']

    Reference:
        Jiang, Y., Skufca, J. D. and Sun, J. (2017). BiFold visualization of bipartite datasets.
        EPJ Data Science 6, 2. doi:10.1140/epjds/s13688-017-0098-4
    """
    if isinstance(smoothing, str):
        check_choice("smoothing", smoothing, ["auto"])
    else:
        check_number("smoothing", smoothing, 0, 1000)
    series = _series(dataset, by, periods)
    maps = fit_maps(dataset, series=series, smoothing=smoothing, model=model, seed=seed, progress=progress)
    return SeriesResult(
        dataset=dataset,
        notes=tuple(series_caveats(dataset, series)),
        stress=float(np.mean(maps.stresses)),
        model=maps.model,
        smoothing=maps.smoothing,
        _series=series,
        _maps=maps,
    )


def _series(dataset: Dataset, by: str | Sequence[str] | None, periods: Periods) -> Series:
    require_dataset(dataset)
    # A job's dataset has no attributes, so the app hands over the panels themselves.
    given: object = by
    return given if isinstance(given, Series) else split_series(dataset, by, periods)
