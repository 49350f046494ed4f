"""Names the places where an NTDB file contradicts itself. Every value is kept."""

from __future__ import annotations

import re
from contextlib import suppress
from itertools import pairwise

from ....errors import listed, quoted
from ....model import BoundingBox
from ..context import Context
from ..nts import NoSuchSheet, Sheet, parse_sheet
from ..sheet.derived_facts import overshoot, sheet_of
from ..values import code_lists
from .ntdb_homes import code_in
from .shared_rows import check_both_zones
from .sheet_checks import check_order_of_dates, check_provinces

_INTERVALS = {"M": (5, 10, 20, 40, 50, 60, 100, 200), "P": (20, 25, 40, 50, 100, 200, 500)}
_PAPER_MAP = re.compile(r"\b(\d{3}[A-P](?:\d\d)?)-ED(\d{1,9})\b", re.ASCII)
_TYPES_BY_NAME = {
    r"LANDSAT\b|SPOT\b": {"SAT", "ORTIM"},
    r"PHOTOS\b": {"PHA", "ORTPH"},
    r"GPS\b": {"GPS"},
    r"DNEC-": {"DNEC", "MNE"},
    r"BNDT-|BDNT-": {"BNDT", "BDNT"},
    rf"CARTE\b|{_PAPER_MAP.pattern}": {"CARTE", "REPRO"},
}
"""How a source's name begins, and the types of source that such a thing is."""


def check(context: Context, outlines: list[BoundingBox | None]) -> None:
    """Warns of each pair of values that cannot both hold. `outlines` has the box of each polygon."""
    polygons, themes = context.groups("POLYGON"), context.groups("THEME")
    _check_territory(context)
    _check_formats(context)
    _check_contours(context, themes)
    _check_themes(context, themes)
    unprocessed = {_theme_code(theme) for theme in themes if is_unprocessed(theme)}
    for polygon, outline in zip(polygons, outlines, strict=True):
        _check_outline(polygon, outline)
        _check_entities(polygon)
        _check_source(polygon)
        _check_accuracy(polygon)
        _check_action(polygon, unprocessed)
    _check_numbers(polygons)
    _check_editions(context, polygons)
    _check_map_edition(context, polygons)


def is_unprocessed(theme: Context) -> bool:
    """Whether AVAIL_THEME says no."""
    return code_lists.YES_OR_NO.code_of(theme.value("AVAIL_THEME")) == "N"


def has_features(theme: Context) -> bool:
    """Whether a theme's figures show any. A theme that was processed may have none."""
    return any((theme.value(keyword) or 0) > 0 for keyword in ("NB_KM", "NB_POINTS"))


def _contradiction(context: Context, keyword: str, message: str) -> None:
    context.warn("contradiction", f"{message}. Both are kept", keyword)


def _check_territory(context: Context) -> None:
    sheet = sheet_of(context)
    if sheet.half:
        context.warn("domain", f"is {sheet}, but NTDB has no half sheets. It is kept", "NTS")
    if context.value("PCT_OF_LAND") == 0:
        context.warn("domain", "0 is outside the specification's 1 to 100. It is kept", "PCT_OF_LAND")
    check_provinces(context)
    check_both_zones(context)


def _check_formats(context: Context) -> None:
    names = [name for name in context.content.values.get("FORMAT", ()) if isinstance(name, str)]
    if len(set(names)) < len(names):
        context.warn("repeated", "names a format more than once. It is kept", "FORMAT")


def _check_contours(context: Context, themes: list[Context]) -> None:
    unit = code_lists.NTDB_CONTOUR_UNITS.code_of(context.value("UNIT_CONTOURS"))
    for keyword in ("CONTOUR_INTERV", "CONT_AUXILIARY"):
        interval = context.value(keyword)
        if interval and unit == "X":
            _contradiction(context, keyword, f"is {interval:g}, but UNIT_CONTOURS says that no unit applies")
        elif (
            unit in _INTERVALS and interval in code_lists.NTDB_INTERVALS and interval not in _INTERVALS[unit]
        ):
            allowed = listed(map(str, _INTERVALS[unit]), "or")
            _contradiction(
                context, keyword, f"is {interval:g}, but with UNIT_CONTOURS {unit} it is {allowed}"
            )
    main, auxiliary = context.value("CONTOUR_INTERV"), context.value("CONT_AUXILIARY")
    if main and auxiliary and auxiliary >= main:
        message = f"is {auxiliary:g}, but auxiliary contours lie between those of CONTOUR_INTERV {main:g}"
        _contradiction(context, "CONT_AUXILIARY", message)
    if unit == "X" and any(_theme_code(theme) == "HP" and has_features(theme) for theme in themes):
        _contradiction(context, "UNIT_CONTOURS", "says that no unit applies, but the theme HP has features")


def _theme_code(theme: Context) -> str | None:
    return code_lists.THEMES.code_of(theme.value("NAME"))


def _check_themes(context: Context, themes: list[Context]) -> None:
    names = set()
    for theme in themes:
        name = theme.value("NAME")
        if name and name in names:
            theme.warn("repeated", f"{quoted(name)} is that of an earlier theme. Both are kept", "NAME")
        names.add(name)
        if not is_unprocessed(theme):
            continue
        if (scale := theme.value("RESOLUTION")) is not None:
            _contradiction(theme, "RESOLUTION", f"is {scale}, but must be -1 where AVAIL_THEME is N")
        for keyword in ("NB_KM", "NB_POINTS"):
            if figure := theme.value(keyword):
                _contradiction(theme, keyword, f"is {figure}, but AVAIL_THEME says that it was not processed")
    # Themes may differ in scale, so only a data set that has none at its sheet's is in doubt.
    sheet, processed = sheet_of(context), [theme for theme in themes if not is_unprocessed(theme)]
    scales = {theme.value("RESOLUTION") for theme in processed}
    if scales == {50_000, 250_000} - {sheet.scale}:
        message = f"is {scales.pop()} in every theme, but {sheet} is a sheet at 1:{sheet.scale}"
        _contradiction(processed[0], "RESOLUTION", message)


def _check_outline(polygon: Context, outline: BoundingBox | None) -> None:
    if not outline:
        return
    sheet, file = sheet_of(polygon.file), polygon.file
    is_special = code_lists.LIMITS.code_of(file.value("SPECIAL_LIMITS")) == "S"
    if overshoot(outline, sheet.box) > (1 if is_special else 0.02):
        message = f"reach beyond sheet {sheet}. The box is widened to hold them: check them and the zone"
        polygon.warn("off-sheet", message, "COORDINATES")
    elif "REH" in _action_parts(polygon):
        # Work on a sheet with a coast, a border or special limits may end where its data do.
        is_full = not is_special and file.value("PCT_OF_LAND") == 100
        is_full = is_full and "United States" not in file.content.values.get("PROVINCE", ())
        if is_full and overshoot(sheet.box, outline) > 0.1:
            message = f"REH is an enhancement of all of {sheet}, but COORDINATES cover a part, as for REHP"
            _contradiction(polygon, "ACTION", message)


def _check_entities(polygon: Context) -> None:
    for codes in polygon.content.values.get("ENTITIES", ()):
        numbers = [int(number) for number in re.findall(r"\d+", str(codes))]
        if descent := next((pair for pair in pairwise(numbers) if pair[1] < pair[0]), None):
            message = f"has {descent[1]} after {descent[0]}, but codes must ascend. They are kept"
            polygon.warn("order", message, "ENTITIES")


def _paper_maps(polygon: Context) -> list[tuple[Sheet, int]]:
    """The sheets and editions that SOURCE_NAME names."""
    maps = []
    for number, edition in _PAPER_MAP.findall(str(polygon.value("SOURCE_NAME")).upper()):
        with suppress(NoSuchSheet):
            maps.append((parse_sheet(number), int(edition)))
    return maps


def _check_source(polygon: Context) -> None:
    available, sheet = polygon.file.value("DATE_AVAILABLE"), sheet_of(polygon.file)
    check_order_of_dates(polygon, "VALID_DATE", "DATE_AVAILABLE", available)
    name = (polygon.value("SOURCE_NAME") or "").upper()
    code = code_in(polygon.value("SOURCE_TYPE"), code_lists.SOURCE_TYPES)
    # A database, or field work alone, may rest on any kind of source.
    if code and code != "CT" and "BDN" not in code.split("+"):
        for start, types in _TYPES_BY_NAME.items():
            if re.match(start, name) and types.isdisjoint(code.split("+")):
                _contradiction(polygon, "SOURCE_NAME", f"{quoted(name)} is no source of SOURCE_TYPE {code}")
    maps = _paper_maps(polygon)
    if maps and not any(_touch(mapped.box, sheet.box) for mapped, _ in maps):
        message = f"names the map {maps[0][0]}, which does not touch sheet {sheet}. It is kept"
        polygon.warn("off-sheet", message, "SOURCE_NAME")
    years = re.findall(r"-(\d{4})\b", name) if name.startswith("BDTC-") else []
    if years and available and max(years) > available[:4]:
        message = f"has names validated in {max(years)}, after the year of DATE_AVAILABLE, {available[:4]}"
        _contradiction(polygon, "SOURCE_NAME", message)


def _touch(one: BoundingBox, other: BoundingBox) -> bool:
    in_longitude = one.west <= other.east and other.west <= one.east
    return in_longitude and one.south <= other.north and other.south <= one.north


def _check_accuracy(polygon: Context) -> None:
    for axis in ("PLAN", "ALTI"):
        metres = polygon.value(f"{axis}_ACCURACY")
        if metres is not None and code_lists.QUALIFIERS.code_of(polygon.value(f"{axis}_ACCU_QUAL")) == "I":
            message = f"is {metres}, but must be -1 where {axis}_ACCU_QUAL is I"
            _contradiction(polygon, f"{axis}_ACCURACY", message)


def _action_parts(polygon: Context) -> list[str]:
    return re.findall(r"\w+", code_in(polygon.value("ACTION"), code_lists.ACTIONS) or "")


def _check_action(polygon: Context, unprocessed: set[str | None]) -> None:
    parts = _action_parts(polygon)
    if {"REH", "REHP"} & set(parts) and code_lists.YES_OR_NO.code_of(polygon.value("IMPACT_ACT_P")) == "N":
        _contradiction(polygon, "IMPACT_ACT_P", "is N, but ACTION is a planimetric enhancement")
    if themes := [part for part in parts if part in unprocessed]:
        _contradiction(polygon, "ACTION", f"is work on {listed(themes)}, whose AVAIL_THEME is N")


def _check_numbers(polygons: list[Context]) -> None:
    seen: set[int] = set()
    last = None
    for polygon in polygons:
        if not (label := polygon.value("ID_POLYGON")):
            continue
        number = int(label.split()[-1])
        if number in seen:
            polygon.warn(
                "repeated", f"{number:04} is that of an earlier polygon. Both are kept", "ID_POLYGON"
            )
        elif last is not None and number < last:
            message = f"{number:04} follows {last:04}, but polygons are listed as they were made. It is kept"
            polygon.warn("order", message, "ID_POLYGON")
        seen.add(number)
        last = number


def _edition(text: str | None) -> tuple[int, int] | None:
    found = re.fullmatch(r"(\d{1,2})\.(\d{1,2})", text or "")
    return (int(found[1]), int(found[2])) if found else None


def _check_editions(context: Context, polygons: list[Context]) -> None:
    current, before = context.value("EDITION_VERSIO"), None
    for polygon in polygons:
        added = polygon.value("POL_ED_VER")
        if not (edition := _edition(added)):
            continue
        if edition > (_edition(current) or edition):
            _contradiction(polygon, "POL_ED_VER", f"{added} is later than EDITION_VERSIO {current}")
            continue
        if edition < (_edition(before) or edition):
            message = f"{added} follows {before}, but polygons are listed as they were made. It is kept"
            polygon.warn("order", message, "POL_ED_VER")
        before = added


def _check_map_edition(context: Context, polygons: list[Context]) -> None:
    stated = context.value("MAP_EDITION")
    editions = {
        str(edition)
        for polygon in polygons
        if code_in(polygon.value("SOURCE_TYPE"), code_lists.SOURCE_TYPES) == "REPRO"
        for sheet, edition in _paper_maps(polygon)
        if sheet == context.sheet
    }
    if stated and editions and stated not in editions:
        message = (
            f"is {stated}, but SOURCE_NAME has reprographic material of edition {listed(sorted(editions))}"
        )
        _contradiction(context, "MAP_EDITION", message)
