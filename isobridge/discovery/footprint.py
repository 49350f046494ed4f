"""A record's footprint as one shape in degrees, cut at the antimeridian."""

from __future__ import annotations

from contextlib import suppress

import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from ..crosswalk.places import EXTENT
from ..geo import geometry
from ..model import BoundingBox, BoundingPolygon, Record

_SAME_BOX = 0.01


def footprint_of(record: Record, box: BoundingBox) -> BaseGeometry:
    """Its polygons if they have its box, and else the box. Records elsewhere often swap GML's axes."""
    polygons = []
    with suppress(ValueError, IndexError):
        polygons = _polygons(record)
    outlined = geometry.box_of(rings[0] for rings in polygons) if polygons else None
    if outlined and all(abs(first - second) < _SAME_BOX for first, second in zip(outlined, box, strict=True)):
        shapes = [_unwrapped(rings) for rings in polygons]
        if parts := _cut([shapely.make_valid(shape) for shape in shapes if shape.exterior.is_closed]):
            return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)
    if box.west == box.east and box.south == box.north:
        return shapely.Point(box.west, box.south)
    east = box.east + 360 if box.east < box.west else box.east
    whole = shapely.box(box.west, box.south, east, box.north)
    parts = _cut([whole]) if whole.area else [whole]
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def _polygons(record: Record) -> list[list[list[geometry.XY]]]:
    places = (place for extent in EXTENT.all(record) for place in extent.geographic_element)
    shapes = (
        shape
        for place in places
        if isinstance(place, BoundingPolygon) and place.extent_type_code in (None, True)
        for shape in place.polygon
    )
    polygons = [rings for shape in shapes for rings in geometry.outlines_in(shape)]
    fit = all(len(ring) >= 4 and geometry.on_earth(ring) for rings in polygons for ring in rings)
    around_pole = fit and any(
        abs((ring := geometry.unwrapped(rings[0]))[0][0] - ring[-1][0]) > 359 for rings in polygons
    )
    return polygons if fit and not around_pole else []


def _unwrapped(rings: list[list[geometry.XY]]) -> shapely.Polygon:
    outer = geometry.unwrapped(rings[0])
    return shapely.Polygon(outer, [geometry.unwrapped([outer[0], *hole])[1:] for hole in rings[1:]])


def _cut(shapes: list[BaseGeometry]) -> list[shapely.Polygon]:
    """The parts within ±180°, anticlockwise as GeoJSON wants them."""
    parts = []
    for shape in shapes:
        inside = shape.bounds[0] >= -180 and shape.bounds[2] <= 180
        pieces = (
            [shape]
            if inside
            else [translate(shape, turn) & shapely.box(-180, -90, 180, 90) for turn in (0, -360, 360)]
        )
        parts += [part for piece in pieces for part in shapely.get_parts(shapely.get_parts(piece))]
    return [orient(part) for part in parts if isinstance(part, shapely.Polygon) and part.area]
