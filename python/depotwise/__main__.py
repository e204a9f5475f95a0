"""The `depotwise` command: the compiled one, with `batch` and `--scheduler` added."""

import os
import signal
import sys

from depotwise import _core
from depotwise.errors import Error, InputError

SPREADING_COMMANDS = ("study", "evaluate", "batch")
MORE_HELP = """
The Python package adds `depotwise batch`, for many instances or seeds. With study, evaluate and
batch, --scheduler ADDRESS spreads the work over a Dask cluster."""


def take_scheduler(words: list[str]) -> str | None:
    """Removes the flag from the words, and returns its value."""
    for place, word in enumerate(words[: words.index("--")] if "--" in words else words):
        flag, equals, address = word.partition("=")
        if flag != "--scheduler":
            continue
        del words[place]
        if not equals and place < len(words) and not words[place].startswith("-"):
            address = words.pop(place)
        if not words or words[0] not in SPREADING_COMMANDS:
            raise InputError("--scheduler is for study, evaluate and batch, which runs many solves")
        return address
    return None


def run_on(address: str | None, words: list[str]) -> int:
    """The imports wait until they are needed, as they take longer than a small solve."""
    encoded = [os.fsencode(word) for word in words]
    if address is None:
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # As in any program before `| head`.
        if words[:1] != ["batch"]:
            return _core.run_program(encoded, None)

    from depotwise import _batch_command, _cluster

    if address is None:
        return _batch_command.run(words[1:], None)
    with _cluster.connected(address) as client:
        if words[0] == "batch":
            return _batch_command.run(words[1:], client)
        return _core.run_program(encoded, _cluster.Workers(client))


def run(words: list[str]) -> int:
    address = take_scheduler(words)
    code = run_on(address, ["batch", "--help"] if words[:2] == ["help", "batch"] else words)
    topics = set(words) - {"help", "--help", "-h"}
    if code == 0 and len(topics) < len(set(words)) and topics <= set(SPREADING_COMMANDS):
        print(MORE_HELP)
    return code


def main() -> int:
    try:
        return run(sys.argv[1:])
    except (Error, ImportError) as error:
        from depotwise._batch_command import with_flags

        print(f"error: {with_flags(error)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
