"""Methods with known habits, for a worker to run."""

import os
import time

from twomode.data.progress import offer_interim


def count(dataset, *, progress):
    return dataset.biadjacency.nnz


def fail(dataset, *, progress):
    return 1 / 0


def die(dataset, *, progress):
    os._exit(9)


def endless(dataset, *, listening, progress):
    progress(0.1, "Starting")
    for _ in range(6000):
        time.sleep(0.01)
        if listening:
            progress(0.5, "Going on")


def unfinished(dataset, *, progress):
    for _ in range(6000):
        time.sleep(0.01)
        progress(0.5, "Going on")
        offer_interim(lambda: ("so far", dataset))


def read_input(dataset, *, progress):
    return os.path.samestat(os.fstat(0), os.stat(os.devnull)) and os.read(0, 1)  # noqa: PTH116
