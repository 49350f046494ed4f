"""Data quality."""

from __future__ import annotations

from typing import Annotated

from .base import Node, OneOrMore, Required, Xml
from .basic import AnyValue, DateTime, RecordType
from .citation import Citation
from .codes import EvaluationMethodTypeCode, ScopeCode, SpatialRepresentationTypeCode
from .content import CoverageDescription
from .distribution import Format
from .extent import Extent
from .gml import UnitDefinition
from .lineage import Lineage
from .maintenance import ScopeDescription
from .reference_system import Identifier
from .spatial import SpatialRepresentation
from .values import Text


class Result(Node, tag="gmd:AbstractDQ_Result"):
    """The outcome of a quality test."""


class ConformanceResult(Result, tag="gmd:DQ_ConformanceResult"):
    """Whether the data meet a specification."""

    specification: Required[Citation] = None
    explanation: Required[Text] = None
    pass_: Required[bool] = None


class QuantitativeResult(Result, tag="gmd:DQ_QuantitativeResult"):
    """Measured values, with their unit."""

    value_type: RecordType | None = None
    value_unit: Required[UnitDefinition] = None
    error_statistic: Text | None = None
    value: OneOrMore[AnyValue] = []


class QualityElement(Node, tag="gmd:AbstractDQ_Element"):
    """One measure of quality."""

    name_of_measure: list[Text] = []
    measure_identification: Identifier | None = None
    measure_description: Text | None = None
    evaluation_method_type: EvaluationMethodTypeCode | None = None
    evaluation_method_description: Text | None = None
    evaluation_procedure: Citation | None = None
    date_time: list[DateTime] = []
    result: Annotated[OneOrMore[Result], Xml(at_most=2)] = []


class TemporalAccuracy(QualityElement, tag="gmd:AbstractDQ_TemporalAccuracy"):
    """How right the times are."""


class TemporalValidity(TemporalAccuracy, tag="gmd:DQ_TemporalValidity"):
    """Whether the data hold for their stated time."""


class TemporalConsistency(TemporalAccuracy, tag="gmd:DQ_TemporalConsistency"):
    """Whether events are in order."""


class AccuracyOfATimeMeasurement(TemporalAccuracy, tag="gmd:DQ_AccuracyOfATimeMeasurement"):
    """The error of a time."""


class ThematicAccuracy(QualityElement, tag="gmd:AbstractDQ_ThematicAccuracy"):
    """How right the attributes are."""


class QuantitativeAttributeAccuracy(ThematicAccuracy, tag="gmd:DQ_QuantitativeAttributeAccuracy"):
    """A measure of numeric attributes."""


class NonQuantitativeAttributeAccuracy(ThematicAccuracy, tag="gmd:DQ_NonQuantitativeAttributeAccuracy"):
    """A measure of other attributes."""


class ThematicClassificationCorrectness(ThematicAccuracy, tag="gmd:DQ_ThematicClassificationCorrectness"):
    """Whether features are in their right classes."""


class PositionalAccuracy(QualityElement, tag="gmd:AbstractDQ_PositionalAccuracy"):
    """How right the positions are."""


class RelativeInternalPositionalAccuracy(PositionalAccuracy, tag="gmd:DQ_RelativeInternalPositionalAccuracy"):
    """The error of positions against each other."""


class GriddedDataPositionalAccuracy(PositionalAccuracy, tag="gmd:DQ_GriddedDataPositionalAccuracy"):
    """The error of a grid's position."""


class AbsoluteExternalPositionalAccuracy(PositionalAccuracy, tag="gmd:DQ_AbsoluteExternalPositionalAccuracy"):
    """The error of positions against the ground."""


class LogicalConsistency(QualityElement, tag="gmd:AbstractDQ_LogicalConsistency"):
    """How well the data keep their own rules."""


class TopologicalConsistency(LogicalConsistency, tag="gmd:DQ_TopologicalConsistency"):
    """Whether features meet as they should."""


class FormatConsistency(LogicalConsistency, tag="gmd:DQ_FormatConsistency"):
    """Whether the data follow their format."""


class DomainConsistency(LogicalConsistency, tag="gmd:DQ_DomainConsistency"):
    """Whether values are within their domains."""


class ConceptualConsistency(LogicalConsistency, tag="gmd:DQ_ConceptualConsistency"):
    """Whether the data follow their schema."""


class Completeness(QualityElement, tag="gmd:AbstractDQ_Completeness"):
    """What is missing or surplus."""


class CompletenessOmission(Completeness, tag="gmd:DQ_CompletenessOmission"):
    """What is missing."""


class CompletenessCommission(Completeness, tag="gmd:DQ_CompletenessCommission"):
    """What is surplus."""


class DataQuality(Node, tag="gmd:DQ_DataQuality"):
    """The quality and lineage of a data set, or of a part of it."""

    scope: Required[Scope] = None
    report: list[QualityElement] = []
    lineage: Lineage | None = None


class Scope(Node, tag="gmd:DQ_Scope"):
    """The part of the data that a quality statement is about."""

    level: Required[ScopeCode] = None
    extent: Extent | None = None
    level_description: list[ScopeDescription] = []


class CoverageResult(Result, tag="gmi:QE_CoverageResult"):
    """Quality given cell by cell."""

    spatial_representation_type: Required[SpatialRepresentationTypeCode] = None
    result_file: Required[DataFile] = None
    result_spatial_representation: Required[SpatialRepresentation] = None
    result_content_description: Required[CoverageDescription] = None
    result_format: Required[Format] = None


class Usability(QualityElement, tag="gmi:QE_Usability"):
    """Fitness for a purpose."""


class DataFile(Node, tag="gmx:AbstractMX_DataFile"):
    """A file of results. It stays in `Node.extras`."""
