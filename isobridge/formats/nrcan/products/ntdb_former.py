"""NTDB records as version 0.1.0 laid them out. They are read, and compared for losses, by their own table."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ....crosswalk.homes import At, Home, Marked, Nil
from ....crosswalk.named import report
from ....crosswalk.paths import Step, bilingual, in_french
from ....crosswalk.places import LINEAGE, QUALITY, cited
from ....model import Citation, ConformanceResult, DomainConsistency, Record, RepresentativeFraction, Source
from ..context import Context
from ..engine.described import Described
from ..engine.table import Keyword, ProductTable, Section
from . import shared_rows


def _theme_source_marks(source: Source) -> int:
    """A theme's source had a scale of NTDB's, or a nil, and nothing else."""
    if not source.scale_denominator:
        return 0
    is_bare = not (source.description or source.source_citation or source.source_extent)
    return 1 + int(is_bare) + int(source.scale_denominator.denominator in (None, 50_000, 250_000))


_THEME_SOURCE = LINEAGE / Step("source", Source, marks=_theme_source_marks)
_TITLE = bilingual("NTDB: Standards and Specifications", "NTDB : normes et spécifications")
_EXPLANATION = bilingual("The producer states this conformance.", "Le producteur déclare cette conformité.")
_CONFORMANCE = (
    QUALITY
    / report(bilingual("Product standard", "Norme du produit"), None, DomainConsistency)
    / Step("result", ConformanceResult, new=lambda: ConformanceResult(explanation=_EXPLANATION, pass_=True))
)
_STANDARD = Step("specification", Citation, ("title", _TITLE), new=lambda: cited(_TITLE))
_HOMES: dict[str, Home[Any]] = {
    "NTDB_SPEC": At(_CONFORMANCE / _STANDARD, "edition"),
    "MAP_EDITION": shared_rows.map_edition().home,
    "ENTITIES": shared_rows.measured("NTDB feature codes", "Codes d'entités de la BNDT"),
    "POL_ED_VER": shared_rows.measured("Edition that added the polygon", "Édition qui a ajouté le polygone"),
    "RESOLUTION": Marked(_THEME_SOURCE / Step("scale_denominator", RepresentativeFraction), "denominator"),
    "NB_KM": shared_rows.measured("Length of lines and outlines", "Longueur des lignes et des périmètres"),
    "NB_POINTS": shared_rows.measured("Number of point features", "Nombre d'entités ponctuelles"),
}


def has_former_layout(record: Record, table: ProductTable) -> bool:
    """Whether the record has facts in their former homes, and none in those that `table` has instead."""
    moved = [row for group in table.groups() for row in group.keywords if isinstance(row.home, Described)]
    sections = record.data_quality_info
    if any(row.home.get(quality) for quality in sections for row in moved):
        return False
    if any(
        _HOMES[row.name].get(quality) for quality in sections for row in moved if row.name != "RESOLUTION"
    ):
        return True
    if any(isinstance(edition, Nil) for edition in _HOMES["MAP_EDITION"].get(record)):
        return True
    titles = [standard.title for standard in (_CONFORMANCE / _STANDARD).all(record)]
    return any(in_french(title) == in_french(_TITLE) for title in titles if title)


def former_table(
    table: ProductTable, complete: Callable[[Record, Context], dict[str, str | None]]
) -> ProductTable:
    """`table` with the former homes, and with the function that completed a record then."""
    return table._replace(sections=tuple(map(_former_section, table.sections)), complete=complete)


def _former_section(section: Section) -> Section:
    group = section.group and section.group._replace(keywords=_former_rows(section.group.keywords))
    return Section(section.name, _former_rows(section.keywords), group)


def _former_rows(rows: tuple[Keyword, ...]) -> tuple[Keyword, ...]:
    return tuple(row._replace(home=_HOMES.get(row.name, row.home)) for row in rows)
