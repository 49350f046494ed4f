"""The leaves of a record. Each behaves as the Python value that it stands for."""

from __future__ import annotations

import re
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Self

from .base import Element

# Six digits or more with nothing after them are a compact date, such as 201505, and no year.
_YEAR = r"-?\d{4}|-[1-9]\d{4,11}|[1-9]\d{4}|[1-9]\d{5}(?=-\d\d-)"
_DATE = re.compile(
    rf"({_YEAR})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d):(\d\d):(\d\d(?:\.\d+)?))?)?)?"
    r"(?:Z|([-+](?:0\d|1[0-3]|14(?=:00))):([0-5]\d))?",
    re.ASCII,
)
_EPOCH = datetime(2000, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)
_CYCLE_YEARS = 400
_CYCLE_MICROSECONDS = timedelta(days=146_097) // _MICROSECOND


class Text(str):
    """A string that keeps its translations, its link and the reason why it is empty."""

    translations: Mapping[str, str] = {}
    """By locale id, as in `{"fra": "Carte"}`."""
    nil_reason: str | None = None
    tag: str | None = None
    """The element that held the text, where that is not the usual one."""
    attributes: Mapping[str, str] = {}
    """The attributes of that element."""
    extended_as: Element | None = None
    """The whole property as it came, where a profile has put more in it than this text."""

    def __new__(
        cls,
        text: str = "",
        *,
        translations: Mapping[str, str] | None = None,
        href: str | None = None,
        nil_reason: str | None = None,
        attributes: Mapping[str, str] | None = None,
    ) -> Self:
        self = str.__new__(cls, text)
        if translations:
            self.translations = translations
        if nil_reason:
            self.nil_reason = nil_reason
        if attributes:
            self.attributes = attributes
        if href:
            self.attributes = {**self.attributes, "xlink:href": href}
        return self

    @property
    def href(self) -> str | None:
        """Where the text links to, if it is an anchor."""
        return self.attributes.get("xlink:href")


class Code(Text):
    """A value of a code list. The string is the `codeListValue`."""

    label: str | None = None
    """The element's own text, where it differs from the value."""


class Date(Text):
    """An ISO 8601 date at its own precision: `1959`, `1984-06`, `2006-06-07T08:42:49.1Z`."""

    @property
    def earliest(self) -> datetime | None:
        """The first moment that the date covers, in UTC, or None if it is no date of the years 1 to 9999."""
        return _first_moment(str(self))

    @property
    def latest(self) -> datetime | None:
        """The last second of a year, month or day. For a time, the moment itself."""
        first, match = self.earliest, _DATE.fullmatch(self)
        if first is None or match is None or match[4]:
            return first
        year = int(match[1])
        leap_days = (datetime(year, 3, 1) - datetime(year, 2, 1)).days - 28
        if match[3]:
            days = 1
        elif match[2]:
            days = (31, 28 + leap_days, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)[int(match[2]) - 1]
        else:
            days = 365 + leap_days
        try:
            return first + timedelta(days=days, seconds=-1)
        except OverflowError:
            return first

    @property
    def span(self) -> tuple[int, int] | None:
        """`earliest` and `latest` as numbers to sort by, for any year. None if it is no date."""
        match = _DATE.fullmatch(self)
        if not match:
            return None
        # The calendar repeats itself, so a year that `datetime` can hold stands in for any other.
        cycles, year = divmod(int(match[1]) - _EPOCH.year, _CYCLE_YEARS)
        stand_in = Date(f"{_EPOCH.year + year}{self[match.end(1) :]}")
        first, last = stand_in.earliest, stand_in.latest
        if first is None or last is None:
            return None
        shift = cycles * _CYCLE_MICROSECONDS
        return (first - _EPOCH) // _MICROSECOND + shift, (last - _EPOCH) // _MICROSECOND + shift

    @property
    def is_date(self) -> bool:
        """Whether it is a date of our calendar, in any year."""
        return bool(self.earliest or self.span)

    @property
    def without_time(self) -> Date:
        """The year, month or day alone, without a time or a zone."""
        match = _DATE.fullmatch(self)
        return Date("-".join(filter(None, match.groups()[:3]))) if match else self


@lru_cache(maxsize=256)  # A record's dates are asked for several times, and it repeats them.
def _first_moment(date: str) -> datetime | None:
    match = _DATE.fullmatch(date)
    if not match:
        return None
    year, month, day, hour, minute, second, zone_hours, zone_minutes = match.groups()
    try:
        moment = datetime(int(year), int(month or 1), int(day or 1), tzinfo=UTC)
        if hour == "24" and minute == "00" and not float(second):
            moment += timedelta(days=1)
        elif hour:
            moment = moment.replace(hour=int(hour), minute=int(minute), second=int(float(second)))
            moment += timedelta(seconds=float(second) % 1)
        if zone_hours:
            moment -= timedelta(hours=int(zone_hours), minutes=int(zone_hours[0] + zone_minutes))
    except (ValueError, OverflowError):
        return None
    return moment


class Number(float):
    """A float that keeps its digits: `Number("3.0000")` is written as `3.0000`."""

    text: str

    def __new__(cls, value: str | float) -> Self:
        self = float.__new__(cls, value)
        self.text = value if isinstance(value, str) else str(value)
        return self

    def __str__(self) -> str:
        return self.text


class Measure(Number):
    """A number with a unit."""

    unit: str
    tag: str | None = None
    """The element that held it, where that is not the usual one."""

    def __new__(cls, value: str | float, unit: str = "unknown") -> Self:
        self = super().__new__(cls, value)
        self.unit = unit
        return self


def without_exponent(number: float) -> str:
    """The number's own digits, as `xs:decimal` and the keyword files want them."""
    text = str(number)
    return format(Decimal(text), "f") if "e" in text or "E" in text else text


def unit_token(unit: str) -> str:
    """The unit as a `uom` attribute can hold it."""
    return re.sub(r"[:\s]+", "_", unit.strip())
