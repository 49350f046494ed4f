"""Footprints: boxes in degrees, and GML."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from ..model import BoundingBox, Geometry, LinearRing, MultiGeometry, MultiSurface, Point, Polygon, Text
from .crs import Key, axes_of, epsg_of, is_geographic, srs_name, transformer_of

XY = tuple[float, float]
Ring = Sequence[XY]
Digits = tuple[str, str]
"""East, then north, with the digits of the source."""

_STEPS_PER_EDGE = 32


def to_degrees(points: Sequence[XY], system: Key) -> list[XY]:
    """Longitude and latitude. No points, for a code that does not exist."""
    if is_geographic(system) or not points:
        return list(points)
    east, north = zip(*points, strict=True)
    transformer = transformer_of(system)
    return list(zip(*transformer.transform(east, north), strict=True)) if transformer else []


def outline(ring: Ring, system: Key) -> list[XY]:
    """A ring in degrees. Straight projected edges bend there, so long ones get more points."""
    if is_geographic(system):
        return list(ring)
    dense = list(ring[:1])
    for (x0, y0), (x1, y1) in pairwise(ring):
        steps = int(min(_STEPS_PER_EDGE, max(abs(x1 - x0), abs(y1 - y0)) / 500)) or 1
        dense += [
            (x0 + (x1 - x0) * step / steps, y0 + (y1 - y0) * step / steps) for step in range(1, steps + 1)
        ]
    return to_degrees(dense, system)


def on_earth(points: Iterable[XY]) -> bool:
    """Whether the points can be degrees. A longitude may go on past 180."""
    return all(-360 <= x <= 360 and -90 <= y <= 90 for x, y in points)


def rectangle(box: Sequence[float]) -> list[XY]:
    """Anticlockwise from the south-west."""
    west, south, east, north = box
    return [(west, south), (east, south), (east, north), (west, north), (west, south)]


def wrapped(longitude: float) -> float:
    """The same longitude, between -180 and 180."""
    return longitude if -180 <= longitude <= 180 else (longitude + 180) % 360 - 180


def unwrapped(ring: Ring) -> list[XY]:
    """The ring without jumps at the antimeridian: longitudes go on past 180 instead."""
    if all(abs(x) == 180 for x, _ in ring):  # A band round the whole Earth.
        return list(ring)
    points = list(ring[:1])
    for (before, _), (x, y) in pairwise(ring):
        step = (x - before + 180) % 360 - 180
        points.append((x + 360 * round((points[-1][0] + step - x) / 360), y))
    return points


def box_of(rings: Iterable[Ring]) -> BoundingBox:
    """The narrowest box around rings in degrees. Across the antimeridian, west is greater than east."""
    spans, latitudes = [], []
    for ring in map(unwrapped, rings):
        longitudes = [x for x, _ in ring]
        latitudes += [y for _, y in ring]
        if ring[0][1] == ring[-1][1] and abs(ring[0][0] - ring[-1][0]) > 359:  # It goes round a pole.
            latitudes.append(90 if ring[0][1] > 0 else -90)
        spans.append((min(longitudes), max(longitudes)))
    west, width = min(
        ((start, max((low - start) % 360 + high - low for low, high in spans)) for start, _ in spans),
        key=lambda candidate: candidate[1],
    )
    return box_between(west, min(latitudes), west + width, max(latitudes))


def box_between(west: float, south: float, east: float, north: float) -> BoundingBox:
    """`east` is not less than `west`, and either may lie past 180."""
    if east - west >= 360:
        return BoundingBox(-180, south, 180, north)
    west, east = wrapped(west), wrapped(east)
    return BoundingBox(-180 if west == 180 else west, south, 180 if east == -180 else east, north)


def box_faults(west: float, south: float, east: float, north: float) -> list[str]:
    """A message for each thing that makes this no box on Earth."""
    sides = (("west", west, 180), ("south", south, 90), ("east", east, 180), ("north", north, 90))
    faults = [
        f"{name} is {value:g}, past {most}°. Correct it" for name, value, most in sides if abs(value) > most
    ]
    if south > north:
        faults.append(f"south {south:g} is above north {north:g}. Swap or correct them")
    return faults


def gml_point(point: Digits, epsg: int | None) -> Point:
    return Point(srs_name=srs_name(epsg) if epsg else None, pos=_positions([point], epsg))


def gml_polygon(rings: Sequence[Sequence[Digits]], epsg: int | None) -> Polygon:
    """The first ring is the outer one."""
    outer, *holes = (LinearRing(pos_list=_positions(ring, epsg)) for ring in rings)
    return Polygon(srs_name=srs_name(epsg) if epsg else None, exterior=outer, interior=holes)


def digits_of(shape: Point | LinearRing, srs: str | None, dimension: str | None = None) -> list[Digits]:
    """East and north of each position, whatever the axis order."""
    texts = [shape.pos] if isinstance(shape, Point) else [*shape.pos, shape.pos_list]
    if shape.coordinates:
        texts = [shape.coordinates]
    stated = next((text for text in texts if text), Text())
    size = 3 if getattr(stated, "attributes", {}).get("srsDimension", dimension) == "3" else 2
    numbers = " ".join(text for text in texts if text).replace(",", " ").split()
    first, second = numbers[0::size], numbers[1::size]
    east, north = (second, first) if axes_of(epsg_of(srs)).north_first else (first, second)
    return list(zip(east, north, strict=False))


def polygons_in(shape: Geometry, srs: str | None = None) -> list[tuple[list[list[Digits]], int | None]]:
    """The rings and the EPSG code of each polygon in a shape."""
    srs = shape.srs_name or srs
    if isinstance(shape, Polygon):
        rings = [
            digits_of(ring, srs, shape.srs_dimension) for ring in (shape.exterior, *shape.interior) if ring
        ]
        return [(rings, epsg_of(srs))] if rings else []
    members: Sequence[Geometry] = ()
    if isinstance(shape, MultiSurface):
        members = shape.surface_member
    elif isinstance(shape, MultiGeometry):
        members = shape.geometry_member
    return [polygon for member in members for polygon in polygons_in(member, srs)]


def outlines_in(shape: Geometry, *, holes: bool = True) -> list[list[list[XY]]]:
    """The rings in degrees of each polygon in a shape that states its system. The outer ring is first."""
    polygons = []
    for rings, epsg in polygons_in(shape):
        if epsg:
            wanted = rings if holes else rings[:1]
            polygons.append([outline(floats(ring), epsg) for ring in wanted])
    return polygons


def floats(points: Iterable[Digits]) -> list[XY]:
    return [(float(x), float(y)) for x, y in points]


def _positions(points: Iterable[Digits], epsg: int | None) -> Text:
    order = -1 if axes_of(epsg).north_first else 1
    return Text(" ".join([number for point in points for number in point[::order]]))
