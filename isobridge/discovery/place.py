"""Where a record's data lie: all its boxes and outlines."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from msgspec import Struct

from ..geo.boxes import box_round, covers
from ..geo.elements import as_element, children, name_of, outermost, texts_in
from ..model import (
    BoundingBox,
    BoundingPolygon,
    Element,
    GeographicBoundingBox,
    GeographicExtent,
    Metadata,
    Node,
    SpatialTemporalExtent,
)
from .boxes import box_in, box_on_earth
from .doubts import Doubt
from .extents import extents_of

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from ..geo.shapes import Shape

_BOX, _POLYGON = "EX_GeographicBoundingBox", "EX_BoundingPolygon"
_ROUNDING = 1e-6
"""Degrees by which an outline may pass the box that was rounded from it."""


class Place(Struct):
    bbox: BoundingBox | None = None
    """The smallest box round everything, by the short way across the antimeridian."""
    doubts: list[Doubt] = []
    is_impossible: bool = False
    """Whether the only place is a box that is not on Earth. `bbox` is then that box, as stated."""
    boxes: list[BoundingBox] = []
    shapes: list[Shape] = []

    def geometry(self) -> BaseGeometry | None:
        """Everything as one shape in degrees that is valid as GeoJSON."""
        if not self.boxes and not self.shapes:
            return None
        from .footprint import footprint_of  # Loads shapely.

        return footprint_of(self.boxes, self.shapes)


def place_of(record: Metadata) -> Place:
    """Every box and outline that the record's data sets and services lie in."""
    doubts: list[Doubt] = []
    stated, outlines = _stated(record, doubts)
    boxes = [box for box in (box_on_earth(box, doubts) for box in dict.fromkeys(stated)) if box]
    shapes = []
    if outlines:  # Most records have none, and start-up is shorter without their reader.
        from .outlines import shapes_in

        shapes = [shape for outline in outlines for shape in shapes_in(outline, boxes, record, doubts)]
    doubts = list(dict.fromkeys(doubts))
    if not boxes and not shapes:
        return Place(stated[0] if stated else None, doubts, is_impossible=bool(stated))
    outlined = (shape.box for shape in shapes)
    beyond = [outline for outline in outlined if not any(covers(box, outline, _ROUNDING) for box in boxes)]
    return Place(box_round(boxes + beyond), doubts, boxes=boxes, shapes=shapes)


def stated_boxes(record: Metadata) -> list[BoundingBox]:
    """Each box that has four numbers, exactly as stated."""
    return _stated(record, [])[0]


def _stated(record: Metadata, doubts: list[Doubt]) -> tuple[list[BoundingBox], list[Element]]:
    """The boxes, and the GML of each outline."""
    boxes, outlines = [], []
    for area in _areas(record):
        if isinstance(area, BoundingPolygon):
            outlines += children(as_element(area), "polygon")
        elif isinstance(area, Element) and name_of(area) == _POLYGON:
            outlines += children(area, "polygon")
        elif isinstance(area, GeographicBoundingBox | Element) and (box := box_in(area, doubts)):
            boxes.append(box)
    return boxes, outlines


def _areas(record: Metadata) -> Iterator[GeographicExtent | Element]:
    """Typed or raw, without those that the record excludes."""
    for extent in extents_of(record):
        yield from _areas_in(extent, extent.geographic_element)
        for time in extent.temporal_element:
            yield from _areas_in(time, time.spatial_extent if isinstance(time, SpatialTemporalExtent) else [])
    for identification in record.identification_info:
        for extra in identification.extras or ():
            if name_of(extra.element) == "extent":
                yield from _raw_areas(extra.element)


def _areas_in(holder: Node, typed: list[GeographicExtent]) -> Iterator[GeographicExtent | Element]:
    for area in typed:
        if area.extent_type_code in (None, True) and not (area.extras and _is_excluded(as_element(area))):
            yield area
    for extra in holder.extras or ():
        yield from _raw_areas(extra.element)


def _raw_areas(element: Element) -> Iterator[Element]:
    return (area for area in outermost(element, _BOX, _POLYGON) if not _is_excluded(area))


def _is_excluded(area: Element) -> bool:
    codes = (text for code in children(area, "extentTypeCode") for text in texts_in(code))
    return any(code.lower() in ("false", "0") for code in codes)
