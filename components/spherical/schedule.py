"""Which layouts of the comparison run at once, which follow, and which wait or cannot run."""

from dataclasses import dataclass, field

from ...algorithms.layouts import LAYOUTS, Trial, expected_seconds, refusal
from ...data.cache import memoize
from ...data.dataset import Dataset
from ...data.errors import InputError

_QUICK_SECONDS = 0.6
_SECONDS_UNASKED = 10


@dataclass
class Schedule:
    """Which layouts to run at once, and which afterwards.

    `excuses` stand in for the layouts that do not run, and `waiting` is the seconds of those that could.
    """

    quick: list[str] = field(default_factory=list)
    slow: list[str] = field(default_factory=list)
    excuses: dict[str, Trial | InputError] = field(default_factory=dict)
    waiting: float = 0.0


@memoize
def schedule(dataset: Dataset, *, patient: bool) -> Schedule:
    """Plan the comparison, cheapest layout first. Unless `patient`, it stops at ten seconds in all."""
    plan, total = Schedule(), 0.0
    costs = {name: expected_seconds(dataset.biadjacency, name) for name in LAYOUTS}
    for name, seconds in sorted(costs.items(), key=lambda cost: cost[1]):
        total += seconds
        if reason := refusal(dataset.biadjacency, name):
            plan.excuses[name] = InputError(f"This layout {reason}. Filter the data to see it.")
        elif seconds <= _QUICK_SECONDS:
            plan.quick.append(name)
        elif patient or total <= _SECONDS_UNASKED:
            plan.slow.append(name)
        else:
            plan.excuses[name] = InputError(
                f"This layout would take about {seconds:,.0f} s. Choose “Compute the rest”."
            )
            plan.waiting += seconds
    return plan
