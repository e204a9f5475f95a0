"""What can go wrong. A message names a keyword between backticks, as in `time_limit`."""

from __future__ import annotations

TYPE_CHECKING = False  # The command starts sooner without `typing`.
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from depotwise.batch import Run


class Error(Exception):
    """Base of the errors that a user can mend. From `solve_many`, `runs` has every run."""

    runs: Sequence[Run] = ()


class InputError(Error, ValueError):
    """A file, an instance or an option is not valid."""


class InfeasibleError(Error):
    """It is proven that the instance has no plan."""


class NoPlanError(Error):
    """The limit came before any plan was found; one may still exist."""


class ClusterError(Error):
    """The cluster cannot be reached, or could not finish a piece of work."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a run. `result` is the best found by then, or None."""

    def __init__(self, result: Any = None) -> None:
        super().__init__()
        self.result = result


class DepotwiseWarning(UserWarning):
    """What the command would print as a warning."""
