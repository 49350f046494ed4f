"""Where a radar product lies."""

from __future__ import annotations

from ...errors import Log
from ...geo import crs, geometry
from ...geo.geometry import XY
from ...model import BoundingBox
from .product import Grid, RadarProduct

Polygons = list[list[list[XY]]]


def box_and_outline(product: RadarProduct, log: Log) -> tuple[BoundingBox | None, Polygons]:
    """In degrees: of the product's footprint, or else of its grid. Having neither is a warning."""
    if product.footprint:
        return geometry.box_of(polygon[0] for polygon in product.footprint), product.footprint
    grid = product.grid
    if grid is None or grid.edges is None or grid.epsg is None:
        log.warning(
            "missing-fact",
            "gives no footprint and no grid on the ground, so the record has no box",
            needs_subject=True,
        )
        return None, []
    box, ring = grid_outline(grid)
    if box is None:
        first, last, top, bottom = grid.edges
        message = f"has a grid from {first:g}, {top:g} to {last:g}, {bottom:g} in EPSG:{grid.epsg}"
        log.warning(
            "bad-coordinates", message + ", which is not on Earth: the record has no box", needs_subject=True
        )
        return None, []
    return box, [[ring]]


def grid_outline(grid: Grid) -> tuple[BoundingBox | None, list[XY]]:
    """A grid's box and outer ring in degrees. `(None, [])` if it is not placed, or not on Earth."""
    if (bounds := grid.bounds) is None or grid.epsg is None:
        return None, []
    if crs.is_geographic(grid.epsg):
        bounds = _within_one_turn(*bounds)
    ring = geometry.outline(geometry.rectangle(bounds), grid.epsg)
    if not ring or not geometry.on_earth(ring):
        return None, []
    box = geometry.box_between(*bounds) if crs.is_geographic(grid.epsg) else geometry.box_of([ring])
    return box, [(geometry.wrapped(x), y) for x, y in ring]


def _within_one_turn(
    west: float, south: float, east: float, north: float
) -> tuple[float, float, float, float]:
    """A grid that crosses 360° east or west, moved by a whole turn."""
    if west <= 360 < east:
        return west - 360, south, east - 360, north
    if west < -360 <= east:
        return west + 360, south, east + 360, north
    return west, south, east, north
