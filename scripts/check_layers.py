"""Fails on an include that points upward, or from one engine to another."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# A folder may include its own headers and those of a lower level.
LEVELS = {
    "depotwise": 0,
    "base": 1,
    "model": 2,
    "lp": 2,
    "packing": 3,
    "location": 4,
    "engines": 5,
    "recourse": 6,
    "planning": 7,
    "io": 8,
    "study": 9,
    "report": 10,
}
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]')


def allowed(source: Path, header: Path) -> bool:
    """Both paths start at their layer's folder."""
    if ".." in header.parts or header.parts[0] in ("app", "python", "tests", "bench"):
        return False
    if header.parts[0] not in LEVELS:
        return True
    if source.parts[0] == header.parts[0]:
        return source.parts[0] != "engines" or source.parts[1] == header.parts[1]
    return LEVELS[header.parts[0]] < LEVELS[source.parts[0]]


def faults(root: Path) -> list[str]:
    found = []
    for top in (root / "include", root / "src"):
        for path in sorted(top.rglob("*.[ch]pp")):
            for number, line in enumerate(path.read_text().splitlines(), 1):
                match = INCLUDE.match(line)
                if match and not allowed(path.relative_to(top), Path(match[1])):
                    found.append(f"{path.relative_to(root)}:{number}: may not include {match[1]}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]) if sys.argv[1:] else ROOT)) or 0)
