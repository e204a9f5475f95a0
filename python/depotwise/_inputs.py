"""Turns keyword arguments into what the compiled tasks take."""

from __future__ import annotations

import dataclasses
import json
import os
from collections.abc import Iterable, Mapping
from typing import Any

from depotwise import _core
from depotwise._extras import is_array, is_frame
from depotwise._frames import columns_of
from depotwise.errors import InputError
from depotwise.records import Plan, Recommendation, origin_of

PRINTING_FLAGS = ("json", "csv", "details")
# The fields of `travel` that cross as arrays.
MATRICES = ("matrix", "times")


@dataclasses.dataclass
class Arguments:
    # Numbers, words and paths, which the options' own declarations parse and check.
    texts: dict[str, list[bytes]] = dataclasses.field(default_factory=dict)
    # What stands in for a file: an instance, a result, or a table's columns.
    objects: dict[str, Any] = dataclasses.field(default_factory=dict)
    # An array by day and customer, and then by load if there are several.
    days: Any = None


@dataclasses.dataclass(frozen=True)
class InstanceText:
    """The content of an instance file, where a plain `str` would be its name."""

    text: str

    def to_json(self) -> str:
        return self.text


def arguments_of(task: str, keywords: Mapping[str, Any]) -> Arguments:
    arguments = Arguments()
    for keyword, value in keywords.items():
        if keyword in PRINTING_FLAGS:
            raise InputError(f"{keyword} is for the command line; use the answer's methods")
        if keyword == "client":
            raise InputError("client is for study, evaluate, solve_many and solve_each")
        kind = _core.keywords[task].get(keyword)
        if kind is None:
            arguments.texts[keyword] = []  # The task refuses it, and suggests a name.
        elif value is None:
            continue
        elif kind == "switch":
            arguments.texts[keyword] = [b""] if value else []
        elif kind not in OBJECT_MAKERS or is_path(value):
            arguments.texts[keyword] = _texts(keyword, value, repeatable=kind == "values")
        elif keyword == "days" and is_array(value):
            arguments.days = value
        else:
            arguments.objects[keyword] = OBJECT_MAKERS[kind](keyword, value)
    return arguments


def plain(value: Any) -> Any:
    """A record or a value of NumPy's as a dictionary, a list or a number. `_core` calls it too."""
    if dataclasses.is_dataclass(value):
        names = [field.name for field in dataclasses.fields(value) if field.compare]
        return {name: getattr(value, name) for name in names}
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise InputError(f"give numbers, text and lists, not {type(value).__name__}")


def is_path(value: object) -> bool:
    return isinstance(value, str | bytes | os.PathLike)


def _texts(keyword: str, value: Any, repeatable: bool) -> list[bytes]:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if keyword == "range" and isinstance(value, range) and value.step == 1:
        value = (value.start, value.stop)
    if isinstance(value, Mapping):
        value = [f"{key}={entry}" for key, entry in value.items()]
    elif is_path(value) or not isinstance(value, Iterable):
        value = [value]
    texts = [os.fsencode(entry if is_path(entry) else str(entry)) for entry in value]
    if any(b"\0" in text for text in texts):
        raise InputError(f"`{keyword}` holds a null character; remove it")
    if repeatable:
        return texts
    if not any(texts):
        raise InputError(f"`{keyword}` is empty; give a value, or None for the default")
    return [(b":" if keyword == "range" else b",").join(texts)]


def _table(keyword: str, value: Any) -> Any:
    if is_frame(value):
        return columns_of(value)
    hint = {
        "distances": "; an array goes into Travel(matrix=...)",
        "times": "; an array goes into Travel(times=...)",
        "vehicles": "; records go into Instance(vehicles=...)",
    }.get(keyword, "")
    raise InputError(f"{keyword}: give a path or a DataFrame, not {type(value).__name__}{hint}")


def _instance(keyword: str, value: Any) -> Any:
    """A `_core.Instance`, a file's text, or a document and its two matrices."""
    if hasattr(value, "_native"):
        return value._native
    if not isinstance(value, Mapping):
        return _file_text(keyword, value)
    travel = value.get("travel")
    if not isinstance(travel, Mapping):
        return value, None, None
    arrays = {field: travel[field] for field in MATRICES if is_array(travel.get(field))}
    for field, array in arrays.items():
        if array.ndim != 2:
            raise InputError(f"travel: {field} must be a square of numbers of at least 0")
        arrays[field] = array.astype(float, copy=not array.flags.aligned)
    rest = {field: part for field, part in travel.items() if field not in arrays}
    return {**value, "travel": rest}, *map(arrays.get, MATRICES)


def _result(keyword: str, value: Any) -> Any:
    if isinstance(value, Plan):
        return {**origin_of(value), "plans": [value]}
    if isinstance(value, Recommendation):
        return {**origin_of(value), "plans": [{"depots": value.depots}]}
    if isinstance(value, Mapping) or (dataclasses.is_dataclass(value) and hasattr(value, "plans")):
        return value
    return json.loads(_file_text(keyword, value))


def _file_text(keyword: str, value: Any) -> str:
    if hasattr(value, "to_json") and not is_frame(value):
        return str(value.to_json())
    raise InputError(
        f"{keyword}: give a path, a dictionary or Depotwise's own object, "
        f"not {type(value).__name__}"
    )


OBJECT_MAKERS = {"instance": _instance, "table": _table, "result": _result}
