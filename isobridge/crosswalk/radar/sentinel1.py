"""What is known of Sentinel-1, for the families that are made from its scenes."""

from __future__ import annotations

import re
from datetime import datetime

from ...geo.geometry import XY

_FIRST_ORBIT_OF_TRACK_1 = {"Sentinel-1A": 73, "Sentinel-1B": 27}
_ORBITS_IN_A_CYCLE = 175
_NEAR_THE_EQUATOR = 6
"""Degrees. The track changes at the equator, while a scene is named for the orbit in which it begins."""
_NEAR_A_POLE = 75


def platform_name(stated: str | None) -> str | None:
    """`Sentinel-1A` for `S1A`. Any other name is left as it is."""
    unit = re.fullmatch(r"S1([A-D])", stated or "", re.IGNORECASE)
    return f"Sentinel-1{unit[1].upper()}" if unit else stated


def track_of(platform: str | None, orbit: int | None, place: XY | None) -> int | None:
    """The relative orbit of a scene, where its absolute orbit leaves no doubt."""
    if platform not in _FIRST_ORBIT_OF_TRACK_1 or not orbit or not place or abs(place[1]) < _NEAR_THE_EQUATOR:
        return None
    return (orbit - _FIRST_ORBIT_OF_TRACK_1[platform]) % _ORBITS_IN_A_CYCLE + 1


def direction_of(utc: datetime | None, place: XY | None) -> str | None:
    """The orbit is sun-synchronous: it ascends at about 18:00 local solar time, and descends at 06:00."""
    if not utc or not place or abs(place[1]) > _NEAR_A_POLE:
        return None
    local_hour = (utc.hour + utc.minute / 60 + place[0] / 15) % 24
    if abs(local_hour - 18) < 4:
        return "ascending"
    return "descending" if abs(local_hour - 6) < 4 else None
