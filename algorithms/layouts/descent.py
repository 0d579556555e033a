"""SciPy's L-BFGS, for the layouts whose cost is not a stress and so cannot use BiFold's solver."""

from collections.abc import Callable
from itertools import count

import numpy as np
from scipy.optimize import OptimizeResult, minimize

from ...data.arrays import Array, Floats
from ...data.progress import Progress

MOST_STEPS = 300


def minimize_cost(
    cost: Callable[[Floats], tuple[float, Floats]],
    start: Floats,
    curvature: Floats,
    tolerance: float,
    progress: Progress,
) -> Floats:
    """Return a local minimum of `cost`, which gives a value and its gradient. Steps shrink with `curvature`."""
    scale, steps = 1 / np.sqrt(curvature), count(1)

    def scaled(point: Array) -> tuple[float, Array]:
        value, gradient = cost(point.reshape(start.shape) * scale)
        return value, (gradient * scale).ravel()

    def report(intermediate_result: OptimizeResult) -> None:
        progress(next(steps) / MOST_STEPS, "Balancing the forces")

    found = minimize(
        scaled,
        np.asarray(start / scale, np.float64).ravel(),
        jac=True,
        method="L-BFGS-B",
        callback=report,
        options={"maxiter": MOST_STEPS, "ftol": tolerance, "maxcor": 6},
    )
    return np.asarray(found.x.reshape(start.shape) * scale)
