"""The travel of hasty days against that of days with 100 times as long, on nearly full designs."""

import json
import tempfile
from pathlib import Path
from statistics import mean
from typing import Any

from runs import NOMINAL, depotwise, gap_pct, parser_with_data

# Their cheapest designs are 97% and 100% used.
FILES = ["100-5-2", "100-10-1b"]
DAYS = 20
LONG_SECONDS = 2.0


def design_of(path: Path, folder: Path) -> Path:
    design = folder / f"{path.stem}.json"
    if not design.exists():
        flags = [*NOMINAL, "--deviation", 0.5, "--threads", 2, "--iterations", 3_000_000]
        design.write_text(json.dumps(depotwise("solve", path, *flags).result))
    return design


def evaluation(path: Path, design: Path, seed: int, seconds: float, threads: int) -> dict[str, Any]:
    """Each day gets one thread for `seconds`."""
    flags = ["--scenarios", DAYS, "--seed", seed, "--threads", threads]
    run = depotwise("evaluate", path, design, *flags, "--time-limit", seconds * DAYS / threads)
    return dict(run.result["plans"][0]["evaluation"])


def reference(path: Path, design: Path, seed: int) -> dict[str, Any]:
    kept = design.with_name(f"{design.stem}-{seed}.json")
    if not kept.exists():
        kept.write_text(json.dumps(evaluation(path, design, seed, LONG_SECONDS, threads=2)))
    return dict(json.loads(kept.read_text()))


def compare(path: Path, folder: Path, seeds: int, seconds: float) -> None:
    design = design_of(path, folder)
    gaps = []
    for seed in range(1, seeds + 1):
        quick = evaluation(path, design, seed, seconds, threads=1)
        slow = reference(path, design, seed)
        failures = [[day["failed"] for day in tested["days"]] for tested in (quick, slow)]
        served = [
            gap_pct(a["travel_cost"], b["travel_cost"])
            for a, b in zip(quick["days"], slow["days"], strict=True)
            if a["unserved_demand"] == b["unserved_demand"] == 0
        ]
        gaps.append(gap_pct(quick["travel_cost"], slow["travel_cost"]))
        print(
            f"  seed {seed}: {sum(failures[0])} and {sum(failures[1])} days fail,"
            f" {'the same' if failures[0] == failures[1] else 'not the same'};"
            f" travel {gaps[-1]:.2f}% above, on served days {mean(served):.2f}%",
            flush=True,
        )
    print(f"{path.stem}: travel {mean(gaps):.2f}% above at {1000 * seconds:g} ms a day", flush=True)


def main() -> None:
    parser = parser_with_data(__doc__)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--seconds", type=float, default=0.02, help="for each hasty day")
    parser.add_argument("--keep", type=Path, help="a folder that keeps designs and long runs")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for name in FILES:
            path = options.data / "prins" / f"coord{name}.dat"
            compare(path, folder, options.seeds, options.seconds)


if __name__ == "__main__":
    main()
