"""Steps a second at 200 customers, with and without a budget of demand or of delays.

Each run has one thread and counts in CPU time, so that a busy machine matters little.
"""

import argparse
from dataclasses import dataclass
from pathlib import Path

from runs import depotwise, parser_with_data


@dataclass
class Comparison:
    files: list[str]
    flags: list[object]
    budget: list[object]
    least_ratio: float


COMPARISONS = {
    # A frontier also searches its cheap end, where a budget of demand costs next to nothing.
    "demand": Comparison(
        ["prins/coord200-10-1.dat", "prins/coord200-10-2b.dat"],
        ["--deviation", 0.25, "--rho", 1],
        ["--gamma", 3],
        1 / 2,
    ),
    "travel": Comparison(
        ["routing/homberger/C1_2_4.vrp", "routing/homberger/RC2_2_4.vrp"],
        ["--rho", 0],
        ["--travel-gamma", 2, "--time-deviation", 0.25],
        1 / 3,
    ),
}


def steps_a_second(path: Path, flags: list[object], options: argparse.Namespace) -> float:
    usual = [
        "--method",
        "search",
        "--scenarios",
        0,
        "--threads",
        1,
        "--time-limit",
        options.seconds,
    ]
    run = depotwise("solve", path, *usual, *flags)
    return float(run.result["statistics"]["iterations"]) / run.cpu_seconds


def compare(comparison: Comparison, options: argparse.Namespace) -> None:
    budget = " ".join(map(str, comparison.budget))
    print(f"{'steps a second':20}{'without':>10}{'with':>10}{'ratio':>7}  {budget}")
    for file in comparison.files:
        path = options.data / file
        without = steps_a_second(path, comparison.flags, options)
        budgeted = steps_a_second(path, [*comparison.flags, *comparison.budget], options)
        ratio = budgeted / without
        remark = "" if ratio >= comparison.least_ratio else f"  below {comparison.least_ratio:.2f}"
        print(f"{path.stem:20}{without:10,.0f}{budgeted:10,.0f}{ratio:7.2f}{remark}", flush=True)


def main() -> None:
    parser = parser_with_data(__doc__)
    parser.add_argument("--only", choices=COMPARISONS, help="one of the two budgets")
    parser.add_argument("--seconds", type=float, default=5, help="for each run")
    options = parser.parse_args()
    for name, comparison in COMPARISONS.items():
        if options.only in (None, name):
            compare(comparison, options)


if __name__ == "__main__":
    main()
