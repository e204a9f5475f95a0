"""Times how long Python takes to hand a NumPy matrix to the library.

The time is that of making an `Instance`: copying, validation and the checks of plausibility.
It fails if the median for some layout is above the target.
"""

import argparse
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy

import depotwise

SITES = 10
TARGET_SECONDS = 0.2


def instance_with(matrix: Any) -> depotwise.Instance:
    return depotwise.Instance(
        depots=[depotwise.Depot(f"D{site}") for site in range(SITES)],
        customers={"demand": numpy.ones(len(matrix) - SITES)},
        vehicle=depotwise.Vehicle(capacity=50),
        travel=depotwise.Travel(matrix=matrix),
    )


def timed(title: str, work: Callable[[], object], runs: int) -> float:
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    median = statistics.median(seconds)
    print(f"{title}: median {median:.3f} s, from {min(seconds):.3f} to {max(seconds):.3f}")
    return median


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--places", type=int, default=3000)
    parser.add_argument("--runs", type=int, default=7)
    options = parser.parse_args()
    x, y = numpy.random.default_rng(1).uniform(0, 100, (2, options.places))
    matrix = numpy.hypot(x[:, None] - x, y[:, None] - y)
    layouts = {
        "row-major doubles": matrix,
        "column-major doubles": matrix.T,
        "single precision": matrix.astype(numpy.float32),
    }
    slowest = max(
        timed(title, partial(instance_with, each), options.runs) for title, each in layouts.items()
    )
    instance = instance_with(matrix)
    timed("an Instance, to a function", partial(depotwise.read, instance, quiet=True), options.runs)
    return int(slowest > TARGET_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
