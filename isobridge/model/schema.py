"""Application schemas, portrayal catalogues and extensions of the standard."""

from __future__ import annotations

from .base import Node, OneOrMore, Required
from .basic import Binary
from .citation import Citation, OnlineResource, ResponsibleParty
from .codes import DatatypeCode, ObligationCode
from .values import Text


class ApplicationSchemaInformation(Node, tag="gmd:MD_ApplicationSchemaInformation"):
    """The schema by which a data set was built."""

    name: Required[Citation] = None
    schema_language: Required[Text] = None
    constraint_language: Required[Text] = None
    schema_ascii: Text | None = None
    graphics_file: Binary | None = None
    software_development_file: Binary | None = None
    software_development_file_format: Text | None = None


class ExtendedElementInformation(Node, tag="gmd:MD_ExtendedElementInformation"):
    """An element that a profile adds."""

    name: Required[Text] = None
    short_name: Text | None = None
    domain_code: int | None = None
    definition: Required[Text] = None
    obligation: ObligationCode | None = None
    condition: Text | None = None
    data_type: Required[DatatypeCode] = None
    maximum_occurrence: Text | None = None
    domain_value: Text | None = None
    parent_entity: OneOrMore[Text] = []
    rule: Required[Text] = None
    rationale: list[Text] = []
    source: OneOrMore[ResponsibleParty] = []


class MetadataExtensionInformation(Node, tag="gmd:MD_MetadataExtensionInformation"):
    """What a profile adds to the standard."""

    extension_on_line_resource: OnlineResource | None = None
    extended_element_information: list[ExtendedElementInformation] = []


class PortrayalCatalogueReference(Node, tag="gmd:MD_PortrayalCatalogueReference"):
    """The catalogue of symbols used."""

    portrayal_catalogue_citation: OneOrMore[Citation] = []
