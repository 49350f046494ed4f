"""The few facts by which a record is listed."""

from __future__ import annotations

from msgspec import Struct

from ..crosswalk.places import KEYWORDS
from ..model import BoundingBox, Record

_MOST_PLACES = 6


class Summary(Struct, array_like=True):
    identifier: str | None
    title: str | None
    place: str
    bbox: tuple[float, float, float, float] | None
    start: str | None
    end: str | None


def summary_of(record: Record) -> Summary:
    groups = (group for group in KEYWORDS.all(record) if group.type == "place")
    places = dict.fromkeys(word for group in groups for word in group.keyword if word)
    identifier, title, start, end = (
        _plain(text) if text else None
        for text in (record.file_identifier, record.title, record.start, record.end)
    )
    box = record.bbox
    return Summary(
        identifier, title, _plain(", ".join([*places][:_MOST_PLACES])), (*box,) if box else None, start, end
    )


def box_words(box: BoundingBox, decimals: int = 4) -> str:
    """Such as `71.5° W to 71° W, 46.75° N to 47° N`."""
    west, south, east, north = (
        degrees(side, names, decimals) for side, names in zip(box, ("EW", "NS") * 2, strict=True)
    )
    words = f"{west} to {east}, {south} to {north}"
    return f"{words} (across the antimeridian)" if box.west > box.east else words


def degrees(value: float, sides: str, decimals: int = 4) -> str:
    """Such as `71.5° W`. `sides` has the letters of a positive and of a negative value."""
    positive, negative = sides[0], sides[1]
    digits = f"{abs(value):.{decimals}f}".rstrip("0").rstrip(".")
    return f"{digits}° {negative if value < 0 else positive}"


def _plain(text: str) -> str:
    return text.encode("utf-8", "replace").decode()
