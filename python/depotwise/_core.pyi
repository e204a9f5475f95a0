from typing import Any, Literal, TypeAlias

from depotwise._cluster import Workers

version: str
keywords: dict[str, dict[str, Literal["switch", "value", "values", "instance", "table", "result"]]]
"""For each task, what each of its options takes."""

# Dictionaries and lists, with the fields of the instance file or the result file.
_Document: TypeAlias = dict[str, Any]

class Call:
    """One run of a task. Its methods may be called while another thread runs it."""

    def stop(self) -> None: ...
    def progress(self) -> tuple[str, float]: ...
    def take_notes(self) -> list[str]: ...
    def take_warnings(self) -> list[str]: ...

class Instance:
    @staticmethod
    def unpickled(document: _Document, matrix: Any, times: Any, /) -> Instance: ...
    def document(self) -> _Document:
        """Without the matrices."""
    def matrices(self) -> tuple[memoryview | None, memoryview | None]:
        """The distances and the times."""
    def equals(self, other: Instance, /) -> bool: ...
    def to_json(self) -> str: ...

class _Task:
    """Runs without the GIL. `_inputs.Arguments` describes `texts`, `objects` and `days`."""

    def __call__(
        self,
        call: Call,
        texts: dict[str, list[bytes]],
        objects: dict[str, Any],
        days: Any,
        workers: Workers | None,
        /,
    ) -> Any: ...

solve: _Task
evaluate: _Task
check: _Task
report: _Task
convert: _Task
compare: _Task
generate: _Task
export: _Task
study: _Task

def result_tables(instance: Instance | None, result: Any, /) -> dict[str, dict[str, list[Any]]]: ...
def read_result(path: bytes, /) -> _Document: ...
def write_result(result: Any, path: bytes, /) -> None: ...
def result_from_json(text: str, /) -> _Document: ...
def result_to_json(result: Any, /) -> str: ...
def do_piece(shared: list[str], piece: str, /) -> str: ...
def run_program(words: list[bytes], workers: Workers | None, /) -> int:
    """The command line, on the terminal. It takes over Ctrl-C for good."""

def flags_of(command: str, /) -> dict[str, str]:
    """Each flag with the name of its value, which is empty for a switch."""

def with_flags(message: bytes, /) -> str:
    """With a flag for each option that it names."""
