"""Depotwise and PyVRP on the routing sets, whose depots are fixed: gaps to the best known.

The two run side by side, one thread each, for one second for every 20 customers.
Run it with the Python of `scripts/python-env.sh bench/requirements-peer.txt`.
"""

import argparse
import csv
import multiprocessing
import os
import time
from collections.abc import Iterable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import fmean

from runs import NOMINAL, NoPlan, depotwise, gap_pct, parser_with_data

CUSTOMERS_A_SECOND = 20
# PyVRP counts in whole numbers: its name for each set's rounding, and the factor that this applies.
TENTHS, THOUSANDTHS = ("dimacs", 10), ("exact", 1000)
SETS = {
    "cvrp": ("round", 1),
    "solomon": TENTHS,
    "homberger": TENTHS,
    "mdvrptw": THOUSANDTHS,
    "sdvrptw": THOUSANDTHS,
    "hfvrp": THOUSANDTHS,
    "mtvrptwr": TENTHS,
}
# PyVRP's clock starts after its imports and reading, and it may never return from a step.
PEER_OVERRUN, PEER_START_SECONDS = 1.25, 15


@dataclass
class Case:
    group: str
    path: Path
    customers: int
    best_known: float


@dataclass
class Gaps:
    """In percent, and None for no answer."""

    ours: float | None
    peer: float | None


def cases_in(folder: Path, chosen: list[str]) -> list[Case]:
    with (folder / "best-known.csv").open(newline="") as file:
        cases = [
            Case(
                row["set"],
                folder / row["set"] / row["file"],
                int(row["customers"]),
                float(row["best_known"]),
            )
            for row in csv.DictReader(file)
            if row["set"] in SETS
        ]
    if unknown := set(chosen) - {name for case in cases for name in (case.group, case.path.stem)}:
        raise SystemExit(f"no set or file is named {', '.join(sorted(unknown))}")
    return [case for case in cases if not chosen or {case.group, case.path.stem} & set(chosen)]


def send_peer_cost(case: Case, seconds: float, seed: int, answer: Connection) -> None:
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    # Only this process needs PyVRP.
    import pyvrp
    from pyvrp.stop import MaxRuntime

    rounding, factor = SETS[case.group]
    data = pyvrp.read(case.path, round_func=rounding)
    found = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False, display=False)
    answer.send(found.cost() / factor if found.is_feasible() else None)


def our_cost(case: Case, seconds: float, seed: int) -> float | None:
    flags = [*NOMINAL, "--threads", 1, "--seed", seed, "--time-limit", seconds]
    try:
        return float(depotwise("solve", case.path, *flags).result["nominal_cost"])
    except NoPlan:
        return None


def both_costs(case: Case, seconds: float, seed: int) -> tuple[float | None, float | None]:
    answer, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.Process(target=send_peer_cost, args=(case, seconds, seed, sender))
    end = time.monotonic() + PEER_OVERRUN * seconds + PEER_START_SECONDS
    process.start()
    sender.close()
    try:
        ours = our_cost(case, seconds, seed)
        return ours, answer.recv() if answer.poll(max(0, end - time.monotonic())) else None
    except EOFError:
        raise SystemExit(f"PyVRP failed on {case.path}; --alone leaves it out") from None
    finally:
        process.kill()
        process.join()


def gaps_on(case: Case, seed: int, options: argparse.Namespace) -> Gaps:
    seconds = options.time_factor * case.customers / CUSTOMERS_A_SECOND
    if options.alone:
        costs: Iterable[float | None] = (our_cost(case, seconds, seed), None)
    else:
        costs = both_costs(case, seconds, seed)
    return Gaps(*(None if cost is None else gap_pct(cost, case.best_known) for cost in costs))


def shown(gap: float | None) -> str:
    return f"{'no answer' if gap is None else f'{gap:z.3f}%':>10}"


def summary(group: str, runs: list[Gaps]) -> str:
    """The two are compared on the runs that both answered."""
    both = [(run.ours, run.peer) for run in runs if run.ours is not None and run.peer is not None]
    alone = [run.ours for run in runs if run.ours is not None and run.peer is None]
    parts = []
    if both:
        ours, peer = (fmean(gaps) for gaps in zip(*both, strict=True))
        ratio = f"{ours / peer:z.2f}" if peer > 1e-6 else "undefined"
        parts.append(f"ours {ours:z.3f}%, PyVRP {peer:z.3f}%, ratio {ratio} on {len(both)}")
    if alone:
        parts.append(f"ours alone {fmean(alone):z.3f}%, at most {max(alone):z.3f}% on {len(alone)}")
    if missing := sum(run.ours is None for run in runs):
        parts.append(f"NO ANSWER of ours on {missing}")
    return f"{group:10} {'; '.join(parts)}"


def main() -> None:
    parser = parser_with_data(__doc__)
    parser.add_argument("names", nargs="*", help="sets or files, such as hfvrp or R104; else all")
    parser.add_argument("--seeds", type=int, default=1, help="runs seeds from 1 to this")
    parser.add_argument("--time-factor", type=float, default=1, help="multiplies each time limit")
    parser.add_argument("--alone", action="store_true", help="leaves out PyVRP")
    options = parser.parse_intermixed_args()
    runs: dict[str, list[Gaps]] = {}
    print(f"{'set':10} {'file':14} seed {'Depotwise':>10} {'' if options.alone else 'PyVRP':>10}")
    for case in cases_in(options.data / "routing", options.names):
        for seed in range(1, options.seeds + 1):
            gaps = gaps_on(case, seed, options)
            runs.setdefault(case.group, []).append(gaps)
            peer = "" if options.alone else shown(gaps.peer)
            print(
                f"{case.group:10} {case.path.stem:14} {seed:4} {shown(gaps.ours)} {peer}",
                flush=True,
            )
    print("\nMean gaps")
    for group, gaps_of_group in runs.items():
        print(summary(group, gaps_of_group))


if __name__ == "__main__":
    main()
