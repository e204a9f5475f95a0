"""The problem to solve. The fields are those of the instance file."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, is_dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, cast

from depotwise import _core
from depotwise._calls import call
from depotwise._extras import is_frame, require
from depotwise._inputs import InstanceText, plain
from depotwise.errors import InputError
from depotwise.records import Plan, Recommendation, proposed_sites_of

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from pandas import DataFrame


@dataclass(frozen=True)
class Vehicle:
    capacity: float
    cost: float = 0
    max_duration: float | None = None
    speed: float = 1
    max_distance: float | None = None


@dataclass(frozen=True)
class Depot:
    """A candidate site. None means unlimited, or the vehicle's own cost."""

    id: str
    x: float | None = None
    y: float | None = None
    capacity: float | None = None
    opening_cost: float = 0
    vehicle_cost: float | None = None
    max_vehicles: int | None = None
    open: bool = False
    lat: float | None = None
    lon: float | None = None


@dataclass(frozen=True)
class Customer:
    """Its worst demand is `demand + deviation`. Without a `penalty` it must be served."""

    id: str
    x: float | None = None
    y: float | None = None
    demand: float | None = None
    deviation: float = 0
    penalty: float | None = None
    expected: bool = True
    probability: float | None = None
    service_time: float = 0
    lat: float | None = None
    lon: float | None = None


@dataclass(frozen=True)
class Travel:
    """Rows of `matrix` are origins, depots first and then customers; infinity is no road.

    A DataFrame is matched by its labels.
    """

    scale: float = 1
    rounding: Literal["none", "up", "down", "nearest"] = "none"
    matrix: ArrayLike | None = None


@dataclass(frozen=True)
class Units:
    """What the numbers count; empty where the input did not say. Costs are for a day."""

    currency: str = ""
    load: str = ""
    distance: str = ""
    time: str = ""
    days_per_year: float | None = None


class Instance:
    """Depots, customers, the vehicle and travel. It is validated when made, and never changes.

    `depots` and `customers` are each a list of records or dictionaries, a dictionary of columns
    such as NumPy arrays, or a DataFrame, with the instance file's field names. `read` takes
    frames with other headings, and order histories.
    """

    def __init__(
        self,
        *,
        depots: Iterable[Depot | Mapping[str, Any]] | Mapping[str, ArrayLike] | DataFrame,
        customers: Iterable[Customer | Mapping[str, Any]] | Mapping[str, ArrayLike] | DataFrame,
        vehicle: Vehicle | Mapping[str, Any],
        travel: Travel | Mapping[str, Any] | None = None,
        name: str = "",
        units: Units | Mapping[str, Any] | None = None,
    ) -> None:
        sites, orders = _rows(depots, "depots"), _rows(customers, "customers")
        ids = [str(row.get("id")) for row in (*sites, *orders)]
        document = {
            "name": name,
            "vehicle": _given(vehicle, "vehicle"),
            "depots": sites,
            "customers": orders,
            "travel": _travel({} if travel is None else travel, ids),
            "units": _given({} if units is None else units, "units"),
        }
        self._native = _validated(document)

    @classmethod
    def from_json(cls, text: str) -> Instance:
        """From the text of an instance file."""
        return cls._holding(_validated(InstanceText(text)))

    @classmethod
    def _holding(cls, native: _core.Instance) -> Instance:
        instance = cls.__new__(cls)
        instance._native = native
        return instance

    @cached_property
    def _parts(self) -> dict[str, Any]:
        """Made on first use, since solving needs none of them. The matrix is a read-only view."""
        document = self._native.document()
        travel = document["travel"]
        if (matrix := self._native.matrix()) is not None:
            import numpy

            travel["matrix"] = numpy.asarray(matrix)
        return {
            "name": document["name"],
            "vehicle": Vehicle(**document["vehicle"]),
            "depots": tuple(Depot(**row) for row in document["depots"]),
            "customers": tuple(Customer(**row) for row in document["customers"]),
            "travel": Travel(**travel),
            "units": Units(**document["units"]),
        }

    @property
    def name(self) -> str:
        return cast(str, self._parts["name"])

    @property
    def vehicle(self) -> Vehicle:
        return cast(Vehicle, self._parts["vehicle"])

    @property
    def depots(self) -> tuple[Depot, ...]:
        return cast(tuple[Depot, ...], self._parts["depots"])

    @property
    def customers(self) -> tuple[Customer, ...]:
        return cast(tuple[Customer, ...], self._parts["customers"])

    @property
    def travel(self) -> Travel:
        return cast(Travel, self._parts["travel"])

    @property
    def units(self) -> Units:
        return cast(Units, self._parts["units"])

    def replace(self, **changes: Any) -> Instance:
        """A copy with some of the constructor's arguments changed."""
        return Instance(**(self._parts | changes))

    def to_json(self) -> str:
        return self._native.to_json()

    def to_frames(self) -> dict[str, DataFrame]:
        """`customers`, `depots`, and `distances` if there is a matrix."""
        pandas = require("pandas", "pandas")
        frames = {
            name: pandas.DataFrame(map(plain, self._parts[name])).dropna(axis=1, how="all")
            for name in ("customers", "depots")
        }
        if self.travel.matrix is not None:
            ids = [depot.id for depot in self.depots] + [each.id for each in self.customers]
            frames["distances"] = pandas.DataFrame(self.travel.matrix, ids, ids, copy=True)
        return frames

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes a workbook if the name ends in .xlsx, else JSON."""
        call("convert", {"instance": self, "out": path, "quiet": True}, lambda _: None)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash(repr(self._native.document()))

    def __getstate__(self) -> dict[str, Any]:
        matrix = self._native.matrix()
        return {
            "document": self._native.document(),
            "matrix": None if matrix is None else (matrix.tobytes(), matrix.shape),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_json" in state:  # Of release 0.1.
            self._native = _validated(InstanceText(state["_json"]))
            return
        matrix = state["matrix"]
        if matrix is not None:
            matrix = memoryview(matrix[0]).cast("d", matrix[1])
        self._native = _core.Instance.unpickled(state["document"], matrix)

    def __repr__(self) -> str:
        return (
            f"<Instance {self.name!r}: {len(self.customers)} customers, {len(self.depots)} sites>"
        )


def _validated(source: InstanceText | Mapping[str, Any]) -> _core.Instance:
    given = {"instance": source, "quiet": True}
    return call("convert", given, lambda native: cast(_core.Instance, native))


def _is_limit(field: str) -> bool:
    return field in ("capacity", "penalty") or field.startswith("max_")


def _given(record: Any, role: str) -> dict[str, Any]:
    """A record's fields, without those that are None, NaN, or a limit of infinity."""
    if not (is_dataclass(record) or isinstance(record, Mapping)):
        raise InputError(f"{role}: give records or dictionaries, not {type(record).__name__}")
    given = {}
    for name, value in plain(record).items():
        value = value.item() if getattr(value, "ndim", None) == 0 else value
        if isinstance(value, float) and not math.isfinite(value):
            if math.isnan(value) or (value > 0 and _is_limit(str(name))):
                continue
            raise InputError(f"{role}: {name} is {value}; give a finite number")
        if value is not None:
            given[str(name)] = value
    return given


def _rows(places: Any, role: str) -> list[dict[str, Any]]:
    if is_frame(places):
        if "id" not in places and (places.index.name or places.index.inferred_type == "string"):
            places = places.rename_axis("id").reset_index()
        places = places.astype(object).where(places.notna(), None).to_dict("records")
    elif isinstance(places, Mapping):
        places = _rows_of_columns(places, role)
    return [_given(place, role) for place in places]


def _rows_of_columns(columns: Mapping[str, Any], role: str) -> list[dict[str, Any]]:
    """A single value stands for a whole column."""
    import numpy

    try:
        arrays = numpy.broadcast_arrays(*(numpy.atleast_1d(each) for each in columns.values()))
    except ValueError:
        raise InputError(f"the columns of {role} differ in length") from None
    rows = zip(*(array.tolist() for array in arrays), strict=True)
    return [dict(zip(columns, row, strict=True)) for row in rows]


def require_places_of(plans: Iterable[Plan | Recommendation], instance: Instance) -> None:
    if not isinstance(instance, Instance):
        raise InputError(f"give an Instance, as `read` returns, not {type(instance).__name__}")
    sites = {depot.id for depot in instance.depots}
    customers = {customer.id for customer in instance.customers}
    for plan in plans:
        opened = {depot.id for depot in plan.depots} - sites
        visited = {name for route in plan.routes for name in route.customers}
        proposed = {site for site, place in proposed_sites_of(plan).items() if place in customers}
        if unknown := (opened - proposed) | (visited - customers):
            raise InputError(f'the instance has no "{min(unknown)}"; give the one that was solved')


def _in_order_of(ids: list[str], frame: DataFrame) -> DataFrame:
    """Labels count, unless they are a frame's default numbers."""
    for axis in (0, 1):
        labels = [str(label) for label in frame.axes[axis]]
        if labels == ids or list(frame.axes[axis]) == list(range(len(labels))):
            continue
        if len(set(labels)) < len(labels) or sorted(labels) != sorted(ids):
            raise InputError(
                "travel: the matrix's labels are not the ids of the depots and customers, each "
                "once; mend them, or give an array with the depots first"
            )
        position = {label: index for index, label in enumerate(labels)}
        frame = frame.take([position[name] for name in ids], axis=axis)
    return frame


def _travel(travel: Travel | Mapping[str, Any], ids: list[str]) -> dict[str, Any]:
    fields = _given(travel, "travel")
    if (matrix := fields.get("matrix")) is not None:
        import numpy

        if is_frame(matrix):
            matrix = _in_order_of(ids, matrix)
        try:
            fields["matrix"] = numpy.asarray(matrix, dtype=float)
        except (TypeError, ValueError) as error:
            raise InputError(f"travel: matrix is no square of numbers: {error}") from None
    return fields
