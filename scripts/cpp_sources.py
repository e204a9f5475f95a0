"""What the checks of the C++ sources share: the files, the compiler's flags, and the cores."""

import json
import os
import shlex
import subprocess
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parent.parent
Job = TypeVar("Job")


def sources(folders: list[str], suffix: str = "cpp") -> list[Path]:
    """Those under the folders, or all. New files count before they are committed."""
    patterns = [f"{folder.rstrip('/')}/*.{suffix}" for folder in folders] or [f"*.{suffix}"]
    command = ["git", "ls-files", "--cached", "--others", "--exclude-standard", *patterns]
    names = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    return [ROOT / name for name in sorted(names) if (ROOT / name).exists()]


def compiler_flags(build: Path) -> list[str]:
    """The include folders and definitions of all targets together, with assertions on."""
    words = [
        word
        for entry in json.loads((build / "compile_commands.json").read_text())
        for word in shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        if word.startswith(("-I", "-D", "-isystem")) and word != "-DNDEBUG"
    ]
    return ["-std=c++20", *dict.fromkeys(words)]


def all_pass(check: Callable[[Job], bool], jobs: Iterable[Job]) -> bool:
    """Runs every job, even after a failure."""
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return all(list(pool.map(check, jobs)))
