"""What a row may name a record by, each in one spelling."""

from __future__ import annotations

import os
import posixpath
import re

from msgspec import Struct

from ...crosswalk.homes import known
from ...crosswalk.places import CITATION, PRODUCT_NAME, SHEET
from ...discovery.dois import doi_in
from ...io.locations import is_url
from ...model import Record
from ..table import FORMATS

KEY_COLUMNS = ("identifier", "file", "code", "sheet")
"""The most specific first."""
_SHEET = re.compile(r"(\d{1,3})[-/ ]*([a-z])(?:[-/ ]*(\d\d?))?(?:[-_/ ]*\(?(e|w|east|west|est|ouest)\)?)?")
_OUTPUT_SUFFIXES = tuple(
    format.suffix for format in FORMATS.values() if format.suffix and "." in format.suffix[1:]
)
_LEADING = re.compile(r"^(\.*/)+")
_SUFFIX = re.compile(rf"({'|'.join(map(re.escape, _OUTPUT_SUFFIXES))}|\.[^./]{{1,8}})$")


class RecordKeys(Struct, array_like=True, frozen=True):
    """Those of a record as it is read, before any row has changed it."""

    identifier: str = ""
    code: str = ""
    sheet: str = ""
    product: str = ""


def keys_of(record: Record) -> RecordKeys:
    citation = CITATION.first(record)
    codes = [identifier.code for identifier in citation.identifier] if citation else []
    code = next((code for code in codes if code and not doi_in(code)), None)
    keys = (record.file_identifier, code, known(SHEET.get(record)), known(PRODUCT_NAME.get(record)))
    return RecordKeys(*(str(key or "").strip().casefold() for key in keys))


def sheet_key(text: str) -> str:
    """`021l14` for `21L/14`, and `092b06_w` for `92 B 6 W`. Other text is only put in small letters."""
    text = text.casefold()
    match = _SHEET.fullmatch(text)
    if not match:
        return text
    series, letter, number, half = match.groups()
    key = series.zfill(3) + letter + (number.zfill(2) if number else "")
    if half:
        key += "_e" if half.startswith("e") else "_w"
    return key


def file_key(path: str) -> str:
    """A path in small letters, with forward slashes, and without the dots and slashes that lead to it."""
    path = posixpath.normpath(path.replace("\\", "/").casefold())
    return _LEADING.sub("", path)


def path_of(name: str) -> str:
    """The whole path of the input that has this name, as `file_key` spells it."""
    return file_key(name.partition("?")[0] if is_url(name) else os.path.abspath(name))


def tails(path: str) -> list[str]:
    """`a/b/c`, `b/c` and `c`."""
    found = [path]
    while path := path.partition("/")[2]:
        found.append(path)
    return found


def without_suffix(path: str) -> str:
    folder, slash, name = path.rpartition("/")
    return folder + slash + _SUFFIX.sub("", name)


def is_output(path: str) -> bool:
    """Whether it is named as our outputs are, and so stands for the source that has its stem."""
    return path.endswith(_OUTPUT_SUFFIXES)
