"""From an ASF product to a record: the radar mapping, and then every variable."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from ...crosswalk.homes import NOT_STATED, Home
from ...crosswalk.named import Measured, named_value
from ...crosswalk.places import DATA_FORMATS, IDENTIFICATION
from ...crosswalk.radar import homes, to_iso
from ...crosswalk.skeleton import span
from ...errors import Log
from ...model import BrowseGraphic, Date, RangeElementDescription, Record, Text
from ...model.binding import add_stand_in
from ..interfaces import Reading
from ..options import Options
from . import history, table
from .describe import describe
from .names import LAYOUTS, coverage_name, escaped
from .product import DEFINITION, AsfProduct, Layout, SceneOrLayer, Variable, by_value, split_unit
from .variables import to_leaves, unit_of, usual_attributes, usual_dtype

if TYPE_CHECKING:
    from ...io.hdf5.values import Value

Elements = Iterator[RangeElementDescription]


def to_reading(product: AsfProduct, options: Options, log: Log) -> Reading:
    """The record of a product, with a home for each of its variables and attributes."""
    description = describe(product)
    for layer in description.layers:
        layer.name = coverage_name(layer.name)
    record = to_iso.to_record(description, options.statistics, log)
    stated = DATA_FORMATS.make(record)
    stated.specification = Text(LAYOUTS[product.layout])
    with_statistics = {layer.name for layer in description.layers if layer.statistics}
    coverages: dict[Any, Any] = {
        getattr(coverage, "attribute_description", None): coverage for coverage in record.content_info
    }
    for name, section in product.sections.items():
        key = coverage_name(name)
        coverage = coverages.get(key) or to_iso.add_coverage(record, key)
        coverage.range_element_description = [
            *_section(record, key, section, product.layout, key in with_statistics)
        ]
    if elements := [*_root(record, product)]:
        to_iso.add_coverage(record, homes.PRODUCT_COVERAGE).range_element_description = elements
    _add_sidecar(record, product)
    return Reading(record, to_iso.template_fields(description))


def _root(record: Record, product: AsfProduct) -> Elements:
    for name, value in sorted(product.attributes.items()):
        if name not in table.ROOT or not isinstance(value, str) or not value:
            yield _exception(f"@{escaped(name)}", "Attribute of the root", value)
        elif name == "comment" and not re.search(r"(?i)copyright|©|\(c\)", value):
            table.REMARK.put(record, [Text(value)])
        else:
            table.ROOT[name][1].put(record, [Text(value)])
    for group, attributes in product.group_attributes.items():
        for name, value in sorted(attributes.items()):
            yield _exception(f"#{group}@{escaped(name)}", f"Attribute of the {group} group", value)
    for path, texts in product.others.items():
        yield _exception(f"#sidecar/{path}", "Element of the sidecar", [*texts] or None)


def _add_sidecar(record: Record, product: AsfProduct) -> None:
    for name, time in product.steps:
        step = table.STEPS.add(record)
        step.description, step.date_time = Text(name), Date(time)
    times = [record.date_stamp or "", *history.days(product), *(time for _, time in product.steps)]
    if latest := span(Date(time[:10]) for time in times):
        record.date_stamp = latest[1]
    IDENTIFICATION.make(record).graphic_overview = [
        BrowseGraphic(file_name=Text(file), file_description=Text(kind)) for kind, file in product.browse
    ]


def _section(
    record: Record, name: str, section: SceneOrLayer, layout: Layout, has_statistics: bool
) -> Elements:
    specs = table.specs_of(name)
    for key, variable in section.variables.items():
        home = table.home_of(name, key)
        if has_statistics and key in ("phase_minimum", "phase_maximum"):
            home = None  # The band holds the computed figures.
        yield from _variable(record, f"{name}.{key}", key, variable, specs.get(key), home, layout)
    for key, value in sorted(section.attributes.items()):
        yield _exception(f"#group@{escaped(key)}", "Attribute of the metadata group", value)
    if section.raster:
        yield from _raster(section)


def _variable(
    record: Record,
    place: str,
    name: str,
    variable: Variable,
    spec: table.Spec | None,
    home: Home[Any] | None,
    layout: Layout,
) -> Elements:
    attributes, key = variable.attributes, escaped(name)
    definition = _text_attribute(variable, DEFINITION[layout])
    unit = _text_attribute(variable, "units")
    if spec:
        definition, unit = definition or spec.meaning, unit or spec.unit
    leaves = to_leaves(variable.value, unit, markers=True)
    element = named_value(key, Text(definition) if definition else Text(nil_reason="missing"), [])
    if isinstance(home, Measured) and leaves and isinstance(leaves[0], float):
        home.put(record, leaves)
    if home and len(leaves) == 1 and isinstance(leaves[0], str | int | float) and home.get(record) == leaves:
        # The value has its home, so the named value only links to it.
        add_stand_in(element, "range_element", {"xlink:href": "#" + _anchor(record, home, place)})
        usual_unit = spec.unit if spec else None
        usual_type = spec.dtype if spec else ""
    else:
        element = named_value(key, element.definition, leaves)
        usual_unit, usual_type = unit_of(leaves, spec), usual_dtype(leaves, spec)
    yield element
    if variable.dtype != usual_type:
        yield _exception(f"{key}#dtype", "How the variable is stored", variable.dtype)
    if len(variable.shape) > 1 or not leaves:
        yield _exception(f"{key}#shape", "Size of each axis of the variable", [*variable.shape])
    usual = usual_attributes(layout, name, variable.dtype, definition, usual_unit)
    if usual != attributes:
        for attribute in _differing(usual, attributes):
            yield _exception(
                f"{key}@{escaped(attribute)}", "Attribute of the variable", attributes.get(attribute)
            )


def _text_attribute(variable: Variable, name: str) -> str | None:
    value = variable.attributes.get(name)
    return value if isinstance(value, str) and value else None


def _raster(section: SceneOrLayer) -> Elements:
    assert section.raster
    attributes = section.raster.attributes
    if section.raster.shape != (section.fields.value("height"), section.fields.value("width")):
        yield _exception("#shape", "Size of each axis of the raster", [*section.raster.shape] or None)
    usual = section.raster_copies()
    for name in _differing(usual, attributes):
        stated, key = attributes.get(name), f"@{escaped(name)}"
        if stated is not None and name in usual:
            if by_value(stated) == by_value(usual[name]):
                continue
            text, unit = split_unit(stated)
            if by_value(text) == by_value(section.variables[name].value):
                yield _exception(f"{key}#units", "Unit of the raster's copy of the variable", unit)
                continue
        yield _exception(key, "Attribute of the raster", stated)


def _differing(usual: Mapping[str, Value], actual: Mapping[str, Value]) -> list[str]:
    return sorted(name for name in usual.keys() | actual.keys() if usual.get(name) != actual.get(name))


def _exception(name: str, definition: str, value: Value | None) -> RangeElementDescription:
    """A named value for what departs from the usual. None says that the source lacks it."""
    return named_value(name, Text(definition), [NOT_STATED] if value is None else to_leaves(value))


def _anchor(record: Record, home: Any, place: str) -> str:
    """The id of the home's element, which is given one if it has none."""
    node = home.path.first(record)
    if not node.id:
        node.id = "asf." + re.sub(r"[^\w.-]", lambda found: f"-{ord(found[0]):x}", place, flags=re.ASCII)
    return str(node.id)
