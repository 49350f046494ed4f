"""Dates as people write them, where only one reading is possible."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import date, timedelta

from .values import Date

_ZONE = r"Z|UTC|GMT|[-+]\d\d:\d\d"
# These are compiled on first use, since most runs meet no loose date.
_DAY_AND_TIME = (
    r"(?P<day>.+?)(?:T|,? +)(?P<hour>\d\d?(?=:)|(?<=T)\d\d|(?<=\d\d )\d\d(?=\d\d))"
    r"(?::?(?P<minute>\d\d)(?::?(?P<second>\d\d(?:[.,]\d+)?))?)?"
    rf" ?(?P<zone>{_ZONE}|[-+]\d\d(?:\d\d)?|[-+]\d:\d\d)?"
)
_DAY_AND_ZONE = rf"(?P<day>.+?)T? ?(?P<zone>{_ZONE}|\+\d\d(?:\d\d)?|(?<=-\d\d-\d\d)-\d{{4}})?"
_WORDS_FOR_A_TIME = r"(?P<day>[-0-9]+)T[A-Z ]+"
"""Such as `1995-01-01TUnknown`, which conversions from FGDC give."""
_NAME = r"(?P<name>[^\W\d]{3,})\.?"
_DAY_OF_MONTH = r"(?P<day>[0-9]{1,2})(?:ST|ND|RD|TH|ER|\.)?"
_DAY_FORMS = (
    r"(?P<year>-?[0-9]{4})(?:[-/.](?P<month>[0-9]{1,2})[-/.](?P<day>[0-9]{1,2}))?",
    r"(?P<year>[0-9]{4})[-/](?P<month>[0-9]{1,2})",
    r"(?P<year>[0-9]{4})(?P<month>[0-9]{2})(?P<day>[0-9]{2})",
    r"(?P<year>(?:1[5-9]|20)[0-9]{2})(?P<month>[0-9]{2})",
    r"(?P<year>-[0-9]{1,3})",
    r"(?P<month>[0-9]{1,2})[-/.](?P<year>[0-9]{4})",
    r"(?P<either>[0-9]{1,2})[-/.](?P<other>[0-9]{1,2})[-/.](?P<year>[0-9]{4})",
    # Without its dash, 2001123 may also be 23 January or 3 December.
    r"(?P<year>[0-9]{4})(?:-|(?=0))(?P<ordinal>[0-9]{3})",
    r"(?P<year>[0-9]{4})-?W(?P<week>[0-9]{2})-?(?P<weekday>[0-9])",
    rf"{_NAME} (?:{_DAY_OF_MONTH},? )?(?P<year>[0-9]{{4}})",
    rf"{_DAY_OF_MONTH}[- /]{_NAME},?[- /](?P<year>[0-9]{{4}})",
    rf"(?P<year>[0-9]{{4}})[- /]{_NAME}(?:[- /]{_DAY_OF_MONTH})?",
)
_MONTHS = (
    "january janvier januar enero",
    "february février fevrier februar febrero",
    "march mars märz marzo",
    "april avril abril",
    "may mai mayo",
    "june juin juni junio",
    "july juillet juli julio",
    "august août aout agosto",
    "september septembre septiembre",
    "october octobre oktober octubre",
    "november novembre noviembre",
    "december décembre decembre dezember diciembre",
)
_LONGEST = 60
_STILL_OPEN = (
    r"(?:(?:to|until|till|up to) )?(?:the )?(?:present|now|today|date(?<=to date))(?: day| time)?"
    r"|on ?going|continu(?:ous|ing|es|ed|al)|current(?:ly| date)?|open(?: ended)?|in (?:progress|work)|active"
    r"|présent|(?:jusqu')?à (?:ce jour|présent|aujourd'hui)|aujourd'hui|en cours|actuel|maintenant|continu"
    r"|(?:bis )?(?:heute|jetzt)|(?:fort)?laufend|aktuell|andauernd"
    r"|presente|actual(?:idad)?|hoy|en curso|oggi|in corso|attuale|atual|hoje|heden|lopend|pågående"
)


def certain_date(text: str) -> Date | None:
    """The date as `gco:Date` or `gco:DateTime` takes it, at the text's own precision.

    None for a text that is no date, or ambiguous.
    """
    if (stated := Date(text)).earliest:
        return stated
    if not stated.span and len(text) <= _LONGEST:
        stated = Date(_rewritten(" ".join(text.upper().split())))
    # XML Schema has no year 0.
    return stated if stated.span and not stated.lstrip("-").startswith("0000") else None


def means_still_open(text: str) -> bool:
    """Whether these are words, such as `present`, for a period that has not ended."""
    words = re.sub(r"[-_.\s]+", " ", text[:_LONGEST].lower().replace("’", "'")).strip()
    return bool(re.fullmatch(_STILL_OPEN, words))


def _rewritten(text: str) -> str:
    """In ISO 8601's extended form, whether or not that day exists. Empty for a text of no known form."""
    text = re.sub(r"^([0-9]{8})(?=[0-9]{6}(?![0-9]))", r"\1T", text)
    if (match := re.fullmatch(_DAY_AND_TIME, text, re.ASCII)) and (day := _day(match["day"])):
        second = (match["second"] or "00").replace(",", ".")
        if second.startswith("60") and match["minute"] == "59":  # XML Schema has no leap second.
            second = "59"
        time = f"{match['hour']:0>2}:{match['minute'] or '00'}:{second}"
        if day.lstrip("-").count("-") == 2:
            return f"{day}T{time}{_zone(match['zone'])}"
        # After a year or a month, midnight is only filling.
        return "" if time.strip("0:.") else day + _zone(match["zone"])
    if (match := re.fullmatch(_DAY_AND_ZONE, text, re.ASCII)) and (day := _day(match["day"])):
        return day + _zone(match["zone"])
    if match := re.fullmatch(_WORDS_FOR_A_TIME, text):
        return _day(match["day"])
    return ""


def _zone(zone: str | None) -> str:
    if not zone:
        return ""
    if zone.isalpha():
        return "Z"
    hours, _, minutes = zone[1:].partition(":")
    offset = f"{hours[:2]:0>2}:{minutes or hours[2:] or '00'}"
    return "Z" if offset == "00:00" else zone[0] + offset


def _day(text: str) -> str:
    match = next(filter(None, (re.fullmatch(form, text) for form in _DAY_FORMS)), None)
    if match:
        parts = {name: part for name, part in match.groupdict().items() if part}
        with suppress(ValueError, OverflowError):
            return _joined(parts)
    return ""


def _joined(parts: dict[str, str]) -> str:
    """Raises `ValueError` for parts that name no day, or more than one."""
    year, month, day = (int(parts.get(name, 0)) for name in ("year", "month", "day"))
    if "week" in parts:
        return date.fromisocalendar(year, int(parts["week"]), int(parts["weekday"])).isoformat()
    if "ordinal" in parts:
        counted = date(year, 1, 1) + timedelta(days=int(parts["ordinal"]) - 1)
        if counted.year != year:
            raise ValueError("the year has no such day")
        return counted.isoformat()
    if "name" in parts:
        opening = f" {parts['name'].lower()}"
        (month,) = (number for number, names in enumerate(_MONTHS, 1) if opening in f" {names}")
    if "either" in parts:
        month, day = sorted((int(parts["either"]), int(parts["other"])))
        if day <= 12 and day != month:
            raise ValueError("either may be the month")
    text = f"{year:05}" if year < 0 else f"{year:04}"
    # Zeros stand for a day, or a month and a day, that nobody knows.
    if day:
        return f"{text}-{month:02}-{day:02}"
    return f"{text}-{month:02}" if month else text
