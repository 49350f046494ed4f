"""Corners and polygons: values that are coordinates."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any

from .... import limits
from ....crosswalk.homes import MISSING, UNKNOWN, Nil
from ....geo import crs, geometry
from ....geo.geometry import Digits
from ....model import Geometry, Point, Polygon, Text
from ..context import Context
from ..syntax.blocks import VALUE_WIDTH, Line
from .plain import Bad, Kind, decimal_digits, plain_dashes

_RING_ORDER = "urn:isobridge:ring-order"
"""Names a note on the first polygon, made only where GML cannot keep the file's rings as they are."""
_WHOLE_NUMBERS = re.compile(r"[1-9]\d{0,9}( [1-9]\d{0,9})*", re.ASCII)
_PAIRS_PER_LINE = 4

System = Callable[[Context], int | None]
"""Gives the EPSG code that a file's coordinates are in."""


class Corner(Kind):
    """One point: east, then north."""

    def __init__(self, system: System) -> None:
        self.system = system

    def read(self, text: str, description: str, context: Context) -> Point:
        pairs, epsg = _pairs(_numbers(text)), self.system(context)
        if len(pairs) != 1:
            raise Bad("takes two numbers: east, then north", "bad-coordinates")
        _check(pairs, epsg)
        return geometry.gml_point(pairs[0], epsg)

    def write(self, value: Any, context: Context) -> tuple[str, None]:
        epsg = self.system(context)
        _check_system(crs.epsg_of(value.srs_name), epsg)
        return " ".join(_padded(pair, epsg) for pair in geometry.digits_of(value, value.srs_name)), None


class Rings(Kind):
    """A polygon's coordinates. NTDB packs four pairs on a line; CanImage has one, with fixed decimals."""

    def __init__(self, system: System, *, packed: bool) -> None:
        self.system, self.packed = system, packed

    def parse(self, lines: list[Line], context: Context) -> list[object]:
        if len(lines) == 1 and plain_dashes(lines[0].value) in ("", "-1"):
            return [UNKNOWN if lines[0].value else MISSING]
        numbers: list[list[str]] = [[]]
        for line in lines:
            context.line = line.number
            first, *others = plain_dashes(line.value).split("#")
            numbers[-1] += _numbers(first)
            numbers += map(_numbers, others)
            if not self.packed and len(numbers[-1]) % 2:
                raise Bad("takes two numbers: east, then north", "bad-coordinates")
        context.line = lines[0].number
        rings = [_pairs(ring) for ring in numbers if ring]
        context.file.coordinate_pairs += sum(map(len, rings))
        if context.file.coordinate_pairs > limits.COORDINATE_PAIRS or len(rings) > limits.RINGS:
            message = (
                f"has more than the limit of {limits.COORDINATE_PAIRS} points, or of {limits.RINGS} rings"
            )
            raise context.log.fatal("limit", message + " in a polygon. Simplify the polygons", context.line)
        if not rings:
            raise Bad("has no numbers. Add them, or write -1 for unknown", "bad-coordinates")
        return list(_polygons(rings, self.system(context), context))

    def format(self, values: list[Any], context: Context) -> list[str]:
        if type(values[0]) is Nil:
            return super().format(values[:1], context)
        epsg = self.system(context)
        for shape in values:
            for _, stated in geometry.polygons_in(shape):
                _check_system(stated, epsg)
        items = []
        for ring in rings_of(values):
            items += [" ".join(pair) if self.packed else _padded(pair, epsg) for pair in ring]
            items.append("# #")
        lines: list[list[str]] = []
        for item in items[:-1]:  # No separator follows the last ring.
            full = not lines or not self.packed or len(lines[-1]) == _PAIRS_PER_LINE
            if full or len(" ".join([*lines[-1], item])) > VALUE_WIDTH:
                lines.append([])
            lines[-1].append(item)
        return [" ".join(line) for line in lines]


def rings_of(shapes: Sequence[Geometry | Nil]) -> list[list[Digits]]:
    """The rings as the file had them: in its order, and open where it left them open."""
    real = [shape for shape in shapes if isinstance(shape, Geometry)]
    rings = []
    for shape in real:
        for polygon, _ in geometry.polygons_in(shape):
            rings += [ring for ring in polygon if ring]
    places = _noted_places(real[0]) if real else []
    if sorted(place for place, _ in places) != list(range(1, len(rings) + 1)):
        return rings
    by_place = {}
    for (place, was_open), ring in zip(places, rings, strict=True):
        is_closed = ring[:1] == ring[-1:]
        by_place[place] = ring[:-1] if was_open and is_closed else ring
    return [by_place[place] for place in sorted(by_place)]


def _noted_places(shape: Geometry) -> list[tuple[int, bool]]:
    """For each ring, its place in the file and whether it was open, from a note such as `2, 1 open`."""
    for name in shape.name:
        if name.attributes.get("codeSpace") == _RING_ORDER:
            return [(int(place), bool(mark)) for place, mark in re.findall(r"(\d{1,9})( open)?", name)]
    return []


def _polygons(rings: list[list[Digits]], epsg: int | None, context: Context) -> list[Polygon]:
    unclosed = set()
    for index, ring in enumerate(rings):
        _check(ring, epsg)
        first, last = geometry.floats([ring[0], ring[-1]])
        if first != last:
            unclosed.add(index)
            ring.append(ring[0])
        if len(ring) < 4:
            raise Bad(
                f"has a ring of only {len(ring) - 1} point(s). Add those that are missing", "bad-coordinates"
            )
    if unclosed:
        context.warn("open-ring", "does not end at its first point: the ring is closed there")
    nested = _nested(rings) if len(rings) > 1 else [[0]]
    polygons = [geometry.gml_polygon([rings[index] for index in polygon], epsg) for polygon in nested]
    order = [index for polygon in nested for index in polygon]
    if unclosed or order != sorted(order):
        note = ", ".join(f"{index + 1} open" if index in unclosed else f"{index + 1}" for index in order)
        polygons[0].name = [Text(note, attributes={"codeSpace": _RING_ORDER})]
    return polygons


def _nested(rings: list[list[Digits]]) -> list[list[int]]:
    """Each outer ring with its holes. A ring inside a hole is an outer ring again."""
    import shapely

    areas = shapely.make_valid([shapely.Polygon(geometry.floats(ring)) for ring in rings])
    sizes = shapely.area(areas)
    around: list[list[int]] = [[] for _ in rings]
    for outer, inner in shapely.STRtree(areas).query(areas, "covers").T.tolist():
        if sizes[inner] < sizes[outer]:
            around[inner].append(outer)
    nested = {index: [index] for index, outers in enumerate(around) if len(outers) % 2 == 0}
    for index, outers in enumerate(around):
        if len(outers) % 2:
            nested.setdefault(min(outers, key=lambda outer: sizes[outer]), []).append(index)
    placed = {index for polygon in nested.values() for index in polygon}
    alone = [[index] for index in range(len(rings)) if index not in placed]
    return [*nested.values(), *alone]


def _numbers(text: str) -> list[str]:
    if _WHOLE_NUMBERS.fullmatch(text):
        return text.split()
    return [decimal_digits(word.rstrip(",;")) for word in text.split()]


def _pairs(numbers: list[str]) -> list[Digits]:
    if len(numbers) % 2:
        raise Bad(f"has {len(numbers)} numbers in a ring, so one lacks its pair. Add it", "bad-coordinates")
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def _check(pairs: list[Digits], epsg: int | None) -> None:
    if epsg is None:
        return
    geographic = crs.is_geographic(epsg)
    for x, y in pairs:
        east, north = float(x), float(y)
        if geographic:
            possible = abs(east) <= 180 and abs(north) <= 90
        else:
            possible = -5e5 < east < 15e5 and 90 < north < 1e7
        if not possible:
            wanted = "longitude and latitude" if geographic else "easting and northing in UTM"
            raise Bad(f"{x} {y} is no {wanted}. Correct it, or the coordinate system", "bad-coordinates")


def _check_system(stated: int | None, wanted: int | None) -> None:
    if not stated or not wanted or stated == wanted:
        return
    if not (crs.is_geographic(stated) and crs.is_geographic(wanted)):
        raise Bad(f"must be in the file's EPSG:{wanted}, and the record has it in EPSG:{stated}")


def _padded(pair: Digits, epsg: int | None) -> str:
    """With CanImage's decimals: at least 7 for degrees and 3 for metres."""
    numbers = [decimal_digits(number) for number in pair]
    if epsg is None:
        return " ".join(numbers)
    decimals = 7 if crs.is_geographic(epsg) else 3
    parts = (number.partition(".") for number in numbers)
    return " ".join(f"{whole}.{fraction:0<{decimals}}" for whole, _, fraction in parts)
