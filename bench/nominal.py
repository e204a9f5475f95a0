"""The cheapest plan on the public sets: gap to the best known cost, time and peak memory."""

import csv
from statistics import mean

from runs import depotwise, gap_pct, parser_with_data

SECONDS = {"prins": 10, "tuzun": 20, "barreto": 5, "schneider": 30}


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
    options = parser.parse_args()

    with (options.data / "best-known.csv").open() as file:
        known = list(csv.DictReader(file))
    for name in options.sets:
        rows = [row for row in known if row["set"] == name]
        if options.quick:
            rows = [row for row in rows if int(row["customers"]) >= 100][::3]
        flags = ["--rho", 0, "--scenarios", 0, "--method", options.method]
        flags += ["--threads", options.threads]
        if options.iterations:
            flags += ["--iterations", options.iterations]
        else:
            flags += ["--time-limit", SECONDS[name] * options.time_factor]
        gaps, times, peak = [], [], 0.0
        for row in rows:
            path = options.data / name / row["file"]
            seeds = range(options.first_seed, options.first_seed + options.seeds)
            runs = [depotwise("solve", path, *flags, "--seed", seed) for seed in seeds]
            costs = [run.result["nominal_cost"] for run in runs]
            gaps += [gap_pct(cost, float(row["best_known"])) for cost in costs]
            times += [run.seconds for run in runs]
            peak = max(peak, *(run.megabytes for run in runs))
            proven = all(run.result["plans"][0]["status"] == "optimal" for run in runs)
            print(
                f"{row['name']:24} {min(costs):12.2f} {mean(gaps[-len(runs) :]):7.3f}%"
                f" {mean(times[-len(runs) :]):6.1f} s {runs[0].megabytes:5.0f} MB"
                f"{'  proven' if proven else ''}",
                flush=True,
            )
        print(
            f"{name}: mean gap {mean(gaps):.3f}%, worst {max(gaps):.3f}%,"
            f" mean time {mean(times):.1f} s, peak {peak:.0f} MB\n",
            flush=True,
        )


if __name__ == "__main__":
    main()
