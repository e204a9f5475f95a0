"""Runs the command and measures it; shared by the benchmark scripts."""

import argparse
import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = os.environ.get("DEPOTWISE", str(ROOT / "build" / "depotwise"))
NOMINAL = ["--rho", 0, "--scenarios", 0, "--method", "search"]
NO_PLAN_EXIT = 4


class NoPlan(SystemExit):
    """The limit passed without a plan."""


@dataclass
class Run:
    result: dict[str, Any]
    seconds: float
    cpu_seconds: float
    megabytes: float


def parser_with_data(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="the folder of public benchmark files")
    return parser


def depotwise(command: str, instance: Path, *flags: object, program: str = PROGRAM) -> Run:
    """Runs `solve` or `evaluate`, and has `check` verify what it wrote."""
    with tempfile.TemporaryDirectory() as folder:
        out, log = Path(folder, "result.json"), Path(folder, "log")
        words = [program, command, str(instance), *map(str, flags), "--out", str(out)]
        start = time.perf_counter()
        with log.open("w") as errors:
            process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=errors)
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            failure = NoPlan if process.returncode == NO_PLAN_EXIT else SystemExit
            raise failure(f"{' '.join(words)} failed:\n{log.read_text()}")
        # A history sets the demands, so the check needs it too.
        history = words[words.index("--history") :][:2] if "--history" in words else []
        check = [PROGRAM, "check", str(instance), str(out), *history]
        checked = subprocess.run(check, capture_output=True, text=True)
        if checked.returncode != 0:
            raise SystemExit(f"check refuses {' '.join(words)}:\n{checked.stdout}{checked.stderr}")
        result = json.loads(out.read_text())
    return Run(result, seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def gap_pct(cost: float, reference: float) -> float:
    return 100 * (cost / reference - 1)
