"""The power iteration with momentum, for eight starts at a time."""

import numpy as np

from ...data.arrays import Floats, Mask, Sparse
from ...data.progress import Progress
from ..kernels import in_parallel
from . import kernels
from .simd import STARTS, WIDTH, aligned_zeros

LINKS_PER_TASK = 100_000
MOST_TASKS = 8
PATIENCE = 3  # A refused step and the two after it gain little, wherever the maximum is.
CATCH_UP = 40  # A start is given up when this many steps at its pace would leave it behind the best.


class Objective:
    """J = Σ (H B H)ᵢⱼ xᵢ·yⱼ as a function of the columns' directions alone, with each row at its optimum.

    Centring by degree turns H B H into B − r cᵀ / m, which is what `correct_degrees` does.
    """

    def __init__(self, links: Sparse, planes: int, correct_degrees: bool) -> None:
        rows, columns = links.shape
        degrees = np.minimum(np.diff(links.indptr), 255).astype(np.uint8)
        order = np.argsort(degrees, kind="stable")
        self._starts, self._partners, self._weights = kernels.by_degree(
            links.indptr, links.indices, links.data, order
        )
        self._shares = (links.sum(axis=0) / rows).astype(np.float32)
        masses = self._shares if correct_degrees else np.ones(columns, np.float32)
        self._masses = masses / masses.sum()
        # Every task has pulls of its own to clear and add up, which must stay cheap beside its links.
        tasks = int(np.clip(links.nnz // (LINKS_PER_TASK + 10 * columns), 1, MOST_TASKS))
        tasks = 1 << tasks.bit_length() - 1
        cuts = np.searchsorted(self._starts, np.arange(1, tasks) * (links.nnz // tasks))
        self.is_large = tasks > 1
        self._bounds = [0, *cuts, rows]
        self._task_pulls = aligned_zeros(tasks, planes, columns)
        self._centred, self._offset = aligned_zeros(planes, columns), aligned_zeros(planes)
        self.pulls = aligned_zeros(planes, columns)

    def evaluate(self, vectors: Floats, relaxed_problem: bool) -> Floats:
        """Return J for each start, and put its gradient in `pulls`."""
        kernels.centre(vectors, self._masses, self._shares, self._centred, self._offset)
        sums = np.zeros((len(self._task_pulls), len(vectors) + 1, WIDTH))

        def pull(task: int) -> None:
            starts = self._starts[self._bounds[task] : self._bounds[task + 1] + 1]
            links = starts, self._partners, self._weights
            kernels.pull(
                *links, self._centred, self._offset, relaxed_problem, self._task_pulls[task], sums[task]
            )

        if len(sums) == 1:
            pull(0)
        else:
            in_parallel(pull, range(len(sums)))
        total = sums.sum(axis=0)
        kernels.gather(self._task_pulls, total.astype(np.float32), self._masses, self._shares, self.pulls)
        return np.asarray(total[-1])


def maximize(
    objective: Objective,
    start: Floats,
    *,
    relaxed_problem: bool,
    tolerance: float,
    steps: int,
    progress: Progress,
) -> tuple[Floats, Floats]:
    """Return the local maxima reached from `start`, and J by step and start. A step that lowers J is refused."""
    current, trial = aligned_zeros(*start.shape[:2]), aligned_zeros(*start.shape[:2])
    kernels.advance(
        start, np.ones(WIDTH, np.float32), np.zeros(WIDTH, np.float32), relaxed_problem, current, trial
    )
    history = np.zeros((steps + PATIENCE, WIDTH))
    streak = np.zeros(WIDTH, np.float32)
    done = 0.0
    for step in range(PATIENCE, len(history)):
        values = objective.evaluate(trial, relaxed_problem)
        accepted = values >= history[step - 1]
        np.maximum(values, history[step - 1], out=history[step])
        streak *= accepted
        kernels.advance(
            objective.pulls,
            accepted.astype(np.float32),
            streak / (streak + 3),
            relaxed_problem,
            current,
            trial,
        )
        streak += accepted
        gain = _relative_gain(history[step], history[step - PATIENCE])
        if gain <= tolerance or (
            objective.is_large and _has_landed(history[step - 2 : step + 1], accepted, tolerance)
        ):
            break
        done = max(done, step / len(history), np.log(gain) / np.log(tolerance))
        progress(done, "Turning the circles")
    return current, history[PATIENCE : step + 1, :STARTS]


def _has_landed(last: Floats, accepted: Mask, tolerance: float) -> bool:
    """Whether gains fall so fast, in the last three J of every start, that the next would be within tolerance.

    Ratings with heavy tails settle in a few steps, and waiting out `PATIENCE` would double their time.
    """
    before, now = np.diff(last, axis=0).max(axis=1) / last.max()
    return bool(accepted.any() and last.min() > 0 and now < before / 8 and now**2 / before < 10 * tolerance)


def _relative_gain(now: Floats, before: Floats) -> float:
    """The largest relative gain a step, among the starts that may yet be the best."""
    gains, best = (now - before) / PATIENCE, now.max()
    return float(gains[now + CATCH_UP * gains >= best].max() / best)
