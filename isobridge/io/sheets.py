"""Reads a table from a workbook, or from CSV as spreadsheets really save it."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from itertools import islice, zip_longest
from typing import NamedTuple

from .. import limits
from ..errors import Log, listed, quoted
from ..model import Finding
from .accents import frenchness
from .source import InputFile, marked_encoding

Lines = Iterable[tuple[int, list[str]]]
"""Each row's cells, with the number of the line on which it begins."""

_SEPARATORS = ",;\t|"
_CODE_PAGES = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS code page 850"}
_ROWS_ABOVE_THE_HEADER = 50
_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#VALEUR!", "#NOM?"}
# The two ways to keep a spreadsheet from taking a text for a formula or a number.
_BEHIND_AN_APOSTROPHE = re.compile(r"'('*[-=+@\t\r].*|\d+E\d+)", re.DOTALL | re.IGNORECASE)
_AS_A_FORMULA = re.compile(r'="([^"]*)"')
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"


class SheetRow(NamedTuple):
    line: int
    cells: dict[str, str]
    """By column, without those that are empty."""


class Sheet(NamedTuple):
    columns: list[str]
    """In lower case, with underscores for blanks."""
    rows: list[SheetRow]
    findings: list[Finding]


def read_sheet(source: InputFile, key_columns: Collection[str]) -> Sheet:
    """The table under the first row that has one of `key_columns` and another column."""
    log = Log(source.name)
    if source.head.startswith(b"PK"):
        from .workbooks import worksheets

        tables = worksheets(source, log)
    elif source.head.startswith(_OLD_WORKBOOK) or source.is_markup:
        raise log.fatal("unknown-format", "is neither CSV nor an .xlsx workbook. Save it as one of those")
    else:
        tables = {"": _csv_lines(_decoded(source.read(), log), key_columns, log)}
    headers = {name: header for name, lines in tables.items() if (header := _header(lines, key_columns))}
    if not headers:
        keys = listed(key_columns, "or")
        raise log.fatal("values", f"has no header with a column {keys} and one of values. Add that row")
    name, *others = headers
    if others:
        message = f"only the worksheet {quoted(name)} is read, not {listed(map(quoted, others), 'or')}"
        log.warning("values", message)
    line, columns = headers[name]
    if twice := [column for column in dict.fromkeys(columns) if column and columns.count(column) > 1]:
        raise log.fatal("values", f"has the column {listed(twice)} twice. Rename or remove one", line)
    rows = (_row(number, cells, columns, log) for number, cells in tables[name] if number > line)
    return Sheet([column for column in columns if column], [row for row in rows if row.cells], log.findings)


def _decoded(data: bytes, log: Log) -> str:
    try:
        text = data.decode(marked_encoding(data) or "utf-8")
    except UnicodeDecodeError:
        texts = {name: data.decode(name, "replace") for name in _CODE_PAGES}
        scores = {name: frenchness(text) for name, text in texts.items()}
        best = max(scores, key=scores.__getitem__)
        best = best if scores[best] > 0 else "cp1252"  # What Excel saves on Windows.
        note = log.info if scores[best] > 0 else log.warning
        note("encoding", f"read as {_CODE_PAGES[best]}. If its accents are wrong, save it as CSV UTF-8")
        text = texts[best]
    return text.replace("\ufeff", "").rstrip("\x1a\0")


def _csv_lines(text: str, key_columns: Collection[str], log: Log) -> list[tuple[int, list[str]]]:
    """With the separator that gives the widest header."""
    csv.field_size_limit(max(csv.field_size_limit(), limits.TEXT_BYTES))

    def width(separator: str) -> int:
        header = _header(_split(text, separator, None), key_columns)
        return len(header[1]) if header else 0

    return list(_split(text, max(_SEPARATORS, key=width), log))


def _split(text: str, separator: str, log: Log | None) -> Iterator[tuple[int, list[str]]]:
    """Without a log, faults are passed over."""
    # A quote that is never closed would swallow the rows after it, so the end is marked.
    end = "\uffff"
    reader = csv.reader(io.StringIO(f"{text}\n{end}", newline=""), delimiter=separator, skipinitialspace=True)
    line = 1
    for cells in reader:
        if cells == [end]:
            return
        if log and cells and cells[-1].endswith(end):
            raise log.fatal("values", "has a quotation mark that is never closed. Close or remove it", line)
        yield line, cells
        line = reader.line_num + 1


def _header(lines: Lines, key_columns: Collection[str]) -> tuple[int, list[str]] | None:
    for line, cells in islice(lines, _ROWS_ABOVE_THE_HEADER):
        names = [re.sub(r"[\W_]+", "_", _tidied(cell).lower()).strip("_") for cell in cells]
        if any(name in key_columns for name in names) and sum(map(bool, names)) > 1:
            return line, names
    return None


def _row(line: int, cells: list[str], columns: list[str], log: Log) -> SheetRow:
    named = {}
    for column, cell in zip_longest(columns, cells):
        text = _tidied(cell or "")
        if not text:
            continue
        if column is None:  # Most often a separator in a text, which has moved all that follows.
            message = f"has {quoted(text)} beyond the last column, so the row is not used. Quote its texts"
            log.warning("values", message, line, needs_subject=True)
            return SheetRow(line, {})
        if not column:
            log.warning("values", f"{quoted(text)} is in a column without a name, and is not used", line)
        elif text in _ERRORS:
            log.warning("values", f"{column} has the spreadsheet's error {text}, and counts as empty", line)
        else:
            named[column] = text
    return SheetRow(line, named)


def _tidied(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell).replace("\u200b", "")
    cell = cell.strip().replace("\r\n", "\n")
    if cell.startswith(("'", "=")) and (
        protected := _BEHIND_AN_APOSTROPHE.fullmatch(cell) or _AS_A_FORMULA.fullmatch(cell)
    ):
        return protected[1]
    return cell
