"""The fields of the projection extension: the system and the grid of the data."""

from __future__ import annotations

import math
from typing import Any

from ...crosswalk.homes import known
from ...crosswalk.radar import homes
from ...crosswalk.radar.from_iso import grid_of
from ...crosswalk.radar.product import Grid, RadarProduct
from ...discovery.view import View
from ...errors import Log
from ...geo import crs, geometry
from ...model import Georectified, GridSpatialRepresentation, Record

_SHEET_CORNERS = ("North-west corner", "North-east corner", "South-east corner", "South-west corner")


def projection_fields(record: Record, view: View, product: RadarProduct, log: Log) -> dict[str, Any]:
    """`proj:code` is null for radar geometry. A shape or a transform is given only if all layers share it."""
    if product.scenes:
        grids = _radar_grids(record, product)
        # Not the record's system, which for radar geometry is only that of the footprint.
        codes = {f"EPSG:{grid.epsg}" for grid in grids if grid.epsg}
        if not grids or len(codes) > 1:
            return {}
        code = next(iter(codes), None)
    elif view.system:
        grids = [_sheet_grid(node) for node in homes.ANY_GRID.all(view.record)]
        code = str(view.system)
    else:
        return {}
    fields: dict[str, Any] = {"proj:code": code}
    shapes = {(grid.rows, grid.columns) for grid in grids}
    if len(shapes) == 1 and all(shape := shapes.pop()):
        fields["proj:shape"] = list(shape)
    if placed := [transform for grid in grids if (transform := _transform(grid, code))]:
        finest = max(placed, key=lambda transform: len(repr(transform)))
        agree = len(placed) == len(grids) and all(_is_printed_from(other, finest) for other in placed)
        if agree and "proj:shape" in fields:
            fields["proj:transform"] = finest
        else:
            log.info("not-carried", "the layers are on different grids, so the Item has no proj:transform")
    return fields


def _radar_grids(record: Record, product: RadarProduct) -> list[Grid]:
    """Those of the rasters or, in a product without pixels, those that its metadata state."""
    if product.layers:
        return [layer.grid for layer in product.layers if layer.grid]
    names = (
        getattr(node, "transformation_dimension_description", None) for node in homes.ANY_GRID.all(record)
    )
    return [grid for name in names if name and (grid := grid_of(record, name))]


def _transform(grid: Grid, code: str | None) -> list[float] | None:
    """From column and row to x and y, with 0, 0 at the outer corner of the first pixel."""
    if grid.x is None or grid.y is None or not (grid.dx and grid.dy) or f"EPSG:{grid.epsg}" != code:
        return None
    transform = [float(number) for number in (grid.dx, 0, grid.x, 0, grid.dy, grid.y)]
    return transform if all(map(math.isfinite, transform)) else None


def _is_printed_from(transform: list[float], finest: list[float]) -> bool:
    """Whether they are the same, but that some of ASF's layers print only six digits."""
    return all(
        math.isclose(number, exact, rel_tol=1e-12) or number == float(f"{exact:.6g}")
        for number, exact in zip(transform, finest, strict=True)
    )


def _sheet_grid(node: GridSpatialRepresentation) -> Grid:
    """It is placed only if four named corners make an upright rectangle of square pixels.

    That shows the corners to be the pixels' outer ones. Other records' corners may be centres.
    """
    rows, columns = (
        known([axis.dimension_size for axis in homes.axis(name).all(node)]) for name in ("row", "column")
    )
    unplaced = Grid(columns, rows)
    if not (isinstance(node, Georectified) and rows and columns):
        return unplaced
    by_name = {str(point.name[0]): point for point in node.corner_points if point.name}
    points = [by_name[name] for name in _SHEET_CORNERS if name in by_name]
    systems = {crs.epsg_of(point.srs_name) for point in points}
    if len(points) != 4 or len(systems) != 1:
        return unplaced
    try:
        corners = [
            (float(x), float(y)) for point in points for x, y in geometry.digits_of(point, point.srs_name)
        ]
        (west, north), _, (east, south), _ = corners
    except ValueError:
        return unplaced
    width, height = (east - west) / columns, (north - south) / rows
    is_upright = corners == [(west, north), (east, north), (east, south), (west, south)]
    if not (is_upright and width > 0 and math.isclose(width, height, rel_tol=1e-6)):
        return unplaced
    return Grid(columns, rows, west, north, width, -height, systems.pop())
