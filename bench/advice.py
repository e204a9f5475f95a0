"""Whether the seed changes a recommendation, and how long one takes with all its reasons.

    python3 bench/advice.py stable    ten wholesalers, four seeds each, in 15 s a run; then Benelux
    python3 bench/advice.py benelux   five seeds, with the default limit
    python3 bench/advice.py speed     Benelux, 200 and 2,000 customers, with the default limit

Each ends with its verdict, and with exit code 1 if the target is missed.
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
COSTING_ITERATIONS = 200_000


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


def verdict(held: bool, text: str) -> bool:
    print(f"{'MET' if held else 'MISSED'}: {text}", flush=True)
    return held


def stable(given: argparse.Namespace, scratch: Path) -> bool:
    limit = ["--iterations", given.iterations] if given.iterations else ["--time-limit", 15]
    held = 0
    for number in range(given.first, given.first + given.businesses):
        folder = scratch / str(number)
        write(folder, Business(seed=number, fleet=given.fleet))
        runs = [recommend(folder, given.level, "--seed", seed, *limit) for seed in range(1, 5)]
        designs = list({json.dumps(design_of(run)): design_of(run) for run in runs}.values())
        own = [runs[0].result["recommendation"]["expected_cost"]]
        costs = costs_on_all_days(folder, designs) if len(designs) > 1 else own
        spread = gap_pct(max(costs), min(costs))
        held += spread <= MOST_SPREAD_PCT
        shown = "; ".join(f"{text_of(d)} at {c:,.0f}" for d, c in zip(designs, costs, strict=True))
        seconds = max(run.seconds for run in runs)
        print(f"business {number}: spread {spread:.2f}%, {seconds:.1f} s: {shown}", flush=True)
    text = f"{held} of {given.businesses} businesses are within {MOST_SPREAD_PCT}% over four seeds"
    steady = verdict(held == given.businesses, text)
    return (given.fleet or benelux(given, scratch)) and steady


def benelux(given: argparse.Namespace, _: Path) -> bool:
    sets, savings = set(), []
    for seed in range(1, 6):
        run = recommend(BENELUX, given.level, "--seed", seed, "--start", BENELUX / "today.json")
        advice = run.result["recommendation"]
        sets.add(tuple(depot["id"] for depot in design_of(run)))
        savings.append(advice["alternatives"][0]["extra_cost"])
        print(
            f"seed {seed}: {text_of(design_of(run))} at {advice['expected_cost']:,.0f}, "
            f"saving {savings[-1]:,.0f}",
            flush=True,
        )
    return verdict(
        len(sets) == 1,
        f"Benelux gets {len(sets)} set of depots from five seeds, "
        f"and saves {min(savings):,.0f} to {max(savings):,.0f} a day",
    )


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
        rows = advice["sites"] + advice["by_depot_count"]
        unsearched = sum(bool(re.search("no time|cut short", row["note"])) for row in rows)
        held = held and run.seconds <= seconds and not unsearched
        print(
            f"{name}: {run.seconds:.1f} s of {seconds}, {run.megabytes:.0f} MB, "
            f"{advice['designs_compared']} designs, {len(advice['curve'])} on the curve, "
            f"{unsearched} of {len(rows)} what-ifs cut short, cost {advice['expected_cost']:,.0f}",
            flush=True,
        )
    return verdict(held, "each recommendation must come in time, with all its reasons")


def main() -> None:
    parts = {"stable": stable, "benelux": benelux, "speed": speed}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("part", choices=parts)
    parser.add_argument("--level", type=float, default=95)
    parser.add_argument("--businesses", type=int, default=10)
    parser.add_argument("--first", type=int, default=1, help="the number of the first business")
    parser.add_argument("--iterations", type=int, help="for `stable`, in place of the time limit")
    parser.add_argument("--fleet", action="store_true", help="two loads and two types of vehicle")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        raise SystemExit(0 if parts[given.part](given, Path(scratch)) else 1)


if __name__ == "__main__":
    main()
