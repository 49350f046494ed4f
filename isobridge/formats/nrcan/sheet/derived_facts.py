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
    assert context.sheet, "a file without a sheet is refused when it is read"
    return context.sheet


def settle_half(context: Context) -> None:
    """The half of a sheet is stated in its number, in EAST_WEST, or in both."""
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
    """Returns the template fields that all three products have."""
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


def place(record: Record, box: BoundingBox, representation: str, form: str) -> None:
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
    """The box in degrees around one POLYGON group."""
    shapes = [shape for shape in context.content.values.get("COORDINATES", ()) if type(shape) is not Nil]
    outlines = [
        geometry.outline(geometry.floats(rings[0]), epsg)
        for shape in shapes
        for rings, epsg in geometry.polygons_in(shape)
        if epsg
    ]
    return (
        union(
            BoundingBox(min(xs), min(ys), max(xs), max(ys))
            for xs, ys in (zip(*ring, strict=True) for ring in outlines)
        )
        if outlines
        else None
    )


def union(boxes: Iterable[BoundingBox]) -> BoundingBox:
    wests, souths, easts, norths = zip(*boxes, strict=True)
    return BoundingBox(min(wests), min(souths), max(easts), max(norths))


def overshoot(box: BoundingBox, around: BoundingBox) -> float:
    """How far a box reaches out of another, as a share of that one's size."""
    width, height = around.east - around.west or 1, around.north - around.south or 1
    sideways = max(around.west - box.west, box.east - around.east) / width
    return max(sideways, max(around.south - box.south, box.north - around.north) / height)


def enumerated(names: list[Text]) -> Text | None:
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
    own = [value for values in content.values.values() for value in values if isinstance(value, Date)]
    return own + [date for group in content.groups.values() for member in group for date in _dates(member)]
