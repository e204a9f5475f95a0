"""A regional distributor with three types, two loads, windows and two trips, at full size."""

import argparse
import json
import math
import random
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from runs import Run, depotwise

Record = dict[str, Any]


class Trade(NamedTuple):
    name: str
    share: float
    pallets: tuple[float, float]
    kg_per_pallet: float
    windows: list[tuple[float, float]]


TRADES = [
    Trade("Bakery", 0.15, (0.4, 1.0), 350, [(6, 9), (6, 10)]),
    Trade("Cafe", 0.25, (0.3, 0.9), 220, [(8, 12), (9, 15), (13, 17)]),
    Trade("Restaurant", 0.25, (0.5, 1.4), 280, [(9, 11.5), (10, 15), (14, 17)]),
    Trade("Grocer", 0.25, (1.5, 3.5), 320, [(6, 11), (6, 14), (8, 17)]),
    Trade("Drinks", 0.10, (1.5, 3.0), 700, [(8, 12), (8, 17)]),
]
# Pallets and kilograms; then the cost of a day, a kilometre and an hour, and km/h.
TYPES = {
    "van": ([6, 1400], 95, 0.32, 24, 46),
    "rigid": ([15, 6000], 190, 0.62, 28, 41),
    "artic": ([30, 18000], 330, 0.95, 31, 38),
}
KM_FOR_1000_CUSTOMERS = 160
OLD_TOWN_KM = 1.2


def customer(rng: random.Random, number: int, x: float, y: float, in_old_town: bool) -> Record:
    trade = rng.choices(TRADES, [trade.share for trade in TRADES])[0]
    pallets = rng.uniform(*trade.pallets)
    kg = pallets * trade.kg_per_pallet * rng.uniform(0.85, 1.15)
    swing = rng.uniform(0.2, 0.45)
    record: Record = {
        "id": f"{trade.name} {number}",
        "x": round(x, 2),
        "y": round(y, 2),
        "demand": [round(pallets, 2), round(kg)],
        "deviation": [round(swing * pallets, 2), round(swing * kg)],
        "window": rng.choice(trade.windows),
        "service_time": round(0.1 + 0.05 * pallets, 2),
    }
    if pallets < 1.5:
        record["vehicles"] = ["van"] if in_old_town else ["van", "rigid"]
    return record


def business(customers: int, sites: int, seed: int, hire: bool = False) -> Record:
    """Towns of unequal size, and a tenth of the customers in the country. Times are in hours."""
    rng = random.Random(seed)
    side = KM_FOR_1000_CUSTOMERS * math.sqrt(customers / 1000)
    towns = [(rng.uniform(0, side), rng.uniform(0, side)) for _ in range(2 + customers // 80)]
    weights = [1 / (rank + 2) for rank in range(len(towns))]
    shops = []
    for number in range(1, customers + 1):
        centre = rng.choices(towns, weights)[0]
        spread = 14 if rng.random() < 0.1 else 3.5
        x, y = (rng.gauss(middle, spread) for middle in centre)
        shops.append(customer(rng, number, x, y, math.dist((x, y), centre) < OLD_TOWN_KM))
    pallets = sum(shop["demand"][0] for shop in shops)
    depots = []
    for number in range(sites):
        x, y = (rng.gauss(middle, 9) for middle in towns[number % len(towns)])
        capacity = round(pallets * rng.uniform(0.8, 1.8) / math.sqrt(sites))
        depots.append(
            {
                "id": f"Site {number + 1}",
                "x": round(x, 2),
                "y": round(y, 2),
                "capacity": [capacity, None],
                "opening_cost": round((250 + 1.6 * capacity) * rng.uniform(0.8, 1.2)),
                "handling_cost": round(rng.uniform(2, 3.5), 1),
                "window": [4.5, 19],
                "loading_time": 0.5,
            }
        )
    vehicles = [
        {
            "id": name,
            "capacity": capacity,
            "cost": cost,
            "cost_per_distance": per_km,
            "cost_per_time": per_hour,
            "speed": speed,
            "max_duration": 10,
            "max_trips": 2,
        }
        | ({"hire_cost": 2.2 * cost} if hire and name != "artic" else {})
        for name, (capacity, cost, per_km, per_hour, speed) in TYPES.items()
    ]
    return {
        "version": 2,
        "name": f"distributor-{customers}-{seed}",
        "loads": ["pallets", "kg"],
        "vehicles": vehicles,
        "depots": depots,
        "customers": shops,
    }


def report_run(run: Run) -> None:
    print(f"  {run.seconds:.1f} s, {run.megabytes:.0f} MB, accepted by check")
    for warning in run.result.get("warnings", []):
        print(f"  warning: {warning}")


def report_frontier(run: Run) -> None:
    plans = {(plan["cost"], plan["slack"]): plan for plan in run.result["plans"]}
    print(f"Frontier: {len(plans)} distinct plans")
    for (cost, slack), plan in plans.items():
        test = plan.get("evaluation")
        days = (
            f"{test['failed_pct']:.0f}% failed and {test['undecided_pct']:.0f}% undecided"
            f" of {test['judged_days']} days, {len(test['days'])} routed,"
            f" expected cost {test['expected_cost']:.0f}"
            if test
            else "not tested"
        )
        vehicles = sum(depot["vehicles"] for depot in plan["depots"])
        print(
            f"  rho {plan['rho']:.1f}: cost {cost:.0f}, slack {slack:.1f},"
            f" {len(plan['depots'])} depots, {vehicles} vehicles; {days}"
        )
    report_run(run)


def report_recommendation(run: Run) -> None:
    advice = run.result["recommendation"]
    print(f"Recommendation, of {advice['designs_compared']} designs: {advice['summary']}")
    report_run(run)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--customers", type=int, default=1000)
    parser.add_argument("--sites", type=int, default=30)
    parser.add_argument("--hire", action="store_true", help="vans and rigids can be hired")
    parser.add_argument("--write", type=Path, help="only write the instance to this file")
    parser.add_argument("--frontier-seconds", type=float, default=60, help="0 leaves it out")
    parser.add_argument("--advice-seconds", type=float, default=120, help="0 leaves it out")
    parser.add_argument("--correlation", type=float, default=0.3)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--threads", type=int, default=2)
    options = parser.parse_args()
    text = json.dumps(business(options.customers, options.sites, options.seed, options.hire))
    if options.write:
        options.write.write_text(text)
        return
    flags = ["--threads", options.threads, "--correlation", options.correlation, "--time-limit"]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "instance.json")
        path.write_text(text)
        if options.frontier_seconds:
            report_frontier(depotwise("solve", path, *flags, options.frontier_seconds))
        if options.advice_seconds:
            report_recommendation(
                depotwise("solve", path, *flags, options.advice_seconds, "--service-level", 95)
            )


if __name__ == "__main__":
    main()
