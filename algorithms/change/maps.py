"""A map for each panel, turned to agree with those before it, then smoothed."""

from typing import NamedTuple

import numpy as np

from ...data.arrays import Floats, Ints
from ...data.dataset import Dataset
from ...data.errors import InputError
from ...data.progress import Progress, offer_interim, portion
from ...data.query.facets import Panel
from ...data.query.series import Series
from ..alignment import align
from ..bifold.method import fit_map
from ..bifold.options import Model, Settings, resolve_settings
from ..kernels import serial_blas
from .measures import for_panel
from .smoothing import smooth


class Maps(NamedTuple):
    """For each panel so far, its rows' then its columns' positions and its stress; and the options as used."""

    positions: list[Floats]
    stresses: list[float]
    separate_stress: float
    model: str
    smoothing: float


def node_numbers(dataset: Dataset, panel: Panel) -> Ints:
    """Return a panel's rows then its columns, numbered through both sides of the whole."""
    return np.concatenate([panel.rows, len(dataset.rows) + panel.columns])


def fit_maps(
    dataset: Dataset,
    *,
    series: Series,
    smoothing: float | str = "auto",
    model: Model = "auto",
    seed: int = 0,
    progress: Progress | None = None,
) -> Maps:
    """Return the maps of `bifold_series`."""
    if model == "neighbors":
        raise InputError("A series of maps keeps distances. Choose hamming, bernoulli or membership.")
    # Hamming's distances are plain shares of the votes, so they mean the same in every period.
    model = "hamming" if model == "auto" and series.votes else model
    settings = resolve_settings(dataset, Settings(model=model, seed=seed))[0]
    last, maps = np.full((sum(dataset.shape), 2), np.nan), Maps([], [], 0.0, settings.model, 0.0)
    nodes, first = [node_numbers(dataset, panel) for panel in series.panels], 0.5 if smoothing else 1
    for number, (panel, own) in enumerate(zip(series.panels, nodes, strict=True)):
        positions, stress = _alone(
            panel.dataset, settings, for_panel(portion(progress, 0, first), series, number)
        )
        seen = np.isfinite(last[own, 0])
        last[own] = positions = align(positions, positions, positions[seen], last[own[seen]])[0]
        maps.positions.append(positions)
        maps.stresses.append(stress)
        offer_interim(lambda: maps)
    maps = maps._replace(separate_stress=float(np.mean(maps.stresses)))
    if smoothing:
        with serial_blas():
            strength = None if isinstance(smoothing, str) else smoothing
            fitted = smooth(series, settings, nodes, maps.positions, strength, portion(progress, first))
        if fitted:
            maps = maps._replace(positions=fitted[0], stresses=fitted[1], smoothing=fitted[2])
    portion(progress)(1.0, "Done")
    return maps._replace(positions=_level(series, maps.positions))


def _level(series: Series, maps: list[Floats]) -> list[Floats]:
    """Turn all maps together, so that the rows spread most from left to right."""
    rows = np.vstack([each[: len(panel.rows)] for panel, each in zip(series.panels, maps, strict=True)])
    rows = rows - rows.mean(axis=0)
    x, y = np.linalg.eigh(rows.T @ rows)[1][:, -1]
    return [each @ np.array([[x, -y], [y, x]]) * (-1 if x < 0 else 1) for each in maps]


def _alone(panel: Dataset, settings: Settings, progress: Progress) -> tuple[Floats, float]:
    if not panel.biadjacency.nnz:
        return np.zeros((sum(panel.shape), 2)), 0.0
    found = fit_map(panel, settings, progress)
    return np.vstack([found.row_positions, found.column_positions]), found.stress
