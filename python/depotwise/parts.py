"""The parts of an instance, with the instance file's field names.

With several loads, each `capacity`, `demand` and `deviation` has a number for each load, and a
capacity of None is unlimited. A `window` is the earliest and the latest time, or None for no end.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# A number, or one for each load. Type checkers would refuse sums of a plain union.
PerLoad: TypeAlias = float | Any
Window: TypeAlias = Sequence[float | None]


def _hold_as_tuples(record: object, *fields: str) -> None:
    """So that a record can be hashed, and equals the one that its instance gives back."""
    for field in fields:
        value = getattr(record, field)
        if isinstance(value, list) or getattr(value, "ndim", 0) == 1:
            items = value if isinstance(value, list) else value.tolist()
            object.__setattr__(record, field, tuple(items))


@dataclass(frozen=True)
class Vehicle:
    """A type of vehicle. Among several, each needs an `id`."""

    capacity: PerLoad
    cost: float = 0
    max_duration: float | None = None
    speed: float = 1
    max_distance: float | None = None
    id: str | None = None
    cost_per_distance: float | None = None
    cost_per_time: float = 0
    max_trips: int = 1
    count: int | None = None
    hire_cost: float | None = None
    max_hired: int | None = None

    def __post_init__(self) -> None:
        _hold_as_tuples(self, "capacity")


@dataclass(frozen=True)
class Depot:
    """A candidate site. None means unlimited, or the vehicle's own cost."""

    id: str
    x: float | None = None
    y: float | None = None
    capacity: PerLoad | None = None
    opening_cost: float = 0
    vehicle_cost: float | None = None
    max_vehicles: int | None = None
    open: bool = False
    lat: float | None = None
    lon: float | None = None
    handling_cost: float = 0
    window: Window | None = None
    loading_time: float = 0
    name: str | None = None

    def __post_init__(self) -> None:
        _hold_as_tuples(self, "capacity", "window")


@dataclass(frozen=True)
class Customer:
    """Its worst demand is `demand + deviation`. Without a `penalty` it must be served.

    `vehicles` holds the ids of the types that may visit it; None is all.
    """

    id: str
    x: float | None = None
    y: float | None = None
    demand: PerLoad | None = None
    deviation: PerLoad = 0
    penalty: float | None = None
    expected: bool = True
    probability: float | None = None
    service_time: float = 0
    lat: float | None = None
    lon: float | None = None
    window: Window | None = None
    release_time: float = 0
    vehicles: Sequence[str] | None = None
    name: str | None = None

    def __post_init__(self) -> None:
        if isinstance(self.vehicles, str):
            object.__setattr__(self, "vehicles", (self.vehicles,))
        _hold_as_tuples(self, "demand", "deviation", "window", "vehicles")


@dataclass(frozen=True)
class Travel:
    """Rows of `matrix` and `times` are origins, depots first and then customers.

    Infinity is no road. A DataFrame is matched by its labels. With `times`, speeds are unused.
    Up to `gamma` legs of a vehicle, or with None all, take longer and cost more by the two shares.
    """

    scale: float = 1
    rounding: Literal["none", "up", "down", "nearest"] = "none"
    matrix: ArrayLike | None = None
    times: ArrayLike | None = None
    time_deviation: float = 0
    cost_deviation: float = 0
    gamma: int | None = None


@dataclass(frozen=True)
class Units:
    """What the numbers count; empty where the input did not say. Costs are for a day."""

    currency: str = ""
    load: str = ""
    distance: str = ""
    time: str = ""
    days_per_year: float | None = None
