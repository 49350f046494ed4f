"""Where a MintPy file lies: its grid, or its layers of latitude and longitude."""

from __future__ import annotations

import re
from itertools import product

import h5py
import numpy as np
from numpy.typing import NDArray

from ... import limits
from ...crosswalk.radar.ground import Polygons
from ...crosswalk.radar.hdf5_fields import Hdf5Fields
from ...crosswalk.radar.hdf5_layers import is_raster
from ...crosswalk.radar.product import Grid, ReferencePoint
from ...errors import Log
from ...geo import geometry
from ...geo.crs import WGS84, is_geographic
from ...io.hdf5.tree import Tree
from .layers import EOS

Points = NDArray[np.float64]

_BAND_S = (3_540_000, 4_440_000)
"""The northings of 32° to 40° north."""
_TILE = 1024
_CORNERS = 16
"""The most that an outline has. A multiple of four, so that its box is that of all pixels."""


def grid_of(attributes: Hdf5Fields, log: Log) -> Grid:
    """In radar coordinates it has only its size."""
    x, y, dx, dy = (attributes.number(name) for name in ("X_FIRST", "Y_FIRST", "X_STEP", "Y_STEP"))
    epsg = attributes.integer("EPSG")
    unit = (attributes.text("X_UNIT") or "").lower()
    zone = re.fullmatch(r"(\d\d?) ?([C-HJ-NP-X])", (attributes.text("UTM_ZONE") or "").upper())
    if x is None or y is None:
        epsg = None
    elif unit.startswith("deg") and not is_geographic(epsg):
        if epsg:
            message = f"has a grid in degrees, and EPSG:{epsg} is not: WGS 84 is assumed"
            log.warning("assumed", message, needs_subject=True)
        else:
            log.info("assumed", "states no datum for its grid: WGS 84 is assumed", needs_subject=True)
        epsg = WGS84
    elif not epsg and zone and 1 <= int(zone[1]) <= 60:
        epsg = _utm_code(int(zone[1]), zone[2], y, log)
    elif not epsg and not unit and abs(x) <= 360 and abs(y) <= 90 and abs(dx or 1) < 1:
        epsg = WGS84
        log.warning(
            "assumed", "has no X_UNIT: degrees on WGS 84, MintPy's default, are assumed", needs_subject=True
        )
    return Grid(attributes.integer("WIDTH"), attributes.integer("LENGTH"), x, y, dx, dy, epsg)


def _utm_code(zone: int, letter: str, northing: float, log: Log) -> int:
    """The letter is a hemisphere or a latitude band. S is both, and MintPy means the south by it."""
    if letter == "S" and _BAND_S[0] <= northing <= _BAND_S[1]:
        message = f"has the UTM_ZONE {zone}S and no EPSG: the south is assumed, not the latitude band S"
        log.warning("assumed", message, needs_subject=True)
    return zone + (32700 if letter == "S" or letter < "N" else 32600)


def reference_point(tree: Tree, attributes: Hdf5Fields, grid: Grid) -> ReferencePoint | None:
    """None also for a subset that the point lies outside of."""
    row, column = attributes.integer("REF_Y"), attributes.integer("REF_X")
    if row is None or column is None:
        return None
    if not (0 <= row < (grid.rows or 0) and 0 <= column < (grid.columns or 0)):
        return None
    places = []
    if grid.edges and grid.epsg and grid.dx and grid.dy:
        centre = (grid.edges[0] + (column + 0.5) * grid.dx, grid.edges[2] + (row + 0.5) * grid.dy)
        places = geometry.to_degrees([centre], grid.epsg)
    elif layers := _coordinate_layers(tree, grid):
        places = [(x, y) for x, y in _places(layers, slice(row, row + 1), slice(column, column + 1)).tolist()]
    on_earth = [(geometry.wrapped(x), y) for x, y in places if abs(y) <= 90]
    return ReferencePoint(row, column, next(iter(on_earth), None))


def outline_of_layers(tree: Tree, grid: Grid) -> Polygons:
    """The outermost pixel centres of the longitude and latitude layers, which are read tile by tile."""
    if not (layers := _coordinate_layers(tree, grid)):
        return []
    rows, columns = layers[0].shape
    if rows * columns > limits.PIXELS:
        message = f"has {rows * columns} pixels, more than the limit of {limits.PIXELS} for reading them"
        raise tree.log.fatal("limit", message)
    corners: Points = np.empty((0, 2))
    for row, column in product(range(0, rows, _TILE), range(0, columns, _TILE)):
        points = np.vstack([corners, _places(layers, slice(row, row + _TILE), slice(column, column + _TILE))])
        if len(points):
            points[:, 0] -= 360 * np.round((points[:, 0] - points[0, 0]) / 360)  # No jump at 180°.
            corners = _outermost(points)
    ring = list(dict.fromkeys((round(geometry.wrapped(x), 6), round(y, 6)) for x, y in corners.tolist()))
    return [[[*ring, ring[0]]]] if len(ring) > 2 else []


def _outermost(points: Points) -> Points:
    """The farthest point in each direction, anticlockwise."""
    angles = np.linspace(0, 2 * np.pi, _CORNERS, endpoint=False)
    x, y = points.T
    return points[[int(np.argmax(x * np.cos(angle) + y * np.sin(angle))) for angle in angles]]


def _coordinate_layers(tree: Tree, grid: Grid) -> list[h5py.Dataset]:
    """Longitude and latitude, or nothing."""
    group = f"{EOS}/geometry" if EOS in tree.items else ""
    layers = []
    for name in ("longitude", "latitude"):
        item = tree.items.get(f"{group}/{name}")
        if item is None or not is_raster(item) or item.shape != (grid.rows, grid.columns):
            return []
        if not item.dtype.startswith("float") or item.is_outside or not item.handle.get_storage_size():
            return []
        item.require_filters()
        layers.append(h5py.Dataset(item.handle))
    return layers


def _places(layers: list[h5py.Dataset], rows: slice, columns: slice) -> Points:
    """Those of a window's pixels that have one. ISCE writes zeros where it found none."""
    x, y = (layer[rows, columns].astype(np.float64) for layer in layers)
    valid = (np.abs(x) <= 360) & (np.abs(y) <= 90) & ((x != 0) | (y != 0))
    return np.column_stack([x[valid], y[valid]])
