"""Adds a duration to a date, as XML Schema does."""

from __future__ import annotations

import re
from calendar import monthrange
from datetime import timedelta

from ..model import Date

_DURATION = re.compile(
    r"P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?",
    re.ASCII,
)


def shifted(date: Date, duration: str, direction: int) -> Date | None:
    """The date a duration such as `P1Y6M` later, or for the direction -1 earlier. None if there is none."""
    match = _DURATION.fullmatch(duration)
    has_time = "T" in date or "T" in duration
    moment = (date if has_time else date.without_time).earliest
    if match is None or moment is None:
        return None
    years, months, weeks, days, hours, minutes, seconds = (
        direction * float(number or 0) for number in match.groups()
    )
    try:
        year, month = divmod(int((moment.year + years) * 12 + moment.month - 1 + months), 12)
        day = min(moment.day, monthrange(year, month + 1)[1])
        moment = moment.replace(year, month + 1, day)
        moment += timedelta(weeks=weeks, days=days, hours=hours, minutes=minutes, seconds=seconds)
    except (ValueError, OverflowError):
        return None
    text = moment.isoformat().replace("+00:00", "Z")
    if has_time:
        return Date(text)
    # No finer than the date and the duration are.
    width = len(date.without_time)
    if months:
        width = max(width, len("2001-01"))
    if weeks or days:
        width = len("2001-01-01")
    return Date(text[:width])
