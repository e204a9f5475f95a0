"""What the functions return."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from depotwise import _core
from depotwise._extras import require
from depotwise._inputs import json_of
from depotwise.errors import InputError
from depotwise.instance import Instance, Units, require_places_of
from depotwise.records import FrontierPoint, Plan, Recommendation, RunOptions, Statistics, built

if TYPE_CHECKING:
    from pandas import DataFrame

COUNTING_COLUMNS = ("plan", "depots", "vehicles", "route", "stops", "stop", "judged_days")


@dataclass
class Result:
    """The fields of the result file. `print` shows the command's table."""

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
    _table: str = field(default="", init=False, compare=False)

    def __post_init__(self) -> None:
        for plan in self.plans:
            plan._origin = {"slack_measure": self.slack_measure, "options": self.options}

    @property
    def version(self) -> int:
        """Of the file format."""
        return 1

    @classmethod
    def from_json(cls, text: str) -> Result:
        """From the text of a result file, or of a bare design."""
        return built(cls, json.loads(_core.tidy_result(text)))

    @classmethod
    def _printed_by(cls, call: _core.Call) -> Result:
        result = built(cls, json.loads(call.output()))
        result._table = call.table()
        return result

    def to_json(self) -> str:
        return _core.tidy_result(json_of(self))

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes the result file, as JSON."""
        if os.fsdecode(path).lower().endswith((".csv", ".xlsx")):
            raise InputError(
                f"{os.fsdecode(path)}: this writes JSON; for tables, use `to_frames`, "
                "or give `solve` out= or csv_dir="
            )
        _core.write_result(json_of(self), os.fsencode(path))

    def to_frame(self) -> DataFrame:
        """A row for each plan."""
        return self.to_frames()["plans"]

    def to_frames(self, instance: Instance | None = None) -> dict[str, DataFrame]:
        """The workbook's tables, such as `plans`, `frontier`, `depots`, `routes`, `stops`, `days`.

        The column `plan` joins them; it counts from 1, or is "recommended". `instance` adds each
        stop's demand and position.
        """
        if instance is not None:
            for plan in self.plans:
                require_places_of(plan, instance)
        tables = _core.result_tables(instance.to_json() if instance else "", json_of(self))
        frames = {name: _frame(header, rows) for name, (header, *rows) in tables.items()}
        if instance is None:
            frames["stops"] = frames["stops"].drop(columns=["demand", "deviation", "x", "y"])
        return frames

    def __str__(self) -> str:
        return self._table.rstrip() or repr(self)

    def __repr__(self) -> str:
        ends = f"nominal cost {self.nominal_cost}, strict cost {self.strict_cost}"
        return f"<Result for {self.instance!r}: {len(self.plans)} plans, {ends}>"


def _frame(header: list[str], rows: list[list[Any]]) -> DataFrame:
    for place in [place for place, column in enumerate(header) if column in COUNTING_COLUMNS]:
        for row in rows:
            row[place] = int(row[place]) if isinstance(row[place], float) else row[place]
    frame = require("pandas", "pandas").DataFrame(rows, columns=header)
    for column in header:
        if column in ("failed", "undecided"):
            frame[column] = frame[column] == "yes"
        elif frame[column].isna().all():
            frame[column] = frame[column].astype(float)
    return frame


def read_result(path: str | os.PathLike[str]) -> Result:
    """Reads a result file, or a bare design as a result with one plan."""
    return built(Result, json.loads(_core.read_result(os.fsencode(path))))


@dataclass
class Comparison:
    """`approaches` has a plan for `locate-then-route`, `static` and `two-stage`."""

    approaches: dict[str, Plan]
    warnings: list[str]
    interrupted: bool

    @classmethod
    def _printed_by(cls, call: _core.Call) -> Comparison:
        document = json.loads(call.output())
        plans = {entry["approach"]: built(Plan, entry) for entry in document["approaches"]}
        return cls(plans, document["warnings"], document["interrupted"])


@dataclass
class Study:
    """The `rows` of the thesis' tables, the `settings`, and whether every instance was done."""

    rows: list[dict[str, Any]] = field(repr=False)
    settings: dict[str, Any]
    complete: bool

    @classmethod
    def _printed_by(cls, call: _core.Call) -> Study:
        document = json.loads(call.output())
        rows, complete = document.pop("rows"), document.pop("complete")
        return cls(rows, document, complete)

    def to_json(self) -> str:
        return json.dumps({**self.settings, "complete": self.complete, "rows": self.rows})

    def to_frame(self) -> DataFrame:
        return require("pandas", "pandas").DataFrame(self.rows)
