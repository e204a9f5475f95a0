"""Runs clang-tidy on all C++ sources, or on those under the given folders.

Most of its time goes into library headers, so the files of a folder are joined into one unit.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENTRY_POINT = re.compile(r"\bmain\(|LLVMFuzzerTestOneInput|NB_MODULE")


def compiler_flags(build: Path) -> dict[Path, list[str]]:
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        source = Path(entry["file"]).resolve()
        flags[source] = [word for word in words if word.startswith(("-I", "-D", "-isystem"))]
    return flags


def units(folders: list[str]) -> dict[str, list[Path]]:
    patterns = [f"{folder}/*.cpp" for folder in folders] or ["*.cpp"]
    listed = subprocess.check_output(["git", "ls-files", *patterns], cwd=ROOT, text=True)
    joined = defaultdict(list)
    for name in listed.splitlines():
        source = ROOT / name
        alone = ENTRY_POINT.search(source.read_text())
        joined[name if alone else str(Path(name).parent)].append(source)
    return joined


def tidy(name: str, sources: list[Path], flags: dict[Path, list[str]], build: Path) -> bool:
    unit = build / "tidy" / (name.replace("/", "-") + ".cpp")
    unit.write_text("".join(f'#include "{source}"  // NOLINT\n' for source in sources))
    known = [flags[source] for source in sources if source in flags] or list(flags.values())
    merged = dict.fromkeys(flag for each in known for flag in each if flag != "-DNDEBUG")
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit)]
    done = subprocess.run([*command, "--", "-std=c++20", *merged], capture_output=True, text=True)
    if done.returncode != 0:
        print(f"clang-tidy: {name}\n{done.stdout}{done.stderr}", flush=True)
    return done.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    (build / "tidy").mkdir(exist_ok=True)
    flags = compiler_flags(build)
    largest_first = sorted(units(sys.argv[2:]).items(), key=lambda unit: -len(unit[1]))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = list(pool.map(lambda unit: tidy(unit[0], unit[1], flags, build), largest_first))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
