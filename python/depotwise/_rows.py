"""Between an instance's records, and the lists, columns and frames that people hold them in."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import is_dataclass
from typing import TYPE_CHECKING, Any

from depotwise._extras import is_frame, require
from depotwise._inputs import MATRICES, plain
from depotwise.errors import InputError

if TYPE_CHECKING:
    from pandas import DataFrame

PER_LOAD = ("capacity", "demand", "deviation")
LOAD_HEADING = re.compile(rf"({'|'.join(PER_LOAD)}) \((.*)\)", re.DOTALL)
# A frame has these columns only if some row differs.
USUAL = {"handling_cost": 0, "loading_time": 0, "release_time": 0, "cost_per_time": 0}


def _has_no_limit_at_infinity(field: str) -> bool:
    return field in ("capacity", "penalty", "count", "window", "latest") or field.startswith("max_")


def _cell(field: str, value: Any, role: str) -> Any:
    """None for NaN, and for a limit of infinity."""
    if field in MATRICES:
        return value
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list | tuple):
        return [_cell(field, item, role) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        if math.isnan(value) or (value > 0 and _has_no_limit_at_infinity(field.split(" ")[0])):
            return None
        raise InputError(f"{role}: {field} is {value}; give a finite number")
    return value


def given(record: Any, role: str) -> dict[str, Any]:
    """A record's fields, without those that have no value."""
    if not (is_dataclass(record) or isinstance(record, Mapping)):
        raise InputError(f"{role}: give records or dictionaries, not {type(record).__name__}")
    cells = ((str(name), value) for name, value in plain(record).items() if value is not None)
    return {name: cell for name, value in cells if (cell := _cell(name, value, role)) is not None}


def rows_of(records: Any, role: str, loads: Sequence[str]) -> list[dict[str, Any]]:
    """As the instance file has them."""
    if is_frame(records):
        index = records.index
        if "id" not in records and (index.name or index.inferred_type == "string"):
            records = records.rename_axis("id").reset_index()
        records = records.astype(object).where(records.notna(), None).to_dict("records")
    elif isinstance(records, Mapping):
        records = _rows_of_columns(records, role)
    elif not isinstance(records, Iterable):
        raise InputError(f"{role}: give a list, not one {type(records).__name__}")
    return [_with_lists(given(record, role), role, loads) for record in records]


def _rows_of_columns(columns: Mapping[str, Any], role: str) -> list[dict[str, Any]]:
    """A single value stands for a whole column."""
    cells = {name: _column(name, column) for name, column in columns.items()}
    lengths = {len(column) for column in cells.values()} - {1}
    if len(lengths) > 1:
        raise InputError(f"the columns of {role} differ in length")
    rows = range(lengths.pop() if lengths else min(len(cells), 1))
    return [{name: column[row % len(column)] for name, column in cells.items()} for row in rows]


def _column(name: str, column: Any) -> Sequence[Any]:
    column = column.tolist() if hasattr(column, "tolist") else column
    if isinstance(column, str) or not isinstance(column, Iterable):
        return [column]
    cells = list(column)
    one_window = name == "window" and len(cells) == 2 and isinstance(cells[0], int | float)
    return [cells] if one_window and not math.isnan(cells[0]) else cells


def _with_lists(row: dict[str, Any], role: str, loads: Sequence[str]) -> dict[str, Any]:
    """Joins what a table has in several columns: `demand (kg)`, `earliest` and `latest`."""
    if "window" not in row and ("earliest" in row or "latest" in row):
        row["window"] = [row.pop("earliest", 0), row.pop("latest", None)]
    if isinstance(row.get("vehicles"), str):
        row["vehicles"] = [row["vehicles"]]
    if len(loads) < 2:
        return row
    if row.get("deviation") == 0:
        del row["deviation"]
    for field in {match[1] for name in row if (match := LOAD_HEADING.fullmatch(name))} - row.keys():
        usual = 0 if field == "deviation" else None
        row[field] = [row.pop(f"{field} ({load})", usual) for load in loads]
    return row


def frame_of(records: Iterable[Any], loads: Sequence[str]) -> DataFrame:
    """With a table's columns, which `rows_of` and the table readers both take."""
    frame = require("pandas", "pandas").DataFrame(_flat(record, loads) for record in records)
    unused = [
        name for name, usual in USUAL.items() if name in frame and (frame[name] == usual).all()
    ]
    return frame.drop(columns=unused).dropna(axis=1, how="all")


def _flat(record: Any, loads: Sequence[str]) -> dict[str, Any]:
    fields = plain(record)
    row = {"id": fields.pop("id")}
    for name, value in fields.items():
        if name == "window":
            row["earliest"], row["latest"] = value or (None, None)
        elif name in PER_LOAD and len(loads) > 1:
            amounts = value if isinstance(value, tuple) else [value] * len(loads)
            row |= {f"{name} ({load})": each for load, each in zip(loads, amounts, strict=True)}
        else:
            row[name] = value
    return row


def _in_order_of(ids: list[str], frame: DataFrame, field: str) -> DataFrame:
    """Labels count, unless they are a frame's default numbers."""
    for axis in (0, 1):
        labels = [str(label) for label in frame.axes[axis]]
        if labels == ids or list(frame.axes[axis]) == list(range(len(labels))):
            continue
        if len(set(labels)) < len(labels) or sorted(labels) != sorted(ids):
            raise InputError(
                f"travel: in {field}, the labels are not the ids of the depots and customers, each "
                "once; mend them, or give an array with the depots first"
            )
        position = {label: index for index, label in enumerate(labels)}
        frame = frame.take([position[name] for name in ids], axis=axis)
    return frame


def travel_of(travel: Any, ids: list[str]) -> dict[str, Any]:
    fields = given(travel, "travel")
    for field in MATRICES:
        if (matrix := fields.get(field)) is None:
            continue
        import numpy

        if is_frame(matrix):
            matrix = _in_order_of(ids, matrix, field)
        try:
            fields[field] = numpy.asarray(matrix, dtype=float)
        except (TypeError, ValueError) as error:
            raise InputError(f"travel: {field} is no square of numbers: {error}") from None
    return fields
