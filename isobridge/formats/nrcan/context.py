"""The values of a keyword file, and what a value may know of its surroundings."""

from __future__ import annotations

from typing import Any, NamedTuple

from msgspec import Struct

from ...crosswalk.homes import known
from ...errors import Log
from .nts import Sheet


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
        """`file` is given for a group: it is the context of the file that holds the group."""
        self.log, self.content = log, content
        self.file = file or self
        self.sheet: Sheet | None = file.sheet if file else None
        self.keyword = ""
        self.line: int | None = None
        self.coordinate_pairs = 0  # Counted on the file's context, to hold it to the limit.

    def value(self, keyword: str) -> Any:
        """The keyword's first known value in this group or file, or None."""
        return known(self.content.values.get(keyword))

    def groups(self, name: str) -> list[Context]:
        """A context for each group of this name, such as each POLYGON."""
        return [Context(self.log, content, self) for content in self.content.groups.get(name, ())]

    def warn(self, code: str, message: str, keyword: str | None = None) -> None:
        """Warns about the value in hand, or about `keyword`'s. The message follows the keyword's name."""
        line = self.content.line_of.get(keyword) if keyword else self.line
        self.log.warning(code, f"{keyword or self.keyword} {message}", line)
