"""What the functions return."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from depotwise import _core
from depotwise._extras import require
from depotwise.errors import InputError
from depotwise.instance import Instance, Units, require_places_of
from depotwise.records import (
    FrontierPoint,
    HistoryReview,
    Plan,
    Recommendation,
    RunOptions,
    Statistics,
    built,
)

if TYPE_CHECKING:
    from pandas import DataFrame

COUNTING_COLUMNS = {
    *("plan", "depots", "vehicles", "route", "vehicle", "trip", "stops", "stop"),
    *("days", "judged_days", "hired"),
}


@dataclass
class Result:
    """The fields of the result file. `print` shows what the command does."""

    instance: str
    slack_measure: Literal["shortfall", "flow"]
    seed: int
    nominal_cost: float | None
    strict_cost: float | None
    nominal_bound: float | None
    strict_bound: float | None
    frontier_complete: bool
    interrupted: bool
    warnings: list[str]
    options: RunOptions
    statistics: Statistics
    recommendation: Recommendation | None
    frontier: list[FrontierPoint]
    plans: list[Plan]
    units: Units | None = None
    history: HistoryReview | None = None
    _table: str = field(default="", init=False, compare=False)
    _details: str = field(default="", init=False, compare=False)

    def __post_init__(self) -> None:
        origin = {"slack_measure": self.slack_measure, "options": self.options}
        for plan in self.plans:
            plan._origin = origin
        if self.recommendation:
            self.recommendation._origin = origin

    @property
    def version(self) -> int:
        """Of the file format."""
        return 1

    @classmethod
    def from_json(cls, text: str) -> Result:
        """From the text of a result file, or of a bare design."""
        return built(cls, _core.result_from_json(text))

    @classmethod
    def _returned(cls, answer: tuple[dict[str, Any], str, str]) -> Result:
        result = built(cls, answer[0])
        result._table, result._details = answer[1:]
        return result

    def details(self) -> str:
        """What `print` shows, and after a recommendation the plans too."""
        return self._details.rstrip() or str(self)

    def to_json(self) -> str:
        return _core.result_to_json(self)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes the result file, as JSON."""
        if os.fsdecode(path).lower().endswith((".csv", ".xlsx")):
            raise InputError(
                f"{os.fsdecode(path)}: this writes JSON; for tables, use `to_frames`, "
                "or give `solve` out= or csv_dir="
            )
        _core.write_result(self, os.fsencode(path))

    def to_frame(self) -> DataFrame:
        """A row for each plan."""
        return self.to_frames()["plans"]

    def to_frames(self, instance: Instance | None = None) -> dict[str, DataFrame]:
        """The workbook's tables, such as `plans`, `frontier`, `depots`, `routes`, `stops`, `days`.

        The column `plan` joins them; it counts from 1, or is "recommended". `instance` adds each
        stop's demand, position, window and waiting, the capacities, and the names of the loads.
        """
        if instance is not None:
            require_places_of(self.plans, instance)
        tables = _core.result_tables(instance._native if instance else None, self)
        frames = {name: _frame(columns) for name, columns in tables.items()}
        if instance is None:
            frames["stops"] = frames["stops"].drop(columns=["demand", "deviation", "x", "y"])
        return frames

    def __str__(self) -> str:
        return self._table.rstrip() or repr(self)

    def __repr__(self) -> str:
        ends = f"nominal cost {self.nominal_cost}, strict cost {self.strict_cost}"
        return f"<Result for {self.instance!r}: {len(self.plans)} plans, {ends}>"


def _frame(columns: dict[str, list[Any]]) -> DataFrame:
    for name, cells in columns.items():
        if name in COUNTING_COLUMNS or name.startswith("vehicles ("):
            columns[name] = [int(cell) if isinstance(cell, float) else cell for cell in cells]
    frame = require("pandas", "pandas").DataFrame(columns)
    for column in columns:
        if column in ("failed", "undecided", "chosen", "confirming"):
            frame[column] = frame[column] == "yes"
        elif frame[column].isna().all() and column not in ("cause", "vehicle_type", "note"):
            frame[column] = frame[column].astype(float)
    return frame


def read_result(path: str | os.PathLike[str]) -> Result:
    """Reads a result file, or a bare design as a result with one plan."""
    return built(Result, _core.read_result(os.fsencode(path)))


@dataclass
class Comparison:
    """`approaches` has a plan for `locate-then-route`, `static` and `two-stage`."""

    approaches: dict[str, Plan]
    warnings: list[str]
    interrupted: bool
    _table: str = field(default="", init=False, compare=False)

    @classmethod
    def _returned(cls, answer: tuple[dict[str, Any], list[str], bool, str]) -> Comparison:
        documents, warnings, interrupted, table = answer
        plans = {name: built(Plan, document) for name, document in documents.items()}
        comparison = cls(plans, warnings, interrupted)
        comparison._table = table
        return comparison

    def __str__(self) -> str:
        return self._table.rstrip() or repr(self)

    def __repr__(self) -> str:
        costs = ", ".join(f"{name} {plan.cost or 0:g}" for name, plan in self.approaches.items())
        return f"<Comparison of costs: {costs}>"


@dataclass
class Study:
    """The `rows` of the thesis' tables, the `settings`, and whether every instance was done."""

    rows: list[dict[str, Any]] = field(repr=False)
    settings: dict[str, Any]
    complete: bool
    _table: str = field(default="", init=False, compare=False)

    @classmethod
    def _returned(cls, answer: tuple[str, str]) -> Study:
        document = json.loads(answer[0])
        rows, complete = document.pop("rows"), document.pop("complete")
        study = cls(rows, document, complete)
        study._table = answer[1]
        return study

    def __str__(self) -> str:
        return self._table.rstrip() or repr(self)

    def __repr__(self) -> str:
        state = "complete" if self.complete else "incomplete"
        return f"<Study of tables {self.settings.get('tables')}: {len(self.rows)} rows, {state}>"

    def to_json(self) -> str:
        return json.dumps({**self.settings, "complete": self.complete, "rows": self.rows})

    def to_frame(self) -> DataFrame:
        return require("pandas", "pandas").DataFrame(self.rows)
