"""Writes src/io/outlines/towns.txt from Natural Earth's populated places, in the public domain.

    pip install pyshp
    apt-get download libmagics++-data && dpkg -x libmagics++-data*.deb unpacked
    python scripts/make_towns.py unpacked

Each line is a town's longitude and latitude in hundredths of a degree, and its name. The largest
come first.
"""

import sys
from pathlib import Path

import shapefile

TARGET = Path(__file__).resolve().parent.parent / "src/io/outlines/towns.txt"
SOURCE = "usr/share/magics/10m/ne_10m_populated_places_simple"


def main(root: Path) -> None:
    lines = []
    towns = shapefile.Reader(root / SOURCE, encoding="cp1252", encodingErrors="replace")
    for town in sorted(towns, key=lambda town: -town.record["pop_max"]):
        x, y = (round(100 * degrees) for degrees in town.shape.points[0])
        name = town.record["name"]
        # The file's code page has lost some letters.
        if "?" in name or "\N{REPLACEMENT CHARACTER}" in name:
            name = town.record["nameascii"]
        lines.append(f"{x} {y} {' '.join(name.split())}\n")
    TARGET.write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
