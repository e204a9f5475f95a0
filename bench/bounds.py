"""The gaps of a plain run on clustered customers, and what its bounds cost the search."""

import argparse
import json
import math
import random
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from typing import Any

from runs import ROOT, depotwise, gap_pct

SIDE_KM = 200
RURAL_SHARE = 0.1
MEAN_ORDER = 10


@dataclass(frozen=True)
class Business:
    stops: float
    vehicle_cost: float
    rent: float
    # A site's capacity as a share of the mean site's even part of the demand; None is no limit.
    room: float | None


BUSINESSES = {
    "pallets": Business(stops=7, vehicle_cost=200, rent=700, room=3.5),
    "parcels": Business(stops=16, vehicle_cost=120, rent=400, room=4.5),
    "no limits": Business(stops=10, vehicle_cost=60, rent=300, room=None),
}
SIZES = {120: 12, 1000: 40}


def clustered(seed: int, customers: int, sites: int, business: Business) -> dict[str, Any]:
    """Towns of unequal size with some rural customers, and sites near towns or anywhere."""
    draw = random.Random(seed)

    def anywhere() -> tuple[float, float]:
        return draw.uniform(0, SIDE_KM), draw.uniform(0, SIDE_KM)

    towns = [(anywhere(), draw.uniform(3, 10)) for _ in range(round(0.6 * math.sqrt(customers)))]
    sizes = [draw.uniform(1, 4) for _ in towns]

    def place(rural_share: float, spread: float) -> dict[str, float]:
        (x, y), radius = draw.choices(towns, sizes)[0]
        x, y = draw.gauss(x, spread * radius), draw.gauss(y, spread * radius)
        if draw.random() < rural_share:
            x, y = anywhere()
        return {"x": round(x, 3), "y": round(y, 3)}

    def site(number: int) -> dict[str, Any]:
        size = draw.uniform(0.7, 1.3)
        rent = round(business.rent * size * draw.uniform(0.8, 1.2))
        entry = {"id": f"D{number}", **place(0.5, 2), "opening_cost": rent}
        if business.room is not None:
            entry["capacity"] = round(business.room * size * MEAN_ORDER * customers / sites)
        return entry

    def customer(number: int) -> dict[str, Any]:
        demand = round(MEAN_ORDER * draw.triangular(0.2, 2.2, 0.6), 1)
        return {"id": f"C{number}", **place(RURAL_SHARE, 1), "demand": demand}

    return {
        "vehicle": {"capacity": business.stops * MEAN_ORDER, "cost": business.vehicle_cost},
        "depots": [site(number + 1) for number in range(sites)],
        "customers": [customer(number + 1) for number in range(customers)],
    }


def gaps(result: dict[str, Any]) -> list[float]:
    return [100 * (1 - (plan.get("cost_bound") or 0) / plan["cost"]) for plan in result["plans"]]


def cost_above(result: dict[str, Any], other: dict[str, Any]) -> float:
    """The mean over even steps of slack, so that neither run's own plans set the terms."""
    frontiers = result["frontier"], other["frontier"]
    least = max(frontier[-1]["slack"] for frontier in frontiers)
    most = max(frontier[0]["slack"] for frontier in frontiers)

    def cost_at(frontier: list[dict[str, float]], slack: float) -> float:
        return min(point["cost"] for point in frontier if point["slack"] <= slack)

    slacks = [least + (most - least) * step / 100 for step in range(101)]
    return mean(gap_pct(cost_at(frontiers[0], s), cost_at(frontiers[1], s)) for s in slacks)


def measure(name: str, path: Path, seed: int, options: argparse.Namespace) -> list[float]:
    """The largest gap, and unless that is all that is asked, the cost above the search alone."""
    flags = ["--deviation", 0.4, "--seed", seed, "--threads", options.threads]
    result = depotwise("solve", path, *flags).result
    figures = [max(gaps(result))]
    line = f"{name:22} seed {seed}: largest gap {figures[0]:5.2f}%, mean {mean(gaps(result)):5.2f}%"
    if not options.gaps_only:
        alone = depotwise("solve", path, *flags, "--method", "search").result
        figures.append(cost_above(result, alone))
        line += f", cost {figures[1]:+.3f}% against the search alone"
    print(line, flush=True)
    return figures


def summarise(name: str, rows: list[list[float]]) -> None:
    line = f"{name}: largest gap {max(row[0] for row in rows):.2f}%"
    if len(rows[0]) > 1:
        line += f", mean cost {mean(row[1] for row in rows):+.3f}% against the search alone"
    print(line, flush=True)


def main() -> None:
    cases = ["benelux", *map(str, SIZES)]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", nargs="+", choices=cases, default=cases)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--gaps-only", action="store_true", help="skip the runs of the search")
    options = parser.parse_args()
    seeds = range(1, options.seeds + 1)
    for case in options.cases:
        if case == "benelux":
            path = ROOT / "examples" / "benelux"
            summarise("Benelux", [measure("Benelux", path, seed, options) for seed in seeds])
            continue
        rows = []
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "instance.json")
            for name, business in BUSINESSES.items():
                for seed in seeds:
                    instance = clustered(seed, int(case), SIZES[int(case)], business)
                    path.write_text(json.dumps(instance))
                    rows.append(measure(f"{case}, {name}", path, seed, options))
        summarise(f"{case} customers", rows)


if __name__ == "__main__":
    main()
