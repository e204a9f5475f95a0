"""Writes src/io/outlines/countries.txt from Natural Earth, which is in the public domain.

The countries are those at 1:50 million. The islands that this scale leaves out come from the land
at 1:10 million, which names no country; where theirs is in doubt, the name stays empty.

    pip install pyshp rdata shapely
    apt-get download r-cran-rnaturalearthdata libmagics++-data
    for package in *.deb; do dpkg -x $package unpacked; done
    python scripts/make_outlines.py unpacked

Each line is one ring: the country's name, a tab, and whole numbers in the digits of Google's
encoded polylines. They count steps of longitude and latitude: the south-west and the north-east
corner of the ring's box, and then each point less the one before, starting from the south-west.
Rings come largest first and have no holes, so an enclave lies on top of what surrounds it.
"""

import lzma
import sys
import warnings
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import rdata
import shapefile
from shapely import Point, Polygon, STRtree
from shapely.geometry import shape

Ring = tuple[str, Polygon]

TARGET = Path(__file__).resolve().parent.parent / "src/io/outlines/countries.txt"
COARSE = "usr/lib/R/site-library/rnaturalearthdata/data"
FINE = "usr/share/magics/10m"
STEPS_PER_DEGREE = 200
TOLERANCE_DEGREES = 0.01
# A ring may move by no more than this share of its width, so that islets keep their shape.
TOLERANCE_SHARE = 0.15
# An island further than this from the coarse map's land is added.
OFFSHORE_DEGREES = 0.05
# An island belongs with a town this near, or else with a country whose rivals are much further.
TOWN_DEGREES = 0.3
RIVAL_FACTOR = 3
# For a state that the coarse map has as a point alone.
DOT_DEGREES = 0.03
NAMES = {
    "Aland": "Åland",
    "Czech Republic": "Czechia",
    "Guinea Bissau": "Guinea-Bissau",
    "Hong Kong S.A.R.": "Hong Kong",
    "Macao S.A.R": "Macao",
    "Macedonia": "North Macedonia",
    "Republic of Serbia": "Serbia",
    "Swaziland": "Eswatini",
    "The Bahamas": "Bahamas",
    "United Republic of Tanzania": "Tanzania",
    "United States of America": "United States",
}


def load(folder: Path, name: str) -> Any:
    """One object of R's lazy-load database: its length, a letter, and a raw LZMA2 stream."""
    start, size = rdata.read_rds(folder / "Rdata.rdx")["variables"][name]
    packed = (folder / "Rdata.rdb").read_bytes()[start + 5 : start + size]
    plain = lzma.decompress(packed, lzma.FORMAT_RAW, filters=[{"id": lzma.FILTER_LZMA2}])
    return rdata.conversion.convert(rdata.parser.parse_data(plain, extension=".rds"))


def coarse_rings(folder: Path) -> Iterator[Ring]:
    countries = load(folder, "countries50")
    for name, parts in zip(countries.data["admin"], countries.polygons, strict=True):
        yield from ((name, Polygon(part.coords)) for part in parts.Polygons if not part.hole[0])
    dots = load(folder, "tiny_countries50")
    for name, point in zip(dots.data["admin"], dots.coords, strict=True):
        if name not in set(countries.data["admin"]):
            yield name, Point(*map(float, point)).buffer(DOT_DEGREES, quad_segs=2)


def islands(folder: Path, coarse: list[Ring]) -> Iterator[Ring]:
    land = STRtree([ring for _, ring in coarse])
    names = {name for name, _ in coarse}
    places = shapefile.Reader(folder / "ne_10m_populated_places_simple", encodingErrors="replace")
    towns = [town for town in places if town.record["adm0name"] in names]
    town_tree = STRtree([shape(town.shape) for town in towns])

    def country_of(island: Polygon) -> str:
        for town in town_tree.query_nearest(island, TOWN_DEGREES):
            return str(towns[town].record["adm0name"])
        _, (gap, *_) = land.query_nearest(island, return_distance=True)
        near = {coarse[ring][0] for ring in land.query(island, "dwithin", RIVAL_FACTOR * gap)}
        return str(near.pop()) if len(near) == 1 else ""

    for record in shapefile.Reader(folder / "ne_10m_land").iterShapes():
        for start, end in pairwise([*record.parts, len(record.points)]):
            island = Polygon(record.points[start:end])
            # The map has a made-up islet at 0, 0, to catch failed look-ups.
            if island.area > 1 or island.distance(Point(0, 0)) < 1:
                continue
            if not land.query(island, "dwithin", OFFSHORE_DEGREES).size:
                yield country_of(island), island


def rings(root: Path) -> list[Ring]:
    coarse = list(coarse_rings(root / COARSE))
    return [*coarse, *islands(root / FINE, coarse)]


def digits(number: int) -> str:
    rest = ~(number << 1) if number < 0 else number << 1
    text = ""
    while rest >= 32:
        text += chr(63 + 32 + rest % 32)
        rest //= 32
    return text + chr(63 + rest)


def encoded(ring: Polygon) -> str:
    simple = ring.simplify(min(TOLERANCE_DEGREES, TOLERANCE_SHARE * ring.area**0.5))
    xs, ys = ([round(value * STEPS_PER_DEGREE) for value in axis] for axis in simple.exterior.xy)
    last = min(xs), min(ys)
    numbers = [*last, max(xs), max(ys)]
    for point in zip(xs, ys, strict=True):
        numbers += [point[0] - last[0], point[1] - last[1]]
        last = point
    return "".join(map(digits, numbers))


def main(root: Path) -> None:
    warnings.filterwarnings("ignore", module="rdata")  # It has no class for R's spatial objects.
    ordered = sorted(rings(root), key=lambda entry: -entry[1].area)
    lines = (f"{NAMES.get(name, name)}\t{encoded(ring)}\n" for name, ring in ordered)
    TARGET.write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
