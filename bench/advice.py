"""Whether the seed changes a recommendation, and how long one takes with all its reasons.

    python3 bench/advice.py stable    ten wholesalers, four seeds each, in 15 s a run
    python3 bench/advice.py benelux   five seeds, with the default limit
    python3 bench/advice.py speed     Benelux, 200 and 2,000 customers, with the default limit

It ends with exit code 1 if a target is missed.
"""

import argparse
import json
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from runs import ROOT, Run, depotwise, gap_pct
from wholesalers import Business, write

Record = dict[str, Any]

BENELUX = ROOT / "examples" / "benelux"
MOST_SPREAD_PCT = 0.5
# Customers, sites and the most seconds.
SIZES = ((200, 20, 15), (2000, 50, 60))
BENELUX_SECONDS = 8
# `evaluate` gives a day a twentieth of this.
COSTING_ITERATIONS = 400_000


def recommend(folder: Path, level: float, *flags: object) -> Run:
    history = folder / "history.csv"
    return depotwise("solve", folder, "--history", history, "--service-level", level, *flags)


def design_of(run: Run) -> list[Record]:
    depots = run.result["recommendation"]["depots"]
    return [{key: d[key] for key in ("id", "vehicles", "fleet") if key in d} for d in depots]


def text_of(design: Sequence[Record]) -> str:
    return " ".join(f"{depot['id']}:{depot['vehicles']}" for depot in design)


def costs_on_all_days(folder: Path, designs: Sequence[Sequence[Record]]) -> list[float]:
    """By `evaluate`, which shares nothing with the estimates that chose them."""
    listed = folder / "designs.json"
    listed.write_text(json.dumps({"plans": [{"depots": design} for design in designs]}))
    flags = ["--days", folder / "history.csv", "--iterations", COSTING_ITERATIONS]
    plans = depotwise("evaluate", folder, listed, *flags).result["plans"]
    return [plan["evaluation"]["expected_cost"] for plan in plans]


def stable(given: argparse.Namespace, scratch: Path) -> bool:
    limit = ["--iterations", given.iterations] if given.iterations else ["--time-limit", 15]
    held = 0
    for number in range(1, given.businesses + 1):
        folder = scratch / str(number)
        write(folder, Business(seed=number, fleet=given.fleet))
        runs = [recommend(folder, given.level, "--seed", seed, *limit) for seed in range(1, 5)]
        designs = list({json.dumps(design_of(run)): design_of(run) for run in runs}.values())
        costs = costs_on_all_days(folder, designs)
        spread = gap_pct(max(costs), min(costs))
        held += spread <= MOST_SPREAD_PCT
        shown = "; ".join(f"{text_of(d)} at {c:,.0f}" for d, c in zip(designs, costs, strict=True))
        seconds = max(run.seconds for run in runs)
        print(f"business {number}: spread {spread:.2f}%, {seconds:.1f} s: {shown}", flush=True)
    print(f"{held} of {given.businesses} are within {MOST_SPREAD_PCT}%")
    return bool(held == given.businesses)


def benelux(given: argparse.Namespace, _: Path) -> bool:
    sets = set()
    for seed in range(1, 6):
        run = recommend(BENELUX, given.level, "--seed", seed)
        sets.add(tuple(depot["id"] for depot in design_of(run)))
        cost = run.result["recommendation"]["expected_cost"]
        print(f"seed {seed}: {text_of(design_of(run))} at {cost:,.0f}", flush=True)
    return len(sets) == 1


def speed(given: argparse.Namespace, scratch: Path) -> bool:
    cases = [("Benelux", BENELUX, BENELUX_SECONDS)]
    for customers, sites, seconds in SIZES:
        folder = scratch / str(customers)
        write(folder, Business(customers=customers, sites=sites, fleet=given.fleet))
        cases.append((f"{customers:,} customers", folder, seconds))
    held = True
    for name, folder, seconds in cases:
        run = recommend(folder, given.level)
        advice = run.result["recommendation"]
        unsearched = sum(bool(re.search("no time|cut short", s["note"])) for s in advice["sites"])
        held = held and run.seconds <= seconds and not unsearched
        print(
            f"{name}: {run.seconds:.1f} s of {seconds}, {run.megabytes:.0f} MB, "
            f"{advice['designs_compared']} designs, {len(advice['curve'])} on the curve, "
            f"{unsearched} sites not searched, cost {advice['expected_cost']:,.0f}",
            flush=True,
        )
    return held


def main() -> None:
    parts = {"stable": stable, "benelux": benelux, "speed": speed}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("part", choices=parts)
    parser.add_argument("--level", type=float, default=95)
    parser.add_argument("--businesses", type=int, default=10)
    parser.add_argument("--iterations", type=int, help="for `stable`, in place of the time limit")
    parser.add_argument("--fleet", action="store_true", help="two loads and two types of vehicle")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        raise SystemExit(0 if parts[given.part](given, Path(scratch)) else 1)


if __name__ == "__main__":
    main()
