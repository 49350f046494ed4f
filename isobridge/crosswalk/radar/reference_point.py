"""Holds a stated reference point against the grid that it must lie on."""

from __future__ import annotations

from ...errors import Log
from ...geo.geometry import XY, on_earth, to_degrees, wrapped
from .product import Grid, ReferencePoint

_SAME_PLACE = 0.01
"""Degrees: several pixels of any product."""


def reference_point_on(
    grid: Grid | None, row: float, column: float, log: Log, stated: XY | None = None
) -> ReferencePoint | None:
    """None, with a warning, for a pixel outside the grid. `stated` is its place in the file."""
    if grid and grid.rows and grid.columns and not (0 <= row < grid.rows and 0 <= column < grid.columns):
        log.warning("bad-value", f"the reference point, row {row:g} and column {column:g}, is off the grid")
        return None
    place = _centre(grid, row, column) if grid else None
    if stated is None:
        return ReferencePoint(row, column, place)
    if on_earth([stated]) and (
        place is None or max(abs(wrapped(stated[0] - place[0])), abs(stated[1] - place[1])) < _SAME_PLACE
    ):
        return ReferencePoint(row, column, (wrapped(stated[0]), stated[1]))
    message = (
        f"the reference point's place, {stated[0]:g}, {stated[1]:g}, is not that of its pixel: it is not used"
    )
    log.warning("bad-value", message)
    return ReferencePoint(row, column, place)


def _centre(grid: Grid, row: float, column: float) -> XY | None:
    if grid.x is None or grid.y is None or not (grid.dx and grid.dy and grid.epsg):
        return None
    points = to_degrees([(grid.x + (column + 0.5) * grid.dx, grid.y + (row + 0.5) * grid.dy)], grid.epsg)
    return (wrapped(points[0][0]), points[0][1]) if points and abs(points[0][1]) <= 90 else None
