"""Checks each plan in bench/records against its public file and that file's best known cost."""

import csv
import json
import os
import subprocess
from pathlib import Path
from typing import Any

from runs import PROGRAM, ROOT, gap_pct, parser_with_data

RECORDS = ROOT / "bench" / "records"
# Best known costs are published to the cent.
ROUNDING = 0.01


def path_of(row: dict[str, str]) -> Path:
    return RECORDS / f"{row['set']}-{row['name']}.json"


def cost_in(path: Path) -> float:
    return float(json.loads(path.read_text())["plans"][0]["cost"])


def keep_if_record(row: dict[str, str], result: dict[str, Any]) -> None:
    """Saves the cheapest plan if it beats both the best known cost and the plan that is kept."""
    path, plan = path_of(row), result["plans"][0]
    to_beat = min(float(row["best_known"]), cost_in(path) if path.exists() else float("inf"))
    if plan["cost"] >= to_beat - ROUNDING:
        return
    kept = {
        "cost": plan["cost"],
        "slack": plan["slack"],
        "depots": [{key: depot[key] for key in ("id", "vehicles")} for depot in plan["depots"]],
        "routes": [{key: route[key] for key in ("depot", "customers")} for route in plan["routes"]],
    }
    record = {"version": 1, "instance": result["instance"], "plans": [kept]}
    RECORDS.mkdir(exist_ok=True)
    draft = path.with_suffix(".tmp")
    draft.write_text(json.dumps(record, separators=(",", ":")) + "\n")
    os.replace(draft, path)


def main() -> None:
    data = parser_with_data(__doc__).parse_args().data
    with (data / "best-known.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if path_of(row).exists()]
    for row in rows:
        check = [PROGRAM, "check", str(data / row["set"] / row["file"]), str(path_of(row))]
        checked = subprocess.run(check, capture_output=True, text=True)
        if checked.returncode != 0:
            raise SystemExit(f"{' '.join(check)}:\n{checked.stdout}{checked.stderr}")
        cost, known = cost_in(path_of(row)), float(row["best_known"])
        print(
            f"{row['set']:10} {row['name']:12} {cost:14,.2f} against {known:14,.2f}:"
            f" {gap_pct(cost, known):.3f}%"
        )


if __name__ == "__main__":
    main()
