"""A kernel that is compiled as a part of its caller does what its Python source does."""

import gc

import numpy as np
import pytest
from numba.core.caching import NullCache

from twomode.algorithms.kernel_compiler import before_compiling
from twomode.algorithms.kernels import kernel


@pytest.fixture
def kernels():
    @kernel
    def halves(values):
        if not len(values):
            raise ValueError("nothing to halve")
        return values // 2

    @kernel
    def both(whole, real):
        return halves(whole).sum(), halves(real[::2]).sum()

    halves._cache = both._cache = NullCache()
    return halves, both


def test_a_callee_takes_each_type_passes_on_errors_and_can_still_be_called_by_itself(kernels):
    halves, both = kernels
    assert both(np.array([3, 5, 9]), np.array([7.0, 1, 5])) == (1 + 2 + 4, 3.0 + 2.0)
    assert not halves.signatures
    with pytest.raises(ValueError, match="nothing to halve"):
        both(np.array([3]), np.empty(0))
    assert halves(np.array([3, 5, 9])).tolist() == [1, 2, 4]


def test_compiling_that_is_stopped_halfway_can_be_taken_up_again(kernels):
    _, both = kernels
    begun = []

    def stop_the_second():
        begun.append(None)
        if len(begun) == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), before_compiling(stop_the_second):
        both(np.array([4]), np.array([6.0]))
    assert gc.isenabled() and not both.signatures
    assert both(np.array([4]), np.array([6.0])) == (2, 3.0)
