"""Fails on a C++ file that compiles only beside the others of its folder, for want of an include.

Usage: compile_alone.py BUILD_FOLDER [FOLDER...]

Clang reads the common library headers precompiled, which is several times quicker. So a missing
include of ours is found, and one of those headers is not. A header is compiled alone too, unless a
source includes it first.
"""

import re
import subprocess
import sys
from pathlib import Path

from cpp_sources import ROOT, all_pass, compiler_flags, sources

STANDARD = """algorithm array atomic charconv chrono cmath cstdint filesystem functional limits map
    memory mutex numeric optional set span string string_view unordered_map utility vector"""
COMMON = "".join(f"#include <{name}>\n" for name in [*STANDARD.split(), "fmt/format.h"])
PRELUDES = {"common": COMMON, "tests": COMMON + "#include <gtest/gtest.h>\n"}
FIRST_INCLUDE = re.compile(r'^#include "(.*)"', re.MULTILINE)


def compiles(command: list[str | Path]) -> bool:
    done = subprocess.run(["clang++", *command], capture_output=True, text=True)
    if done.returncode != 0:
        print(f"{command[-1]} does not compile alone:\n{done.stderr}", flush=True)
    return done.returncode == 0


def untried_headers(folders: list[str]) -> list[Path]:
    firsts = (FIRST_INCLUDE.search(source.read_text()) for source in sources(folders))
    tried = tuple(f"/{first[1]}" for first in firsts if first)
    return [header for header in sources(folders, "hpp") if not str(header).endswith(tried)]


def main(build: Path, folders: list[str]) -> bool:
    flags = [*compiler_flags(build), "-w", "-xc++-header"]
    work = build / "alone"
    work.mkdir(exist_ok=True)

    def precompile(name: str) -> bool:
        header = work / f"{name}.hpp"
        header.write_text(PRELUDES[name])
        return compiles([*flags, "-fpch-instantiate-templates", "-o", work / f"{name}.pch", header])

    def check(file: Path) -> bool:
        prelude = work / ("tests.pch" if file.is_relative_to(ROOT / "tests") else "common.pch")
        return compiles([*flags, "-fsyntax-only", "-include-pch", prelude, file])

    files = sources(folders) + untried_headers(folders)
    return all_pass(precompile, PRELUDES) and all_pass(check, files)


if __name__ == "__main__":
    sys.exit(0 if main(Path(sys.argv[1]).resolve(), sys.argv[2:]) else 1)
