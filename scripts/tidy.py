"""Runs clang-tidy on all C++ sources, or on those under the given folders.

Usage: tidy.py BUILD_FOLDER [FOLDER...]

Most of its time goes into library headers and their templates, once for each unit. So folders and
programs are joined into a few large units, as far as their file-local names allow.
"""

import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

from cpp_sources import ROOT, all_pass, compiler_flags, sources

# A folder's sources, or one program's.
Part = list[Path]

# A unit of this size takes about 40 s and 1 GB.
MOST_BYTES = 700_000
ENTRY_POINT = re.compile(r"^(?:int|extern \"C\" int) (main|LLVMFuzzerTestOneInput)\(", re.MULTILINE)
NAMESPACE = re.compile(r"^namespace ([\w:]+) \{", re.MULTILINE)
# The formatter indents all that is not at the level of a namespace.
DEFINED = re.compile(
    r"^(?!namespace|template|using [\w:]+;|using namespace)\w[^(={;\n]*?[ &*](\w+)"
    r"(?:\(| =| ?\{|;| : | final)",
    re.MULTILINE,
)
CLASH = re.compile(r".*error: .*(redefinition|redeclar|ambiguous|differ only|conflict).*")


def parts(folders: list[str]) -> list[Part]:
    found = defaultdict(list)
    for source in sources(folders):
        found[source if ENTRY_POINT.search(source.read_text()) else source.parent].append(source)
    return list(found.values())


def names_in(part: Part) -> set[tuple[str, str]]:
    """The names that it defines, each with its namespace. This is a guess, made without parsing."""
    names = set()
    for source in part:
        text = ENTRY_POINT.sub("", source.read_text())
        space = NAMESPACE.search(text)
        names |= {(space[1] if space else "", name) for name in DEFINED.findall(text)}
    return names


def size_of(unit: list[Part]) -> int:
    return sum(source.stat().st_size for part in unit for source in part)


def units(all_parts: list[Part]) -> list[list[Part]]:
    """By first fit. Library, tests and programs stay apart, or their names would hide others."""
    packed: list[tuple[str, set[tuple[str, str]], list[Part]]] = []
    for part in all_parts:
        top, names = part[0].relative_to(ROOT).parts[0], names_in(part)
        kind = top if top in ("src", "tests") else "programs"
        for unit_kind, taken, unit in packed:
            fits = size_of([*unit, part]) <= MOST_BYTES
            if unit_kind == kind and fits and taken.isdisjoint(names):
                taken |= names
                unit.append(part)
                break
        else:
            packed.append((kind, names, [part]))
    return sorted((unit for *_, unit in packed), key=size_of, reverse=True)


def text_of(unit: list[Part]) -> str:
    lines = []
    for number, source in enumerate(source for part in unit for source in part):
        include = f'#include "{source}"  // NOLINT'
        entry = ENTRY_POINT.search(source.read_text())
        if entry and source.parent != ROOT / "app":
            lines += [f"#define {entry[1]} {entry[1]}_{number}", include, f"#undef {entry[1]}"]
        else:
            lines.append(include)
    return "\n".join(lines) + "\n"


def tidy(unit: list[Part], flags: list[str], work: Path) -> bool:
    path = work / "-".join(unit[0][0].relative_to(ROOT).parts)
    path.write_text(text_of(unit))
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(path)]
    done = subprocess.run([*command, "--", *flags], capture_output=True, text=True)
    clash = CLASH.search(done.stdout)
    if clash and len(unit) > 1:
        # An error that is real will show in one of the halves too.
        print(f"clang-tidy: halving {path.name}, which is slow, because of {clash[0]}", flush=True)
        halves = unit[: len(unit) // 2], unit[len(unit) // 2 :]
        return all([tidy(half, flags, work) for half in halves])
    if done.returncode != 0:
        print(f"clang-tidy: {path.name}\n{done.stdout}{done.stderr}", flush=True)
    return done.returncode == 0


def main(build: Path, folders: list[str]) -> bool:
    work = build / "tidy"
    work.mkdir(exist_ok=True)
    flags = compiler_flags(build)
    return all_pass(lambda unit: tidy(unit, flags, work), units(parts(folders)))


if __name__ == "__main__":
    sys.exit(0 if main(Path(sys.argv[1]).resolve(), sys.argv[2:]) else 1)
