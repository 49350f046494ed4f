"""Named values: homes for the facts that ISO has no element for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..model import (
    CoverageDescription,
    DataQuality,
    ImageryCoverageDescription,
    ImageryImageDescription,
    Measure,
    Metadata,
    Node,
    Number,
    QualityElement,
    QuantitativeAttributeAccuracy,
    QuantitativeResult,
    RangeElementDescription,
    Text,
    UnitDefinition,
)
from ..model.binding import add_stand_in
from .homes import Home, others_than, put_value, values_in
from .paths import Path, Step


class NamedValue(NamedTuple):
    """A fact as it is read back from a record."""

    name: Text
    definition: Text | None
    values: list[Any]
    """Texts, numbers and dates, with a `Nil` for each that is not given."""


def unit_definition(symbol: str) -> UnitDefinition:
    """ISO's element for a unit, from a symbol such as `m`."""
    return UnitDefinition(identifier=Text(symbol, attributes={"codeSpace": "urn:isobridge:unit"}))


def report(name: Text, definition: Text | None, cls: type[QualityElement]) -> Step[QualityElement]:
    """The step from a `DataQuality` to its measure of this name. A new measure is of the class `cls`."""
    return Step(
        "report",
        QualityElement,
        ("name_of_measure", name),
        new=lambda: cls(name_of_measure=[name], measure_description=definition),
    )


def result_of(values: Sequence[Any]) -> QuantitativeResult:
    """The result of a measure that has these values. The unit of a `Measure` moves to `valueUnit`."""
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
    """The values of a measure's first quantitative result, with its unit on each number."""
    return next(filter(None, map(_values_of, measure.result)), [])


def _values_of(result: Node) -> list[Any]:
    if not isinstance(result, QuantitativeResult):
        return []
    unit = result.value_unit and result.value_unit.identifier
    values = values_in(result, "value")
    return [Measure(str(value), unit) if unit and type(value) is Number else value for value in values]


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

    def rivals(self, root: Node) -> list[Any]:
        stated = (value for measure in self.path.marked(root) for value in self.held_by(measure))
        return others_than(self.get(root), stated)

    def held_by(self, measure: Any) -> list[Any]:
        """The values of all of a measure's results."""
        return [value for result in measure.result for value in _values_of(result)]

    def describe(self, root: type[Node]) -> str:
        return self.path.describe(root, "result")


def named_value(name: str, definition: Text | None, values: Sequence[Any]) -> RangeElementDescription:
    """The range element in which a record holds a named value."""
    element = RangeElementDescription(
        name=name if isinstance(name, Text) else Text(name), definition=definition
    )
    for value in values:
        put_value(element, "range_element", value)
    return element


def named_values(holder: Node, *, verbatim: bool = False) -> list[NamedValue]:
    """The named values in a record, or in one of its coverages, range elements or quality sections.

    They are range elements or, in a record without the imagery extension, measures of an attribute's quality.
    `verbatim` gives range elements as the XML has them: nested elements are not reduced to their text,
    no `Nil` is added, and one without a name is not passed over.
    """
    if isinstance(holder, Metadata):
        parts = (*holder.content_info, *holder.data_quality_info)
        return [named for part in parts for named in named_values(part, verbatim=verbatim)]
    if isinstance(holder, DataQuality):
        return measures(holder) if holder.scope and holder.scope.level == "attribute" else []
    if isinstance(holder, RangeElementDescription):
        return _of_range_elements([holder], verbatim)
    return _of_range_elements(getattr(holder, "range_element_description", ()), verbatim)


def values_by_name(holder: Node) -> dict[str, list[Any]]:
    """`named_values` for looking up. Of two with one name, the last is given."""
    return {str(named.name): named.values for named in named_values(holder)}


def measures(quality: DataQuality) -> list[NamedValue]:
    """The measures that have a name, whatever the scope of their section."""
    return [
        NamedValue(measure.name_of_measure[0], measure.measure_description, result_values(measure))
        for measure in quality.report
        if measure.name_of_measure
    ]


def _of_range_elements(elements: Iterable[RangeElementDescription], verbatim: bool) -> list[NamedValue]:
    found = []
    for element in elements:
        if verbatim:
            name = Text() if element.name is None else element.name
            found.append(NamedValue(name, element.definition, element.range_element))
        elif element.name:
            found.append(NamedValue(element.name, element.definition, values_in(element, "range_element")))
    return found


class Named(Home[Any]):
    """A value of the data set that is no measure of quality."""

    def __init__(self, name: Text, definition: Text) -> None:
        self.name, self.definition = name, definition

    def put(self, root: Node, values: Sequence[Any]) -> None:
        coverage = Path(Step("content_info", CoverageDescription)).first(root)
        assert isinstance(coverage, ImageryCoverageDescription | ImageryImageDescription)
        coverage.range_element_description.append(named_value(self.name, self.definition, values))

    def get(self, root: Node) -> list[Any]:
        return next((values for name, _, values in named_values(root) if name == self.name), [])

    def rivals(self, root: Node) -> list[Any]:
        stated = (value for name, _, values in named_values(root) if name == self.name for value in values)
        return others_than(self.get(root), stated)

    def describe(self, root: type[Node]) -> str:
        return f"contentInfo/rangeElementDescription[{self.name}]/rangeElement"
