"""Reads GML's time positions."""

from __future__ import annotations

from ...errors import Log, quoted
from ...io.xml import XmlElement
from ...model import Date
from ...model.loose_dates import certain_date
from .leaves import attributes_of, note_value, text_of
from .names import shown
from .schema import is_uri

_ATTRIBUTES = ("frame", "calendarEraName", "indeterminatePosition")


def read_time_position(element: XmlElement, log: Log) -> Date:
    """GML also takes numbers and addresses here, so its XSDs let most bad dates pass."""
    attributes = attributes_of(element, _ATTRIBUTES, log)
    text = text_of(element, log)
    if not text or not is_calendar(element) or Date(text).earliest:
        return Date(text, attributes=attributes)
    if date := certain_date(text):
        note_value(element, date, log)
        return Date(date, attributes=attributes)
    if is_uri(text):
        log.warning(
            "bad-date", f"{shown(element.tag)} {quoted(text)} is no date. It is kept", element.sourceline
        )
        return Date(text, attributes=attributes)
    log.warning("not-carried", f"{shown(element.tag)} takes a date, not {quoted(text)}", element.sourceline)
    return Date(attributes={"indeterminatePosition": "unknown"})


def is_calendar(position: XmlElement) -> bool:
    """Whether a GML time position is a date of our calendar, not a number in another frame."""
    return "8601" in position.get("frame", "8601") and not position.get("calendarEraName")
