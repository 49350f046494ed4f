"""The times in a product's `history` attribute, to which any later tool may add a line."""

from __future__ import annotations

import re

from ...crosswalk.skeleton import span
from ...model import Date
from .product import AsfProduct, printed

_TIME = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]*\d(?:Z|[-+]\d\d:\d\d)?")
_LEADING_DAY = re.compile(r"^\s*(\d{4}-\d\d-\d\d)\b", re.MULTILINE)
_CREATED = re.compile(r"(?i)H5 file created")


def created(product: AsfProduct) -> Date | None:
    """The time of the line "H5 file created". Without such a line, the earliest time."""
    history = _history(product)
    for line in history.splitlines():
        if mark := _CREATED.search(line):
            before, after = _times(line[: mark.start()]), _times(line[mark.end() :])
            nearest = before[-1:] or after
            return nearest[0] if nearest else None
    period = span(_times(history))
    return period[0] if period else None


def days(product: AsfProduct) -> list[Date]:
    """Each day on which the file was made or changed."""
    history = _history(product)
    found = [*(time[:10] for time in _times(history)), *_LEADING_DAY.findall(history)]
    return [day for day in map(Date, found) if day.earliest]


def _history(product: AsfProduct) -> str:
    return printed(product.attributes.get("history", ""))


def _times(text: str) -> list[Date]:
    return [time for time in map(Date, _TIME.findall(text)) if time.earliest]
