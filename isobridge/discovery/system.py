"""The horizontal reference system that a record states."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..geo.elements import children, outermost, properties_of, texts_in
from ..geo.systems import System, authority_in, system_in
from ..model import Element, Metadata

__all__ = ["System", "system_of"]

_IN_BRACKETS = re.compile(r"\((?!19|20[0-2])([0-9]{4,6})\)")
"""But not a datum's year, as in NAD83(2011)."""


def system_of(record: Metadata) -> System | None:
    """The first that exists. Vertical and temporal ones are passed over."""
    stated = properties_of(record, "reference_system_info", "referenceSystemInfo")
    return next(filter(None, (system_in(name) for info in stated for name in _names(info))), None)


def _names(info: Element) -> Iterator[str]:
    """Every text that may name the system, the most direct first."""
    for holder in outermost(info, "referenceSystemIdentifier"):
        for identifier in children(holder):
            yield from _names_in(identifier)
        yield from _links(holder)
    yield from _links(info)


def _names_in(identifier: Element) -> Iterator[str]:
    codes, spaces = _words(children(identifier, "code")), _words(children(identifier, "codeSpace"))
    titles = [
        title
        for authority in children(identifier, "authority")
        for title in _words([*outermost(authority, "title", "alternateTitle")]) + _links(authority)
    ]
    yield from codes
    if authority := next(filter(None, map(authority_in, spaces + titles)), None):
        bracketed = (number for code in codes for number in _IN_BRACKETS.findall(code))
        yield from (f"{authority}:{code}" for code in (*codes, *bracketed))
    elif not spaces and not titles:  # A number alone is EPSG's, by universal habit.
        yield from (f"EPSG:{code}" for code in codes if code.isdecimal())
    yield from spaces
    yield from _words(children(identifier, "description"))


def _words(elements: list[Element]) -> list[str]:
    """Their texts and translations, then their anchors' links."""
    texts = [text for element in elements for text in texts_in(element)]
    return texts + [
        link for element in elements for held in (element, *children(element)) for link in _links(held)
    ]


def _links(element: Element) -> list[str]:
    return [element.attributes[name] for name in ("xlink:href", "xlink:title") if name in element.attributes]
