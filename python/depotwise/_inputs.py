"""Turns Python's values into what the commands read: words, and files that live in memory."""

from __future__ import annotations

import dataclasses
import json
import math
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from depotwise._extras import is_frame
from depotwise.errors import InputError
from depotwise.records import Plan, Recommendation

TABLE_FLAGS = ("customers", "depots", "distances", "history", "days")
FILE_FLAGS = (*TABLE_FLAGS, "start")
REPEATED_FLAGS = ("column", "ignore_column", "sheet", "where", "merge")
TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")


@dataclasses.dataclass(frozen=True)
class Attachment:
    """A file, or a folder of files, that can travel to a worker."""

    name: str
    content: bytes | dict[str, bytes]

    def save_in(self, folder: Path) -> Path:
        path = folder / self.name
        if isinstance(self.content, bytes):
            path.write_bytes(self.content)
        else:
            path.mkdir()
            for name, content in self.content.items():
                (path / name).write_bytes(content)
        return path


def flag_name(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def plain(value: Any) -> Any:
    """For `json.dumps`: records and NumPy's values as dictionaries, lists and numbers."""
    if dataclasses.is_dataclass(value):
        names = [field.name for field in dataclasses.fields(value) if field.compare]
        return {name: getattr(value, name) for name in names}
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise InputError(f"give numbers, text and lists, not {type(value).__name__}")


def json_of(value: Any) -> str:
    return json.dumps(value, default=plain)


def is_path(value: object) -> bool:
    return isinstance(value, str | bytes | os.PathLike)


def csv_of(frame: Any) -> bytes:
    """The index counts as a column if it has a name, or if it can only hold ids."""
    index, columns = frame.index, {str(column).lower() for column in frame.columns}
    square = len(index) > 1 and {str(label).lower() for label in index} == columns
    holds_ids = index.inferred_type == "string" and "id" not in columns
    named = any(name is not None and str(name).lower() not in columns for name in index.names)
    if square or (holds_ids and not named):
        frame = frame.rename_axis("" if square else "id")
    text: str = frame.replace(math.inf, math.nan).to_csv(index=square or holds_ids or named)
    return text.encode(errors="replace")


def attached(role: str, value: Any) -> Any:
    """An attachment for a value that lives in memory; a path stays as it is."""
    if value is None or is_path(value) or isinstance(value, Attachment):
        return value
    if role in TABLE_FLAGS:
        if is_frame(value):
            return Attachment(role, csv_of(value))
        hint = "; an array goes into Travel(matrix=...)" if role == "distances" else ""
        raise InputError(f"{role}: give a path or a DataFrame, not {type(value).__name__}{hint}")
    if hasattr(value, "to_json") and not is_frame(value):
        return Attachment(role, value.to_json().encode())
    if isinstance(value, Mapping):
        return Attachment(role, json_of(value).encode())
    if isinstance(value, Plan):
        return Attachment(role, json_of({**value._origin, "plans": [value]}).encode())
    if isinstance(value, Recommendation):
        return Attachment(role, json_of({"depots": value.depots}).encode())
    raise InputError(
        f"{role}: give a path, a dictionary or Depotwise's own object, not {type(value).__name__}"
    )


def packed(role: str, value: Any) -> Any:
    """As `attached`, but a path's content is taken along too."""
    if not is_path(value):
        return attached(role, value)
    path = Path(os.fsdecode(value))
    try:
        if not path.is_dir():
            return Attachment(path.name, path.read_bytes())
        tables = [file for file in path.iterdir() if file.suffix.lower() in TABLE_ENDINGS]
        return Attachment(path.resolve().name, {file.name: file.read_bytes() for file in tables})
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}") from None


def flag_words(keyword: str, value: Any, is_switch: bool) -> list[str]:
    flag = flag_name(keyword)
    if hasattr(value, "tolist"):
        value = value.tolist()
    if value is None:
        return []
    if keyword == "range" and isinstance(value, range) and value.step == 1:
        value = (value.start, value.stop)
    if is_switch:
        return [flag] if value else []
    if isinstance(value, Mapping):
        texts = [f"{key}={entry}" for key, entry in value.items()]
    elif is_path(value) or not isinstance(value, Iterable):
        texts = [_text(value)]
    else:
        texts = [_text(entry) for entry in value]
    if keyword in REPEATED_FLAGS or (not texts and keyword in ("open", "closed")):
        return [f"{flag}={text}" for text in texts]
    text = (":" if keyword == "range" else ",").join(texts)
    if not text:
        raise InputError(f"{flag} is empty; give a value, or None for the default")
    return [f"{flag}={text}"]


def _text(value: Any) -> str:
    return os.fsdecode(value) if is_path(value) else str(value)


def days_from_array(demands: Any, customers: list[str]) -> Attachment:
    """One row for each day, and one column for each customer."""
    if demands.ndim != 2 or demands.shape[1] != len(customers):
        raise InputError(
            f"the array of days has the shape {demands.shape}; give a row for each day, with a "
            f"column for each of the {len(customers)} customers"
        )
    quoted = ['"' + name.replace('"', '""') + '"' for name in customers]
    rows = (
        f"{day},{name},{demand}\n"
        for day, row in enumerate(demands.tolist(), 1)
        for name, demand in zip(quoted, row, strict=True)
    )
    return Attachment("days", ("day,customer,demand\n" + "".join(rows)).encode())
