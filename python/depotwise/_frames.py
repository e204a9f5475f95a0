"""Hands a DataFrame to the table readers column by column, with numbers as arrays."""

from __future__ import annotations

import math
import numbers
from collections.abc import Sequence
from typing import Any

from depotwise.errors import InputError

# Its heading, its numbers with NaN for none, and its texts, which may be missing.
Column = tuple[str, Any, list[str]]

LARGEST_EXACT_INTEGER = 2**53


def columns_of(frame: Any) -> list[Column]:
    columns = [_column(_heading(name), cells) for name, cells in frame.items()]
    return [*_index_columns(frame), *columns]


def _heading(name: Any) -> str:
    return " ".join(map(str, name)) if isinstance(name, tuple) else str(name)


def _index_columns(frame: Any) -> list[Column]:
    """The index counts if it has a name, or if it can only hold ids."""
    index, columns = frame.index, {str(column).lower() for column in frame.columns}
    if len(index) > 1 and {str(label).lower() for label in index} == columns:
        names = [""]
    elif any(name is not None and str(name).lower() not in columns for name in index.names):
        names = ["" if name is None else str(name) for name in index.names]
    elif index.inferred_type == "string" and "id" not in columns:
        names = ["id"]
    else:
        names = []
    levels = (index.get_level_values(level).to_series() for level in range(len(names)))
    return [_column(name, cells) for name, cells in zip(names, levels, strict=True)]


def _column(heading: str, cells: Any) -> Column:
    import numpy

    kind = cells.dtype.kind
    if kind in "fiu":
        values = cells.to_numpy(dtype=float, na_value=math.nan)
        if kind == "f" and getattr(cells.dtype, "itemsize", 8) < 8:
            # A single-precision 1.1 means 1.1, and not 1.100000023.
            values = values.astype(numpy.float32).astype(str).astype(float)
        if kind == "f" or not (numpy.abs(values) >= LARGEST_EXACT_INTEGER).any():
            return heading, numpy.ascontiguousarray(values), []
    missing = cells.isna().tolist()
    # pandas leaves the time out of dates that have none.
    objects = (cells.astype(str) if kind in "mM" else cells).tolist()
    values, texts = numpy.full(len(objects), math.nan), [""] * len(objects)
    for row, cell in enumerate(objects):
        if missing[row]:
            continue
        if _is_number(cell):
            values[row] = cell
        elif isinstance(cell, list | tuple):
            texts[row] = _listed(heading, cell)
        else:
            texts[row] = str(cell)
    return heading, values, texts


def _listed(heading: str, items: Sequence[Any]) -> str:
    """Such as the types that may visit a customer."""
    if not all(isinstance(item, str) for item in items):
        raise InputError(
            f'the column "{heading}" holds lists of numbers; give a column to each, such as '
            '"demand (kg)" or "earliest", or give the frame to Instance(...)'
        )
    return "; ".join(items)


def _is_number(cell: Any) -> bool:
    if isinstance(cell, str | bool):
        return False
    if isinstance(cell, numbers.Integral):
        return abs(int(cell)) < LARGEST_EXACT_INTEGER
    return isinstance(cell, float)
