"""CanMatrix: scanned topographic maps."""

from __future__ import annotations

from ....crosswalk.homes import At, Implied
from ....crosswalk.named import Measured
from ....crosswalk.paths import Path, Step, bilingual
from ....crosswalk.places import DATA_FORMATS, IDENTIFICATION, PERIOD, QUALITY, dated, thesaurus
from ....model import AbsoluteExternalPositionalAccuracy, Band, CoverageDescription, Record, Resolution, Text
from ..context import Context
from ..engine.table import Keyword, ProductTable, Section
from ..sheet.derived_facts import put_box_and_form, sheet_of
from ..sheet.utm import datum_and_zone, utm_system
from ..values import code_lists
from ..values.plain import Day, Integer, Word
from ..values.restated import ScanResolution, StandardVersion
from . import canmatrix_checks, shared_rows

_BAND = Path(Step("content_info", CoverageDescription)) / Step("dimension", Band)
_DISTANCE = IDENTIFICATION / Step("spatial_resolution", Resolution)


def _datum(record: Record) -> Text | None:
    datum = datum_and_zone(record)[0]
    return code_lists.DATUMS.label(datum) if datum else None


def _accuracy(name: Text) -> Measured:
    definition = bilingual(
        "Of the source map against the geodetic reference: its class, in metres at this scale.",
        "De la carte source par rapport au canevas géodésique : sa classe, en mètres à cette échelle.",
    )
    return Measured(name, definition, AbsoluteExternalPositionalAccuracy, QUALITY)


def _prepare(record: Record, context: Context) -> None:
    record.content_info = [shared_rows.coverage("scanned map", "image")]
    datum, zone = code_lists.DATUMS.code_of(context.value("DATUM")), context.value("ZONE_NUMBER_1")
    if datum and zone and 1 <= zone <= 60:
        record.reference_system_info = [utm_system(datum, zone)]
    else:
        context.log.warning(
            "missing-fact",
            "gives no known DATUM and zone, so the record has no reference system",
            needs_subject=True,
        )


def _complete(record: Record, context: Context) -> dict[str, str | None]:
    put_box_and_form(record, sheet_of(context).box, "grid", "mapDigital")
    canmatrix_checks.check(context)
    if period := PERIOD.first(record):
        period.end_position = period.begin_position
    for stated in DATA_FORMATS.all(record):
        if stated.name == "GEO_TIFF":
            stated.specification = Text("GeoTIFF")
    return {"style": context.value("STYLE_CODE"), "dates": context.value("VALID_DATE")}


_PORTION = shared_rows.named(
    "Portion of the sheet", "Portion du feuillet", "What the scan covers.", "Ce que couvre la numérisation."
)
_DATUM = Implied(
    _datum,
    "referenceSystemInfo/referenceSystemIdentifier/code",
    shared_rows.named(
        "Datum", "Système de référence", "That of the rectified map.", "Celui de la carte rectifiée."
    ),
)

TABLE = ProductTable(
    "CanMatrix",
    (
        Section(
            "TERRITORY_SECTION",
            (
                shared_rows.sheet(),
                shared_rows.name(),
                shared_rows.provinces(code_lists.PROVINCES),
                shared_rows.zone("ZONE_NUMBER_1"),
                shared_rows.second_zone(),
                shared_rows.land(),
            ),
        ),
        Section(
            "DATA_SET_SECTION",
            (
                shared_rows.edition(),
                shared_rows.standard("SPEC", "CanMatrix", StandardVersion()),
                shared_rows.available(),
                shared_rows.map_edition(),
                Keyword("EAST_WEST", "Full sheet, or which half", code_lists.PORTIONS, _PORTION),
                Keyword(
                    "STYLE_CODE",
                    "Type of map",
                    code_lists.STYLES,
                    At(
                        thesaurus(bilingual("CanMatrix map types", "Types de cartes CanMatrix"), "theme"),
                        "keyword",
                    ),
                ),
                Keyword(
                    "VALID_DATE",
                    "Date of what the map shows",
                    Day(),
                    At(PERIOD, "begin_position"),
                    elsewhere=lambda record: record.start,
                ),
                Keyword(
                    "PUBLISH_DATE",
                    "Publication of the paper map",
                    Day(),
                    At(shared_rows.PAPER_MAP / dated("publication"), "date"),
                ),
                Keyword(
                    "PLAN_ACCURACY",
                    "Class of horizontal accuracy",
                    code_lists.PLANIMETRIC_CLASSES,
                    _accuracy(shared_rows.PLANIMETRIC),
                ),
                Keyword(
                    "ALTI_ACCURACY",
                    "Class of vertical accuracy",
                    code_lists.ALTIMETRIC_CLASSES,
                    _accuracy(shared_rows.ALTIMETRIC),
                ),
                *shared_rows.contours(code_lists.CONTOUR_UNITS),
                Keyword("DATUM", "Horizontal datum", code_lists.DATUMS, _DATUM),
                Keyword(
                    "SCAN_RESOLUTIO",
                    "Pixel size on the ground, in metres",
                    ScanResolution(),
                    At(_DISTANCE, "distance"),
                ),
                Keyword(
                    "RADIOMETRY",
                    "Bits per pixel",
                    Integer(1, 999, describe=lambda *_: "bits"),
                    At(_BAND, "bits_per_value"),
                ),
                shared_rows.formats(
                    Word("GEO_TIFF", "a name of at most 16 characters, without blanks", others=r"\S{1,16}")
                ),
                shared_rows.comment(8),
            ),
        ),
    ),
    identity=lambda context: [],
    prepare=_prepare,
    complete=_complete,
)
