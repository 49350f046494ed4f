"""What a product's crosswalk table is made of."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ....crosswalk.homes import Home
from ....model import DataQuality, Record
from ..context import Context
from ..values.plain import Kind


class Keyword(NamedTuple):
    """One row of a table: a keyword, the kind of its values, and their home in ISO."""

    name: str
    meaning: str
    kind: Kind
    home: Home[Any]
    lines: int = 1
    """The most lines that the specification allows it."""
    optional: bool = False
    """Starred in the specification."""
    required: bool = False
    """No file can be written without it."""
    elsewhere: Callable[[Record], object] | None = None
    """Finds a value, or a list of them, in a record that was not made from this product."""


class Group(NamedTuple):
    """A block that repeats. Each becomes a `DataQuality`, from which its homes begin."""

    name: str
    level: str
    """The scope of its `DataQuality`."""
    counter: str
    """The keyword that says how many there are."""
    keywords: tuple[Keyword, ...]
    complete: Callable[[DataQuality, Context], None] | None = None
    """Checks one group, and adds what follows from its facts."""


class Section(NamedTuple):
    """A section of a file: its keywords in order, then the group that repeats in it, if any."""

    name: str
    keywords: tuple[Keyword, ...]
    group: Group | None = None


class ProductTable(NamedTuple):
    """All that the engine knows of one product."""

    name: str
    sections: tuple[Section, ...]
    identity: Callable[[Context], list[object]]
    """What tells data sets of one sheet and edition apart."""
    prepare: Callable[[Record, Context], None]
    """Makes what the homes build on."""
    complete: Callable[[Record, Context], dict[str, str | None]]
    """Adds what follows from the facts, and returns the product's own template fields."""
    version_for: Callable[[Record], ProductTable] | None = None
    """The table by which a record was made, if the product's homes have moved between versions."""

    def keywords(self) -> Iterator[Keyword]:
        """Those of all sections, without those of groups."""
        return (keyword for section in self.sections for keyword in section.keywords)

    def groups(self) -> Iterator[Group]:
        return (section.group for section in self.sections if section.group)
