"""Finds the periods and instants in GML that the model keeps as it came."""

from __future__ import annotations

from collections.abc import Iterator

from ..geo.elements import children, name_of, texts_in
from ..model import Date, Element, Extra, Text, TimeInstant, TimePeriod

_SIDES = {"begin": "begin", "start": "begin", "end": "end"}
"""A `gml:TimeEdge` has a start where a period has a beginning."""


def times_in(element: Element) -> Iterator[TimePeriod | TimeInstant]:
    """The outermost ones, in whatever namespace."""
    name = name_of(element)
    if name in ("TimePeriod", "TimeEdge"):
        yield _period(element)
    elif name == "timePosition":
        yield TimeInstant(time_position=_position(element))
    elif name != "relatedTime":
        for child in children(element):
            yield from times_in(child)


def _period(element: Element) -> TimePeriod:
    period = TimePeriod(extras=[])
    for child in children(element):
        name = name_of(child)
        if name == "extent":
            return next((time for time in times_in(child) if isinstance(time, TimePeriod)), period)
        if name == "beginPosition":
            period.begin_position = _position(child)
        elif name == "endPosition":
            period.end_position = _position(child)
        elif name == "duration":
            period.duration = Text(_position(child))
        elif name in _SIDES:
            period.extras = [*(period.extras or ()), Extra(_SIDES[name], 0, child)]
    return period


def _position(element: Element) -> Date:
    return Date("".join(texts_in(element)), attributes=element.attributes)
