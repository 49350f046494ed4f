"""The outline of a record and its source polygons, as paths for a drawing."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import NamedTuple

from ..crosswalk.homes import known
from ..crosswalk.places import EXTENT, SHEET
from ..discovery.summary import degrees
from ..geo import geometry
from ..model import BoundingPolygon, Extent, Record, Source
from ..model.binding import walk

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
    box = record.bbox
    if box is None or geometry.box_faults(*box):
        return None
    wide, high = (box.east - box.west) % 360 or 360 * (box.east != box.west), box.north - box.south
    if not wide or not high:
        return None
    shrink = max(math.cos(math.radians((box.south + box.north) / 2)), 0.05)
    scale = _SIDE / max(wide * shrink, high)
    middle = box.west + wide / 2

    def path(rings: list[list[geometry.XY]]) -> str:
        points = (
            (
                f"{((x - middle + 180) % 360 - 180 + wide / 2) * shrink * scale:.1f} "
                f"{(box.north - y) * scale:.1f}"
                for x, y in ring
            )
            for ring in rings
        )
        return "".join(f"M{'L'.join(ring)}Z" for ring in points)

    parts = [("Footprint", extent) for extent in EXTENT.all(record)]
    for source in (
        node for quality in record.data_quality_info for node in walk(quality) if isinstance(node, Source)
    ):
        parts += [(_label(source, extent), extent) for extent in source.source_extent]
    shapes = [Shape(label, path(rings)) for label, extent in parts if (rings := _rings(extent))]
    sheet, width = known(SHEET.get(record)), wide * shrink * scale
    return Drawing(
        width,
        high * scale,
        f"Sheet {sheet}" if sheet else "Bounding box",
        f"M0 0H{width:.1f}V{high * scale:.1f}H0Z",
        shapes,
        [degrees(geometry.wrapped(box.west + wide * share), "EW", 3) for share in (0, 0.5, 1)],
        [degrees(box.north - high * share, "NS", 3) for share in (0, 0.5, 1)],
    )


def _rings(extent: Extent) -> list[list[geometry.XY]]:
    rings = []
    for place in extent.geographic_element:
        for shape in place.polygon if isinstance(place, BoundingPolygon) else ():
            with suppress(ValueError):
                rings += [ring for polygon in geometry.outlines_in(shape) for ring in polygon]
    return [ring for ring in rings if ring and geometry.on_earth(ring)]


def _label(source: Source, extent: Extent) -> str:
    dates = (getattr(element.extent, "time_position", None) for element in extent.temporal_element)
    title = source.source_citation.title if source.source_citation else None
    return ", ".join(filter(None, (extent.description, title, source.description, *dates))) or "Source"
