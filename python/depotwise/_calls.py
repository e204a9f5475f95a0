"""Runs one of the library's tasks, and passes on its notes, warnings, progress and Ctrl-C."""

from __future__ import annotations

import logging
import sys
import threading
import warnings
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from depotwise import _core
from depotwise._cluster import Workers
from depotwise._inputs import Arguments, arguments_of
from depotwise.errors import DepotwiseWarning, Interrupted

Answer = TypeVar("Answer")
Progress = Callable[[str, float], object]

SECONDS_BETWEEN_REPORTS = 0.1


def call(
    task: str,
    keywords: Mapping[str, Any],
    answer: Callable[[Any], Answer],
    *,
    progress: Progress | None = None,
    client: Any = None,
) -> Answer:
    """`answer` makes the return value from what the task returned."""
    run = _Run(task, arguments_of(task, keywords), None if client is None else Workers(client))
    aloud = "quiet" in _core.keywords[task] and not keywords.get("quiet")
    interrupted = run.wait(progress, lambda note: _tell(note, aloud))
    for warning in run.call.take_warnings():
        warnings.warn(warning, DepotwiseWarning, stacklevel=_users_level())
    if interrupted:
        raise Interrupted(None if run.error else answer(run.returned))
    if run.error is not None:
        raise run.error
    return answer(run.returned)


def _tell(note: str, aloud: bool) -> None:
    """A program that logs our notes has them there alone."""
    logger = logging.getLogger("depotwise")
    if logger.isEnabledFor(logging.INFO):
        logger.info("%s", note)
    elif aloud and sys.stderr is not None:
        print(note, file=sys.stderr)


def _users_level() -> int:
    """The `stacklevel` at which our caller's warning points at the user's own line."""
    level, frame = 1, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level


class _Run:
    """The work has a thread of its own, so that the caller's is free for Ctrl-C and progress."""

    def __init__(self, task: str, arguments: Arguments, workers: Workers | None) -> None:
        self.call = _core.Call()
        self.returned: Any = None
        self.error: BaseException | None = None
        self._done = threading.Event()
        self._thread = threading.Thread(
            target=self._work, args=(task, arguments, workers), daemon=True
        )

    def _work(self, task: str, given: Arguments, workers: Workers | None) -> None:
        try:
            run = getattr(_core, task)
            self.returned = run(self.call, given.texts, given.objects, given.days, workers)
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
