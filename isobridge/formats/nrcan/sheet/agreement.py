"""Whether the parts of a record that repeat its sheet's number still agree with that number."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress

from ....crosswalk.homes import known
from ....crosswalk.places import CITATION, NTS, SHEET, thesaurus
from ....discovery.view import View
from ....errors import Log, listed, quoted
from ....model import Record
from ..nts import NoSuchSheet, Sheet, parse_sheet

_IN_A_TITLE = re.compile(r"\b\d{3}[A-P](?:\d\d)?(?=\b|_[EW]\b)")
_KEYWORDS = thesaurus(NTS, "place")


def note_other_sheet(record: Record, log: Log) -> None:
    """Warns, unless reading did, where the number was edited and what follows from it was not."""
    number = known(SHEET.get(record))
    if not number:
        return
    try:
        sheet = parse_sheet(number)
    except NoSuchSheet as reason:
        code, message = "no-such-sheet", f"the extent's NTS number {quoted(number)} is no sheet: {reason}"
    else:
        if not (parts := _parts_that_differ(record, sheet)):
            return
        code = "contradiction"
        message = (
            f"the extent names sheet {sheet}, unlike {listed(parts)}. A keyword file gets {sheet}: "
            "correct the number, or convert to that file and back to renew the title, box and identifiers"
        )
    if all(finding.message != message for finding in (*getattr(record, "findings", ()), *log.findings)):
        log.warning(code, message)


def _parts_that_differ(record: Record, sheet: Sheet) -> list[str]:
    citations, view = CITATION.all(record), View(record)
    in_titles = [found for citation in citations for found in _IN_A_TITLE.findall(citation.title or "")]
    identifiers = [
        identifier.code or ""
        for citation in citations
        for identifier in citation.identifier
        if identifier.authority and identifier.authority.title == NTS
    ]
    keywords = [word for group in _KEYWORDS.all(record) for word in group.keyword]
    parts = []
    for part, named, wanted in (
        ("the title", _sheets(in_titles), sheet._replace(half=None)),
        ("the citation's identifier", _sheets(identifiers), sheet),
        ("the NTS keyword", _sheets(keywords), sheet),
    ):
        if named and wanted not in named:
            parts.append(f"{part} ({named[0]})")
    cell = sheet.box
    x, y = (cell.west + cell.east) / 2, (cell.south + cell.north) / 2
    box = view.place.bbox
    if box and box.west <= box.east and not (box.west <= x <= box.east and box.south <= y <= box.north):
        parts.append("the bounding box")
    return parts


def _sheets(numbers: Iterable[str]) -> list[Sheet]:
    sheets = []
    for number in numbers:
        with suppress(NoSuchSheet):
            sheets.append(parse_sheet(number))
    return sheets
