"""Checks, for any product, that a file's zones, provinces and dates agree with its sheet and each other."""

from __future__ import annotations

from ....model import BoundingBox, Date
from ..context import Context
from ..sheet.derived_facts import sheet_of
from ..values.code_lists import PROVINCES

# Rounded outwards, and wide enough for a sheet with extrusions. NT has its extent from before Nunavut.
_AROUND = {
    "AB": BoundingBox(-121, 48, -109, 61),
    "BC": BoundingBox(-140, 47, -113, 61),
    "FR": BoundingBox(-57, 46, -55, 48),
    "GL": BoundingBox(-75, 59, -10, 84),
    "MB": BoundingBox(-103, 48, -88, 61),
    "NB": BoundingBox(-70, 44, -63, 49),
    "NF": BoundingBox(-69, 46, -52, 61),
    "NS": BoundingBox(-67, 43, -59, 48),
    "NT": BoundingBox(-137, 51, -60, 84),
    "NU": BoundingBox(-122, 51, -60, 84),
    "ON": BoundingBox(-96, 41, -73, 58),
    "PE": BoundingBox(-65, 45, -61, 48),
    "PQ": BoundingBox(-81, 44, -56, 63),
    "SK": BoundingBox(-111, 48, -100, 61),
    "YT": BoundingBox(-142, 59, -123, 71),
}


def check_provinces(context: Context) -> None:
    """Warns of a province that is named twice, or is far from the sheet."""
    sheet = sheet_of(context)
    cell = sheet.box
    codes = [code for name in context.content.values.get("PROVINCE", ()) if (code := PROVINCES.code_of(name))]
    for code in dict.fromkeys(codes):
        if codes.count(code) > 1:
            context.warn("repeated", f"names {code} more than once. It is kept", "PROVINCE")
        box = _AROUND.get(code)
        if box and (
            cell.east < box.west or box.east < cell.west or cell.north < box.south or box.north < cell.south
        ):
            message = f"is {code}, but sheet {sheet} lies outside {PROVINCES.label(code)}. It is kept"
            context.warn("off-sheet", message, "PROVINCE")


def check_order_of_dates(context: Context, keyword: str, later_keyword: str, later: Date | None) -> bool:
    """Warns if `keyword`'s date is surely after `later`, and says whether it did."""
    date = context.value(keyword)
    if not (date and later and later.latest and date.earliest > later.latest):
        return False
    message = f"{date} is after {later_keyword} {later}, which cannot come before it. Both are kept"
    context.warn("contradiction", message.replace("-", "/"), keyword)
    return True
