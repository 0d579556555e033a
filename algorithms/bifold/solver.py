"""Weighted stress minimisation by L-BFGS, with each point's step scaled by its total weight.

SciPy's L-BFGS-B spends longer on its own bookkeeping than the kernels do on a million pairs.
"""

import numpy as np

from ...data.arrays import Floats
from ...data.progress import Progress, silent
from ..kernels import bare_kernel
from .pairs import Pairs, triangle
from .stress import point_sums, stress_and_gradient

MEMORY = 8
WINDOW = 5
MAX_HALVINGS = 12
STAGE = "Fitting the map"


def minimize_stress(
    delta: Floats, weight: Floats, start: Floats, *, tolerance: float = 1e-6, progress: Progress | None = None
) -> tuple[Floats, float]:
    """Return positions and Σ w (d − δ)² / Σ w δ², for symmetric δ and w and a start of points × dimensions."""
    pairs, lower = triangle(len(delta)), np.tri(len(delta), dtype=bool)
    pairs.delta[:], pairs.weight[:] = delta[lower], weight[lower]
    pairs.weight[pairs.starts[1:] - 1] = 0
    positions = lbfgs(pairs, np.array(start.T, float, order="C"), tolerance, 1000, progress or silent)
    _, scale, raw_stress = point_sums(pairs, positions)
    return positions.T.copy(), float(raw_stress.sum(dtype=float) / (scale.sum(dtype=float) or 1))


def lbfgs(
    pairs: Pairs, positions: Floats, tolerance: float, max_steps: int, progress: Progress, fixed: int = 0
) -> Floats:
    """Minimise the stress by L-BFGS, until a step gains less than `tolerance` of it. Return the positions.

    Positions are dimensions × points, and the first `fixed` points stay where they are.
    """
    weight, scale, _ = point_sums(pairs, positions)
    weight = weight[fixed:]
    preconditioner = np.tile(
        np.divide(1, weight, out=np.zeros(len(weight)), where=weight > 0), len(positions)
    )
    perfect = 1e-13 * float(scale.sum())
    moves, changes = np.zeros((2, MEMORY, len(preconditioner)), np.float32)
    everyone, free = positions.copy(), positions[:, fixed:]

    def evaluate(trial: Floats) -> tuple[float, Floats]:
        everyone[:, fixed:] = trial
        stress, gradient = stress_and_gradient(pairs, everyone)
        return stress, gradient[:, fixed:].ravel()

    stress, gradient = evaluate(free)
    history, stored, done = [stress], 0, 0.0
    for step in range(max_steps):
        direction = -gradient.astype(float)
        _bend(direction, preconditioner, moves, changes, stored, *np.empty((2, MEMORY)))
        for _ in range(MAX_HALVINGS):
            new_stress, new_gradient = evaluate(trial := free + direction.reshape(free.shape))
            if new_stress < stress:
                break
            direction /= 2
        else:
            if not stored:
                break
            stored = 0
            continue
        change = new_gradient - gradient
        if (direction * change).sum() > 0:
            moves[stored % MEMORY], changes[stored % MEMORY] = direction, change
            stored += 1
        free, stress, gradient = trial, new_stress, new_gradient
        history.append(stress)
        gain = (history[max(len(history) - 1 - WINDOW, 0)] - stress) / WINDOW
        if stress <= perfect or (len(history) > WINDOW and gain < tolerance * stress):
            break
        # The gain falls about geometrically, so its logarithm tells how far along we are.
        done = max(done, step / max_steps, np.log(gain / stress) / np.log(tolerance) * min(step / 20, 1))
        progress(done, STAGE)
    everyone[:, fixed:] = free
    return everyone


@bare_kernel
def _bend(
    direction: Floats,
    preconditioner: Floats,
    moves: Floats,
    changes: Floats,
    stored: int,
    shares: Floats,
    curvatures: Floats,
) -> None:
    """Turn the steepest descent into the L-BFGS direction, by the two-loop recursion over the stored steps."""
    oldest = max(stored - MEMORY, 0)
    for step in range(stored - 1, oldest - 1, -1):
        move, change, along, curvature = moves[step % MEMORY], changes[step % MEMORY], 0.0, 1e-300
        for entry in range(len(direction)):
            along += move[entry] * direction[entry]
            curvature += np.float64(move[entry]) * change[entry]
        share = along / curvature
        shares[step % MEMORY], curvatures[step % MEMORY] = share, curvature
        for entry in range(len(direction)):
            direction[entry] -= share * change[entry]
    length = 1.0
    if stored:
        change, size = changes[(stored - 1) % MEMORY], 1e-300
        for entry in range(len(direction)):
            size += preconditioner[entry] * change[entry] * change[entry]
        length = curvatures[(stored - 1) % MEMORY] / size
    for entry in range(len(direction)):
        direction[entry] *= length * preconditioner[entry]
    for step in range(oldest, stored):
        move, change, along = moves[step % MEMORY], changes[step % MEMORY], 0.0
        for entry in range(len(direction)):
            along += change[entry] * direction[entry]
        share = shares[step % MEMORY] - along / curvatures[step % MEMORY]
        for entry in range(len(direction)):
            direction[entry] += share * move[entry]
