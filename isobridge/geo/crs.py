"""What a reference system's code means for coordinates. pyproj is loaded only for a code that needs it."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from pyproj import CRS, Transformer

Key = int | str
"""An EPSG code, or another authority's, such as `ESRI:54009`."""

WGS84 = 4326
_CRS84 = "OGC:CRS84"
_COMMON_GEOGRAPHIC = (WGS84, 4269, 4267, 4617, 4258, 4283)
_UTM = (range(26701, 26723), range(26901, 26924), range(32601, 32661), range(32701, 32761))
_UNITS = {"degree": "deg", "metre": "m", "foot": "ft"}


class Axes(NamedTuple):
    unit: str = "unknown"
    north_first: bool = False
    """The order that EPSG gives them, which GML follows."""
    geographic: bool = False
    """Whether they are degrees from Greenwich and the equator."""


def srs_name(epsg: int) -> str:
    return f"urn:ogc:def:crs:EPSG::{epsg}"


def epsg_of(name: str | None) -> int | None:
    """The code in `EPSG:26917`, a URN, an OGC address, or a bare number."""
    match = re.fullmatch(r"(?i)(?:.*EPSG\b.*?[:/# ])?(\d{4,6})", (name or "").strip()[:200])
    return int(match[1]) if match else None


def is_geographic(key: Key | None) -> bool:
    return axes_of(key).geographic


def is_horizontal(key: Key) -> bool:
    """Whether the system exists, and is one for maps."""
    return axes_of(key) != Axes()


def dimensions_of(key: Key) -> int:
    """How many numbers a position has."""
    if key in (_CRS84, *_COMMON_GEOGRAPHIC) or (crs := _crs(key)) is None:
        return 2
    return len(crs.axis_info)


def area_of(key: Key) -> tuple[float, float, float, float] | None:
    """West, south, east and north of the area that the system is meant for."""
    crs = _crs(key)
    return crs.area_of_use.bounds if crs and crs.area_of_use else None


@lru_cache(maxsize=256)
def axes_of(key: Key | None) -> Axes:
    if key == _CRS84:
        return Axes("deg", geographic=True)
    if key in _COMMON_GEOGRAPHIC:
        return Axes("deg", north_first=True, geographic=True)
    if any(key in zones for zones in _UTM):
        return Axes("m")
    if key is None or (crs := _crs(key)) is None:
        return Axes()
    first, second = crs.axis_info[:2]
    unit = _UNITS.get(first.unit_name, first.unit_name.replace(" ", "_"))
    # Both axes of a polar system point along meridians, so only their names tell them apart.
    is_polar_northing = first.direction == second.direction and first.name == "Northing"
    north_first = is_polar_northing or (first.direction, second.direction) == ("north", "east")
    return Axes(unit, north_first, _is_in_degrees(crs))


@lru_cache(maxsize=64)
def transformer_of(key: Key) -> Transformer | None:
    """To degrees on the system's own datum where that has them, so that no shift grid is needed."""
    from pyproj import Transformer
    from pyproj.exceptions import ProjError

    if (crs := _crs(key)) is None:
        return None
    geodetic = crs.geodetic_crs
    try:
        return Transformer.from_crs(
            crs, geodetic if geodetic and _is_in_degrees(geodetic) else WGS84, always_xy=True
        )
    except ProjError:
        return None


@lru_cache(maxsize=256)
def _crs(key: Key) -> CRS | None:
    """None for a code that its authority lacks, or that is of no system for maps."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        crs = CRS.from_epsg(key) if isinstance(key, int) else CRS.from_authority(*key.split(":"))
    except CRSError:
        return None
    return crs if crs.is_geographic or crs.is_projected else None


def _is_in_degrees(crs: CRS) -> bool:
    from_greenwich = crs.prime_meridian is None or not crs.prime_meridian.longitude
    return crs.is_geographic and from_greenwich and crs.axis_info[0].unit_name.startswith("degree")
