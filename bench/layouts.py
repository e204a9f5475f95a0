"""Large instances for bench/scale.py, as the JSON that `depotwise` reads."""

import csv
import json
import math
import random
import subprocess
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

from runs import PROGRAM

Instance = dict[str, Any]

SIDE = 100.0
MEAN_ORDER = 15
# For each kind of depot: its rent, and its share of all demand, or None if it has no limit.
TERMS: dict[str, tuple[float, float | None]] = {
    "dear": (1500, None),
    "cheap": (3, None),
    "tight": (300, 1 / 25),
}


def customer(number: int, x: float, y: float, rng: random.Random) -> Instance:
    return {"id": f"C{number}", "x": round(x, 3), "y": round(y, 3), "demand": rng.randint(10, 20)}


def site(number: int, rent: float, capacity: float | None, rng: random.Random) -> Instance:
    terms = {
        "id": f"D{number}",
        "x": round(rng.uniform(0, SIDE), 3),
        "y": round(rng.uniform(0, SIDE), 3),
        "opening_cost": round(rent * rng.uniform(0.8, 1.2), 2),
    }
    return terms | ({"capacity": round(capacity * rng.uniform(0.8, 1.2))} if capacity else {})


def instance(name: str, depots: list[Instance], customers: list[Instance]) -> Instance:
    vehicle = {"capacity": 150, "cost": 10}
    return {
        "version": 1,
        "name": name,
        "vehicle": vehicle,
        "depots": depots,
        "customers": customers,
    }


def clustered(customers: int, sites: int, kind: str, seed: int) -> Instance:
    """Towns of all sizes. For one seed, a shorter list of sites is the start of a longer one."""
    rng = random.Random(seed)
    towns = [(rng.uniform(5, 95), rng.uniform(5, 95), rng.uniform(2, 7)) for _ in range(12)]
    weights = [rng.uniform(1, 6) for _ in towns]
    people = [
        customer(number, rng.gauss(x, spread), rng.gauss(y, spread), rng)
        for number, (x, y, spread) in enumerate(rng.choices(towns, weights, k=customers))
    ]
    rent, share = TERMS[kind]
    capacity = share and share * MEAN_ORDER * customers
    depots = [site(number, rent, capacity, rng) for number in range(sites)]
    return instance(f"{kind}-{customers}-{sites}", depots, people)


def uniform(customers: int, sites: int, seed: int) -> Instance:
    """The sites together could deliver three times the demand."""
    rng = random.Random(seed)
    people = [
        customer(number, rng.uniform(0, SIDE), rng.uniform(0, SIDE), rng)
        for number in range(customers)
    ]
    capacity = 3 * MEAN_ORDER * customers / sites
    depots = [site(number, 300, capacity, rng) for number in range(sites)]
    return instance(f"uniform-{customers}", depots, people)


@cache
def converted(path: Path) -> Instance:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "instance.json")
        subprocess.run([PROGRAM, "convert", path, "--out", out], check=True, capture_output=True)
        read: Instance = json.loads(out.read_text())
    return read


def tiled(data: Path, customers: int, spacing: float, seed: int) -> tuple[Instance, float]:
    """Prins files of 100 and 200 customers on a grid, and the sum of their best known costs.

    An instance has one vehicle, so the loads of each file are scaled to fit that one.
    """
    with (data / "best-known.csv").open() as file:
        known = csv.DictReader(file)
        rows = [row for row in known if row["set"] == "prins" and int(row["customers"]) >= 100]
    rng = random.Random(seed)
    capacity = 1050
    whole = converted(data / "prins" / rows[0]["file"]) | {"depots": [], "customers": []}
    whole |= {"name": f"tiled-{customers}", "vehicle": whole["vehicle"] | {"capacity": capacity}}
    columns = math.isqrt(customers // 130) + 1
    best, number = 0.0, 0
    while (left := customers - len(whole["customers"])) >= 100:
        row = rng.choice([row for row in rows if int(row["customers"]) <= left])
        tile = converted(data / "prins" / row["file"])
        scale = capacity / tile["vehicle"]["capacity"]
        for table, load in (("depots", "capacity"), ("customers", "demand")):
            whole[table] += [
                place
                | {
                    "id": f"{number}-{place['id']}",
                    "x": place["x"] + spacing * (number % columns),
                    "y": place["y"] + spacing * (number // columns),
                    load: place[load] * scale,
                }
                for place in tile[table]
            ]
        best += float(row["best_known"])
        number += 1
    return whole, best
