"""What a product's crosswalk table is made of, and the content of a file in its terms."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from msgspec import Struct

from ..crosswalk.homes import Home, known
from ..errors import Log
from ..model import DataQuality, Record
from .nts import Sheet

if TYPE_CHECKING:
    from .kinds import Kind


class Keyword(NamedTuple):
    name: str
    meaning: str
    kind: Kind
    home: Home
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


class Product(NamedTuple):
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


class Unlisted(NamedTuple):
    """A line that the specification does not know, and where it stood."""

    keyword: str
    value: str
    block: str
    after: str


class Content(Struct):
    """The values of a file, or of one group in it."""

    values: dict[str, list[Any]] = {}
    line_of: dict[str, int] = {}
    groups: dict[str, list[Content]] = {}
    unlisted: list[Unlisted] = []


class Context:
    """A value's surroundings, on which its meaning may depend."""

    def __init__(self, log: Log, content: Content, file: Context | None = None) -> None:
        self.log, self.content = log, content
        self.file = file or self
        self.sheet: Sheet | None = file.sheet if file else None
        self.keyword = ""
        self.line: int | None = None
        self.pairs = 0

    def value(self, keyword: str) -> Any:
        """The keyword's first known value in this group or file, or None."""
        return known(self.content.values.get(keyword))

    def groups(self, name: str) -> list[Context]:
        return [Context(self.log, content, self) for content in self.content.groups.get(name, ())]

    def warn(self, code: str, message: str, keyword: str | None = None) -> None:
        """About the value in hand, or about another keyword's."""
        line = self.content.line_of.get(keyword) if keyword else self.line
        self.log.warning(code, f"{keyword or self.keyword} {message}", line)
