"""The cells of an .xlsx workbook, as the texts that a spreadsheet shows."""

from __future__ import annotations

import datetime
import io
import warnings
import zipfile
from contextlib import closing
from typing import Any

import openpyxl

from .. import limits
from ..errors import IsobridgeError, Log
from .source import InputFile

_MOST_UNPACKED = 8 * limits.TEXT_BYTES
Rows = list[tuple[int, list[str]]]


def worksheets(source: InputFile, log: Log) -> dict[str, Rows]:
    """The rows of each visible worksheet, with their numbers, by its name."""
    data = source.read()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED:
                raise log.fatal("limit", f"unpacks to more than {_MOST_UNPACKED >> 20} MiB. Split it")
        sheets = _read(data, results=False)
        if any(text.startswith("=") for rows in sheets.values() for _, row in rows for text in row):
            sheets = _with_results(sheets, _read(data, results=True), log)
    except IsobridgeError:
        raise
    except Exception as error:  # openpyxl has no one exception for a file that it cannot read.
        message = "is no .xlsx workbook, or a damaged one. Save it again as .xlsx or CSV"
        raise log.fatal("damaged", message) from error
    return sheets


def _read(data: bytes, *, results: bool) -> dict[str, Rows]:
    """With `results`, a formula gives what it last came to."""
    sheets = {}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They are about styles and validation, which are not read.
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)
        with closing(book):
            worksheet: Any
            for worksheet in book.worksheets:
                if worksheet.sheet_state == "visible":
                    worksheet.reset_dimensions()  # Some programs state a wrong size.
                    rows = enumerate(worksheet.iter_rows(values_only=True), 1)
                    sheets[worksheet.title] = [(line, [*map(_shown, row)]) for line, row in rows if row]
    return sheets


def _with_results(formulas: dict[str, Rows], results: dict[str, Rows], log: Log) -> dict[str, Rows]:
    for name, rows in formulas.items():
        pairs = (
            pair
            for (_, row), (_, shown) in zip(rows, results[name], strict=True)
            for pair in zip(row, shown, strict=True)
        )
        outcomes = [result for formula, result in pairs if formula.startswith("=")]
        if outcomes and not any(outcomes):
            message = (
                f"the formulas of {name} have no results, and count as empty. Open and save the workbook"
            )
            log.warning("values", message)
    return results


def _shown(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, float):
        return f"{value:.15g}"
    # An array's formula is an object.
    return str(getattr(value, "text", value))
