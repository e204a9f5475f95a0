"""Many sites and many customers: nested lists of sites, tiled Prins files and a wide frontier."""

import argparse
import json
import tempfile
from pathlib import Path

import layouts
from runs import Run, depotwise, gap_pct, parser_with_data


def solved(
    instance: layouts.Instance, options: argparse.Namespace, seconds: float, *flags: object
) -> Run:
    if options.iterations:
        flags += ("--iterations", options.iterations)
    else:
        flags += ("--time-limit", options.seconds or seconds)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "instance.json")
        path.write_text(json.dumps(instance))
        return depotwise(
            "solve", path, "--threads", options.threads, "--seed", options.seed, *flags
        )


def nested(options: argparse.Namespace) -> None:
    """More sites can only make a plan cheaper, so any rise is the search's fault."""
    worst = 0.0
    for kind in options.kinds:
        for customers in options.customers or [1500, 5000]:
            for rho in options.rho:
                flags = ["--rho", rho, "--deviation", 0.3, "--scenarios", 0]
                least, rise, cells = float("inf"), 0.0, []
                for sites in options.sites:
                    instance = layouts.clustered(customers, sites, kind, options.seed)
                    plan = solved(instance, options, 8, *flags).result["plans"][0]
                    rise = max(rise, gap_pct(plan["cost"], least))
                    least = min(least, plan["cost"])
                    left = f", slack {plan['slack']:g}" if rho == 1 and plan["slack"] else ""
                    cells.append(f"{sites}: {plan['cost']:.0f} ({len(plan['depots'])} open{left})")
                worst = max(worst, rise)
                print(f"{kind} {customers} rho {rho}  {'  '.join(cells)}  +{rise:.2f}%", flush=True)
    print(f"A longer list is at most {worst:.2f}% dearer than a shorter one.")


def tiled(options: argparse.Namespace) -> None:
    for customers in options.customers or [10_000, 100_000]:
        seconds = options.seconds or (30 if customers <= 10_000 else 120)
        instance, best = layouts.tiled(options.data, customers, options.spacing, options.seed)
        run = solved(instance, options, seconds, "--rho", 0, "--scenarios", 0)
        print(
            f"{customers} customers, {len(instance['depots'])} sites:"
            f" {gap_pct(run.result['nominal_cost'], best):.2f}% above the best known,"
            f" {run.seconds:.1f} s of {seconds:g}, {run.megabytes:.0f} MB",
            flush=True,
        )


def uniform(options: argparse.Namespace) -> None:
    for customers in options.customers or [100_000]:
        instance = layouts.uniform(customers, max(10, customers // 250), options.seed)
        run = solved(instance, options, 90, "--deviation", 0.3)
        plans = {plan["cost"]: plan for plan in run.result["plans"]}
        for cost, plan in plans.items():
            test = plan.get("evaluation") or {"days": []}
            figures = {
                name: value for name, value in test.items() if isinstance(value, int | float)
            }
            print(
                f"rho {plan['rho']:.1f}: cost {cost:.0f}, slack {plan['slack']:.0f},"
                f" {len(plan['depots'])} depots, {plan['tightness_pct']:.1f}% used,"
                f" {len(test['days'])} days routed, {figures}"
            )
        print(f"{len(plans)} distinct plans, {run.seconds:.1f} s, {run.megabytes:.0f} MB")
        print(*run.result.get("warnings", []), sep="\n")


PARTS = {"nested": nested, "tiled": tiled, "uniform": uniform}


def main() -> None:
    parser = parser_with_data(__doc__)
    parser.add_argument("part", choices=PARTS)
    parser.add_argument("--customers", type=int, nargs="+")
    parser.add_argument("--sites", type=int, nargs="+", default=[50, 60, 70, 200, 1000])
    parser.add_argument("--kinds", nargs="+", choices=layouts.TERMS, default=list(layouts.TERMS))
    parser.add_argument("--rho", type=int, nargs="+", default=[0, 1])
    parser.add_argument("--spacing", type=float, default=1000, help="of the tiles, 50 wide")
    parser.add_argument("--seconds", type=float, help="in place of the part's time limit")
    parser.add_argument("--iterations", type=int, help="in place of any time limit")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--threads", type=int, default=2)
    options = parser.parse_args()
    PARTS[options.part](options)


if __name__ == "__main__":
    main()
