"""One function for each command. `--time-limit 5` is `time_limit=5`, and None is the default.

An instance is an `Instance` or a path, and a table a path or a DataFrame. `progress(stage, share)`
is called on the caller's thread, ten times a second. `client` is a Dask `distributed.Client`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from depotwise._calls import Progress, call
from depotwise._extras import is_array
from depotwise.errors import InputError
from depotwise.instance import Instance
from depotwise.records import Violation
from depotwise.result import Comparison, Result, Study

if TYPE_CHECKING:
    from distributed import Client
    from typing_extensions import Unpack

    from depotwise import flags as f


def read(path: f.InstanceLike | None = None, **flags: Unpack[f.ReadFlags]) -> Instance:
    """Reads an instance in any known format, or from the tables `customers=` and `depots=`.

    `history=` sets the demands. To test designs on its days too, give it to `solve`.
    """
    return call("convert", {"instance": path, **_without_out(flags)}, Instance._holding)


def generate(**flags: Unpack[f.GenerateFlags]) -> Instance:
    """A random instance with `size` customers and `sites` candidate depots."""
    return call("generate", _without_out(flags), Instance._holding)


def solve(
    instance: f.InstanceLike | None = None,
    *,
    progress: Progress | None = None,
    **flags: Unpack[f.SolveFlags],
) -> Result:
    """The plan for each `rho`, from the cheapest (0) to the safest (1), each tested on days.

    Raises InputError, InfeasibleError or NoPlanError; and on Ctrl-C, Interrupted with the best
    found. `solve_many` spreads instances and seeds over a cluster.
    """
    given = {"instance": instance, **with_days(instance, flags)}
    return call("solve", given, Result._returned, progress=progress)


def evaluate(
    instance: f.InstanceLike | None,
    result: f.ResultLike,
    *,
    progress: Progress | None = None,
    client: Client | None = None,
    **flags: Unpack[f.EvaluateFlags],
) -> Result:
    """Tests a result's plans, one plan, or a design such as `{"depots": [...]}` on days."""
    given = {"instance": instance, "result": result, **with_days(instance, flags)}
    return call("evaluate", given, Result._returned, progress=progress, client=client)


def check(
    instance: f.InstanceLike | None, result: f.ResultLike, **flags: Unpack[f.ReadFlags]
) -> list[Violation]:
    """Recomputes every plan from the instance. An empty list means that the result holds."""
    given = {"instance": instance, "result": result, **flags}
    return call("check", given, lambda found: [Violation(*fields) for fields in found])


def compare(
    instance: f.InstanceLike | None = None,
    *,
    progress: Progress | None = None,
    **flags: Unpack[f.CompareFlags],
) -> Comparison:
    """Locate-then-route, static and two-stage planning, tested on the same days."""
    given = {"instance": instance, **with_days(instance, flags)}
    return call("compare", given, Comparison._returned, progress=progress)


def study(
    table: int | Iterable[int] | Literal["all"] | None = None,
    *,
    progress: Progress | None = None,
    client: Client | None = None,
    **flags: Unpack[f.StudyFlags],
) -> Study:
    """The thesis' Tables 3 to 10, and our Tables 11 to 14. With `out=`, it can be resumed."""
    given = {"table": table, **flags}
    return call("study", given, Study._returned, progress=progress, client=client)


def export(instance: f.InstanceLike | None = None, **flags: Unpack[f.ExportFlags]) -> None:
    """Writes the thesis' flow `model` to `out`, which ends in .lp or .mps."""
    call("export", {"instance": instance, **flags}, lambda _: None)


def report(
    instance: f.InstanceLike | None, result: f.ResultLike, **flags: Unpack[f.ReportFlags]
) -> None:
    """Writes a result's HTML page to `out`, or its plans to `geojson`."""
    call("report", {"instance": instance, "result": result, **flags}, lambda _: None)


def with_days(instance: Any, flags: Mapping[str, Any]) -> dict[str, Any]:
    """The flags, with an array of days checked against the instance."""
    if isinstance(flags.get("days"), list | tuple) and isinstance(instance, Instance):
        import numpy

        flags = {**flags, "days": numpy.asarray(flags["days"], dtype=float)}
    if not is_array(flags.get("days")):
        return dict(flags)
    if not isinstance(instance, Instance):
        raise InputError("days is an array, so give an Instance, whose customers are its columns")
    days, customers = flags["days"], len(instance.customers[: flags.get("first")])
    loads = len(instance.loads)
    shape = (customers, loads) if loads > 1 else (customers,)
    if days.shape[1:] != shape or days.shape[0] == 0:
        each_load = f", and in each a number for each of the {loads} loads" if loads > 1 else ""
        raise InputError(
            f"the array of days has the shape {days.shape}; give a row for each day, with a "
            f"column for each of the {customers} customers{each_load}"
        )
    try:
        return {**flags, "days": days.astype(float, order="C", copy=False)}
    except (TypeError, ValueError) as error:
        raise InputError(f"the array of days must hold numbers: {error}") from None


def _without_out(flags: Mapping[str, Any]) -> Mapping[str, Any]:
    if flags.keys() & {"out", "csv_dir"}:
        raise InputError("this returns the instance; its method `write` saves it")
    return flags
