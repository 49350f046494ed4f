"""Finds the map sheet that a record from elsewhere is about."""

from __future__ import annotations

import re
from contextlib import suppress

from ....crosswalk.places import keywords_of
from ....discovery.view import View
from ....model import BoundingBox, Identifier, Record
from ....model.binding import walk
from ..nts import NoSuchSheet, Sheet, parse_sheet, sheet_with_box
from .derived_facts import overshoot

_ANY_FORM = re.compile(r"(?i)(?<![^\W_])\d{1,3} ?[A-P](?: ?/? ?\d\d?)?(?:_[EW])?(?![^\W_])")
# These cannot be taken for `100m` or `3D`.
_SURE_FORM = re.compile(r"\b\d{3}[A-P]\d\d(?:_[EW])?\b|(?<=NTS )\d{1,3}[A-P](?:/?\d\d?)?\b")
_MARGIN = 0.3
"""Of a sheet's size: what a rectangle in UTM, or a map's collar, may add."""
_NAME_WIDTH = 30


def find_sheet(record: Record) -> str | None:
    """The number of the sheet that a record is about, or None.

    First a sheet that the record names and that holds its box, then the only one that it surely names,
    then the sheet that has its very box.
    """
    nodes = (node for identification in record.identification_info for node in walk(identification))
    names = [record.title, *(node.code for node in nodes if isinstance(node, Identifier))]
    names += keywords_of(record)
    text, box = " ; ".join(filter(None, names)), View(record).first_box
    fitting = [sheet for sheet in _sheets(_ANY_FORM, text) if box and overshoot(box, sheet.box) <= _MARGIN]
    if fitting:
        return str(min(fitting, key=lambda sheet: sheet.scale))
    sure = _sheets(_SURE_FORM, text)
    if len(sure) == 1 and (box is None or _holds_middle(box, sure[0].box)):
        return str(sure[0])
    exact = box and sheet_with_box(box)
    return str(exact) if exact else None


def find_name(record: Record) -> str | None:
    """The record's title as a sheet's name: cut at a word, where it is too long for one."""
    title = " ".join((record.title or "").split())
    if len(title) > _NAME_WIDTH:
        title = title[: _NAME_WIDTH + 1].rsplit(" ", 1)[0][:_NAME_WIDTH].rstrip(" ,:;-")
    return title or None


def _sheets(form: re.Pattern[str], text: str) -> list[Sheet]:
    sheets = []
    for found in form.findall(text):
        with suppress(NoSuchSheet):
            sheets.append(parse_sheet(found))
    return list(dict.fromkeys(sheets))


def _holds_middle(box: BoundingBox, cell: BoundingBox) -> bool:
    return (
        box.west <= (cell.west + cell.east) / 2 <= box.east
        and box.south <= (cell.south + cell.north) / 2 <= box.north
    )
