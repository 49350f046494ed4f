"""The grid of the National Topographic System: from a sheet's number to its box, and back."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from ...model import BoundingBox

_NUMBER = re.compile(r"(\d{1,3}) ?[-/]? ?([A-Z])(?: ?[-/]? ?(\d\d?))?(?: ?[-_/]? ?([EW]))?", re.ASCII)
# Rows from the south, each from west to east.
_SOUTHERN_LETTERS = ("DCBA", "EFGH", "LKJI", "MNOP")
_ARCTIC_LETTERS = ("BA", "CD", "FE", "GH")
_SHEETS = ((4, 3, 2, 1), (5, 6, 7, 8), (12, 11, 10, 9), (13, 14, 15, 16))
_HIGH_ARCTIC_EAST = {120: -56, 340: -72, 560: -88, 780: -104, 910: -120}


class NoSuchSheet(ValueError):
    """The argument says why."""


class Sheet(NamedTuple):
    """A sheet such as 021L14. One at 1:250 000 has no `number`. `half` is "E" or "W"."""

    series: int
    letter: str
    number: int | None = None
    half: str | None = None

    def __str__(self) -> str:
        number = "" if self.number is None else f"{self.number:02}"
        half = f"_{self.half}" if self.half else ""
        return f"{self.series:03}{self.letter}{number}{half}"

    @property
    def scale(self) -> int:
        return 250_000 if self.number is None else 50_000

    @property
    def box(self) -> BoundingBox:
        box = _series_box(self.series)
        box = _cell(box, _letters(box), self.letter, f"series {self.series:03} has the letters A to ")
        if self.number is not None:
            box = _cell(box, _SHEETS, self.number, "sheets are numbered from 1 to ")
        if not self.half:
            return box
        middle = (box.west + box.east) / 2
        return box._replace(west=middle) if self.half == "E" else box._replace(east=middle)

    @property
    def zone(self) -> int:
        """The UTM zone of the sheet's middle."""
        box = self.box
        return int(((box.west + box.east) / 2 + 180) // 6) + 1


def parse_sheet(text: str) -> Sheet:
    """Takes `021L14` and the ways in which people write it, such as `21L/14`."""
    match = _NUMBER.fullmatch(text.strip().upper())
    if not match:
        raise NoSuchSheet("a sheet is written as 021L14, or as 021L at 1:250 000")
    sheet = Sheet(int(match[1]), match[2], int(match[3]) if match[3] else None, match[4])
    _ = sheet.box  # Raises for a sheet that the grid does not have.
    return sheet


def sheet_with_box(box: BoundingBox, tolerance: float = 0.001) -> Sheet | None:
    """The sheet that has this very box."""
    x, y = (box.west + box.east) / 2, (box.south + box.north) / 2
    if not (-144 < x < -48 and 40 < y < 84):
        return None
    candidates = list(_HIGH_ARCTIC_EAST)
    if y < 80:
        candidates = [int((-48 - x) // 8) * 10 + int((y - 40) // 4)]
    for series in candidates:
        for letter in "".join(_letters(_series_box(series))):
            for number, half in product((None, *range(1, 17)), (None, "E", "W")):
                sheet = Sheet(series, letter, number, half)
                if all(abs(ours - theirs) <= tolerance for ours, theirs in zip(sheet.box, box, strict=True)):
                    return sheet
    return None


def _series_box(series: int) -> BoundingBox:
    if series in _HIGH_ARCTIC_EAST:
        east = _HIGH_ARCTIC_EAST[series]
        return BoundingBox(east - 16, 80, east, 84)
    if series >= 120:
        raise NoSuchSheet("the series run from 000 to 119, and north of 80° are 120, 340, 560, 780 and 910")
    east, south = -48 - 8 * (series // 10), 40 + 4 * (series % 10)
    return BoundingBox(east - 8, south, east, south + 4)


def _letters(series: BoundingBox) -> tuple[str, ...]:
    return _SOUTHERN_LETTERS if series.south < 68 else _ARCTIC_LETTERS


def _cell(box: BoundingBox, rows: Sequence[Sequence[str | int]], name: str | int, rule: str) -> BoundingBox:
    """The part of a box that has this name in `rows`. `rule` and the last name say why none has."""
    for row_index, row in enumerate(rows):
        if name in row:
            width, height = (box.east - box.west) / len(row), (box.north - box.south) / len(rows)
            west, south = box.west + width * row.index(name), box.south + height * row_index
            return BoundingBox(west, south, west + width, south + height)
    raise NoSuchSheet(f"{rule}{max(rows[-1])}")
