"""The record itself."""

from __future__ import annotations

from typing import Annotated, NamedTuple

from .acquisition import AcquisitionInformation
from .aggregate import Aggregate, DataSet
from .base import Node, OneOrMore, Reference, Required, Xml
from .basic import AnyDate
from .citation import Citation, ResponsibleParty
from .codes import CharacterSetCode, ScopeCode
from .constraints import Constraints
from .content import ContentInformation
from .distribution import Distribution
from .extent import Extent, GeographicBoundingBox
from .findings import Finding
from .gml import TimeInstant, TimePeriod
from .identification import DataIdentification, Identification
from .locale import Locale
from .maintenance import MaintenanceInformation
from .quality import DataQuality
from .reference_system import ReferenceSystem
from .schema import ApplicationSchemaInformation, MetadataExtensionInformation, PortrayalCatalogueReference
from .spatial import SpatialRepresentation
from .values import Date, Text


class BoundingBox(NamedTuple):
    """Degrees. Across the antimeridian, west is greater than east."""

    west: float
    south: float
    east: float
    north: float


class Metadata(Node, tag="gmd:MD_Metadata"):
    """A record without the imagery extension."""

    file_identifier: Text | None = None
    language: Text | None = None
    character_set: CharacterSetCode | None = None
    parent_identifier: Text | None = None
    hierarchy_level: list[ScopeCode] = []
    hierarchy_level_name: list[Text] = []
    contact: OneOrMore[ResponsibleParty] = []
    date_stamp: Required[AnyDate] = None
    metadata_standard_name: Text | None = None
    metadata_standard_version: Text | None = None
    data_set_uri: Annotated[Text | None, Xml("dataSetURI")] = None
    locale: list[Locale] = []
    spatial_representation_info: list[SpatialRepresentation] = []
    reference_system_info: list[ReferenceSystem] = []
    metadata_extension_info: list[MetadataExtensionInformation] = []
    identification_info: OneOrMore[Identification] = []
    content_info: list[ContentInformation] = []
    distribution_info: Distribution | None = None
    data_quality_info: list[DataQuality] = []
    portrayal_catalogue_info: list[PortrayalCatalogueReference] = []
    metadata_constraints: list[Constraints] = []
    application_schema_info: list[ApplicationSchemaInformation] = []
    metadata_maintenance: MaintenanceInformation | None = None
    series: list[Aggregate] = []
    describes: list[DataSet] = []
    property_type: list[Reference] = []
    feature_type: list[Reference] = []
    feature_attribute: list[Reference] = []


class Record(Metadata, tag="gmi:MI_Metadata"):
    """One metadata record: the root of the model."""

    acquisition_information: list[AcquisitionInformation] = []

    findings: list[Finding] = []
    """What the reader had to say. Not part of the XML."""
    prefixes: dict[str, str] = {}
    """The source's prefixes for namespaces that are not ISO's, by their address."""

    @property
    def title(self) -> Text | None:
        """The title of the first identification."""
        citation = self.identification_info[0].citation if self.identification_info else None
        return citation.title if citation else None

    @title.setter
    def title(self, title: str) -> None:
        if not self.identification_info:
            self.identification_info.append(DataIdentification())
        identification = self.identification_info[0]
        identification.citation = identification.citation or Citation()
        identification.citation.title = title if isinstance(title, Text) else Text(title)

    @property
    def abstract(self) -> Text | None:
        """The abstract of the first identification."""
        return self.identification_info[0].abstract if self.identification_info else None

    @property
    def bbox(self) -> BoundingBox | None:
        """The first whole box that the data lie in."""
        for box in (element for extent in self._extents() for element in extent.geographic_element):
            if isinstance(box, GeographicBoundingBox) and box.extent_type_code in (None, True):
                west, south = box.west_bound_longitude, box.south_bound_latitude
                east, north = box.east_bound_longitude, box.north_bound_latitude
                if west is not None and south is not None and east is not None and north is not None:
                    return BoundingBox(float(west), float(south), float(east), float(north))
        return None

    @property
    def start(self) -> Date | None:
        """The earliest time that the data cover."""
        return min(self._times(0), key=lambda date: str(date.earliest), default=None)

    @property
    def end(self) -> Date | None:
        """The latest time that the data cover. None for a period that is still open."""
        return max(self._times(1), key=lambda date: str(date.latest), default=None)

    def _extents(self) -> list[Extent]:
        data_sets = (found for found in self.identification_info if isinstance(found, DataIdentification))
        return [extent for data_set in data_sets for extent in data_set.extent]

    def _times(self, side: int) -> list[Date]:
        times = []
        for time in (element.extent for extent in self._extents() for element in extent.temporal_element):
            if isinstance(time, TimeInstant):
                times.append(time.time_position)
            elif isinstance(time, TimePeriod):
                position, instant = ((time.begin_position, time.begin), (time.end_position, time.end))[side]
                times.append(instant.time_position if instant else position)
                if not times[-1]:
                    return []
        return [Date(time) for time in times if time and Date(time).earliest]
