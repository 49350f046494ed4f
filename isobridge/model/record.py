"""The record itself."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, NamedTuple

from .acquisition import AcquisitionInformation
from .aggregate import Aggregate, DataSet
from .base import Node, OneOrMore, Reference, Required, Xml
from .basic import AnyDate
from .citation import Citation, ResponsibleParty
from .codes import CharacterSetCode, ScopeCode
from .constraints import Constraints
from .content import ContentInformation
from .distribution import Distribution
from .findings import Finding
from .identification import DataIdentification, Identification
from .local_links import LocalLinks
from .locale import Locale
from .maintenance import MaintenanceInformation
from .quality import DataQuality
from .reference_system import ReferenceSystem
from .schema import ApplicationSchemaInformation, MetadataExtensionInformation, PortrayalCatalogueReference
from .spatial import SpatialRepresentation
from .values import Date, Text

if TYPE_CHECKING:
    from ..discovery.view import View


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
    data_address: str | None = None
    """The path or URL of the HDF5 product that it was read from, for STAC. Not part of the XML."""

    @property
    def title(self) -> Text | None:
        """The title or, where that is empty, a translation of it."""
        return self._view().title

    @title.setter
    def title(self, title: str) -> None:
        if not self.identification_info:
            self.identification_info.append(DataIdentification())
        identification = self.identification_info[0]
        if not (citations := LocalLinks(self).all(identification, "citation")):
            identification.citation = Citation()
            citations = [identification.citation]
        citations[0].title = title if isinstance(title, Text) else Text(title)

    @property
    def abstract(self) -> Text | None:
        """The abstract or, where that is empty, a translation of it."""
        return self._view().abstract

    @property
    def bbox(self) -> BoundingBox | None:
        """The smallest box round every box and polygon that the record states."""
        return self._view().place.bbox

    @property
    def start(self) -> Date | None:
        """The earliest time that the data cover. None if no beginning is known."""
        return self._view().period.start

    @property
    def end(self) -> Date | None:
        """The latest time that the data cover. None if a period is still open, or its end is unknown."""
        return self._view().period.end

    @property
    def urls(self) -> list[str]:
        """Where the data or the service can be had, each address once."""
        return [link.url for link in self._view().links]

    def _view(self) -> View:
        # The model's one import from above: the shortcuts must agree with the view, which needs the model.
        from ..discovery.view import View

        return View(self)
