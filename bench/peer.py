"""PyVRP and Depotwise on the same fixed-depot problems, one thread each: time to equal cost.

Run it with the Python of `scripts/python-env.sh bench/requirements-peer.txt`.
"""

import json
import math
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import pyvrp
from pyvrp.stop import MaxRuntime
from runs import NOMINAL, PROGRAM, depotwise, parser_with_data

VRPLIB = {"X-n101-k25": 10, "X-n502-k39": 60}
# Depot capacity does not bind in these.
LOCATED = {"coordP111112": 10, "coordP121122": 20}
# Depotwise cools over its whole limit, so each limit is a run of its own.
SHARES = [1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1]


def read(path: Path, rounding: str) -> Any:
    return pyvrp.read(path, round_func=rounding)


def peer_cost(data: Any, seconds: float, seed: int) -> float | None:
    """None if PyVRP ends without a feasible plan."""
    found = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False, display=False)
    return float(found.cost()) if found.is_feasible() else None


def with_our_depots(path: Path, folder: Path) -> Path:
    """The instance with only the depots that we open, at no cost, and whole-number arcs."""
    plan = depotwise("solve", path, *NOMINAL, "--time-limit", 3).result["plans"][0]
    fixed = folder / f"{path.stem}.json"
    subprocess.run([PROGRAM, "convert", path, "--out", fixed], check=True, capture_output=True)
    instance = json.loads(fixed.read_text())
    chosen = {depot["id"] for depot in plan["depots"]}
    instance["depots"] = [
        {key: depot[key] for key in ("id", "x", "y")}
        for depot in instance["depots"]
        if depot["id"] in chosen
    ]
    instance["travel"] = {"scale": 100, "rounding": "nearest"}
    instance["vehicle"]["cost"] = round(100 * instance["vehicle"].get("cost", 0))
    fixed.write_text(json.dumps(instance))
    return fixed


def peer_data(instance: dict[str, Any]) -> Any:
    model = pyvrp.Model()
    for depot in instance["depots"]:
        home = model.add_depot(model.add_location(depot["x"], depot["y"]))
        model.add_vehicle_type(
            len(instance["customers"]) // 4,
            capacity=int(instance["vehicle"]["capacity"]),
            start_depot=home,
            end_depot=home,
            fixed_cost=instance["vehicle"]["cost"],
        )
    for customer in instance["customers"]:
        place = model.add_location(customer["x"], customer["y"])
        model.add_client(place, delivery=int(customer["demand"]))
    for a in model.locations:
        for b in model.locations:
            model.add_edge(a, b, distance=int(100 * math.hypot(a.x - b.x, a.y - b.y) + 0.5))
    return model.data()


def race(path: Path, data: Any, seconds: float, seed: int) -> None:
    target = peer_cost(data, seconds, seed) or math.inf
    for share in SHARES:
        flags = [*NOMINAL, "--threads", 1, "--seed", seed, "--time-limit", share * seconds]
        run = depotwise("solve", path, *flags)
        if run.result["nominal_cost"] <= target:
            break
    print(
        f"{path.stem:14} seed {seed}: PyVRP {target:.0f} in {seconds} s;"
        f" Depotwise {run.result['nominal_cost']:.0f} in {run.seconds:.2f} s",
        flush=True,
    )


def main() -> None:
    parser = parser_with_data(__doc__)
    parser.add_argument("--seeds", type=int, default=1)
    options = parser.parse_args()
    for seed in range(1, options.seeds + 1):
        for name, seconds in VRPLIB.items():
            path = options.data / "vrplib" / f"{name}.vrp"
            race(path, read(path, "round"), seconds, seed)
        with tempfile.TemporaryDirectory() as folder:
            for name, seconds in LOCATED.items():
                path = with_our_depots(options.data / "tuzun" / f"{name}.dat", Path(folder))
                race(path, peer_data(json.loads(path.read_text())), seconds, seed)


if __name__ == "__main__":
    main()
