"""Orders of nodes for the kernels. NumPy's own functions take several seconds to compile."""

import numpy as np

from ...data.arrays import Ints
from ..kernels import kernel


@kernel
def arange(size: int) -> Ints:
    """Return 0, 1 … size − 1 as int32."""
    numbers = np.zeros(size, np.int32)
    for number in range(size):
        numbers[number] = number
    return numbers


@kernel
def shuffled(size: int, random: np.random.Generator) -> Ints:
    """Return a random permutation of 0 … size − 1 (Fisher–Yates)."""
    order = arange(size)
    for last in range(size - 1, 0, -1):
        other = int(random.random() * (last + 1))
        order[last], order[other] = order[other], order[last]
    return order
