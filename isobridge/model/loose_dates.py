"""Dates as people write them, where only one reading is possible."""

from __future__ import annotations

import re

from .values import Date

_LOOSE_DATE = re.compile(
    r"(\d{4})(?:[-/](\d\d?)[-/](\d\d?)|(\d\d)(\d\d))(?:[T ](\d\d?):?(\d\d)(?::?(\d\d(?:\.\d+)?))?)?"
    r" ?(Z|UTC|[-+]\d\d:?\d\d)?",
    re.ASCII,
)


def certain_date(text: str) -> Date | None:
    """The date in ISO 8601, at the text's own precision. None for a text that is no date, or ambiguous."""
    if Date(text).earliest:
        return Date(text)
    if match := _LOOSE_DATE.fullmatch(text):
        year, month, day, compact_month, compact_day, hour, minute, second, zone = match.groups()
        text = f"{year}-{month or compact_month:0>2}-{day or compact_day:0>2}"
        text += f"T{hour:0>2}:{minute}:{second or '00'}" if hour else ""
        if zone:
            text += "Z" if zone.isalpha() else f"{zone[:3]}:{zone[-2:]}"
        if Date(text).earliest or Date(text.replace("T24:00:00", "T00:00:00")).earliest:
            return Date(text)
    return None
