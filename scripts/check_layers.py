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
    "exact/lp": 2,
    "options": 3,
    "history": 3,
    "results": 4,
    "packing": 3,
    "location": 4,
    "bounds": 5,
    "routing": 5,
    "fleet_routing": 5,
    "exact/enumeration": 5,
    "exact/subsets": 5,
    "exact/branch_price": 5,
    "exact/flow_mip": 5,
    "frontier": 6,
    "recourse": 7,
    "service_level": 8,
    "io": 9,
    "thesis": 10,
    "report": 11,
    "api": 12,
    "tasks": 13,
}
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]')


def layer_of(path: Path) -> str:
    return "/".join(path.parts[: 2 if path.parts[0] == "exact" else 1])


def allowed(source: Path, header: Path) -> bool:
    """Both paths start at their layer's folder."""
    if ".." in header.parts or header.parts[0] in ("app", "python", "tests", "bench"):
        return False
    own, other = layer_of(source), layer_of(header)
    if other not in LEVELS:
        return True
    return own == other or (own in LEVELS and LEVELS[other] < LEVELS[own])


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
