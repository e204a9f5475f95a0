"""Steps a second on a road matrix, against those on the same places' coordinates."""

import argparse
import json
import math
import random
import tempfile
from pathlib import Path
from statistics import median

from layouts import Instance, clustered
from runs import NOMINAL, depotwise

SITES = 20


def on_roads(instance: Instance, seed: int) -> Instance:
    """The same places, with whole distances that differ by direction and keep the triangle rule.

    Each place has its own way out to the main roads, and another back in.
    """
    rng = random.Random(seed)
    places = [(place["x"], place["y"]) for place in instance["depots"] + instance["customers"]]
    out, back = ([rng.uniform(0, 0.2) for _ in places] for _ in range(2))
    matrix = [
        [
            0 if i == j else math.ceil(1000 * (out[i] + math.dist(a, b) + back[j]))
            for j, b in enumerate(places)
        ]
        for i, a in enumerate(places)
    ]
    return instance | {"travel": {"matrix": matrix, "scale": 0.001}}


def steps_a_second(path: Path, seconds: float, seed: int) -> float:
    flags = [*NOMINAL, "--threads", 1, "--time-limit", seconds, "--seed", seed]
    statistics = depotwise("solve", path, *flags).result["statistics"]
    return float(statistics["iterations"] / statistics["seconds"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--customers", type=int, nargs="+", default=[1500, 5000])
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    for customers in options.customers:
        instance = clustered(customers, SITES, "dear", 1)
        with tempfile.TemporaryDirectory() as folder:
            paths = Path(folder, "points.json"), Path(folder, "matrix.json")
            paths[0].write_text(json.dumps(instance))
            paths[1].write_text(json.dumps(on_roads(instance, 1)))
            pairs = [
                [steps_a_second(path, options.seconds, seed) for path in paths]
                for seed in range(1, options.seeds + 1)
            ]
        points, matrix = (median(rates) for rates in zip(*pairs, strict=True))
        print(
            f"{customers:,} customers: {points:,.0f} steps a second on coordinates,"
            f" {matrix:,.0f} on a matrix ({matrix / points:.0%})",
            flush=True,
        )


if __name__ == "__main__":
    main()
