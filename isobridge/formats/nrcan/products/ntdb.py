"""NTDB: the vector National Topographic Data Base, edition 3."""

from __future__ import annotations

from ....crosswalk.homes import At
from ....crosswalk.named import Measured
from ....crosswalk.paths import Path, Step, bilingual
from ....crosswalk.places import LINEAGE, QUALITY, cited, thesaurus
from ....model import (
    AbsoluteExternalPositionalAccuracy,
    CompletenessOmission,
    DataQuality,
    FeatureCatalogueDescription,
    NonQuantitativeAttributeAccuracy,
    ProcessStep,
    Record,
    RepresentativeFraction,
    Scope,
    ScopeDescription,
    Text,
    TopologicalConsistency,
)
from ..context import Context
from ..engine.table import Group, Keyword, ProductTable, Section
from ..sheet.derived_facts import (
    cover_period,
    enumerated,
    overshoot,
    polygon_box,
    put_box_and_form,
    sheet_of,
    union,
)
from ..sheet.utm import nad83_utm, note_derived_zone, utm_system, zone_of
from ..values import code_lists
from ..values.coded import Codes, Entities
from ..values.coordinates import Rings
from ..values.plain import Comment, Day, Integer, Name, Serial, Word
from . import shared_rows

_THEMES = bilingual("NTDB themes", "Thèmes de la BNDT")


def _prepare(record: Record, context: Context) -> None:
    record.content_info = [shared_rows.coverage("topographic features", "thematicClassification")]
    note_derived_zone(context, "ZONE_NUMBER_1")
    if (zone := zone_of(context)) and 1 <= zone <= 60:
        record.reference_system_info = [utm_system("NAD83", zone)]


def _complete(record: Record, context: Context) -> dict[str, str | None]:
    sheet, polygons = sheet_of(context), context.groups("POLYGON")
    boxes = [sheet.box]
    is_special = code_lists.LIMITS.code_of(context.value("SPECIAL_LIMITS")) == "S"
    allowed = 1 if is_special else 0.02
    for polygon in polygons:
        if box := polygon_box(polygon):
            boxes.append(box)
            if overshoot(box, boxes[0]) > allowed:
                message = (
                    f"reach beyond sheet {sheet}. The box is widened to hold them: check them and the zone"
                )
                polygon.warn("off-sheet", message, "COORDINATES")
    put_box_and_form(record, union(boxes), "vector", "mapDigital")
    shared_rows.check_zone(context, "ZONE_NUMBER_1")
    themes = [
        theme.value("NAME")
        for theme in context.groups("THEME")
        if theme.value("NAME") and code_lists.YES_OR_NO.code_of(theme.value("AVAIL_THEME")) != "N"
    ]
    if themes:
        thesaurus(_THEMES, "theme").make(record).keyword = themes
        catalogue = FeatureCatalogueDescription(
            included_with_dataset=False,
            feature_types=[Text(theme) for theme in themes],
            feature_catalogue_citation=[cited(_THEMES)],
        )
        record.content_info.append(catalogue)
    dates = cover_period(record, (polygon.value("VALID_DATE") for polygon in polygons))
    return {"dates": dates, "themes": enumerated(themes)}


def _check_polygon(quality: DataQuality, context: Context) -> None:
    for axis in ("PLAN", "ALTI"):
        metres = context.value(f"{axis}_ACCURACY")
        if metres is not None and code_lists.QUALIFIERS.code_of(context.value(f"{axis}_ACCU_QUAL")) == "I":
            message = f"is {metres}, but must be -1 where {axis}_ACCU_QUAL is I. Both are kept"
            context.warn("contradiction", message, f"{axis}_ACCURACY")


def _check_theme(quality: DataQuality, context: Context) -> None:
    scale = context.value("RESOLUTION")
    if scale is not None and code_lists.YES_OR_NO.code_of(context.value("AVAIL_THEME")) == "N":
        context.warn(
            "contradiction", f"is {scale}, but must be -1 where AVAIL_THEME is N. Both are kept", "RESOLUTION"
        )


def _accuracy(axis: str, name: Text, meaning: str) -> tuple[Keyword, Keyword]:
    definition = bilingual(
        "Of the source against the geodetic reference.", "De la source par rapport au canevas géodésique."
    )
    metres = Measured(name, definition, AbsoluteExternalPositionalAccuracy)
    method = At[Text](metres.path, "evaluation_method_description")
    return (
        Keyword(f"{axis}_ACCU_QUAL", f"How the {meaning} accuracy was found", code_lists.QUALIFIERS, method),
        Keyword(
            f"{axis}_ACCURACY", f"The source's {meaning} accuracy, in metres", Integer(1, 999, "m"), metres
        ),
    )


def _edge(side: str, side_in_french: str) -> Keyword:
    home = shared_rows.measured(
        f"Integration of the {side} edge",
        f"Intégration de la limite {side_in_french}",
        TopologicalConsistency,
        QUALITY,
    )
    return Keyword(f"{side.upper()}_EDGE", f"Match with the sheet to the {side}", code_lists.EDGES, home)


def _stated(keyword: str, meaning: str, french: str, kind: Codes | Word) -> Keyword:
    return Keyword(
        keyword, meaning, kind, shared_rows.measured(meaning, french, NonQuantitativeAttributeAccuracy)
    )


_POLYGON = Group(
    "POLYGON",
    "tile",
    "NB_POLYGONS",
    (
        Keyword("ID_POLYGON", "Number of the polygon", Serial(4), shared_rows.POLYGON_NUMBER),
        Keyword(
            "COORDINATES",
            "Outline, with its holes",
            Rings(nad83_utm, packed=True),
            shared_rows.POLYGON_SHAPE,
            lines=998,
        ),
        Keyword(
            "ENTITIES",
            "Feature codes concerned",
            Entities(),
            shared_rows.measured(
                "NTDB feature codes", "Codes d'entités de la BNDT", NonQuantitativeAttributeAccuracy
            ),
            lines=32,
        ),
        Keyword(
            "SOURCE_TYPE", "Kind of source", code_lists.SOURCE_TYPES, At(shared_rows.SOURCE, "description")
        ),
        Keyword("SOURCE_NAME", "Name of the source", Name(64), At(shared_rows.SOURCE_CITATION, "title")),
        Keyword("VALID_DATE", "Date of the source", Day(by_month=True), shared_rows.POLYGON_DATE),
        *_accuracy("PLAN", shared_rows.PLANIMETRIC, "horizontal"),
        *_accuracy("ALTI", shared_rows.ALTIMETRIC, "vertical"),
        Keyword(
            "PLAN_ACCU_RES",
            "Horizontal accuracy of all data in the polygon, in metres",
            Integer(1, 999, "m"),
            shared_rows.measured(
                "Resulting planimetric accuracy",
                "Précision planimétrique résultante",
                AbsoluteExternalPositionalAccuracy,
            ),
        ),
        Keyword(
            "ACTION",
            "Work done",
            code_lists.ACTIONS,
            At(LINEAGE / Step("process_step", ProcessStep), "description"),
        ),
        _stated(
            "IMPACT_ACT_C",
            "Reach of the work over the content",
            "Portée du travail sur le contenu",
            code_lists.IMPACTS,
        ),
        _stated(
            "IMPACT_ACT_P",
            "Planimetric accuracy improved",
            "Précision planimétrique améliorée",
            code_lists.YES_OR_NO,
        ),
        _stated(
            "POL_ED_VER",
            "Edition that added the polygon",
            "Édition qui a ajouté le polygone",
            shared_rows.VERSION,
        ),
        Keyword(
            "COMMENT", "The producer's remarks", Comment(), At(LINEAGE, "statement"), lines=16, optional=True
        ),
    ),
    _check_polygon,
)
_THEME = Group(
    "THEME",
    "featureType",
    "NB_THEMES",
    (
        Keyword(
            "NAME",
            "Theme",
            code_lists.THEMES,
            At(Path(Step("scope", Scope)) / Step("level_description", ScopeDescription), "other"),
        ),
        Keyword(
            "AVAIL_THEME",
            "Whether it was processed",
            code_lists.YES_OR_NO,
            shared_rows.measured("Theme processed", "Thème traité", CompletenessOmission),
        ),
        Keyword(
            "RESOLUTION",
            "Scale of its data",
            Integer(1, 250_000, among=(50_000, 250_000)),
            At(shared_rows.SOURCE / Step("scale_denominator", RepresentativeFraction), "denominator"),
        ),
        Keyword(
            "NB_KM",
            "Length of its lines and outlines, in kilometres",
            Integer(0, 999_999, "km"),
            shared_rows.measured("Length of lines and outlines", "Longueur des lignes et des périmètres"),
        ),
        Keyword(
            "NB_POINTS",
            "Number of its points",
            Integer(0, 999_999),
            shared_rows.measured("Number of point features", "Nombre d'entités ponctuelles"),
        ),
    ),
    _check_theme,
)
_LIMITS = shared_rows.named(
    "Sheet limits",
    "Limites du feuillet",
    "Special where the data differ from the regular cell.",
    "Spéciales si les données s'écartent du découpage régulier.",
)
_DIMENSION = shared_rows.named(
    "Dimensions", "Dimensions", "3D where points have a height.", "3D si les points ont une altitude."
)

TABLE = ProductTable(
    "NTDB",
    (
        Section(
            "TERRITORY_SECTION",
            (
                shared_rows.sheet(),
                shared_rows.name(optional=True),
                shared_rows.provinces(code_lists.NTDB_PROVINCES, optional=True),
                shared_rows.zone("ZONE_NUMBER_1", optional=True),
                shared_rows.second_zone(optional=True),
                shared_rows.land(optional=True),
                Keyword(
                    "SPECIAL_LIMITS", "Whether the data leave the regular cell", code_lists.LIMITS, _LIMITS
                ),
            ),
        ),
        Section(
            "DATA_SET_SECTION",
            (
                shared_rows.edition(optional=True),
                shared_rows.standard("NTDB_SPEC", "NTDB", Word(r"3\.(0[ABC]|1)", "3.0A, 3.0B, 3.0C or 3.1")),
                shared_rows.available(optional=True),
                shared_rows.formats(
                    Word(r"CCOGIF-P3\.0|IFF-(BNDT|BDNT)-3\.0", "CCOGIF-P3.0 or IFF-BNDT-3.0")
                ),
                *shared_rows.contours(code_lists.NTDB_CONTOUR_UNITS, code_lists.NTDB_INTERVALS),
                Keyword("DIMENSION", "2D or 3D", Word("[23]D", "2D or 3D"), _DIMENSION),
                shared_rows.map_edition(),
                shared_rows.comment(32, optional=True),
            ),
        ),
        Section(
            "INTEGRATION_SECTION",
            (_edge("north", "nord"), _edge("south", "sud"), _edge("east", "est"), _edge("west", "ouest")),
        ),
        Section(
            "POLYGON_SECTION", (shared_rows.count("NB_POLYGONS", "polygons", "polygones", "tile"),), _POLYGON
        ),
        Section(
            "THEMES_SECTION", (shared_rows.count("NB_THEMES", "themes", "thèmes", "featureType"),), _THEME
        ),
    ),
    identity=lambda context: [],
    prepare=_prepare,
    complete=_complete,
)
