"""When Landsat 7 began, and roughly where a scene of its Worldwide Reference System (WRS-2) lies."""

from __future__ import annotations

from math import acos, asin, atan2, cos, radians, sin, tau

from ....model import BoundingBox

LAUNCH = "1999-04-15"
TRACKS, FRAMES = 233, 248
REACH_KM = 200
"""From a scene's centre: half its diagonal is 130 km, and the rest allows for a round Earth and for drift."""
_EQUATOR_FRAME = 60
_FIRST_CROSSING = radians(-64.6)
_INCLINATION = radians(98.2)
_DAYS_IN_CYCLE = 16
_EARTH_RADIUS_KM = 6371


def kilometres_to(track: int, frame: int, box: BoundingBox) -> float:
    """From the centre of a scene to the nearest part of a box."""
    before_equator = (_EQUATOR_FRAME - frame) * tau / FRAMES
    latitude = asin(sin(before_equator) * sin(_INCLINATION))
    longitude = _FIRST_CROSSING - (track - 1) * tau / TRACKS
    longitude += atan2(-sin(before_equator) * cos(_INCLINATION), cos(before_equator))
    longitude += before_equator * _DAYS_IN_CYCLE / TRACKS  # The Earth turns meanwhile.
    longitude = (longitude + tau / 2) % tau - tau / 2
    x = min(max(longitude, radians(box.west)), radians(box.east))
    y = min(max(latitude, radians(box.south)), radians(box.north))
    return _EARTH_RADIUS_KM * acos(
        min(1, sin(latitude) * sin(y) + cos(latitude) * cos(y) * cos(longitude - x))
    )
