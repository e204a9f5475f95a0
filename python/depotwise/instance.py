"""The problem to solve. The fields are those of the instance file."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

from depotwise import _core
from depotwise._calls import call
from depotwise._extras import require
from depotwise._inputs import MATRICES, InstanceText
from depotwise._rows import frame_of, given, rows_of, travel_of
from depotwise.errors import InputError
from depotwise.parts import Customer, Depot, Travel, Units, Vehicle
from depotwise.records import Plan, Recommendation, proposed_sites_of

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = ["Customer", "Depot", "Instance", "Travel", "Units", "Vehicle", "require_places_of"]


class Instance:
    """Depots, customers, vehicles and travel. It is validated when made, and never changes.

    `depots`, `customers` and `vehicles` are each a list of records or dictionaries, a dictionary
    of columns such as NumPy arrays, or a DataFrame, with the instance file's field names. `read`
    takes frames with other headings, and order histories. Give one `vehicle`, or the types as
    `vehicles`. `loads` names the loads if there are several.
    """

    def __init__(
        self,
        *,
        depots: Iterable[Depot | Mapping[str, Any]] | Mapping[str, Any] | DataFrame,
        customers: Iterable[Customer | Mapping[str, Any]] | Mapping[str, Any] | DataFrame,
        vehicle: Vehicle | Mapping[str, Any] | None = None,
        travel: Travel | Mapping[str, Any] | None = None,
        name: str = "",
        units: Units | Mapping[str, Any] | None = None,
        vehicles: Iterable[Vehicle | Mapping[str, Any]]
        | Mapping[str, Any]
        | DataFrame
        | None = None,
        loads: Iterable[str] | None = None,
        max_depots: int | None = None,
        split_large_orders: bool = False,
        gamma: float | None = None,
    ) -> None:
        names = [] if loads is None else [loads] if isinstance(loads, str) else list(loads)
        sites, orders = rows_of(depots, "depots", names), rows_of(customers, "customers", names)
        ids = [str(row.get("id")) for row in (*sites, *orders)]
        document = {
            "name": name,
            "loads": names or None,
            "vehicle": None if vehicle is None else rows_of([vehicle], "vehicle", names)[0],
            "vehicles": None if vehicles is None else rows_of(vehicles, "vehicles", names),
            "depots": sites,
            "customers": orders,
            "travel": travel_of({} if travel is None else travel, ids),
            "units": given({} if units is None else units, "units"),
            "max_depots": max_depots,
            "split_large_orders": split_large_orders,
            "gamma": gamma,
        }
        self._native = _validated({key: part for key, part in document.items() if part is not None})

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
        """The constructor's arguments, made on first use. The matrices are read-only views."""
        document = self._native.document()
        travel = document["travel"]
        for field, matrix in zip(MATRICES, self._native.matrices(), strict=True):
            if matrix is not None:
                import numpy

                travel[field] = numpy.asarray(matrix)
        if "vehicles" in document:
            document["vehicles"] = tuple(Vehicle(**row) for row in document["vehicles"])
        else:
            document["vehicle"] = Vehicle(**document["vehicle"])
        return document | {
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
        """The only type."""
        if len(self.vehicles) > 1:
            raise AttributeError("this instance has several types of vehicle; see `vehicles`")
        return self.vehicles[0]

    @property
    def vehicles(self) -> tuple[Vehicle, ...]:
        """Every type, even if there is only one."""
        return cast(tuple[Vehicle, ...], self._parts.get("vehicles") or (self._parts["vehicle"],))

    @property
    def loads(self) -> tuple[str, ...]:
        """Empty if the only load has no name."""
        return tuple(self._parts["loads"] or ())

    @property
    def max_depots(self) -> int | None:
        return cast(int | None, self._parts["max_depots"])

    @property
    def split_large_orders(self) -> bool:
        return cast(bool, self._parts["split_large_orders"])

    @property
    def gamma(self) -> float | None:
        """How many orders of one trip peak at once. None is all."""
        return cast(float | None, self._parts["gamma"])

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
        fleet = {"vehicle", "vehicles"}
        dropped = dict.fromkeys(fleet) if fleet & changes.keys() else {}
        return Instance(**(self._parts | dropped | changes))

    def to_json(self) -> str:
        return self._native.to_json()

    def to_frames(self) -> dict[str, DataFrame]:
        """`customers` and `depots`; and `vehicles`, `distances` and `times` if there are any."""
        frames = {name: frame_of(self._parts[name], self.loads) for name in ("customers", "depots")}
        if "vehicles" in self._parts or len(self.loads) > 1:
            frames["vehicles"] = frame_of(self.vehicles, self.loads)
        ids = [depot.id for depot in self.depots] + [each.id for each in self.customers]
        for name, matrix in (("distances", self.travel.matrix), ("times", self.travel.times)):
            if matrix is not None:
                frames[name] = require("pandas", "pandas").DataFrame(matrix, ids, ids, copy=True)
        return frames

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes a workbook if the name ends in .xlsx, else JSON."""
        call("convert", {"instance": self, "out": path, "quiet": True}, lambda _: None)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash(repr(self._native.document()))

    def __getstate__(self) -> dict[str, Any]:
        views = zip(MATRICES, self._native.matrices(), strict=True)
        matrices = {
            field: (view.tobytes(), view.shape) for field, view in views if view is not None
        }
        return {"document": self._native.document(), **matrices}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_json" in state:  # Of release 0.1.
            self._native = _validated(InstanceText(state["_json"]))
            return
        saved = (state.get(field) for field in MATRICES)
        matrix, times = (each and memoryview(each[0]).cast("d", each[1]) for each in saved)
        self._native = _core.Instance.unpickled(state["document"], matrix, times)

    def __repr__(self) -> str:
        return (
            f"<Instance {self.name!r}: {len(self.customers)} customers, {len(self.depots)} sites>"
        )


def _validated(source: InstanceText | Mapping[str, Any]) -> _core.Instance:
    keywords = {"instance": source, "quiet": True}
    return call("convert", keywords, lambda native: cast(_core.Instance, native))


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
