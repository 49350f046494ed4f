"""What a product's crosswalk table is made of."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ....crosswalk.homes import Home
from ....model import DataQuality, Record
from ..context import Context
from ..values.plain import Kind


class Keyword(NamedTuple):
    name: str
    meaning: str
    kind: Kind
    home: Home[Any]
    lines: int = 1
    optional: bool = False
    """Starred in the specification."""
    required: bool = False
    """No file can be written without it."""
    elsewhere: Callable[[Record], Any] | None = None
    """Finds the values in a record that was not made from this product."""


class Group(NamedTuple):
    """A block that repeats. Each becomes a `DataQuality`, from which its homes begin."""

    name: str
    level: str
    counter: str
    keywords: tuple[Keyword, ...]
    complete: Callable[[DataQuality, Context], None] | None = None


class Section(NamedTuple):
    name: str
    keywords: tuple[Keyword, ...]
    group: Group | None = None


class ProductTable(NamedTuple):
    name: str
    sections: tuple[Section, ...]
    identity: Callable[[Context], list[object]]
    """What tells data sets of one sheet and edition apart."""
    prepare: Callable[[Record, Context], None]
    """Makes what the homes build on."""
    complete: Callable[[Record, Context], dict[str, str | None]]
    """Adds what follows from the facts, and returns the product's own template fields."""

    def keywords(self) -> Iterator[Keyword]:
        return (keyword for section in self.sections for keyword in section.keywords)

    def groups(self) -> Iterator[Group]:
        return (section.group for section in self.sections if section.group)
