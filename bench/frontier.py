"""Whole frontiers by search: against the exact ones, against longer runs, and at scale."""

import csv
from pathlib import Path
from statistics import mean
from typing import Any

from runs import ROOT, depotwise, gap_pct, parser_with_data

FRONTIER_FILES = ["50-5-1", "50-5-3b", "100-5-2", "100-10-1b", "200-10-1", "200-10-3b"]
LARGE_FILES = {"1000-3-sml": 10, "10000-3-mls": 40}
SEARCH = ["--method", "search", "--threads", 2]


def table8(data: Path) -> None:
    """Plans equal to the proven ones of the thesis' Table 8, in 2 s each."""
    equal = total = 0
    with (ROOT / "tests/data/table8.csv").open() as file:
        for row in csv.DictReader(file):
            flags = ["--first", row["first"], "--deviation", 0.5, "--rho", "0,0.5,1"]
            flags += [*SEARCH, "--scenarios", 0, "--time-limit", 2]
            path = data / "prins" / Path(row["file"]).name
            cheap, half, safe = depotwise("solve", path, *flags).result["plans"]
            hits = [
                cheap["cost"] == float(row["nominal_cost"]),
                (half["cost"], half["slack"])
                == (float(row["half_cost"]), float(row["half_slack"])),
                safe["cost"] == float(row["strict_cost"]),
            ]
            if not all(hits):
                print(f"{path.name}, first {row['first']}: {hits}")
            equal, total = equal + sum(hits), total + len(hits)
    print(f"Table 8: {equal} of {total} plans")


def gaps_at_equal_slack(short: dict[str, Any], long: dict[str, Any]) -> list[float]:
    gaps = []
    for plan in short["plans"]:
        costs = [point["cost"] for point in long["frontier"] if point["slack"] <= plan["slack"]]
        gaps.append(gap_pct(plan["cost"], min(costs, default=plan["cost"])))
    return gaps


def budgets(data: Path) -> None:
    """All 11 rho in 20 s, against a run ten times as long."""
    means = []
    for name in FRONTIER_FILES:
        path = data / "prins" / f"coord{name}.dat"
        flags = ["--deviation", 0.5, "--scenarios", 0, "--threads", 2]
        short = depotwise("solve", path, *flags, "--time-limit", 20).result
        long = depotwise("solve", path, *flags, "--time-limit", 200, "--seed", 2).result
        gaps = gaps_at_equal_slack(short, long)
        means.append(mean(gaps))
        print(f"{name:10} mean {mean(gaps):6.3f}%, worst {max(gaps):6.3f}%", flush=True)
    print(f"At equal slack: {mean(means):.3f}% above the longer runs")


def large(data: Path) -> None:
    """The whole job on large files, and its cheap end against a run ten times as long."""
    for name, seconds in LARGE_FILES.items():
        path = data / "large" / f"{name}.dat"
        flags = ["--deviation", 0.2, "--threads", 2]
        run = depotwise("solve", path, *flags, "--time-limit", seconds)
        long = depotwise("solve", path, *flags, "--time-limit", 10 * seconds, "--seed", 2)
        plans = run.result["plans"]
        print(
            f"{name}: {len({plan['cost'] for plan in plans})} distinct plans,"
            f" {len(plans[0]['evaluation']['days'])} days, {run.seconds:.1f} s,"
            f" {run.megabytes:.0f} MB, cheap end"
            f" {gap_pct(run.result['nominal_cost'], long.result['nominal_cost']):.2f}% above",
            flush=True,
        )


def threads(data: Path) -> None:
    """Iterations in 3 s on two threads against one."""
    for name in ["prins/coord200-10-1.dat", "schneider/600-30-1a.json", "large/5000-0-mmm.dat"]:
        flags = ["--method", "search", "--rho", 0, "--scenarios", 0, "--time-limit", 3]
        one, two = (
            depotwise("solve", data / name, *flags, "--threads", count).result["statistics"]
            for count in (1, 2)
        )
        ratio = two["iterations"] / one["iterations"]
        print(f"{name}: {one['iterations'] / 3:,.0f} a second on one, {ratio:.2f} times on two")


def limits(data: Path) -> None:
    """How closely the time limit is kept."""
    cases = [("large/5000-0-mmm.dat", 3000, 1), ("large/10000-3-mls.dat", 10000, 3)]
    for name, first, seconds in [*cases, ("prins/coord100-5-2.dat", 100, 1)]:
        flags = ["--first", first, "--deviation", 0.2, "--threads", 2, "--time-limit", seconds]
        run = depotwise("solve", data / name, *flags)
        tested = run.result["plans"][0].get("evaluation") or {"days": []}
        print(
            f"{first} customers, limit {seconds} s: {run.seconds:.2f} s,"
            f" {len({plan['cost'] for plan in run.result['plans']})} plans,"
            f" safe end {run.result['plans'][-1]['slack']:.1f}, {len(tested['days'])} days"
        )


def main() -> None:
    parts = {part.__name__: part for part in (table8, budgets, large, threads, limits)}
    parser = parser_with_data(__doc__)
    parser.add_argument("parts", nargs="+", choices=parts)
    options = parser.parse_args()
    for name in options.parts:
        parts[name](options.data)


if __name__ == "__main__":
    main()
