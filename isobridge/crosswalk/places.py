"""The places in a record that more than one crosswalk uses."""

from __future__ import annotations

from functools import partial

from ..model import (
    BoundingBox,
    Citation,
    CitationDate,
    Code,
    DataIdentification,
    DataQuality,
    Date,
    Distribution,
    Extent,
    Format,
    GeographicBoundingBox,
    GeographicDescription,
    Identifier,
    Instrument,
    Keywords,
    Lineage,
    Metadata,
    Number,
    Platform,
    Record,
    ReferenceIdentifier,
    ReferenceSystem,
    Scope,
    ScopeDescription,
    Series,
    TemporalExtent,
    Text,
    TimePeriod,
)
from ..model.binding import add_stand_in, walk
from .homes import At
from .paths import Path, Step, bilingual

NTS = bilingual("National Topographic System (NTS)", "Système national de référence cartographique (SNRC)")
_SCENE_ROLES = ("Reference scene", "Secondary scene", "Scene", "Scenes of the stack")
_SHEET_IDENTIFIER = Path(Step("geographic_element", GeographicDescription)) / Step(
    "geographic_identifier",
    Identifier,
    ("authority.title", NTS),
    new=lambda: Identifier(authority=cited(NTS)),
)


def _extent_marks(extent: Extent) -> int:
    return len(_SHEET_IDENTIFIER.all(extent)[:1])


def _identification_marks(data: DataIdentification) -> int:
    """A product's has its name as the series. Each other thing that all of ours have adds a mark."""
    citation = data.citation
    if not (citation and citation.series and citation.series.name):
        return 0
    signs = (
        citation.presentation_form,
        data.spatial_representation_type,
        "eng" in data.language,
        any(map(_extent_marks, data.extent)),
    )
    return 1 + sum(map(bool, signs))


def _quality_marks(quality: DataQuality) -> int:
    """A product's cites the product's standard, or has a radar scene among its sources."""
    sources = quality.lineage.source if quality.lineage else []
    names = [name for measure in quality.report for name in measure.name_of_measure]
    return int("Product standard" in names or any(source.description in _SCENE_ROLES for source in sources))


IDENTIFICATION = Path(Step("identification_info", DataIdentification, marks=_identification_marks))
CITATION = IDENTIFICATION / Step("citation", Citation)
EXTENT = IDENTIFICATION / Step("extent", Extent, marks=_extent_marks)
KEYWORDS = IDENTIFICATION / Step("descriptive_keywords", Keywords)
PERIOD = EXTENT / Step("temporal_element", TemporalExtent) / Step("extent", TimePeriod)
DISTRIBUTION = Path(Step("distribution_info", Distribution))
PRODUCT_NAME = At[Text](CITATION / Step("series", Series), "name")
"""Names the product that a record was made from."""


def quality_of(level: str, part: str | None = None) -> DataQuality:
    """An empty `DataQuality` whose scope is `level`. `part` names what it is about."""
    described = [ScopeDescription(other=Text(part))] if part else []
    return DataQuality(scope=Scope(level=Code(level), level_description=described))


QUALITY = Path(
    Step(
        "data_quality_info",
        DataQuality,
        ("scope.level", "dataset"),
        new=partial(quality_of, "dataset"),
        marks=_quality_marks,
    )
)
LINEAGE = Path(Step("lineage", Lineage))
"""From a `DataQuality`."""
DATA_FORMATS = DISTRIBUTION / Step(
    "distribution_format", Format, new=lambda: Format(version=Text(nil_reason="unknown"))
)


def dated(kind: str) -> Step[CitationDate]:
    """From a citation to its date of one kind."""
    return Step("date", CitationDate, ("date_type", kind), new=lambda: CitationDate(date_type=Code(kind)))


def cited(title: Text) -> Citation:
    """A citation of something whose date the source does not give."""
    citation = Citation(title=title)
    add_stand_in(citation, "date", {"gco:nilReason": "unknown"})
    return citation


def thesaurus(title: Text, kind: str) -> Path[Keywords]:
    """The path to the keywords from the thesaurus of this title. `kind` is ISO's keyword type."""

    def new() -> Keywords:
        return Keywords(type=Code(kind), thesaurus_name=cited(title))

    return IDENTIFICATION / Step("descriptive_keywords", Keywords, ("thesaurus_name.title", title), new=new)


SHEET = At[Text](EXTENT / _SHEET_IDENTIFIER, "code")


def box_element(box: BoundingBox) -> GeographicBoundingBox:
    # Seven decimals are a centimetre, and hide the last bits in which platforms differ.
    """The box as ISO's element, rounded."""
    west, south, east, north = (Number(f"{side + 0.0:.7f}".rstrip("0").rstrip(".")) for side in box)
    return GeographicBoundingBox(
        west_bound_longitude=west,
        east_bound_longitude=east,
        south_bound_latitude=south,
        north_bound_latitude=north,
    )


def period_element(start: Date | None, end: Date | None) -> TemporalExtent:
    return TemporalExtent(extent=TimePeriod(begin_position=start, end_position=end))


def reference_system(code: int) -> ReferenceSystem:
    """The reference system that has this EPSG code."""
    identifier = ReferenceIdentifier(code=Text(f"EPSG:{code}"), code_space=Text("EPSG"))
    return ReferenceSystem(reference_system_identifier=identifier)


def system_codes(record: Metadata) -> list[Text | None]:
    """The code of each reference system. None for one that has none."""
    identifiers = (system.reference_system_identifier for system in record.reference_system_info)
    return [identifier.code if identifier else None for identifier in identifiers]


def keywords_of(record: Metadata) -> list[Text]:
    """All of the record's keywords, whatever their thesaurus."""
    return [word for group in KEYWORDS.all(record) for word in group.keyword]


def mission_names(record: Record, *classes: type[Platform | Instrument]) -> list[Text]:
    """The names of the record's platforms, instruments or both, as `classes` says. Each comes once."""
    parts = (node for acquisition in record.acquisition_information for node in walk(acquisition))
    codes = (part.identifier.code for part in parts if isinstance(part, classes) and part.identifier)
    return list(dict.fromkeys(filter(None, codes)))
