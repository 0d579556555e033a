import subprocess
import sys

import pytest

TAKING_TURNS = """
from concurrent.futures import ThreadPoolExecutor
import psutil
from twomode.jobs.allocator import share_one_heap

def request():
    pieces = [bytearray(50_000) for _ in range(800)]
    return pieces[-1]

share_one_heap()
kept, before = [], psutil.Process().memory_info().rss
threads = [ThreadPoolExecutor(1) for _ in range(6)]
kept += [thread.submit(request).result() for thread in threads]
print((psutil.Process().memory_info().rss - before) / 40e6)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="It is glibc that keeps a heap for each thread.")
def test_one_thread_reuses_what_another_has_freed():
    """Six heaps would hold six requests."""
    assert float(subprocess.check_output([sys.executable, "-P", "-c", TAKING_TURNS])) < 3
