"""An inventory as CSV that a spreadsheet opens unharmed, and that `--values` takes back."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable

from msgspec.structs import astuple, replace

from .inventory import Entry

# Without the byte order mark, Excel reads UTF-8 as the system's code page.
HEADER = "\N{ZERO WIDTH NO-BREAK SPACE}" + ",".join(Entry.__struct_fields__) + "\r\n"
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_SHEET = re.compile(r"(?i)(\d{1,3}[a-p])(\d\d?(?:_[ew])?)")


def csv_row(entry: Entry) -> str:
    """The entry's row, with its line break."""
    entry = replace(entry, code=_with_slash(entry.code), sheet=_with_slash(entry.sheet))
    row = io.StringIO()
    # Every text is quoted, since LibreOffice would also part cells at a semicolon or a tab.
    csv.writer(row, quoting=csv.QUOTE_NONNUMERIC).writerow(map(_cell, astuple(entry)))
    return row.getvalue()


def _with_slash(code: str | None) -> str | None:
    """`021E/05` for `021E05`, which a spreadsheet would take for the number 2100000."""
    sheet = _SHEET.fullmatch(code or "")
    return f"{sheet[1]}/{sheet[2]}" if sheet else code


def _cell(value: str | Iterable[str] | float | None) -> str | float | None:
    if value is None or isinstance(value, float):
        return value
    text = value if isinstance(value, str) else "; ".join(value)
    return f"'{text}" if _FORMULA.match(text) else text
