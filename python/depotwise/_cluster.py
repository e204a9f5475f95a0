"""Hands pieces of work to Dask, which places them, and repeats those of a worker that is lost."""

from __future__ import annotations

import logging
import queue
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from depotwise import _core
from depotwise._extras import require
from depotwise.errors import ClusterError, Error, InputError

SECONDS_TO_CONNECT = 10
SECONDS_BETWEEN_LOOKS = 0.05


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """For the command, which words errors itself and so hides the tracebacks that Dask logs."""
    distributed = require("distributed", "dask")
    logging.disable(logging.ERROR)
    if not address:
        raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    try:
        client = distributed.Client(address, timeout=SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ClusterError(
            f"cannot reach a scheduler at {address}: {error}; `dask scheduler` starts one"
        ) from error
    with client:
        yield client


class Workers:
    def __init__(self, client: Any) -> None:
        if not isinstance(client, require("distributed", "dask").Client):
            raise InputError(f"client: give a distributed.Client, not {type(client).__name__}")
        self._client = client
        with _cluster_errors():
            # Work waits for the first worker to join.
            self.threads = max(1, sum(client.nthreads().values()))

    def finished(
        self,
        function: Callable[[Any, Any], Any],
        shared: Any,
        pieces: Sequence[Any],
        stopped: Callable[[], bool] = lambda: False,
        failed: Callable[[Any, ClusterError], Any] | None = None,
    ) -> Iterator[tuple[int, Any]]:
        """Each `function(shared, piece)` with the piece's number, as soon as it is known.

        Given `failed`, a piece that breaks or ends its workers has `failed(piece, error)` for its
        answer, and the others go on.
        """
        ready: queue.SimpleQueue[Any] = queue.SimpleQueue()
        pending: dict[Any, int] = {}

        def submit(numbers: Sequence[int], common: Any) -> None:
            parcels = [_Parcel(pieces[number]) for number in numbers]
            given = {"function": function, "shared": common, "version": _core.version}
            futures = self._client.map(_do, parcels, pure=False, **given)
            pending.update(zip(futures, numbers, strict=True))
            for future in futures:
                future.add_done_callback(ready.put)

        # Dask gives up on a piece after a few lost workers, even one that only waited on them.
        # So each of those gets another try, alone, once the rest is done.
        suspects: list[int] = []
        alone = False
        try:
            with _cluster_errors():
                # The answer of a task, unlike scattered data, survives the loss of its worker.
                common = self._client.submit(_Parcel.same, _Parcel(shared), pure=False)
                submit(range(len(pieces)), common)
                while (pending or suspects) and not stopped():
                    if not pending:
                        alone = True
                        if common.status == "error":
                            common.retry()
                        suspects.sort(reverse=True)
                        submit([suspects.pop()], common)
                    try:
                        future = ready.get(timeout=SECONDS_BETWEEN_LOOKS)
                    except queue.Empty:
                        self._require_connection()
                        continue
                    number = pending.pop(future)
                    try:
                        answer = future.result()
                    except Exception as error:
                        if _lost_its_workers(error) and not alone:
                            suspects.append(number)
                            continue
                        if failed is None or not _is_of_one_piece(future, error):
                            raise
                        answer = failed(pieces[number], ClusterError(_cause(error)))
                    yield number, answer
        finally:
            if pending and self._client.status == "running":
                self._client.cancel(list(pending))

    def do_pieces(
        self,
        shared: list[str],
        pieces: list[str],
        take: Callable[[int, str], None],
        stopped: Callable[[], bool],
    ) -> None:
        """The library calls this for a study's instances and an evaluation's days."""
        for number, answer in self.finished(_do_piece, shared, pieces, stopped):
            take(number, answer)

    def _require_connection(self) -> None:
        if self._client.status != "running":
            raise ClusterError("the connection to the scheduler was lost")


class _Parcel:
    """Keeps Dask from searching the content for keys and tasks."""

    def __init__(self, content: Any) -> None:
        self.content = content

    def same(self) -> _Parcel:
        return self


def _lost_its_workers(error: Exception) -> bool:
    return isinstance(error, require("distributed", "dask").KilledWorker)


def _is_of_one_piece(future: Any, error: Exception) -> bool:
    """A cancelled task, or a worker without this release of Depotwise, is the same for all."""
    return future.status == "error" and not isinstance(error, Error | ImportError)


def _cause(error: Exception) -> str:
    if _lost_its_workers(error):
        return "each worker that took it was lost; it may need more memory than they have"
    return f"it failed on its worker ({type(error).__name__}: {error})"


def _do(piece: _Parcel, function: Callable[[Any, Any], Any], shared: _Parcel, version: str) -> Any:
    if version != _core.version:
        raise ClusterError(f"a worker has Depotwise {_core.version}; install {version} on it")
    return function(shared.content, piece.content)


def _do_piece(shared: list[str], piece: str) -> str:
    return _core.do_piece(shared, piece)


@contextmanager
def _cluster_errors() -> Iterator[None]:
    try:
        yield
    except Error:
        raise
    except Exception as error:
        raise ClusterError(
            f"the cluster could not do the work ({type(error).__name__}: {error}); see that the "
            "scheduler runs, and that each worker has Depotwise installed"
        ) from error
