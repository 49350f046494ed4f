"""Where the facts of a radar product are in a record."""

from __future__ import annotations

from functools import lru_cache, partial
from typing import Any

from ...geo import geometry
from ...model import (
    AcquisitionInformation,
    Band,
    Citation,
    Code,
    CoverageDescription,
    DataQuality,
    Dimension,
    Extent,
    Georectified,
    GridSpatialRepresentation,
    Identifier,
    ImageryBand,
    ImageryProcessStep,
    ImagerySource,
    Instrument,
    Number,
    Platform,
    Point,
    Processing,
    Record,
    ResponsibleParty,
    Source,
    TemporalExtent,
    Text,
    TimePeriod,
)
from ..homes import At, Home, Marked, Nil, known
from ..named import Measured
from ..paths import Path, Step
from ..places import CITATION, LINEAGE, PRODUCT_NAME, QUALITY, quality_of
from ..skeleton import identifier_of

PRODUCT_COVERAGE = "product"
"""Names the coverage description that holds the values of the product as a whole."""
FIRST_CORNER = "Outer corner of the first pixel"


def _name_marks(record: Record, identifier: Identifier, code: Text) -> tuple[bool, ...]:
    """An ASF record's identifier is made from the name. A name is no DOI or address, and has no authority."""
    return (
        record.file_identifier == identifier_of(known(PRODUCT_NAME.get(record)) or "", [code]),
        not (":" in code or "/" in code),
        type(identifier) is Identifier and not identifier.authority,
    )


_CODE = Step("identifier", Identifier)
ACQUISITION = Path(Step("acquisition_information", AcquisitionInformation))
PLATFORM = At[Text](ACQUISITION / Step("platform", Platform) / _CODE, "code")
SENSOR = At[Text](ACQUISITION / Step("instrument", Instrument) / _CODE, "code")
NAME = Marked[Text](CITATION / _CODE, "code", _name_marks)
INSTITUTION = Marked[Text](
    CITATION
    / Step(
        "cited_responsible_party",
        ResponsibleParty,
        ("role", "originator"),
        new=lambda: ResponsibleParty(role=Code("originator")),
    ),
    "organisation_name",
)
PROCESSING = (
    QUALITY / LINEAGE / Step("process_step", ImageryProcessStep) / Step("processing_information", Processing)
)
SOFTWARE = PROCESSING / Step("software_reference", Citation)

SCENE_VALUES = {
    "beam_mode": "Beam mode",
    "absolute_orbit": "Absolute orbit",
    "track": "Track, or relative orbit",
    "frame": "Frame",
    "flight_direction": "Direction of the pass",
    "look_direction": "Side to which the radar looks",
    "polarization": "Polarisation sent and received",
    "wavelength": "Radar wavelength",
}
"""The fields of a scene that are named values, with their definitions."""
MEASURES = {
    "mean": "Mean of the valid pixels",
    "standard_deviation": "Standard deviation of the valid pixels",
    "percent_valid": "Share of valid pixels",
}


def scene(role: str) -> Path[Source]:
    """The path to a scene, which is a source in the lineage."""
    return QUALITY / LINEAGE / Step("source", Source, ("description", role))


def scene_period(role: str) -> Path[TimePeriod]:
    """The path to the time in which a scene was acquired."""
    extent = scene(role) / Step("source_extent", Extent)
    return extent / Step("temporal_element", TemporalExtent) / Step("extent", TimePeriod)


def scene_home(role: str, field: str) -> Home[Any] | None:
    """The standard element for a field of a scene. The other fields are named values."""
    return _scene_homes(role).get(field)


def coverage(name: str) -> Path[CoverageDescription]:
    """The path to the description of a layer or a scene, which holds its named values."""
    return Path(Step("content_info", CoverageDescription, ("attribute_description", name)))


def band(layer: str) -> Path[Band]:
    """The path to a layer's band: its type, unit and range."""
    return coverage(layer) / band_step(layer)


def band_step(layer: str) -> Step[Band]:
    """The step from a coverage to its bands. The product's own is named after the layer."""

    def marks(band: Band) -> int:
        if band.sequence_identifier and band.sequence_identifier.a_name == layer:
            return 2
        return int(isinstance(band, ImageryBand) and bool(band.descriptor))

    return Step("dimension", Band, marks=marks)


def grid(layer: str) -> Path[Georectified]:
    """The path to a layer's grid, if that is placed on the ground."""
    return Path(
        Step("spatial_representation_info", Georectified, ("transformation_dimension_description", layer))
    )


ANY_GRID = Path(Step("spatial_representation_info", GridSpatialRepresentation))


def axis(name: str) -> Step[Dimension]:
    """The step from a grid to its `row` or `column` axis."""
    return Step("axis_dimension_properties", Dimension, ("dimension_name", name))


def grid_homes(path: Path[GridSpatialRepresentation]) -> dict[str, At[float]]:
    """The home of each field of a `Grid`, for the grid at `path`."""
    return {
        "columns": At(path / axis("column"), "dimension_size"),
        "rows": At(path / axis("row"), "dimension_size"),
        "x": _Ordinate(path, 0),
        "y": _Ordinate(path, 1),
        "dx": At(path / axis("column"), "resolution"),
        "dy": At(path / axis("row"), "resolution"),
    }


def measure(layer: str, name: str) -> Measured:
    """The home of a measure of one layer's quality."""
    new = partial(quality_of, "attributeType", layer)
    quality = Path(Step("data_quality_info", DataQuality, ("scope.level_description.other", layer), new=new))
    return Measured(Text(name), quality=quality)


def statistic(layer: str, field: str) -> Home[Any]:
    """The home of one field of a layer's `Statistics`."""
    if field in MEASURES:
        return measure(layer, MEASURES[field])
    return Marked(band(layer), "min_value" if field == "minimum" else "max_value")


class _Ordinate(At[float]):
    """East or north of a grid's first corner."""

    def __init__(self, path: Path[GridSpatialRepresentation], index: int) -> None:
        super().__init__(path / Step("corner_points", Point, ("name", FIRST_CORNER)), "pos")
        self.index = index

    def held_by(self, node: Any) -> list[float | Nil]:
        pairs = list(geometry.digits_of(node, node.srs_name))
        try:
            return [Number(pair[self.index]) for pair in pairs[:1]]
        except ValueError:
            return []


@lru_cache(maxsize=16)
def _scene_homes(role: str) -> dict[str, Home[Any]]:
    imagery = QUALITY / LINEAGE / Step("source", ImagerySource, ("description", role))
    return {
        "name": At(scene(role) / Step("source_citation", Citation), "title"),
        "start": At(scene_period(role), "begin_position"),
        "end": At(scene_period(role), "end_position"),
        "platform": PLATFORM,
        "sensor": SENSOR,
        "level": At(imagery / Step("processed_level", Identifier), "code"),
    }
