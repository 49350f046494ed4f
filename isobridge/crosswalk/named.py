"""Named values: homes for the facts that ISO has no element for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..model import (
    CoverageDescription,
    DataQuality,
    ImageryCoverageDescription,
    ImageryImageDescription,
    Measure,
    Node,
    Number,
    QualityElement,
    QuantitativeAttributeAccuracy,
    QuantitativeResult,
    RangeElementDescription,
    Record,
    Text,
    UnitDefinition,
)
from ..model.binding import add_stand_in
from .homes import Home, put_value, values_in
from .paths import Path, Step


def unit_definition(symbol: str) -> UnitDefinition:
    return UnitDefinition(identifier=Text(symbol, attributes={"codeSpace": "urn:isobridge:unit"}))


def report(name: Text, definition: Text | None, cls: type[QualityElement]) -> Step[QualityElement]:
    """From a `DataQuality` to its measure of this name."""
    return Step(
        "report",
        QualityElement,
        ("name_of_measure", name),
        new=lambda: cls(name_of_measure=[name], measure_description=definition),
    )


def result_of(values: Sequence[Any]) -> QuantitativeResult:
    """A result. The unit of a `Measure` moves to `valueUnit`."""
    result = QuantitativeResult()
    for value in values:
        if isinstance(value, Measure):
            result.value_unit = unit_definition(value.unit)
            value = Number(value.text)
        put_value(result, "value", value)
    if result.value_unit is None:
        add_stand_in(result, "value_unit", {"gco:nilReason": "inapplicable"})
    return result


def result_values(measure: QualityElement) -> list[Any]:
    for result in measure.result:
        if isinstance(result, QuantitativeResult):
            unit = result.value_unit and result.value_unit.identifier
            values = values_in(result, "value")
            return [
                Measure(str(value), unit) if unit and type(value) is Number else value for value in values
            ]
    return []


class Measured(Home[Any]):
    """A measure of quality, in the `DataQuality` at `quality`."""

    def __init__(
        self,
        name: Text,
        definition: Text | None = None,
        cls: type[QualityElement] = QuantitativeAttributeAccuracy,
        quality: Path[DataQuality] | None = None,
    ) -> None:
        measure = Path(report(name, definition, cls))
        self.path = quality / measure if quality else measure

    def put(self, root: Node, values: Sequence[Any]) -> None:
        self.path.make(root).result = [result_of(values)]

    def get(self, root: Node) -> list[Any]:
        return next(filter(None, map(result_values, self.path.all(root))), [])

    def describe(self, root: type[Node]) -> str:
        return self.path.describe(root, "result")


def named_value(name: str, definition: Text | None, values: Sequence[Any]) -> RangeElementDescription:
    element = RangeElementDescription(
        name=name if isinstance(name, Text) else Text(name), definition=definition
    )
    for value in values:
        put_value(element, "range_element", value)
    return element


def named_values(record: Record) -> list[tuple[Text, Text | None, list[Any]]]:
    """Name, definition and values. A record without the imagery extension has them as measures."""
    elements = (
        element
        for content in record.content_info
        for element in getattr(content, "range_element_description", ())
    )
    found = [(each.name, each.definition, values_in(each, "range_element")) for each in elements if each.name]
    for quality in record.data_quality_info:
        if quality.scope and quality.scope.level == "attribute":
            found += measures(quality)
    return found


def measures(quality: DataQuality) -> list[tuple[Text, Text | None, list[Any]]]:
    named = (measure for measure in quality.report if measure.name_of_measure)
    return [(each.name_of_measure[0], each.measure_description, result_values(each)) for each in named]


class Named(Home[Any]):
    """A value of the data set that is no measure of quality."""

    def __init__(self, name: Text, definition: Text) -> None:
        self.name, self.definition = name, definition

    def put(self, root: Node, values: Sequence[Any]) -> None:
        coverage = Path(Step("content_info", CoverageDescription)).first(root)
        assert isinstance(coverage, ImageryCoverageDescription | ImageryImageDescription)
        coverage.range_element_description.append(named_value(self.name, self.definition, values))

    def get(self, root: Any) -> list[Any]:
        return next((values for name, _, values in named_values(root) if name == self.name), [])

    def describe(self, root: type[Node]) -> str:
        return f"contentInfo/rangeElementDescription[{self.name}]/rangeElement"
