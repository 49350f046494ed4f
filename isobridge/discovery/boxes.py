"""The boxes that a record states, and what each is worth."""

from __future__ import annotations

from math import isfinite

from ..errors import listed
from ..geo.boxes import width_of
from ..geo.elements import as_element, children, texts_in
from ..geo.geometry import box_between, box_faults
from ..model import BoundingBox, Element, GeographicBoundingBox
from .doubts import Doubt

_SIDES = ("westBoundLongitude", "southBoundLatitude", "eastBoundLongitude", "northBoundLatitude")
_GLOBAL_WIDTH = 359
"""A global grid is often given by the centres of its cells, as 0 to 359.5."""
_SUSPECT_WIDTH = 300


def box_in(stated: GeographicBoundingBox | Element, doubts: list[Doubt]) -> BoundingBox | None:
    """The four numbers as they are. None if one is missing."""
    if isinstance(stated, GeographicBoundingBox):
        west, south = stated.west_bound_longitude, stated.south_bound_latitude
        east, north = stated.east_bound_longitude, stated.north_bound_latitude
        if west is not None and south is not None and east is not None and north is not None:
            box = BoundingBox(float(west), float(south), float(east), float(north))
            if isfinite(sum(box)):
                return box
        stated = as_element(stated)
    texts = {
        side: "".join(text for held in children(stated, side) for text in texts_in(held)) for side in _SIDES
    }
    numbers = {side: number for side, text in texts.items() if (number := _number(text)) is not None}
    if len(numbers) == len(_SIDES):
        return BoundingBox(*numbers.values())
    if any(texts.values()):
        lacking = listed((side for side in _SIDES if side not in numbers), "or")
        doubts.append(Doubt("bad-box", f"a bounding box has no number for {lacking}, so it gives no place"))
    return None


def box_on_earth(box: BoundingBox, doubts: list[Doubt]) -> BoundingBox | None:
    """The box with its longitudes within ±180°. None if it is impossible."""
    west, south, east, north = box
    if -180 <= west <= east <= 180 and -90 <= south <= north <= 90:
        return box
    named = f"the bounding box {_numbers(box)}"
    if fault := fault_of(box):
        doubts.append(Doubt("bad-box", f"{named} is impossible: {fault}"))
        return None
    if max(abs(west), abs(east)) > 180:
        wrapped = _wrapped(box)
        doubts.append(
            Doubt("bad-box", f"{named} has a longitude past 180°, and is taken as {_numbers(wrapped)}")
        )
        return wrapped
    if (west, east) == (180, -180):
        doubts.append(Doubt("bad-box", f"{named} is taken to circle the Earth. Swap west and east"))
        return BoundingBox(-180.0, south, 180.0, north)
    if width_of(box) > _SUSPECT_WIDTH:
        advice = "Swap west and east, unless that is meant"
        doubts.append(
            Doubt("bad-box", f"{named} nearly circles the Earth, across the antimeridian. {advice}")
        )
    return box


def fault_of(box: BoundingBox) -> str | None:
    """Why the box is no place on Earth, even with its longitudes wrapped."""
    if min(max(abs(box.west), abs(box.east)), max(abs(box.south), abs(box.north))) > 1000:
        return "its sides seem to be metres. Give them in degrees"
    nearer, farther = sorted((abs(box.west), abs(box.east)))
    can_wrap = farther <= 360 or (nearer <= 360 and 0 < box.east - box.west <= 360)
    faults = box_faults(0, box.south, 0, box.north) if can_wrap else box_faults(*box)
    return faults[0] if faults else None


def _wrapped(box: BoundingBox) -> BoundingBox:
    width = box.east - box.west if box.west <= box.east else (box.east - box.west) % 360
    if box.east - box.west >= _GLOBAL_WIDTH:
        return BoundingBox(-180.0, box.south, 180.0, box.north)
    west, _, east, _ = box_between(box.west, box.south, box.west + width, box.north)
    # Rounding takes away what the arithmetic added to the stated digits.
    west, east = round(float(west), 11), round(float(east), 11)
    return BoundingBox(west, box.south, east if width else west, box.north)


def _number(text: str) -> float | None:
    try:
        number = float(text)
    except ValueError:
        return None
    return number if isfinite(number) else None


def _numbers(box: BoundingBox) -> str:
    return ", ".join(f"{side:.10g}" for side in box)
