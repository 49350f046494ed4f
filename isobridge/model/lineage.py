"""Lineage."""

from __future__ import annotations

from typing import ClassVar

from .base import Node, Required
from .basic import DateTime, Distance
from .citation import Citation, ResponsibleParty
from .extent import Extent
from .identification import RepresentativeFraction
from .reference_system import Identifier, ReferenceSystem
from .values import Text


class ProcessStep(Node, tag="gmd:LI_ProcessStep"):
    """One step in making a data set."""

    description: Required[Text] = None
    rationale: Text | None = None
    date_time: DateTime | None = None
    processor: list[ResponsibleParty] = []
    source: list[Source] = []


class Source(Node, tag="gmd:LI_Source"):
    """Data from which a data set was made."""

    description: Text | None = None
    scale_denominator: RepresentativeFraction | None = None
    source_reference_system: ReferenceSystem | None = None
    source_citation: Citation | None = None
    source_extent: list[Extent] = []
    source_step: list[ProcessStep] = []


class Lineage(Node, tag="gmd:LI_Lineage"):
    """How a data set was made."""

    statement: Text | None = None
    process_step: list[ProcessStep] = []
    source: list[Source] = []


class Algorithm(Node, tag="gmi:LE_Algorithm"):
    """A method of processing."""

    citation: Required[Citation] = None
    description: Required[Text] = None


class Processing(Node, tag="gmi:LE_Processing"):
    """The software and settings of a step."""

    identifier: Required[Identifier] = None
    software_reference: Citation | None = None
    procedure_description: Text | None = None
    documentation: list[Citation] = []
    run_time_parameters: Text | None = None
    algorithm: list[Algorithm] = []


class ImagerySource(Source, tag="gmi:LE_Source"):
    """A source, with its processing level and resolution."""

    processed_level: Identifier | None = None
    resolution: NominalResolution | None = None


class ImageryProcessStep(ProcessStep, tag="gmi:LE_ProcessStep"):
    """A step, with its software and outputs."""

    processing_information: Processing | None = None
    output: list[ImagerySource] = []
    report: list[ProcessStepReport] = []


class ProcessStepReport(Node, tag="gmi:LE_ProcessStepReport"):
    """What a step reported."""

    name: Required[Text] = None
    description: Text | None = None
    file_type: Text | None = None


class NominalResolution(Node, tag="gmi:LE_NominalResolution"):
    """The distance between pixels, on the scanner or on the ground."""

    one_of: ClassVar[tuple[tuple[str, ...], ...]] = (("scanning_resolution", "ground_resolution"),)
    identified_by: ClassVar[tuple[str, ...]] = ()

    scanning_resolution: Distance | None = None
    ground_resolution: Distance | None = None
