"""What an EPSG code means for coordinates. pyproj is loaded only for a code that needs it."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from pyproj import CRS, Transformer

WGS84 = 4326
_COMMON_GEOGRAPHIC = (WGS84, 4269, 4267, 4617)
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


def is_geographic(epsg: int | None) -> bool:
    return axes_of(epsg).geographic


@lru_cache(maxsize=256)
def axes_of(epsg: int | None) -> Axes:
    if epsg in _COMMON_GEOGRAPHIC:
        return Axes("deg", north_first=True, geographic=True)
    if any(epsg in zones for zones in _UTM):
        return Axes("m")
    if epsg is None or (crs := _crs(epsg)) is None:
        return Axes()
    first, second = crs.axis_info[:2]
    unit = _UNITS.get(first.unit_name, first.unit_name.replace(" ", "_"))
    return Axes(unit, (first.direction, second.direction) == ("north", "east"), _is_in_degrees(crs))


@lru_cache(maxsize=64)
def transformer_of(epsg: int) -> Transformer | None:
    """To degrees on the system's own datum where that has them, so that no shift grid is needed."""
    from pyproj import Transformer
    from pyproj.exceptions import ProjError

    if (crs := _crs(epsg)) is None:
        return None
    geodetic = crs.geodetic_crs
    try:
        return Transformer.from_crs(
            crs, geodetic if geodetic and _is_in_degrees(geodetic) else WGS84, always_xy=True
        )
    except ProjError:
        return None


def _crs(epsg: int) -> CRS | None:
    """None for a code that EPSG lacks, or that is of no system for maps."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        crs = CRS.from_epsg(epsg)
    except CRSError:
        return None
    return crs if crs.is_geographic or crs.is_projected else None


def _is_in_degrees(crs: CRS) -> bool:
    from_greenwich = crs.prime_meridian is None or not crs.prime_meridian.longitude
    return crs.is_geographic and from_greenwich and crs.axis_info[0].unit_name.startswith("degree")
