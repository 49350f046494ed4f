"""Acquisition (ISO 19115-2)."""

from __future__ import annotations

from typing import Annotated

from .base import Node, OneOrMore, Required, Xml
from .basic import DateTime, Real
from .citation import Citation, ResponsibleParty
from .codes import (
    ContextCode,
    GeometryTypeCode,
    ObjectiveTypeCode,
    OperationTypeCode,
    PriorityCode,
    ProgressCode,
    SequenceCode,
    TriggerCode,
)
from .extent import Extent
from .gml import Geometry
from .reference_system import Identifier
from .values import Text


class Instrument(Node, tag="gmi:MI_Instrument"):
    """A sensor."""

    citation: list[Citation] = []
    identifier: Required[Identifier] = None
    type: Required[Text] = None
    description: Text | None = None
    mounted_on: Platform | None = None


class Operation(Node, tag="gmi:MI_Operation"):
    """A campaign of acquisition."""

    description: Text | None = None
    citation: Citation | None = None
    identifier: Required[Identifier] = None
    status: Required[ProgressCode] = None
    type: OperationTypeCode | None = None
    parent_operation: Required[Operation] = None
    child_operation: list[Operation] = []
    platform: list[Platform] = []
    objective: list[Objective] = []
    plan: Plan | None = None
    significant_event: list[Event] = []


class Platform(Node, tag="gmi:MI_Platform"):
    """The satellite or aircraft that carries the instruments."""

    citation: list[Citation] = []
    identifier: Required[Identifier] = None
    description: Required[Text] = None
    sponsor: list[ResponsibleParty] = []
    instrument: OneOrMore[Instrument] = []


class AcquisitionInformation(Node, tag="gmi:MI_AcquisitionInformation"):
    """How the data were collected."""

    instrument: list[Instrument] = []
    operation: list[Operation] = []
    platform: list[Platform] = []
    acquisition_plan: list[Plan] = []
    objective: list[Objective] = []
    acquisition_requirement: list[Requirement] = []
    environmental_conditions: EnvironmentalRecord | None = None


class Event(Node, tag="gmi:MI_Event"):
    """A moment that matters in an operation."""

    identifier: Required[Identifier] = None
    trigger: Required[TriggerCode] = None
    context: Required[ContextCode] = None
    sequence: Required[SequenceCode] = None
    time: Required[DateTime] = None
    related_pass: PlatformPass | None = None
    related_sensor: list[Instrument] = []
    expected_objective: list[Objective] = []


class Requirement(Node, tag="gmi:MI_Requirement"):
    """A request for data."""

    citation: Citation | None = None
    identifier: Required[Identifier] = None
    requestor: OneOrMore[ResponsibleParty] = []
    recipient: OneOrMore[ResponsibleParty] = []
    priority: Required[PriorityCode] = None
    requested_date: Required[RequestedDate] = None
    expiry_date: Required[DateTime] = None
    satisfied_plan: Annotated[list[Plan], Xml("satisifiedPlan")] = []


class PlatformPass(Node, tag="gmi:MI_PlatformPass"):
    """One pass over the ground."""

    identifier: Required[Identifier] = None
    extent: Geometry | None = None
    related_event: list[Event] = []


class Objective(Node, tag="gmi:MI_Objective"):
    """A target of collection."""

    identifier: OneOrMore[Identifier] = []
    priority: Text | None = None
    type: list[ObjectiveTypeCode] = []
    function: list[Text] = []
    extent: list[Extent] = []
    sensing_instrument: list[Instrument] = []
    pass_: list[PlatformPass] = []
    objective_occurrence: Annotated[OneOrMore[Event], Xml("objectiveOccurance")] = []


class Plan(Node, tag="gmi:MI_Plan"):
    """A plan of collection."""

    type: GeometryTypeCode | None = None
    status: Required[ProgressCode] = None
    citation: Required[Citation] = None
    operation: list[Operation] = []
    satisfied_requirement: list[Requirement] = []


class RequestedDate(Node, tag="gmi:MI_RequestedDate"):
    """When the data are wanted."""

    requested_date_of_collection: Required[DateTime] = None
    latest_acceptable_date: Required[DateTime] = None


class SensorType(Node, tag="gmi:MI_SensorTypeCode"):
    """A class in the XSDs, though named like a code list."""


class EnvironmentalRecord(Node, tag="gmi:MI_EnvironmentalRecord"):
    """The weather at collection. Only some copies of the XSDs have it."""

    average_air_temperature: Required[Real] = None
    max_relative_humidity: Required[Real] = None
    max_altitude: Required[Real] = None
    meteorological_conditions: Annotated[Required[Text], Xml("meterologicalConditions")] = None
