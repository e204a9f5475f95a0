"""The types of the keyword arguments, for editors and type checkers alone.

The library declares the options and checks their values; docs/commands.md explains each.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from pandas import DataFrame

    from depotwise.instance import Instance
    from depotwise.records import Plan, Recommendation
    from depotwise.result import Result

FilePath: TypeAlias = str | os.PathLike[str]
# A number, or text with a unit, such as "3.5t" or "45km/h".
Amount: TypeAlias = float | str
Table: TypeAlias = "FilePath | DataFrame"
InstanceLike: TypeAlias = "Instance | FilePath | Mapping[str, object]"
ResultLike: TypeAlias = "Result | Plan | Recommendation | FilePath | Mapping[str, object]"
Slack: TypeAlias = Literal["shortfall", "flow"]
Method: TypeAlias = Literal["auto", "subsets", "search", "branch-price", "mip"]
Inequalities: TypeAlias = Literal["none", "known", "all", "printed"]


class ReadFlags(TypedDict, total=False):
    deviation: Amount | None
    first: int | None
    vehicle_capacity: Amount | None
    vehicle_cost: Amount | None
    cost_per_km: Amount | None
    max_duration: Amount | timedelta | None
    max_distance: Amount | None
    cost_per_time: Amount | None
    max_trips: int | None
    vehicle_count: int | None
    hire_cost: Amount | None
    max_hired: int | None
    max_depots: int | None
    split_large_orders: bool
    gamma: float | None
    time_deviation: Amount | None
    cost_deviation: Amount | None
    travel_gamma: int | None
    growth: Amount | None
    since: str | date | None
    no_trend: bool
    days_per_year: float | None
    speed: Amount | None
    round_to: float | None
    rounding: Literal["none", "up", "down", "nearest"] | None
    coordinates: Literal["degrees", "swapped", "plane"] | None
    quiet: bool
    greenfield: int | None
    opening_cost: Amount | None
    depot_capacity: Amount | None
    customers: Table | None
    depots: Table | None
    distances: Table | None
    vehicles: Table | None
    times: Table | None
    history: Table | None
    where: str | Mapping[str, object] | Iterable[str] | None
    roads: str | None
    roads_cache: FilePath | None
    refresh_roads: bool
    roads_timeout: float | None
    max_snap: str | None
    fill_distances: bool
    distance_unit: Literal["km", "m", "mi"] | None
    column: Mapping[str, str] | Iterable[str] | None
    ignore_column: str | Iterable[str] | None
    sheet: Mapping[str, str] | Iterable[str] | None
    decimal: Literal["point", "comma"] | None
    date_order: Literal["dmy", "mdy", "ymd"] | None
    encoding: str | None


class CompareFlags(ReadFlags, total=False):
    scenarios: int | None
    days: Table | ArrayLike | None
    correlation: float | None
    time_limit: float | None
    iterations: int | None
    seed: int | None
    threads: int | None
    out: FilePath | None


class EvaluateFlags(CompareFlags, total=False):
    csv_dir: FilePath | None
    report: FilePath | None
    geojson: FilePath | None


class SolveFlags(EvaluateFlags, total=False):
    rho: float | Iterable[float] | Literal["all"] | None
    slack: Slack | None
    method: Method | None
    inequalities: Inequalities | None
    service_level: float | None
    open: Iterable[str] | None
    closed: Iterable[str] | None
    start: ResultLike | None


class ReportFlags(ReadFlags, total=False):
    out: FilePath | None
    geojson: FilePath | None


class ExportFlags(ReadFlags, total=False):
    model: Literal["nominal", "strict", "light"]
    budget: float | None
    slack: Slack | None
    inequalities: Inequalities | None
    out: FilePath


class GenerateFlags(TypedDict, total=False):
    size: int | None
    sites: int | None
    seed: int | None
    vehicle_capacity: float | None
    deviation: float | None
    probability: float | None


class StudyFlags(TypedDict, total=False):
    instances: int | None
    range: tuple[int, int] | None
    scenarios: int | None
    seed: int | None
    slack: Slack | None
    method: Method | None
    inequalities: Inequalities | None
    iterations: int | None
    solve_limit: float | None
    prins: FilePath | None
    time_limit: float | None
    threads: int | None
    out: FilePath | None
    merge: Iterable[FilePath] | None
    figures: FilePath | None
