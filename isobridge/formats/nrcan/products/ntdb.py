"""NTDB: the vector National Topographic Data Base, edition 3."""

from __future__ import annotations

from ....crosswalk.paths import bilingual
from ....crosswalk.places import IDENTIFICATION, QUALITY, cited, thesaurus
from ....model import (
    FeatureCatalogueDescription,
    Record,
    RepresentativeFraction,
    Resolution,
    Text,
    TopologicalConsistency,
)
from ..context import Context
from ..engine.table import Keyword, ProductTable, Section
from ..sheet.derived_facts import cover_period, enumerated, polygon_box, put_box_and_form, sheet_of, union
from ..sheet.utm import note_derived_zone, utm_system, zone_of
from ..values import code_lists
from ..values.plain import Word
from . import ntdb_checks, shared_rows
from .ntdb_checks import has_features, is_unprocessed
from .ntdb_former import former_table, has_former_layout
from .ntdb_groups import POLYGON, THEME
from .ntdb_homes import Claim

_THEMES = bilingual("NTDB themes", "Thèmes de la BNDT")


def _prepare(record: Record, context: Context) -> None:
    record.content_info = [shared_rows.coverage("topographic features", "thematicClassification")]
    note_derived_zone(context, "ZONE_NUMBER_1")
    if (zone := zone_of(context)) and 1 <= zone <= 60:
        record.reference_system_info = [utm_system("NAD83", zone)]


def _complete(record: Record, context: Context) -> dict[str, str | None]:
    # "Processed" does not say that a theme has data, so only its figures can.
    themes = [theme for theme in context.groups("THEME") if has_features(theme) and not is_unprocessed(theme)]
    other_scales = {theme.value("RESOLUTION") or 0 for theme in themes} - {sheet_of(context).scale}
    IDENTIFICATION.make(record).spatial_resolution += [
        Resolution(equivalent_scale=RepresentativeFraction(denominator=scale))
        for scale in sorted(other_scales)
        if scale > 0
    ]
    return _summarise(record, context, list(dict.fromkeys(_names(themes))))


def _complete_as_formerly(record: Record, context: Context) -> dict[str, str | None]:
    processed = [theme for theme in context.groups("THEME") if not is_unprocessed(theme)]
    return _summarise(record, context, _names(processed))


def _names(themes: list[Context]) -> list[Text]:
    return [name for theme in themes if (name := theme.value("NAME"))]


def _summarise(record: Record, context: Context, themes: list[Text]) -> dict[str, str | None]:
    """Checks the file, and gives the record its box, its period and the themes that it advertises."""
    polygons = context.groups("POLYGON")
    outlines = [polygon_box(polygon) for polygon in polygons]
    ntdb_checks.check(context, outlines)
    put_box_and_form(record, union([sheet_of(context).box, *filter(None, outlines)]), "vector", "mapDigital")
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


def _table_of(record: Record) -> ProductTable:
    return former_table(TABLE, _complete_as_formerly) if has_former_layout(record, TABLE) else TABLE


def _edge(side: str, side_in_french: str) -> Keyword:
    home = shared_rows.measured(
        f"Integration of the {side} edge",
        f"Intégration de la limite {side_in_french}",
        TopologicalConsistency,
        QUALITY,
    )
    return Keyword(f"{side.upper()}_EDGE", f"Match with the sheet to the {side}", code_lists.EDGES, home)


_STANDARD = shared_rows.standard(
    "NTDB_SPEC", "NTDB", Word(r"3\.(0[ABC]|1)", "3.0A, 3.0B, 3.0C or 3.1"), "BNDT"
)
_NO_MAP_EDITION = shared_rows.named(
    "Map edition",
    "Édition de la carte",
    "The source file names none.",
    "Le fichier source n'en nomme aucune.",
)
_MAP_EDITION = shared_rows.map_edition()._replace(home=Claim(shared_rows.map_edition().home, _NO_MAP_EDITION))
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
                _STANDARD,
                shared_rows.available(optional=True),
                shared_rows.formats(
                    Word(r"CCOGIF-P3\.0|IFF-(BNDT|BDNT)-3\.0", "CCOGIF-P3.0 or IFF-BNDT-3.0")
                ),
                *shared_rows.contours(code_lists.NTDB_CONTOUR_UNITS, code_lists.NTDB_INTERVALS),
                Keyword("DIMENSION", "2D or 3D", Word("[23]D", "2D or 3D"), _DIMENSION),
                _MAP_EDITION,
                shared_rows.comment(32, optional=True),
            ),
        ),
        Section(
            "INTEGRATION_SECTION",
            (_edge("north", "nord"), _edge("south", "sud"), _edge("east", "est"), _edge("west", "ouest")),
        ),
        Section(
            "POLYGON_SECTION", (shared_rows.count("NB_POLYGONS", "polygons", "polygones", "tile"),), POLYGON
        ),
        Section(
            "THEMES_SECTION", (shared_rows.count("NB_THEMES", "themes", "thèmes", "featureType"),), THEME
        ),
    ),
    identity=lambda context: [],
    prepare=_prepare,
    complete=_complete,
    version_for=_table_of,
)
