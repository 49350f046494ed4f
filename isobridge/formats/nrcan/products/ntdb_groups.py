"""NTDB's repeating blocks: its polygons and its themes."""

from __future__ import annotations

from ....crosswalk.homes import At
from ....crosswalk.named import Measured
from ....crosswalk.paths import bilingual
from ....crosswalk.places import LINEAGE
from ....model import AbsoluteExternalPositionalAccuracy, CompletenessOmission, QualityElement, Text
from ..engine.table import Group, Keyword
from ..sheet.utm import nad83_utm
from ..values import code_lists
from ..values.coded import Codes, Entities
from ..values.coordinates import Rings
from ..values.plain import Comment, Day, Integer, Name, Serial
from . import ntdb_homes, shared_rows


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


def _impact(keyword: str, meaning: str, french: str, kind: Codes, cls: type[QualityElement]) -> Keyword:
    return Keyword(keyword, meaning, kind, shared_rows.measured(meaning, french, cls))


POLYGON = Group(
    "POLYGON",
    "tile",
    "NB_POLYGONS",
    (
        Keyword("ID_POLYGON", "Number of the polygon", Serial(4), ntdb_homes.POLYGON_NUMBER),
        Keyword(
            "COORDINATES",
            "Outline, with its holes",
            Rings(nad83_utm, packed=True),
            ntdb_homes.POLYGON_SHAPE,
            lines=998,
        ),
        Keyword(
            "ENTITIES",
            "Feature codes concerned",
            Entities(),
            ntdb_homes.FEATURE_CODES,
            lines=32,
        ),
        Keyword("SOURCE_TYPE", "Kind of source", code_lists.SOURCE_TYPES, ntdb_homes.SOURCE_TYPE),
        Keyword("SOURCE_NAME", "Name of the source", Name(64), ntdb_homes.SOURCE_NAME),
        Keyword("VALID_DATE", "Date of the source", Day(by_month=True), ntdb_homes.POLYGON_DATE),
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
        Keyword("ACTION", "Work done", code_lists.ACTIONS, ntdb_homes.ACTION),
        _impact(
            "IMPACT_ACT_C",
            "Reach of the work over the content",
            "Portée du travail sur le contenu",
            code_lists.IMPACTS,
            CompletenessOmission,
        ),
        _impact(
            "IMPACT_ACT_P",
            "Planimetric accuracy improved",
            "Précision planimétrique améliorée",
            code_lists.YES_OR_NO,
            AbsoluteExternalPositionalAccuracy,
        ),
        Keyword(
            "POL_ED_VER", "Edition that added the polygon", shared_rows.VERSION, ntdb_homes.POLYGON_EDITION
        ),
        Keyword(
            "COMMENT", "The producer's remarks", Comment(), At(LINEAGE, "statement"), lines=16, optional=True
        ),
    ),
)
THEME = Group(
    "THEME",
    "featureType",
    "NB_THEMES",
    (
        Keyword("NAME", "Theme", code_lists.THEMES, ntdb_homes.THEME_NAME),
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
            ntdb_homes.THEME_SCALE,
        ),
        Keyword(
            "NB_KM",
            "Length of its lines and outlines, in kilometres",
            Integer(0, 999_999, "km"),
            ntdb_homes.THEME_LENGTH,
        ),
        Keyword("NB_POINTS", "Number of its points", Integer(0, 999_999), ntdb_homes.THEME_POINTS),
    ),
)
