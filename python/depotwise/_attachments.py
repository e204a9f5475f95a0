"""Files that travel to a worker, which may not share our disk."""

from __future__ import annotations

import os
import re
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from depotwise._inputs import is_path
from depotwise.errors import Error, InputError
from depotwise.result import Result

TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")


@dataclass(frozen=True)
class Attachment:
    """A file, or a folder of files."""

    name: str
    content: bytes | dict[str, bytes]

    def save_in(self, folder: Path) -> Path:
        folder.mkdir()
        path = folder / self.name
        if isinstance(self.content, bytes):
            path.write_bytes(self.content)
        else:
            path.mkdir()
            for name, content in self.content.items():
                (path / name).write_bytes(content)
        return path


def packed(value: Any) -> Any:
    """An attachment for a path. Anything else travels as it is."""
    if not is_path(value):
        return value
    path = Path(os.fsdecode(value))
    try:
        if not path.is_dir():
            return Attachment(path.name, path.read_bytes())
        tables = [file for file in path.iterdir() if file.suffix.lower() in TABLE_ENDINGS]
        return Attachment(path.resolve().name, {file.name: file.read_bytes() for file in tables})
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}") from None


def with_files(solve: Callable[..., Result], keywords: Mapping[str, Any]) -> Result:
    """`solve(**keywords)`, with each attachment on this machine's disk for that long."""
    attached = {name: each for name, each in keywords.items() if isinstance(each, Attachment)}
    if not attached:
        return solve(**keywords)
    with tempfile.TemporaryDirectory(prefix="depotwise-") as scratch:
        paths = {name: each.save_in(Path(scratch, name)) for name, each in attached.items()}
        # The user never saw these folders.
        folders = re.compile(re.escape(scratch) + r"/\w+/")
        try:
            result = solve(**{**keywords, **paths})
        except Error as error:
            raise type(error)(folders.sub("", str(error))) from None
    result.warnings = [folders.sub("", warning) for warning in result.warnings]
    return result
