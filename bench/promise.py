"""Whether promises made from a year of orders hold on the 200 days that follow, and what they cost.

The businesses take turns: no growth, 15%, 35%, and a December peak without growth. A promise holds
if the design serves its level of the further days. Its cost on those days is set beside that of the
cheapest design found, with hindsight, that did so too. It ends with exit code 1 if fewer than 28
in 30 promises hold, or if one is withheld: a year of orders supports a level of 90.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from runs import PROGRAM, gap_pct
from wholesalers import Business, write

KINDS = {
    "steady": Business(),
    "grows 15%": Business(growth=0.15),
    "grows 35%": Business(growth=0.35),
    "December": Business(december=0.3),
}
# With hindsight no margin is needed, so a lower level leads the search to the designs that matter.
HINDSIGHT_MARGIN = 5
MOST_RIVALS = 3
MUST_HOLD = Fraction(28, 30)
# A day gets a twentieth of `--iterations`.
WORK_PER_CUSTOMER = 300


@dataclass
class Trial:
    kind: str
    promised: bool
    held: bool
    extra_pct: float | None


def run(command: str, folder: Path, *flags: object) -> dict[str, Any]:
    out = folder / "result.json"
    words = [PROGRAM, command, str(folder), *map(str, flags), "--quiet", "--out", str(out)]
    done = subprocess.run(words, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(words)} failed:\n{done.stderr}")
    result: dict[str, Any] = json.loads(out.read_text())
    return result


def solve(folder: Path, history: str, *flags: object) -> dict[str, Any]:
    result = run("solve", folder, "--history", folder / history, *flags)
    check = [PROGRAM, "check", folder, folder / "result.json", "--history", folder / history]
    checked = subprocess.run(list(map(str, check)), capture_output=True, text=True)
    if checked.returncode != 0:
        raise SystemExit(f"check refuses the result:\n{checked.stdout}{checked.stderr}")
    return result


def rivals_in(advice: dict[str, Any], level: float) -> list[Any]:
    designs = [advice, *advice.get("curve", [])]
    able = [design for design in designs if design["served_pct"] >= level]
    return sorted(able, key=lambda design: design["expected_cost"])[:MOST_RIVALS]


def served_pct(tested: dict[str, Any]) -> float:
    return float(100 - tested["failed_pct"] - tested["undecided_pct"])


def trial(kind: str, business: Business, options: argparse.Namespace) -> Trial:
    level = options.level
    threads = ("--threads", options.threads)
    # The plans are of no use here, so they are not tested.
    limit = ("--time-limit", options.seconds, "--scenarios", 0, *threads)
    shorter = ("--time-limit", 0.4 * options.seconds, "--scenarios", 0, *threads)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write(folder, business)
        untouched = ["--no-trend"] if options.no_trend else []
        result = solve(folder, "history.csv", "--service-level", level, *untouched, *limit)
        advice = result["recommendation"]
        lower = ("--service-level", level - HINDSIGHT_MARGIN)
        hindsight = solve(folder, "further.csv", "--no-trend", *lower, *shorter)["recommendation"]
        designs = [advice, *rivals_in(hindsight, level), *rivals_in(advice, level)[:1]]
        listed = folder / "designs.json"
        listed.write_text(json.dumps({"plans": [{"depots": each["depots"]} for each in designs]}))
        # A limit on work rather than time, so that every day is judged.
        work = ("--iterations", WORK_PER_CUSTOMER * business.customers, *threads)
        plans = run("evaluate", folder, listed, "--days", folder / "further.csv", *work)["plans"]
    tests = [plan["evaluation"] for plan in plans]
    kept = [test["expected_cost"] for test in tests if served_pct(test) >= level]
    held = served_pct(tests[0]) >= level
    extra = gap_pct(tests[0]["expected_cost"], min(kept)) if held else None
    trend = result["history"].get("trend_pct")
    print(
        f"{business.seed:4} {kind:10} {'none' if trend is None else f'{trend:+.0f}%':>6}"
        f" {advice['served_pct_bound']:7.1f}{' ' if advice['reached'] else '!'}"
        f" {served_pct(tests[0]):7.1f} {'' if extra is None else f'{extra:+.2f}%':>8}",
        flush=True,
    )
    return Trial(kind, advice["reached"], held, extra)


def summarise(name: str, trials: list[Trial]) -> None:
    promised = [each for each in trials if each.promised]
    extras = [each.extra_pct for each in promised if each.extra_pct is not None]
    cost = f"; {statistics.mean(extras):.2f}% dearer, at most {max(extras):.2f}%" if extras else ""
    print(
        f"{name}: {sum(each.held for each in promised)} of {len(promised)} promises held,"
        f" {len(trials) - len(promised)} withheld{cost}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--businesses", type=int, default=30)
    parser.add_argument("--customers", type=int, default=120)
    parser.add_argument("--sites", type=int, default=14)
    parser.add_argument("--level", type=float, default=90)
    parser.add_argument("--seconds", type=float, default=6, help="for each recommendation")
    parser.add_argument("--threads", type=int, default=0)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--stopping", type=float, default=0, help="the share who stop ordering")
    parser.add_argument("--fleet", action="store_true", help="two loads and two types of vehicle")
    parser.add_argument("--no-trend", action="store_true", help="to see what the correction gains")
    options = parser.parse_args()
    print("seed business    trend promise   served    extra")
    trials = []
    for turn in range(options.businesses):
        kind = list(KINDS)[turn % len(KINDS)]
        business = replace(
            KINDS[kind],
            customers=options.customers,
            sites=options.sites,
            stopping=options.stopping,
            fleet=options.fleet,
            seed=options.first_seed + turn,
        )
        trials.append(trial(kind, business, options))
    for kind in KINDS:
        summarise(kind, [each for each in trials if each.kind == kind])
    summarise("all", trials)
    held = sum(each.promised and each.held for each in trials)
    withheld = sum(not each.promised for each in trials)
    met = held >= MUST_HOLD * len(trials) and withheld == 0
    print(f"{'MET' if met else 'MISSED'}: {held} of {len(trials)} hold, {withheld} withheld")
    raise SystemExit(0 if met else 1)


if __name__ == "__main__":
    main()
