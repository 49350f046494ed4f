"""The rows of a sheet, and which of them are a record's."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from typing import TYPE_CHECKING

from ...errors import Log, quoted
from ...model import Finding
from .keys import KEY_COLUMNS, RecordKeys, file_key, is_output, path_of, sheet_key, tails, without_suffix

if TYPE_CHECKING:
    from ...io.sheets import Sheet, SheetRow

BILINGUAL_COLUMNS = (
    "title",
    "abstract",
    "keywords",
    "url",
    "url_name",
    "url_description",
    "thumbnail",
    "licence",
)
DIRECT_COLUMNS = (*BILINGUAL_COLUMNS, *(f"{name}_fr" for name in BILINGUAL_COLUMNS), "doi", "new_identifier")
_NO_FIELDS = frozenset((*KEY_COLUMNS, *DIRECT_COLUMNS, "product", "start", "end"))
"""An inventory's `product`, `start` and `end` only repeat the record, and must not replace its fields."""
_OTHER_SPELLINGS = {"license": "licence", "license_fr": "licence_fr"}
_NUMBER = re.compile(r"(?i)\d[\d.,\s]*(e\+\d+)?|\d[.,]\d+e\d+")


class Rows:
    """A sheet's rows, each under the most specific key that it fills."""

    def __init__(self, name: str, sheet: Sheet) -> None:
        self.name = name
        columns = [_OTHER_SPELLINGS.get(column, column) for column in sheet.columns]
        self.fields = [column for column in columns if column not in _NO_FIELDS]
        """The columns that are fields for a template."""
        self.findings = list(sheet.findings)
        """What is wrong with the sheet, whatever the inputs are."""
        self._last_match: tuple[RecordKeys, str, list[SheetRow]] | None = None
        self._usable: list[SheetRow] = []
        self._by: dict[str, dict[str, list[SheetRow]]] = {
            kind: {} for kind in (*KEY_COLUMNS, "stem", "new_identifier")
        }
        log = Log(name, self.findings)
        for row in sheet.rows:
            for other, usual in _OTHER_SPELLINGS.items():
                if other in row.cells:
                    row.cells.setdefault(usual, row.cells.pop(other))
            self._add(row, log)

    def has_addresses(self, column: str) -> bool:
        return any(row.cells.get(column, "").startswith(("http://", "https://")) for row in self._usable)

    def matching(self, keys: RecordKeys, input_name: str) -> list[SheetRow]:
        """A record's rows, in the order in which they apply: the most specific last."""
        # Each record is asked about twice in a row: to convert it, and to remember its rows.
        if (last := self._last_match) and last[:2] == (keys, input_name):
            return last[2]
        rows = self._matching(keys, input_name)
        self._last_match = keys, input_name, rows
        return rows

    def _matching(self, keys: RecordKeys, input_name: str) -> list[SheetRow]:
        rows = []
        if self._by["sheet"] or self._by["code"]:
            whole_sheet = keys.sheet.partition("_")[0]
            rows += self._under("sheet", list(dict.fromkeys((whole_sheet, sheet_key(keys.sheet)))))
            rows += self._under("code", [sheet_key(keys.code)])
            rows = [row for row in rows if row.cells.get("product", keys.product).casefold() == keys.product]
        if self._by["file"]:
            path = path_of(input_name)
            rows += self._under("file", _names_for(path))
            if is_output(path):
                rows += self._under("stem", tails(without_suffix(path)))
        # A record that has a row's new identifier is an output of that row.
        rows += self._under("new_identifier", [keys.identifier]) or self._identified(
            keys.identifier, input_name
        )
        for row in rows.copy():
            if renamed := row.cells.get("new_identifier"):
                rows += self._under("identifier", [renamed.casefold()])
        return list({row.line: row for row in rows}.values())

    def unmatched(self, matched_lines: Container[int]) -> list[Finding]:
        """A warning for each row that is not among the matched ones."""
        log = Log(self.name)
        for row in self._usable:
            if row.line not in matched_lines:
                column = _key_column(row) or ""
                key = row.cells[column]
                message = f"no record that was read has the {column} {quoted(key, 120)}"
                if column in ("code", "sheet") and "product" in row.cells:
                    message += f" and the product {quoted(row.cells['product'])}"
                if column != "identifier" and _NUMBER.fullmatch(key):
                    message += f". {_WHY_A_NUMBER}"
                else:
                    message += ". Correct the row, or add its input"
                log.warning("unmatched-row", message, row.line)
        return log.findings

    def _add(self, row: SheetRow, log: Log) -> None:
        column = _key_column(row)
        if column is None:
            message = "the row names no record, and is not used. Fill its identifier, file, code or sheet"
            log.warning("unmatched-row", message, row.line)
            return
        key = row.cells[column]
        if column == "sheet" and _NUMBER.fullmatch(key):
            message = f"the sheet {quoted(key)} is a number, so the row is not used. {_WHY_A_NUMBER}"
            log.warning("unmatched-row", message, row.line)
            return
        if column == "file":
            key = file_key(key)
            self._by["stem"].setdefault(without_suffix(key), []).append(row)
        else:
            key = key.casefold() if column == "identifier" else sheet_key(key)
        self._by[column].setdefault(key, []).append(row)
        if renamed := row.cells.get("new_identifier"):
            self._by["new_identifier"].setdefault(renamed.casefold(), []).append(row)
        self._usable.append(row)

    def _identified(self, identifier: str, input_name: str) -> list[SheetRow]:
        """Inputs may share an identifier. Their rows are then told apart by their files."""
        rows = self._by["identifier"].get(identifier, [])
        if len(rows) < 2:
            return rows
        names = _names_for(path_of(input_name))
        of_this_file = [
            row for row in rows if "file" not in row.cells or file_key(row.cells["file"]) in names
        ]
        return of_this_file or rows

    def _under(self, kind: str, keys: Sequence[str]) -> list[SheetRow]:
        index = self._by[kind]
        return [row for key in keys if key in index for row in index[key]]


_WHY_A_NUMBER = (
    "A spreadsheet takes a sheet such as 021E05 for 21 × 10^5, and saves it as 2.10E+06 or 2100000. "
    "Format the column as text and type it again, or write it as 21E/05"
)


def _key_column(row: SheetRow) -> str | None:
    return next((column for column in KEY_COLUMNS if column in row.cells), None)


def _names_for(path: str) -> list[str]:
    """All that a `file` cell may call an input, the least specific first."""
    return [*reversed(tails(without_suffix(path))), *reversed(tails(path))]
