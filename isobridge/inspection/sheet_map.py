"""The outline of a record and its source polygons, as paths for a drawing."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import NamedTuple

from ..crosswalk.homes import known
from ..crosswalk.places import SHEET
from ..discovery.extents import extents_of
from ..discovery.summary import degrees
from ..geo import geometry
from ..model import BoundingPolygon, Extent, Record, Source
from ..model.binding import walk

TICKS = (0, 0.5, 1)
"""Where an axis has its labels, as shares of its length."""
_SIDE = 1000


class Shape(NamedTuple):
    label: str
    path: str


class Drawing(NamedTuple):
    width: float
    height: float
    caption: str
    frame: str
    shapes: list[Shape]
    across: list[str]
    """Labels from west to east."""
    down: list[str]


def drawing_of(record: Record) -> Drawing | None:
    """The record's box and polygons, in SVG's coordinates. None without a sound box that has an area."""
    box = record.bbox
    if box is None or geometry.box_faults(*box):
        return None
    wide, high = (box.east - box.west) % 360, box.north - box.south
    if not wide and box.east != box.west:  # From -180 to 180.
        wide = 360
    if not wide or not high:
        return None
    shrink = max(math.cos(math.radians((box.south + box.north) / 2)), 0.05)
    scale = _SIDE / max(wide * shrink, high)
    middle = box.west + wide / 2

    def point(longitude: float, latitude: float) -> str:
        east_of_middle = (longitude - middle + 180) % 360 - 180
        return f"{(east_of_middle + wide / 2) * shrink * scale:.1f} {(box.north - latitude) * scale:.1f}"

    def path(rings: list[list[geometry.XY]]) -> str:
        outlines = ("L".join(point(x, y) for x, y in ring) for ring in rings)
        return "".join(f"M{outline}Z" for outline in outlines)

    parts = [("Footprint", extent) for extent in extents_of(record)]
    for quality in record.data_quality_info:
        for node in walk(quality):
            if isinstance(node, Source):
                parts += [(_label(node, extent), extent) for extent in node.source_extent]
    shapes = [Shape(label, path(rings)) for label, extent in parts if (rings := _rings(extent))]
    sheet, width = known(SHEET.get(record)), wide * shrink * scale
    return Drawing(
        width=width,
        height=high * scale,
        caption=f"Sheet {sheet}" if sheet else "Bounding box",
        frame=f"M0 0H{width:.1f}V{high * scale:.1f}H0Z",
        shapes=shapes,
        across=[degrees(geometry.wrapped(box.west + wide * share), "EW", 3) for share in TICKS],
        down=[degrees(box.north - high * share, "NS", 3) for share in TICKS],
    )


def _rings(extent: Extent) -> list[list[geometry.XY]]:
    rings = []
    for place in extent.geographic_element:
        if not isinstance(place, BoundingPolygon):
            continue
        for shape in place.polygon:
            with suppress(ValueError):
                rings += [ring for polygon in geometry.outlines_in(shape) for ring in polygon]
    return [ring for ring in rings if ring and geometry.on_earth(ring)]


def _label(source: Source, extent: Extent) -> str:
    dates = (getattr(element.extent, "time_position", None) for element in extent.temporal_element)
    title = source.source_citation.title if source.source_citation else None
    return ", ".join(filter(None, (extent.description, title, source.description, *dates))) or "Source"
