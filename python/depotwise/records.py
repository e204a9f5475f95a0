"""The parts of a result, with the result file's field names; docs/results.md explains each."""

from __future__ import annotations

import dataclasses
import functools
import typing
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

Record = TypeVar("Record")
Status = Literal["feasible", "optimal"]


@dataclass(slots=True)
class FrontierPoint:
    cost: float
    slack: float


@dataclass(slots=True)
class OpenDepot:
    id: str
    vehicles: int
    load: float = 0
    worst_load: float = 0
    fleet: dict[str, int] = dataclasses.field(default_factory=dict)


@dataclass(slots=True)
class Route:
    """One trip of a vehicle."""

    depot: str
    customers: list[str]
    load: float = 0
    worst_load: float = 0
    travel_cost: float = 0
    duration: float = 0
    vehicle_type: str = ""
    vehicle: int = 0
    trip: int = 1
    distance: float = 0
    starts: list[float] = dataclasses.field(default_factory=list)
    shares: list[float] = dataclasses.field(default_factory=list)
    loads: list[float] = dataclasses.field(default_factory=list)
    worst_loads: list[float] = dataclasses.field(default_factory=list)
    start_time: float = 0
    end_time: float = 0
    latest_starts: list[float] = dataclasses.field(default_factory=list)
    latest_end_time: float | None = None


@dataclass(slots=True)
class CostParts:
    opening: float
    vehicles: float
    travel: float
    penalties: float
    handling: float = 0


@dataclass(slots=True)
class Interval:
    """A two-sided 95% confidence interval."""

    low: float
    high: float


@dataclass(slots=True)
class DayResult:
    day: str
    demand: float
    unserved_demand: float
    outsourced_demand: float
    travel_cost: float
    penalty_cost: float
    failed: bool
    failure_proven: bool
    status: Status
    undecided: bool = False
    handling_cost: float = 0
    hire_cost: float = 0
    hired: int = 0
    cause: str = ""
    traffic: float = 0


@dataclass(slots=True)
class Evaluation:
    """How a design fares on the days. Costs are means over the days."""

    failed_pct: float
    unserved_pct: float
    outsourced_pct: float
    travel_cost: float
    expected_cost: float
    failed_pct_interval: Interval
    unserved_pct_interval: Interval
    outsourced_pct_interval: Interval
    travel_cost_interval: Interval
    expected_cost_interval: Interval
    days: list[DayResult] = dataclasses.field(repr=False)
    undecided_pct: float = 0.0
    judged_days: int = 0
    on_confirming_days: bool = False


@dataclass(slots=True)
class Reliability:
    """How a design fares on all days of a history. `undecided` is a count of days."""

    days: int
    failed_pct: float
    interval: Interval
    undecided: int


@dataclass(slots=True)
class Plan:
    """The answer for one rho. A bare design has no rho, budget, cost, slack or routes."""

    rho: float | None
    budget: float | None
    cost: float | None
    slack: float | None
    status: Status
    slack_bound: float | None
    cost_bound: float | None
    cost_parts: CostParts
    over_nominal_pct: float | None
    tightness_pct: float | None
    depots: list[OpenDepot]
    routes: list[Route]
    unvisited: list[str]
    evaluation: Evaluation | None
    reliability: Reliability | None = None
    # The fields of its result that say what was solved, for when it is checked alone.
    _origin: dict[str, Any] = dataclasses.field(
        default_factory=dict, init=False, repr=False, compare=False
    )


@dataclass(slots=True)
class ExpectedCostParts:
    depots: float
    vehicles: float
    travel: float
    handling: float
    hire: float
    penalties: float


@dataclass(slots=True)
class Alternative:
    """Another design, tested on the same days as the recommended one."""

    name: str
    depots: list[OpenDepot]
    expected_cost: float
    expected_cost_interval: Interval
    extra_cost: float
    extra_cost_interval: Interval
    served_pct: float
    served_pct_interval: Interval
    undecided_pct: float = 0.0
    cost_parts: ExpectedCostParts | None = None


@dataclass(slots=True)
class ExampleDay:
    """One of the days, as the recommended design drives it."""

    day: str
    demand: float
    traffic: float
    orders: dict[str, list[float]] = dataclasses.field(repr=False)
    routes: list[Route]
    unvisited: list[str]


@dataclass(slots=True)
class Assignment:
    """The depot that usually serves a customer."""

    customer: str
    depot: str
    share_pct: float
    days: int


@dataclass(slots=True)
class CurvePoint:
    """The cheapest design found for a level of service."""

    depots: list[OpenDepot]
    expected_cost: float
    served_pct: float
    chosen: bool


@dataclass(slots=True)
class SiteChoice:
    """A candidate site, and the best design found with the opposite choice."""

    id: str
    chosen: bool
    regret: float | None
    depots: list[OpenDepot]
    note: str


@dataclass(slots=True)
class DepotCountChoice:
    """The best design found with so many depots that keeps the level."""

    depot_count: int
    depots: list[OpenDepot]
    expected_cost: float | None
    extra_cost: float | None
    served_pct: float | None
    chosen: bool
    note: str


@dataclass(slots=True)
class HistoryReview:
    """What a history shows of growth and seasons."""

    days: int
    first_day: str
    last_day: str
    trend_pct: float | None
    trend_pct_interval: Interval
    corrected: bool
    stopped: list[str]
    notes: list[str]


@dataclass(slots=True)
class DayVerdict:
    """A day of the history under the recommended design."""

    day: str
    demand: float
    failed: bool
    undecided: bool
    confirming: bool


@dataclass(slots=True)
class Recommendation:
    """The cheapest design found that keeps a service level, or the one that comes closest."""

    service_level: float
    reached: bool
    summary: str
    depots: list[OpenDepot]
    expected_cost: float
    served_pct: float
    served_pct_interval: Interval
    served_pct_bound: float
    choosing_days: int
    confirming_days: int
    designs_compared: int
    obstacles: list[str]
    alternatives: list[Alternative]
    routes: list[Route]
    evaluation: Evaluation
    cost_parts: ExpectedCostParts | None = None
    typical_day: ExampleDay | None = None
    busy_day: ExampleDay | None = None
    assignments: list[Assignment] = dataclasses.field(default_factory=list, repr=False)
    curve: list[CurvePoint] = dataclasses.field(default_factory=list, repr=False)
    sites: list[SiteChoice] = dataclasses.field(default_factory=list, repr=False)
    by_depot_count: list[DepotCountChoice] = dataclasses.field(default_factory=list, repr=False)
    tie: Alternative | None = None
    growth_room_pct: float | None = None
    reliability: Reliability | None = None
    confirming_served: int | None = None
    calendar: list[DayVerdict] = dataclasses.field(default_factory=list, repr=False)
    notes: list[str] = dataclasses.field(default_factory=list)
    # As for a plan.
    _origin: dict[str, Any] = dataclasses.field(
        default_factory=dict, init=False, repr=False, compare=False
    )


@dataclass(slots=True)
class ProposedSite:
    """A candidate site that `greenfield=` added, at the place of a customer."""

    id: str
    customer: str
    opening_cost: float
    capacity: float | None


@dataclass(slots=True)
class RunOptions:
    """The options that a run used, with its defaults filled in."""

    method: str
    threads: int
    scenarios: int
    correlation: float
    time_limit: float | None
    iterations: int | None
    deviation: float | None
    first: int | None
    open: list[str]
    closed: list[str]
    greenfield: list[ProposedSite] = dataclasses.field(default_factory=list)
    max_depots: int | None = None
    split_large_orders: bool = False
    gamma: float | None = None
    time_deviation: float | None = None
    cost_deviation: float | None = None
    travel_gamma: int | None = None
    growth: float | None = None
    since: str | None = None
    trend: bool = False


@dataclass(slots=True)
class Statistics:
    seconds: float
    first_stage_seconds: float
    second_stage_seconds: float
    iterations: int


@dataclass(slots=True)
class Violation:
    """Something in a result that the instance contradicts. `plan` is None for the whole."""

    plan: int | None
    kind: str
    message: str


def origin_of(design: Plan | Recommendation) -> dict[str, Any]:
    """The fields of its result that say what was solved. A pickle of release 0.1 has none."""
    return getattr(design, "_origin", {})


def proposed_sites_of(design: Plan | Recommendation) -> dict[str, str]:
    """For each site that `greenfield=` proposed, the customer where it lies."""
    options = origin_of(design).get("options")
    return {site.id: site.customer for site in options.greenfield} if options else {}


def built(kind: type[Record], document: Any) -> Record:
    """A record, and the records within it, from parsed JSON."""
    build = _builder(typing.cast(Any, kind))
    return typing.cast(Record, build(document))


@functools.cache
def _builder(kind: Any) -> Callable[[Any], Any]:
    arguments = typing.get_args(kind)
    if typing.get_origin(kind) is list:
        item = _builder(arguments[0])
        return lambda items: [item(each) for each in items]
    if type(None) in arguments:
        return _builder(arguments[0])
    if not isinstance(kind, type) or not dataclasses.is_dataclass(kind):
        return lambda value: float(value) if kind is float else value
    hints = typing.get_type_hints(kind)
    names = [field.name for field in dataclasses.fields(kind) if field.init]
    fields = [(name, _builder(hints[name])) for name in names]
    return lambda document: kind(
        *[None if (value := document.get(name)) is None else make(value) for name, make in fields]
    )
