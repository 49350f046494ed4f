"""The sheet as a run holds it: small enough to send with every task, and parsed once in each process."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from msgspec import Struct

from ...crosswalk.wording.fields import FIELDS
from ...errors import Log, listed, quoted
from ...io.locations import is_url, source_at
from ...io.source import InputFile, MemoryFile, digest
from ...model import Finding
from .keys import KEY_COLUMNS, RecordKeys
from .rows import DIRECT_COLUMNS, Rows

if TYPE_CHECKING:
    from ...crosswalk.wording.template import Template

_OF_AN_INVENTORY = ("format", "west", "south", "east", "north")
_ADDRESSES = ("url", "thumbnail", "doi")
_MOST_KEPT = 4
_parsed: dict[tuple[str, str], Rows] = {}
"""By name and digest. A forked worker inherits it, and any other reads the file once."""


class Values(Struct, frozen=True):
    """A sheet of values, as it was when it was opened."""

    name: str
    location: str
    digest: str
    piped: bytes | None = None
    """The bytes, where they cannot be read a second time."""

    @classmethod
    def open(cls, location: str) -> Values:
        """Raises `IsobridgeError` for a file that is no usable sheet."""
        source = source_at(location)
        content_digest = digest(source.read())
        if source.path and not is_url(location):
            location = str(source.path.absolute())
        piped = source.data if isinstance(source, MemoryFile) else None
        values = cls(source.name, location, content_digest, piped)
        values._parse(source)
        return values

    @property
    def rows(self) -> Rows:
        if rows := _parsed.get((self.name, self.digest)):
            return rows
        data = self.piped or source_at(self.location).read()
        if digest(data) != self.digest:
            raise Log(self.name).fatal("unreadable", "has changed during the run. Run again")
        return self._parse(MemoryFile(data, self.name))

    def stamp(self, keys: Iterable[RecordKeys], input_name: str, findings: Sequence[Finding]) -> str:
        """Changes with the rows of an input's records, and is empty where they have none.

        A row may move without changing it, unless one of the input's `findings` gives a line of the sheet.
        """
        rows = [row for each in keys for row in self.rows.matching(each, input_name)]
        if not rows:
            return ""
        cites_lines = any(finding.code in ("repeated-row", "bad-cell") for finding in findings)
        content = [(row.line if cites_lines else 0, sorted(row.cells.items())) for row in rows]
        return digest(ascii(content).encode())

    def findings(self, template: Template | None) -> list[Finding]:
        """What is wrong with the sheet itself, and each column that nothing uses."""
        from difflib import get_close_matches

        log = Log(self.name, list(self.rows.findings))
        for column in self.rows.fields:
            field = column.removesuffix("_fr")
            if field in (*FIELDS, *_OF_AN_INVENTORY) or "{" + field in repr(template):
                continue
            ours = (*DIRECT_COLUMNS, *KEY_COLUMNS)
            near = [word for word in column.split("_") if word in _ADDRESSES] or get_close_matches(
                column, ours, 1, 0.8
            )
            if not near and self.rows.has_addresses(column):
                near = ["url", "thumbnail"]
            if near:
                meant = listed(map(quoted, dict.fromkeys(near)), "or")
                message = f"the column {quoted(column)} is not used. Rename it if you meant {meant}"
                log.warning("unused-column", message)
            else:
                log.info("unused-column", f"the column {quoted(column)} is used by no template")
        return log.findings

    def _parse(self, source: InputFile) -> Rows:
        from ...io.sheets import read_sheet

        key = (self.name, self.digest)
        if (rows := _parsed.get(key)) is None:
            if len(_parsed) >= _MOST_KEPT:
                _parsed.clear()
            rows = _parsed[key] = Rows(self.name, read_sheet(source, KEY_COLUMNS))
        return rows
