"""What follows from the facts of any map sheet: its box, period, scale and readable name."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ....crosswalk.homes import Nil
from ....crosswalk.paths import bilingual, in_french
from ....crosswalk.places import (
    CITATION,
    EXTENT,
    IDENTIFICATION,
    NTS,
    box_element,
    cited,
    period_element,
    thesaurus,
)
from ....crosswalk.skeleton import span
from ....errors import listed
from ....geo import geometry
from ....model import BoundingBox, Code, Date, Identifier, Record, RepresentativeFraction, Resolution, Text
from ..context import Content, Context
from ..nts import Sheet
from ..values.code_lists import PORTIONS

_PARTICLES = {
    "à",
    "au",
    "aux",
    "de",
    "des",
    "du",
    "en",
    "et",
    "la",
    "le",
    "les",
    "sur",
    "and",
    "of",
    "the",
    "on",
}


def sheet_of(context: Context) -> Sheet:
    """The sheet of a file that was read without errors."""
    assert context.sheet, "a file without a sheet is refused when it is read"
    return context.sheet


def settle_half(context: Context) -> None:
    """Gives the context's sheet its half, which is stated in its number, in EAST_WEST, or in both."""
    sheet, portion = sheet_of(context), PORTIONS.code_of(context.value("EAST_WEST"))
    if portion == "C" and sheet.half:
        context.warn(
            "contradiction", f"says the full sheet, but NTS is {sheet}. The box is the half's", "EAST_WEST"
        )
    elif portion in ("E", "W"):
        if sheet.half not in (None, portion):
            message = (
                f"EAST_WEST says {portion}, but NTS is {sheet}, so the box is in doubt. Correct one of them"
            )
            raise context.log.fatal("contradiction", message, context.content.line_of.get("EAST_WEST"))
        context.sheet = sheet._replace(half=portion)


def describe_sheet(record: Record, context: Context) -> dict[str, str | None]:
    """Gives the record its sheet's number, its scale and its date stamp.

    Returns the template fields that all three products have.
    """
    sheet, number = sheet_of(context), context.value("NTS")
    CITATION.make(record).identifier = [Identifier(authority=cited(NTS), code=number)]
    thesaurus(NTS, "place").make(record).keyword = [number]
    scale = Resolution(equivalent_scale=RepresentativeFraction(denominator=sheet.scale))
    IDENTIFICATION.make(record).spatial_resolution.insert(0, scale)
    if stamp := span(_dates(context.content)):
        record.date_stamp = stamp[1]
    if context.value("DATE_AVAILABLE") is None:
        stamped = f"the file's latest date, {stamp[1]}" if stamp else "left empty: --date-stamp sets it"
        context.log.info("assumed", f"there is no DATE_AVAILABLE, so the date stamp is {stamped}")
    if context.value("EDITION_VERSIO") is None:
        context.log.info(
            "assumed", "there is no EDITION_VERSIO, so the identifier is made without an edition"
        )
    name = context.value("DATA_SET_NAME")
    provinces = [
        province for province in context.content.values.get("PROVINCE", ()) if type(province) is not Nil
    ]
    return {
        "sheet": str(sheet),
        "name": name and readable(name),
        "scale": f"1:{sheet.scale // 1000} 000",
        "provinces": enumerated(provinces),
    }


def put_box_and_form(record: Record, box: BoundingBox, representation: str, form: str) -> None:
    """Gives the record its box, and ISO's codes for its spatial representation and presentation form."""
    EXTENT.make(record).geographic_element.insert(0, box_element(box))
    IDENTIFICATION.make(record).spatial_representation_type = [Code(representation)]
    CITATION.make(record).presentation_form = [Code(form)]


def cover_period(record: Record, dates: Iterable[Date | None]) -> Text | None:
    """Gives the record the period of its sources, and returns that in words."""
    if not (period := span(date for date in dates if date)):
        return None
    first, last = period
    EXTENT.make(record).temporal_element = [period_element(first, last)]
    return Text(first) if first == last else bilingual(f"{first} to {last}", f"{first} à {last}")


def polygon_box(context: Context) -> BoundingBox | None:
    """The box in degrees around one POLYGON group. None where its coordinates cannot be placed."""
    shapes = [shape for shape in context.content.values.get("COORDINATES", ()) if type(shape) is not Nil]
    polygons = [polygon for shape in shapes for polygon in geometry.outlines_in(shape, holes=False)]
    points = [point for polygon in polygons for point in polygon[0]]
    if not points:
        return None
    longitudes, latitudes = zip(*points, strict=True)
    return BoundingBox(min(longitudes), min(latitudes), max(longitudes), max(latitudes))


def union(boxes: Iterable[BoundingBox]) -> BoundingBox:
    """The box around boxes, none of which crosses the antimeridian."""
    wests, souths, easts, norths = zip(*boxes, strict=True)
    return BoundingBox(min(wests), min(souths), max(easts), max(norths))


def overshoot(box: BoundingBox, around: BoundingBox) -> float:
    """How far a box reaches out of another, as a share of that one's size."""
    width = (around.east - around.west) or 1
    height = (around.north - around.south) or 1
    sideways = max(around.west - box.west, box.east - around.east) / width
    up_or_down = max(around.south - box.south, box.north - around.north) / height
    return max(sideways, up_or_down)


def enumerated(names: list[Text]) -> Text | None:
    """`A, B and C`, in English and French. None for no names."""
    return bilingual(listed(names), listed(map(in_french, names), "et")) if names else None


def readable(name: str) -> str:
    """`LAC À L'EAU-CLAIRE` as `Lac à l'Eau-Claire`. A name with small letters is left alone."""

    def cased(found: re.Match[str]) -> str:
        word, first = found[0].lower(), found.start() == 0
        if any(map(str.isdigit, word)) or re.fullmatch("i{2,3}|iv", word):
            return found[0]
        if word in _PARTICLES and not first and found.end() < len(name):
            return word
        if prefix := re.match(r"[ldom]['’](?=..)|mc(?=..)", word):
            lower = not first and word[0] in "ld"
            return (prefix[0] if lower else prefix[0].capitalize()) + word[prefix.end() :].capitalize()
        return word.capitalize()

    return re.sub(r"[\w'’]+", cased, name) if name.isupper() else name


def _dates(content: Content) -> list[Date]:
    dates = [value for values in content.values.values() for value in values if isinstance(value, Date)]
    for members in content.groups.values():
        for member in members:
            dates += _dates(member)
    return dates
