"""Runs one command in this process."""

from __future__ import annotations

import logging
import os
import re
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from depotwise import _core
from depotwise._cluster import Workers
from depotwise._inputs import FILE_FLAGS, Attachment, attached, flag_name, flag_words
from depotwise.errors import DepotwiseWarning, Error, InputError, Interrupted

Answer = TypeVar("Answer")
Progress = Callable[[str, float], object]

SECONDS_BETWEEN_REPORTS = 0.1
PRINTING_FLAGS = ("json", "csv")


def call(
    command: str,
    operands: Mapping[str, Any],
    flags: Mapping[str, Any],
    answer: Callable[[_core.Call], Answer],
    *,
    progress: Progress | None = None,
    client: Any = None,
) -> Answer:
    """`operands` are named for messages. `answer` makes the return value from what was printed."""
    workers = None if client is None else Workers(client)
    with tempfile.TemporaryDirectory(prefix="depotwise-") as scratch:
        words = _words(command, operands, flags, Path(scratch))
        run = _Run(command, words, workers)
        aloud = "--quiet" in _core.flags_of(command) and not flags.get("quiet")
        interrupted = run.wait(progress, lambda note: _tell(_without_scratch(note, scratch), aloud))
    for warning in run.call.warnings():
        warnings.warn(
            _without_scratch(warning, scratch), DepotwiseWarning, stacklevel=_users_level()
        )
    if interrupted:
        raise Interrupted(None if run.error else answer(run.call))
    if isinstance(run.error, Error):
        raise type(run.error)(_without_scratch(str(run.error), scratch))
    if run.error is not None:
        raise run.error
    return answer(run.call)


def _tell(note: str, aloud: bool) -> None:
    """A program that logs our notes has them there alone."""
    logger = logging.getLogger("depotwise")
    if logger.isEnabledFor(logging.INFO):
        logger.info("%s", note)
    elif aloud and sys.stderr is not None:
        print(note, file=sys.stderr)


def _words(
    command: str, operands: Mapping[str, Any], flags: Mapping[str, Any], scratch: Path
) -> list[bytes]:
    def on_disk(role: str, value: Any) -> Any:
        value = attached(role, value)
        if not isinstance(value, Attachment):
            return value
        (scratch / role).mkdir()
        return value.save_in(scratch / role)

    known = _core.flags_of(command)
    words = ["--json"] if "--json" in known else []
    for keyword, value in flags.items():
        if keyword in PRINTING_FLAGS:
            raise InputError(f"{keyword} is for the command line; use the answer's methods")
        if keyword == "client":
            raise InputError("client is for study, evaluate, solve_many and solve_each")
        if flag_name(keyword) not in known:
            words.append(flag_name(keyword))  # The parser refuses it, and suggests a name.
            continue
        given = on_disk(keyword, value) if keyword in FILE_FLAGS else value
        words += flag_words(keyword, given, is_switch=known[flag_name(keyword)] == "")
    paths = [on_disk(role, value) for role, value in operands.items() if value is not None]
    encoded = [os.fsencode(word) for word in (*words, "--", *paths)]
    if any(b"\0" in word for word in encoded):
        raise InputError("a name holds a null character; remove it")
    return encoded


def _without_scratch(message: str, scratch: str) -> str:
    """The user never saw these files, nor the lines of the JSON that we wrote."""
    message = re.sub(re.escape(scratch) + r"/\w+/", "", message)
    return re.sub(r"^(instance|result|start): line \d+[:,] ", r"\1: ", message)


def _users_level() -> int:
    """The `stacklevel` at which our caller's warning points at the user's own line."""
    level, frame = 1, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level


class _Run:
    """The work has a thread of its own, so that the caller's is free for Ctrl-C and progress."""

    def __init__(self, command: str, words: list[bytes], workers: Workers | None) -> None:
        self.call = _core.Call()
        self.error: BaseException | None = None
        self._done = threading.Event()
        self._thread = threading.Thread(
            target=self._work, args=(command, words, workers), daemon=True
        )

    def _work(self, command: str, words: list[bytes], workers: Workers | None) -> None:
        try:
            self.call.run(command, words, workers)
        except BaseException as error:
            self.error = error
        finally:
            self._done.set()

    def _pass_notes(self, tell: Callable[[str], None]) -> None:
        for note in self.call.take_notes():
            tell(note)

    def wait(self, progress: Progress | None, tell: Callable[[str], None]) -> bool:
        """Whether Ctrl-C ended it. An exception in `progress` ends it too, and is raised."""
        self._thread.start()
        try:
            while not self._done.wait(SECONDS_BETWEEN_REPORTS):
                self._pass_notes(tell)
                stage, share = self.call.progress()
                if progress and stage:
                    progress(stage, share)
            self._pass_notes(tell)
            if progress and self.error is None:
                progress("done", 1.0)
        except KeyboardInterrupt:
            return True
        finally:
            self.call.stop()
            self._thread.join()
        return False
