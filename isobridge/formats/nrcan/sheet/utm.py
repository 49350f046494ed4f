"""Datums and UTM zones as reference systems, and back."""

from __future__ import annotations

import re

from ....crosswalk.homes import note_choice
from ....crosswalk.places import reference_system, system_codes
from ....errors import Log
from ....geo.crs import epsg_of
from ....model import Record, ReferenceIdentifier, ReferenceSystem, Text
from ..context import Context
from ..values.plain import Bad

NAD83 = 4269
_UTM = {"NAD83": (26900, 23), "NAD27": (26700, 22)}
"""The EPSG code of zone 0, and the last zone that has one."""
_GEOGRAPHIC = {NAD83: "NAD83", 4267: "NAD27"}


def zone_of(context: Context) -> int | None:
    """The file's UTM zone, or else its sheet's."""
    file = context.file
    zone = file.value("ZONE_NUMBER") or file.value("ZONE_NUMBER_1")
    return zone or (file.sheet.zone if file.sheet else None)


def nad83_utm(context: Context) -> int | None:
    """The EPSG code of the file's UTM zone in NAD83. None where the zone is not known."""
    zone = zone_of(context)
    if zone is not None and not 1 <= zone <= _UTM["NAD83"][1]:
        raise Bad(
            f"cannot be placed: NAD83 has no UTM zone {zone}. Correct the zone number", "bad-coordinates"
        )
    return zone and _UTM["NAD83"][0] + zone


def note_derived_zone(context: Context, keyword: str) -> None:
    """Warns that the sheet's zone is assumed, if `keyword` gives none."""
    if context.value(keyword) is None:
        message = f"{keyword} is not given: the sheet's own zone, {zone_of(context)}, is assumed"
        context.log.warning("assumed", message, context.content.line_of.get(keyword))


def utm_system(datum: str, zone: int) -> ReferenceSystem:
    """A UTM zone in NAD83 or NAD27: by its EPSG code, or in words where it has none."""
    first, last = _UTM[datum]
    if 1 <= zone <= last:
        return reference_system(first + zone)
    identifier = ReferenceIdentifier(code=Text(f"{datum} / UTM zone {zone}N"))
    return ReferenceSystem(reference_system_identifier=identifier)


def datum_and_zone(record: Record) -> tuple[str | None, int | None]:
    """Those of the record's first UTM system in NAD83 or NAD27. A geographic one gives only a datum."""
    codes = system_codes(record)
    if projected := next(filter(None, map(_utm_of, codes)), None):
        return projected
    return next(filter(None, (_GEOGRAPHIC.get(epsg_of(code) or 0) for code in codes)), None), None


def note_rival_systems(record: Record, log: Log) -> None:
    """Says which system gives the datum and zone, if the record has several that could."""
    codes = system_codes(record)
    by_meaning: dict[object, Text | None] = {}
    for code in [code for code in codes if _utm_of(code)] or codes:
        if meaning := _utm_of(code) or _GEOGRAPHIC.get(epsg_of(code) or 0):
            by_meaning.setdefault(meaning, code)
    if by_meaning:
        taken, *rivals = by_meaning.values()
        note_choice("the datum and zone", taken, rivals, log)


def _utm_of(code: str | None) -> tuple[str, int] | None:
    if named := re.fullmatch(r"(NAD83|NAD27) / UTM zone (\d\d?)N", code or ""):
        return named[1], int(named[2])
    epsg = epsg_of(code) or 0
    for datum, (first, last) in _UTM.items():
        if 1 <= epsg - first <= last:
            return datum, epsg - first
    return None
