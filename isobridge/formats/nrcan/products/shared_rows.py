"""The rows and homes that two or three of the products share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ....crosswalk.homes import INAPPLICABLE, UNKNOWN, At, Implied, Nil, known, put_value
from ....crosswalk.named import Measured, Named, report
from ....crosswalk.paths import Path, Step, bilingual
from ....crosswalk.places import (
    CITATION,
    DATA_FORMATS,
    IDENTIFICATION,
    LINEAGE,
    QUALITY,
    SHEET,
    cited,
    dated,
    keywords_of,
    thesaurus,
)
from ....model import (
    BoundingPolygon,
    Citation,
    Code,
    ConformanceResult,
    DataQuality,
    Date,
    DomainConsistency,
    Extent,
    Geometry,
    ImageryCoverageDescription,
    Node,
    QualityElement,
    QuantitativeAttributeAccuracy,
    Record,
    Source,
    TemporalExtent,
    Text,
    TimeInstant,
)
from ..context import Context
from ..engine.record_content import qualities_at
from ..engine.table import Keyword
from ..sheet import in_foreign_record
from ..sheet.utm import datum_and_zone
from ..syntax.blocks import Line
from ..values.code_lists import NTDB_CONTOUR_UNITS
from ..values.coded import Codes
from ..values.plain import Comment, Day, Integer, Kind, Name, SheetNumber, Word

SOURCE = LINEAGE / Step("source", Source)
SOURCE_CITATION = SOURCE / Step("source_citation", Citation, new=lambda: cited(Text(nil_reason="unknown")))
SOURCE_EXTENT = SOURCE / Step("source_extent", Extent)
POLYGON_NUMBER = At[Text](SOURCE_EXTENT, "description")
POLYGON_SHAPE = At[Geometry](SOURCE_EXTENT / Step("geographic_element", BoundingPolygon), "polygon")
POLYGON_DATE = At[Date](
    SOURCE_EXTENT / Step("temporal_element", TemporalExtent) / Step("extent", TimeInstant), "time_position"
)
VERSION = Word(r"\d{1,2}\.\d{1,2}", "an edition and version such as 1.01")
PLANIMETRIC = bilingual("Planimetric accuracy", "Précision planimétrique")
ALTIMETRIC = bilingual("Altimetric accuracy", "Précision altimétrique")

_PAPER_MAP = bilingual("Paper topographic map", "Carte topographique imprimée")
PAPER_MAP = (
    QUALITY
    / SOURCE
    / Step("source_citation", Citation, ("title", _PAPER_MAP), new=lambda: Citation(title=_PAPER_MAP))
)


def named(english: str, french: str, definition: str, definition_in_french: str) -> Named:
    """The home of a named value, from its name and its definition in both languages."""
    return Named(bilingual(english, french), bilingual(definition, definition_in_french))


def coverage(name: str, content_type: str) -> ImageryCoverageDescription:
    """What the data show, and ISO's code for that. It holds the record's named values."""
    return ImageryCoverageDescription(attribute_description=Text(name), content_type=Code(content_type))


def sheet() -> Keyword:
    """The row for NTS."""
    return Keyword(
        "NTS", "Map sheet", SheetNumber(), SHEET, required=True, elsewhere=in_foreign_record.find_sheet
    )


def name(*, optional: bool = False) -> Keyword:
    """The row for DATA_SET_NAME."""
    home = At[Text](
        thesaurus(bilingual("Names of NTS map sheets", "Noms des feuillets du SNRC"), "place"), "keyword"
    )
    return Keyword(
        "DATA_SET_NAME",
        "Name of the sheet",
        Name(30),
        home,
        optional=optional,
        elsewhere=in_foreign_record.find_name,
    )


def provinces(codes: Codes, *, optional: bool = False) -> Keyword:
    """The row for PROVINCE, in a product's codes."""

    def among_keywords(record: Record) -> list[str]:
        return list(dict.fromkeys(filter(None, map(codes.code_of, keywords_of(record)))))

    home = At[Text](
        thesaurus(bilingual("Provinces and territories", "Provinces et territoires"), "place"), "keyword"
    )
    return Keyword(
        "PROVINCE",
        "Provinces, largest share first",
        codes,
        home,
        lines=4,
        optional=optional,
        elsewhere=among_keywords,
    )


def zone(keyword: str, *, optional: bool = False) -> Keyword:
    """The row for the main UTM zone, under a product's keyword for it."""
    stated = named(
        "UTM zone", "Fuseau UTM", "The zone that holds most of the sheet.", "Le fuseau principal du feuillet."
    )
    home = Implied(
        lambda record: datum_and_zone(record)[1],
        "referenceSystemInfo/referenceSystemIdentifier/code, or a named value where no UTM system is stated",
        stated,
    )
    return Keyword(keyword, "Main UTM zone", Integer(7, 23), home, optional=optional)


def second_zone(*, optional: bool = False) -> Keyword:
    """The row for ZONE_NUMBER_2."""
    home = named(
        "Secondary UTM zone",
        "Fuseau UTM secondaire",
        "Another zone that the sheet reaches into. No coordinate is in it.",
        "Un autre fuseau que touche le feuillet. Aucune coordonnée n'y est exprimée.",
    )
    return Keyword("ZONE_NUMBER_2", "Secondary UTM zone", _SecondZone(7, 23), home, optional=optional)


def land(*, optional: bool = False) -> Keyword:
    """The row for PCT_OF_LAND."""
    home = named(
        "Share of land",
        "Part de terre ferme",
        "The part of the sheet that is not sea or major lake, to within 5 %.",
        "La part du feuillet hors des mers et des grands lacs, à 5 % près.",
    )
    return Keyword("PCT_OF_LAND", "Share of land, in percent", Integer(0, 100, "%"), home, optional=optional)


def edition(*, optional: bool = False) -> Keyword:
    """The row for EDITION_VERSIO."""
    return Keyword(
        "EDITION_VERSIO", "Edition and version", VERSION, At(CITATION, "edition"), optional=optional
    )


def standard(keyword: str, product: str, kind: Kind | None = None, french: str | None = None) -> Keyword:
    """The row for the version of a product's standard. Without `kind`, that is expected to be 1.0."""
    title = bilingual(
        f"{product}: Standards and Specifications", f"{french or product} : normes et spécifications"
    )
    results = (
        QUALITY
        / report(bilingual("Product standard", "Norme du produit"), None, DomainConsistency)
        / Step("result", ConformanceResult)
    )
    kind = kind or Word(r"1\.0", "the specification's 1.0", "Standards {}")
    return Keyword(keyword, "Version of the product's standard", kind, _Conformance(results, title))


def available(*, optional: bool = False) -> Keyword:
    """The row for DATE_AVAILABLE."""
    home = At[Date](CITATION / dated("publication"), "date")
    return Keyword("DATE_AVAILABLE", "Day of release", Day(), home, optional=optional)


def map_edition() -> Keyword:
    """The row for MAP_EDITION."""
    return Keyword(
        "MAP_EDITION", "Edition of the paper map", _TextualInteger(0, 99), At(PAPER_MAP, "edition")
    )


def contours(units: Codes, intervals: tuple[int, ...] = ()) -> Iterator[Keyword]:
    """The rows for the unit of elevations and the two intervals, which `intervals` may limit."""
    unit = named(
        "Elevation unit",
        "Unité d'altitude",
        "Of contours and spot heights.",
        "Des courbes et des points cotés.",
    )
    main = named("Contour interval", "Équidistance", "Between two contours.", "Entre deux courbes de niveau.")
    auxiliary = named(
        "Auxiliary contour interval",
        "Équidistance des courbes intercalaires",
        "Between an auxiliary contour and the next contour.",
        "Entre une courbe intercalaire et la courbe suivante.",
    )
    interval = Integer(0, 999, _contour_unit, among=intervals)
    yield Keyword("UNIT_CONTOURS", "Unit of elevations", units, unit)
    yield Keyword("CONTOUR_INTERV", "Contour interval", interval, main)
    yield Keyword("CONT_AUXILIARY", "Auxiliary contour interval", interval, auxiliary)


def formats(kind: Kind) -> Keyword:
    """The row for FORMAT."""
    return Keyword("FORMAT", "Formats of the data", kind, At(DATA_FORMATS, "name", each=True), lines=4)


def comment(lines: int, *, optional: bool = False) -> Keyword:
    """The row for the data set's COMMENT, of at most so many lines."""
    home = At[Text](IDENTIFICATION, "supplemental_information")
    return Keyword("COMMENT", "The producer's remarks", Comment(), home, lines=lines, optional=optional)


def count(keyword: str, what: str, what_in_french: str, level: str) -> Keyword:
    """The row for a keyword that counts groups. `level` is the groups' scope in ISO."""
    stated = named(
        f"Stated number of {what}",
        f"Nombre déclaré de {what_in_french}",
        "What the source file says, which is not what it holds.",
        "Ce que dit le fichier source, et qui diffère de son contenu.",
    )
    home = Implied(
        lambda record: len(qualities_at(record, level)), f"the number of dataQualityInfo[{level}]", stated
    )
    return Keyword(keyword, f"Number of {what}", Integer(0, 99_999), home)


def measured(
    english: str,
    french: str,
    cls: type[QualityElement] = QuantitativeAttributeAccuracy,
    at: Path[DataQuality] | None = None,
) -> Measured:
    """The home of a measure of quality: in a group's `DataQuality`, or in the one that `at` leads to."""
    return Measured(bilingual(english, french), None, cls, at)


def check_zone(context: Context, keyword: str) -> None:
    """Warns if the UTM zone that `keyword` gives does not touch the sheet."""
    stated = context.value(keyword)
    if context.sheet and stated and 7 <= stated <= 23:
        box = context.sheet.box
        zone_west, zone_east = stated * 6 - 186, stated * 6 - 180
        if zone_east < box.west or box.east < zone_west:
            message = f"is {stated}, but sheet {context.sheet} lies in zone {context.sheet.zone}. It is kept"
            context.warn("off-sheet", message, keyword)


class _Conformance(At[Text]):
    """The version of a standard. Conformance is claimed only where the file names one."""

    def __init__(self, results: Path[ConformanceResult], title: Text) -> None:
        cites = Step("specification", Citation, ("title", title), new=lambda: cited(title))
        super().__init__(results / cites, "edition")
        self.results = results

    def put(self, root: Node, values: Sequence[Text | Nil]) -> None:
        super().put(root, values)
        result = self.results.make(root)
        if known(values):
            result.explanation = bilingual(
                "The producer states this conformance.", "Le producteur déclare cette conformité."
            )
            result.pass_ = True
        else:
            result.explanation = bilingual(
                "The producer names no version of this standard.",
                "Le producteur ne nomme aucune version de cette norme.",
            )
            put_value(result, "pass_", UNKNOWN)


class _SecondZone(Integer):
    """-1 means that there is none, unless the sheet does cross the edge of a zone."""

    def parse(self, lines: list[Line], context: Context) -> list[object]:
        values, box = super().parse(lines, context), context.sheet.box if context.sheet else None
        in_one_zone = box and box.east <= (box.west // 6 + 1) * 6
        return [INAPPLICABLE] if values == [UNKNOWN] and in_one_zone else values


class _TextualInteger(Integer):
    """A number whose home holds text."""

    def read(self, text: str, description: str, context: Context) -> Text:
        return Text(str(super().read(text, description, context)))


def _contour_unit(context: Context) -> str | None:
    code = NTDB_CONTOUR_UNITS.code_of(context.value("UNIT_CONTOURS"))
    return {"M": "m", "P": "ft"}.get(code or "")


def check_both_zones(context: Context) -> None:
    """ZONE_NUMBER_1 and ZONE_NUMBER_2, against the sheet and each other."""
    check_zone(context, "ZONE_NUMBER_1")
    second = context.value("ZONE_NUMBER_2")
    if second is not None and second == context.value("ZONE_NUMBER_1"):
        message = f"is {second}, as ZONE_NUMBER_1 is. Write -1 for a sheet that lies in one zone"
        context.warn("contradiction", message, "ZONE_NUMBER_2")
    else:
        check_zone(context, "ZONE_NUMBER_2")
