"""Compares the CPU seconds that two builds take to read large inputs.

Fails if DEPOTWISE (by default build/depotwise) is over 10% slower than the other on any of them.
"""

import argparse
import datetime
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from runs import PROGRAM

MOST_RATIO = 1.1
VEHICLE = ["--vehicle-capacity", "30"]


def write(path: Path, header: str, rows: Iterable[str]) -> None:
    path.write_text("\n".join([header, *rows, ""]))


def places(folder: Path, customers: int, rng: random.Random) -> list[str]:
    """Writes the customers and one depot, and returns their ids."""
    folder.mkdir()
    ids = [f"C{number}" for number in range(customers)]
    write(folder / "depots.csv", "id,lat,lon,opening_cost", ["D,50,9,900"])
    rows = (
        f"{name},Shop {name},{rng.uniform(49, 52):.6f},{rng.uniform(8, 12):.6f},{rng.randint(1, 9)}"
        for name in ids
    )
    write(folder / "customers.csv", "id,name,lat,lon,demand", rows)
    return ["D", *ids]


def prepare(root: Path, writer: str) -> dict[str, list[str | Path]]:
    """The arguments that read each case. `writer` converts tables to the other formats."""
    rng = random.Random(1)
    places(root / "many", 100_000, rng)

    customers = places(root / "orders", 2000, rng)[1:]
    days = [datetime.date(2025, 1, 1) + datetime.timedelta(day) for day in range(300)]
    orders = (f"{day},{name},{rng.randint(1, 9)}" for day in days for name in customers)
    write(root / "history.csv", "date,customer,quantity", orders)

    ids = places(root / "square", 2000, rng)
    rows = (",".join([a, *(f"{rng.uniform(40, 250):.2f}" for _ in ids)]) for a in ids)
    write(root / "square/distances.csv", ",".join(["", *ids]), rows)

    ids = places(root / "pairs", 1500, rng)
    pairs = (f"{a},{b},{rng.uniform(40, 250):.2f}" for a in ids for b in ids)
    write(root / "pairs/distances.csv", "from,to,distance", pairs)

    for source, target in [("many", "many.xlsx"), ("square", "square.json")]:
        words: list[str | Path] = [writer, "convert", root / source, "--out", root / target]
        subprocess.run([*words, *VEHICLE], check=True, capture_output=True)
    return {
        "100,000 customers": [root / "many"],
        "600,000 orders": [root / "orders", "--history", root / "history.csv"],
        "2,000 x 2,000, square": [root / "square"],
        "1,500 x 1,500, pairs": [root / "pairs"],
        "100,000 customers, workbook": [root / "many.xlsx"],
        "2,000 x 2,000, JSON": [root / "square.json"],
    }


def cpu_seconds(program: str, arguments: list[str | Path]) -> float:
    # With one customer kept, writing takes no time.
    words = [program, "convert", *arguments, *VEHICLE, "--first", "1"]
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"{' '.join(map(str, words))} failed")
    return usage.ru_utime + usage.ru_stime


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", help="the build to compare with, such as the last release")
    parser.add_argument("--repeats", type=int, default=5, help="the quickest run counts")
    options = parser.parse_args()
    print(f"{'case':<30}{'other s':>9}{'this s':>9}{'ratio':>7}")
    worst = 0.0
    with tempfile.TemporaryDirectory() as folder:
        for name, arguments in prepare(Path(folder), options.other).items():
            runs = [
                (cpu_seconds(options.other, arguments), cpu_seconds(PROGRAM, arguments))
                for _ in range(options.repeats)
            ]
            other, this = map(min, zip(*runs, strict=True))
            worst = max(worst, this / other)
            print(f"{name:<30}{other:>9.3f}{this:>9.3f}{this / other:>7.2f}", flush=True)
    return int(worst > MOST_RATIO)


if __name__ == "__main__":
    sys.exit(main())
