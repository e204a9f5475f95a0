"""Solves many instances, or one with many seeds, here or on a cluster."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from depotwise import _core
from depotwise._attachments import packed, with_files
from depotwise._cluster import Workers
from depotwise._inputs import is_path
from depotwise.commands import solve, with_days
from depotwise.errors import Error, InputError
from depotwise.instance import Instance
from depotwise.result import Result

if TYPE_CHECKING:
    from distributed import Client
    from typing_extensions import Unpack

    from depotwise.flags import InstanceLike, SolveFlags

OUTPUT_FLAGS = ("out", "csv_dir", "report", "geojson", "json", "details")


@dataclass
class Run:
    """One solve of a batch, which has a `result` or an `error`. `instance` counts from 0."""

    instance: int
    seed: int
    result: Result | None = None
    error: Error | None = None


def solve_each(
    instances: InstanceLike | Iterable[InstanceLike],
    *,
    seeds: Iterable[int] | None = None,
    client: Client | None = None,
    **flags: Unpack[SolveFlags],
) -> Iterator[Run]:
    """Solves each instance with each seed, and yields the runs as they finish.

    A run that fails, as for a missing or bad file, has an `error`, and the others go on.
    The limits are for one run. On a cluster a run takes one thread unless `threads` is given, and
    files are sent along, so workers need no shared disk.
    """
    listed, chosen = _listed(instances), _seeds(seeds, flags.get("seed"))
    for keyword in OUTPUT_FLAGS:
        if flags.get(keyword):
            raise InputError(f"every run would write to the same `{keyword}`; leave it out")
    # An array of days has a column for each customer, which must be the same in all instances.
    shared = with_days(listed[0] if listed else None, flags)
    jobs = [(number, seed, each) for number, each in enumerate(listed) for seed in chosen]
    if client is None:
        return (_solve_one(shared, job) for job in jobs)
    shared = {
        keyword: packed(value)
        if _core.keywords["solve"].get(keyword) in ("table", "result")
        else value
        for keyword, value in shared.items()
    } | {"threads": flags.get("threads") or 1}
    jobs, unread = [], []
    for number, each in enumerate(listed):
        try:
            file = packed(each)
        except InputError as error:
            unread += [Run(number, seed, error=error) for seed in chosen]
        else:
            jobs += [(number, seed, file) for seed in chosen]
    answers = Workers(client).finished(_solve_one, shared, jobs, failed=_failed_run)
    return _after(unread, answers)


def solve_many(
    instances: InstanceLike | Iterable[InstanceLike],
    *,
    seeds: Iterable[int] | None = None,
    client: Client | None = None,
    **flags: Unpack[SolveFlags],
) -> list[Result]:
    """The results of `solve_each`, by instance and then by seed.

    If a run fails, the others still finish. The first error is then raised, with all in its `runs`.
    """
    chosen = _seeds(seeds, flags.pop("seed", None))
    place = {seed: number for number, seed in enumerate(chosen)}
    runs = sorted(
        solve_each(instances, seeds=chosen, client=client, **flags),
        key=lambda run: (run.instance, place[run.seed]),
    )
    for run in runs:
        if run.error is not None:
            error = type(run.error)(f"instance {run.instance}, seed {run.seed}: {run.error}")
            error.runs = runs
            raise error
    return [run.result for run in runs if run.result is not None]


def _after(unread: list[Run], answers: Iterator[tuple[int, Run]]) -> Iterator[Run]:
    yield from unread
    for _, run in answers:
        yield run


def _failed_run(job: tuple[int, int, Any], error: Error) -> Run:
    return Run(job[0], job[1], error=error)


def _listed(instances: Any) -> list[Any]:
    single = is_path(instances) or isinstance(instances, Instance | Mapping)
    return [instances] if single else list(instances)


def _seeds(seeds: Iterable[int] | None, seed: int | None) -> list[int]:
    if seeds is None:
        return [1 if seed is None else seed]
    chosen = list(seeds)
    if seed is not None or not chosen or len(set(chosen)) < len(chosen):
        raise InputError("give `seed` or `seeds`, with at least one seed and none twice")
    return chosen


def _solve_one(flags: dict[str, Any], job: tuple[int, int, Any]) -> Run:
    number, seed, instance = job
    given = {"quiet": True} | flags | {"instance": instance, "seed": seed}
    try:
        return Run(number, seed, result=with_files(solve, given))
    except Error as error:
        return _failed_run(job, error)
    except MemoryError:
        return _failed_run(job, Error("out of memory; try fewer threads or days"))
