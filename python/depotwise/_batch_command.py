"""`depotwise batch`, which only the Python package's command has."""

import argparse
import os
import sys
import warnings
from pathlib import Path
from typing import Any

from depotwise import _core
from depotwise.batch import OUTPUT_FLAGS, Run, solve_each
from depotwise.errors import DepotwiseWarning, Error, InfeasibleError, InputError, NoPlanError

MOST_SEEDS = 100_000


def exit_code(error: Error) -> int:
    return {InfeasibleError: 3, NoPlanError: 4}.get(type(error), 2)


def with_flags(message: object) -> str:
    """The library's messages name options, which are flags here."""
    return _core.with_flags(os.fsencode(str(message))).replace("`seeds`", "--seeds")


def parser() -> argparse.ArgumentParser:
    own = argparse.ArgumentParser(
        "depotwise batch",
        usage="%(prog)s INSTANCE... --out-dir DIR [--seeds LIST] [--scheduler ADDRESS] [flags]",
        description="Solves each instance with each seed. It takes the flags of `solve`, whose "
        "limits are for one run; --scheduler spreads the runs over a Dask cluster.",
        allow_abbrev=False,
        argument_default=argparse.SUPPRESS,
    )
    own.add_argument("instances", metavar="INSTANCE", nargs="+", type=Path)
    own.add_argument(
        "--out-dir", metavar="DIR", type=Path, required=True, help="for NAME-SEED.json"
    )
    own.add_argument("--seeds", metavar="LIST", type=seed_list, help="such as 1,2,7 or 1-10")
    for flag, value_name in _core.flags_of("solve").items():
        if flag[2:].replace("-", "_") not in OUTPUT_FLAGS:
            action = "append" if value_name else "store_true"
            own.add_argument(flag, action=action, help=argparse.SUPPRESS)
    return own


def seed_list(text: str) -> list[int]:
    seeds: list[int] = []
    for part in text.split(","):
        first, dash, last = part.partition("-")
        last = last if dash else first
        if not (
            first.isdecimal() and last.isdecimal() and 0 <= int(last) - int(first) < MOST_SEEDS
        ):
            raise argparse.ArgumentTypeError("give whole numbers, such as 1,2,7 or 1-10")
        seeds += range(int(first), int(last) + 1)
    return seeds


def run(words: list[str], client: Any) -> int:
    """A run that fails does not stop the others, but sets the exit code."""
    given = vars(parser().parse_intermixed_args(words))
    instances, folder = given.pop("instances"), given.pop("out_dir")
    flags = {
        name: value[0] if isinstance(value, list) and len(value) == 1 and name != "seeds" else value
        for name, value in given.items()
    }
    names = [path.absolute().stem for path in instances]
    if len(set(names)) < len(names):
        raise InputError("two instances have the same name, and so would their results; rename one")
    runs = solve_each(instances, client=client, **flags)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"--out-dir {folder}: cannot make it: {error.strerror}") from None
    warnings.simplefilter("ignore", DepotwiseWarning)
    code = 0
    for each in runs:
        code = max(
            code, deliver(each, folder / f"{names[each.instance]}-{each.seed}.json", instances)
        )
    return code


def deliver(each: Run, file: Path, instances: list[Path]) -> int:
    if each.result is None:
        assert each.error is not None
        print(f"error: {file.stem}: {with_flags(each.error)}", file=sys.stderr)
        return exit_code(each.error)
    if file.exists() and any(path.exists() and file.samefile(path) for path in instances):
        raise InputError(f"{file} is an instance; choose another --out-dir")
    each.result.warnings = [with_flags(warning) for warning in each.result.warnings]
    try:
        each.result.write(file)
    except InputError as error:
        return deliver(Run(each.instance, each.seed, error=error), file, instances)
    for warning in each.result.warnings:
        print(f"warning: {file.stem}: {warning}", file=sys.stderr)
    ends = {"nominal": each.result.nominal_cost, "strict": each.result.strict_cost}
    costs = [f"{end} cost {cost:.2f}" for end, cost in ends.items() if cost is not None]
    print(f"{file}: {', '.join(costs)}", flush=True)
    return 0
