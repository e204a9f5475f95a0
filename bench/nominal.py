"""The cheapest plan on the public sets: gap to the best known cost, time and peak memory."""

import argparse
import csv
from collections import defaultdict
from statistics import mean

from records import keep_if_record
from runs import PROGRAM, Run, depotwise, gap_pct, parser_with_data

SECONDS = {"prins": 2, "tuzun": 10, "barreto": 2, "schneider": 30}


def flags_for(name: str, options: argparse.Namespace) -> list[object]:
    flags = ["--rho", 0, "--scenarios", 0, "--method", options.method, "--threads", options.threads]
    if options.iterations:
        return [*flags, "--iterations", options.iterations]
    return [*flags, "--time-limit", SECONDS[name] * options.time_factor]


def measure(name: str, rows: list[dict[str, str]], options: argparse.Namespace) -> None:
    """The programs take turns on each file, so that the machine's moods touch them alike."""
    programs = [PROGRAM, *options.against]
    flags = flags_for(name, options)
    seeds = range(options.first_seed, options.first_seed + options.seeds)
    gaps: dict[str, list[float]] = defaultdict(list)
    runs: dict[str, list[Run]] = defaultdict(list)
    for row in rows:
        path = options.data / name / row["file"]
        line = f"{row['name']:24}"
        for program in programs:
            own = [depotwise("solve", path, *flags, "--seed", n, program=program) for n in seeds]
            if options.keep and program == PROGRAM:
                for run in own:
                    keep_if_record(row, run.result)
            costs = [run.result["nominal_cost"] for run in own]
            gaps[program] += [gap_pct(cost, float(row["best_known"])) for cost in costs]
            runs[program] += own
            proven = all(run.result["plans"][0]["status"] == "optimal" for run in own)
            line += (
                f" {min(costs):12.2f} {mean(gaps[program][-len(own) :]):7.3f}%"
                f" {mean(run.seconds for run in own):6.1f} s {own[0].megabytes:5.0f} MB"
                f" {'proven' if proven else '':6}"
            )
        print(line.rstrip(), flush=True)
    for program in programs:
        print(
            f"{name}, {program}: mean gap {mean(gaps[program]):.3f}%,"
            f" worst {max(gaps[program]):.3f}%,"
            f" mean time {mean(run.seconds for run in runs[program]):.1f} s,"
            f" peak {max(run.megabytes for run in runs[program]):.0f} MB",
            flush=True,
        )


def main() -> None:
    parser = parser_with_data(__doc__)
    parser.add_argument("sets", nargs="+", choices=SECONDS)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--method", default="auto")
    parser.add_argument("--time-factor", type=float, default=1, help="scales each time limit")
    parser.add_argument("--iterations", type=int, help="in place of the time limit")
    parser.add_argument(
        "--quick", action="store_true", help="the tuning subset: every third file of 100 or more"
    )
    parser.add_argument("--against", nargs="+", default=[], help="other builds of the command")
    parser.add_argument(
        "--keep", action="store_true", help="saves plans below the best known in bench/records"
    )
    options = parser.parse_args()

    with (options.data / "best-known.csv").open() as file:
        known = list(csv.DictReader(file))
    for name in options.sets:
        rows = [row for row in known if row["set"] == name]
        if options.quick:
            rows = [row for row in rows if int(row["customers"]) >= 100][::3]
        measure(name, rows, options)


if __name__ == "__main__":
    main()
