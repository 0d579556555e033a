"""Work that is spread over the cores comes back as if it had run in a plain loop."""

import time

import pytest

from twomode.algorithms.kernels import in_parallel


def test_outputs_keep_their_order_also_when_nested():
    def slow_square(number):
        time.sleep(0.002 * (number % 3))
        return sum(in_parallel(abs, [number] * number))

    assert in_parallel(slow_square, range(20)) == [number**2 for number in range(20)]
    assert in_parallel(slow_square, []) == []


@pytest.mark.parametrize("faulty", range(4))
def test_a_fault_on_any_thread_reaches_the_caller(faulty):
    def work(number):
        time.sleep(0.005)
        return 1 / (number - faulty)

    with pytest.raises(ZeroDivisionError):
        in_parallel(work, range(4))
