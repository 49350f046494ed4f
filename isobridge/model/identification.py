"""Identification."""

from __future__ import annotations

from typing import ClassVar

from .base import Node, OneOrMore, Required
from .basic import DateTime, Distance
from .citation import Citation, ResponsibleParty
from .codes import (
    AssociationTypeCode,
    CharacterSetCode,
    InitiativeTypeCode,
    KeywordTypeCode,
    ProgressCode,
    SpatialRepresentationTypeCode,
    TopicCategoryCode,
)
from .constraints import Constraints
from .distribution import Format
from .extent import Extent
from .maintenance import MaintenanceInformation
from .reference_system import Identifier
from .values import Text


class Identification(Node, tag="gmd:AbstractMD_Identification"):
    """What a resource is."""

    citation: Required[Citation] = None
    abstract: Required[Text] = None
    purpose: Text | None = None
    credit: list[Text] = []
    status: list[ProgressCode] = []
    point_of_contact: list[ResponsibleParty] = []
    resource_maintenance: list[MaintenanceInformation] = []
    graphic_overview: list[BrowseGraphic] = []
    resource_format: list[Format] = []
    descriptive_keywords: list[Keywords] = []
    resource_specific_usage: list[Usage] = []
    resource_constraints: list[Constraints] = []
    aggregation_info: list[AggregateInformation] = []


class BrowseGraphic(Node, tag="gmd:MD_BrowseGraphic"):
    """A preview picture."""

    file_name: Required[Text] = None
    file_description: Text | None = None
    file_type: Text | None = None


class DataIdentification(Identification, tag="gmd:MD_DataIdentification"):
    """What a data set is, and where and when."""

    spatial_representation_type: list[SpatialRepresentationTypeCode] = []
    spatial_resolution: list[Resolution] = []
    language: OneOrMore[Text] = []
    character_set: list[CharacterSetCode] = []
    topic_category: list[TopicCategoryCode] = []
    environment_description: Text | None = None
    extent: list[Extent] = []
    supplemental_information: Text | None = None


class ServiceIdentification(Identification, tag="gmd:MD_ServiceIdentification"):
    """What a service is."""


class RepresentativeFraction(Node, tag="gmd:MD_RepresentativeFraction"):
    """A map scale."""

    denominator: Required[int] = None


class Usage(Node, tag="gmd:MD_Usage"):
    """A use that has been made of the data."""

    specific_usage: Required[Text] = None
    usage_date_time: DateTime | None = None
    user_determined_limitations: Text | None = None
    user_contact_info: OneOrMore[ResponsibleParty] = []


class Keywords(Node, tag="gmd:MD_Keywords"):
    """Keywords of one type, from one thesaurus."""

    keyword: OneOrMore[Text] = []
    type: KeywordTypeCode | None = None
    thesaurus_name: Citation | None = None


class Association(Node, tag="gmd:DS_Association"):
    """A relation between data sets."""


class AggregateInformation(Node, tag="gmd:MD_AggregateInformation"):
    """A related data set."""

    aggregate_data_set_name: Citation | None = None
    aggregate_data_set_identifier: Identifier | None = None
    association_type: Required[AssociationTypeCode] = None
    initiative_type: InitiativeTypeCode | None = None


class Resolution(Node, tag="gmd:MD_Resolution"):
    """A scale or a ground distance."""

    one_of: ClassVar[tuple[tuple[str, ...], ...]] = (("equivalent_scale", "distance"),)
    identified_by: ClassVar[tuple[str, ...]] = ()

    equivalent_scale: RepresentativeFraction | None = None
    distance: Distance | None = None
