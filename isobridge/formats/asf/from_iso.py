"""From a record back to an ASF product."""

from __future__ import annotations

import re
from math import prod
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from ...crosswalk.homes import NOT_STATED, UNKNOWN, known
from ...crosswalk.named import values_by_name
from ...crosswalk.places import DATA_FORMATS, PRODUCT_NAME
from ...crosswalk.radar import homes
from ...crosswalk.radar.from_iso import layers_of
from ...crosswalk.radar.product import ASF_FAMILY, Layer
from ...errors import Log
from ...model import ImageryCoverageDescription, RangeElementDescription, Record
from . import table
from .foreign import foreign_sections
from .names import LAYOUTS, section_name
from .product import AsfProduct, Layout, Raster, SceneOrLayer, Variable, printed, raster_copy
from .variables import from_leaves, unit_of, usual_attributes, usual_dtype

if TYPE_CHECKING:
    from ...io.hdf5.values import Value

ValuesByName = dict[str, list[Any]]


def from_record(record: Record, log: Log, *, sidecar: bool = False) -> AsfProduct:
    """The product to write as an HDF5 file or a sidecar. Any record with an identifier gives one."""
    came_from = layout_of(record)
    layout: Layout = "specified" if came_from == "specified" else "produced"
    if sidecar:
        layout = "sidecar"
    granule = known(homes.NAME.get(record)) or record.file_identifier
    if not granule:
        message = (
            "cannot become an ASF product: it has no identifier to name the granule. Give it a fileIdentifier"
        )
        raise log.fatal("missing-fact", message)
    product = AsfProduct(re.sub(r"[/\\\s]+|^\.+$", "_", granule), layout)
    for name, (_, home) in table.ROOT.items():
        if text := known(home.get(record)):
            product.attributes[name] = str(text)
    if "comment" not in product.attributes and (remark := known(table.REMARK.get(record))):
        product.attributes["comment"] = str(remark)
    product.steps = [
        (step.description, step.date_time)
        for step in table.STEPS.all(record)
        if step.description and step.date_time
    ]
    product.browse = [
        (str(picture.file_description or "picture"), str(picture.file_name))
        for identification in record.identification_info
        for picture in identification.graphic_overview
        if picture.file_name
    ]
    if came_from is None:
        product.attributes.setdefault("title", str(record.title or ""))
        product.sections = foreign_sections(record, layout, log)
        return product
    layers = {layer.name: layer for layer in layers_of(record)}
    for coverage in record.content_info:
        if not isinstance(coverage, ImageryCoverageDescription) or not coverage.attribute_description:
            continue
        name, named = coverage.attribute_description, values_by_name(coverage)
        if name == homes.PRODUCT_COVERAGE:
            _take_root(product, named)
        else:
            reader = _SectionReader(record, name, named, layout, log, same_layout=layout == came_from)
            section = reader.section(coverage.range_element_description, layers.get(name))
            product.sections[section_name(name)] = section
    return product


def layout_of(record: Record) -> str | None:
    """The layout of the ASF file that a record was made from.

    None for a record that was made from something else, or that has lost its variables since.
    """
    has_variables = any(
        getattr(coverage, "range_element_description", None) for coverage in record.content_info
    )
    if not has_variables:
        return None
    stated = {data_format.specification for data_format in DATA_FORMATS.all(record)}
    for layout, words in LAYOUTS.items():
        if words in stated:
            return layout
    return "produced" if known(PRODUCT_NAME.get(record)) == ASF_FAMILY else None


def _take_root(product: AsfProduct, named: ValuesByName) -> None:
    product.attributes |= _stated(named, "@")
    for group in ("granule", "data", "metadata"):
        if attributes := _stated(named, f"#{group}@"):
            product.group_attributes[group] = attributes
    for name, leaves in named.items():
        if name.startswith("#sidecar/"):
            texts = [] if leaves == [NOT_STATED] else [printed(from_leaves([leaf])) for leaf in leaves]
            product.others[name.removeprefix("#sidecar/")] = texts


class _SectionReader:
    def __init__(
        self, record: Record, name: str, named: ValuesByName, layout: Layout, log: Log, *, same_layout: bool
    ) -> None:
        self.record, self.name, self.named, self.layout, self.log = record, name, named, layout, log
        self.same_layout = same_layout
        self.linked: set[str] = set()

    def section(self, elements: list[RangeElementDescription], layer: Layer | None) -> SceneOrLayer:
        section = SceneOrLayer(attributes=_stated(self.named, "#group@"))
        for element in elements:
            key = str(element.name or "")
            if key and not re.search("[@#]", key):
                section.variables[unquote(key)] = self.variable(key, element)
        if layer and layer.dtype:
            section.raster = self.raster(section, layer.dtype)
        if layer and layer.statistics and not self.linked & {"phase_minimum", "phase_maximum"}:
            section.statistics = layer.statistics
        return section

    def variable(self, key: str, element: RangeElementDescription) -> Variable:
        name, leaves = unquote(key), self.named[key]
        spec, home = table.specs_of(self.name).get(name), table.home_of(self.name, name)
        shape = tuple(size for size in self.named.get(f"{key}#shape", ()) if type(size) is int)
        unit = unit_of(leaves, spec)
        if not leaves and home and element.hrefs("range_element"):
            self.linked.add(name)
            leaves = home.get(self.record)[:1]
        if 0 in shape:
            leaves = []
        elif not leaves:
            self.log.warning(
                "missing-fact", f"the record has no value for {self.name}/{name}, which is written as unset"
            )
            leaves = [UNKNOWN]
        dtype = known(self.named.get(f"{key}#dtype")) or usual_dtype(leaves, spec)
        value = from_leaves(leaves, dtype)
        attributes = usual_attributes(self.layout, name, dtype, element.definition, unit)
        exceptions = _exceptions(self.named, f"{key}@")
        if not self.same_layout:
            exceptions = {
                attribute: stated for attribute, stated in exceptions.items() if attribute == "units"
            }
        if prod(shape) != len(leaves):
            shape = ()
        return Variable(value, dtype, _overridden(attributes, exceptions), shape)

    def raster(self, section: SceneOrLayer, dtype: str) -> Raster | None:
        shape = self.named.get("#shape") or [section.fields.value("height"), section.fields.value("width")]
        if shape == [NOT_STATED]:
            shape = []
        if not all(type(size) is int and 0 <= size < 2**31 for size in shape):
            self.log.warning(
                "missing-fact", f"the record has no size for the raster {self.name}, which is left out"
            )
            return None
        exceptions = _exceptions(self.named, "@")
        attributes: dict[str, Value] = {}
        for name, variable in section.variables.items():
            unit = exceptions.pop(f"{name}#units", variable.attributes.get("units"))
            attributes[name] = raster_copy(variable, unit)
        return Raster(tuple(shape), dtype, _overridden(attributes, exceptions))


def _exceptions(named: ValuesByName, prefix: str) -> dict[str, Value | None]:
    """The attributes whose names follow `prefix`. None for a usual one that the source did not have."""
    return {
        unquote(name[len(prefix) :]): None if leaves == [NOT_STATED] else from_leaves(leaves)
        for name, leaves in named.items()
        if name.startswith(prefix)
    }


def _stated(named: ValuesByName, prefix: str) -> dict[str, Value]:
    return _overridden({}, _exceptions(named, prefix))


def _overridden(usual: dict[str, Value], exceptions: dict[str, Value | None]) -> dict[str, Value]:
    return {name: value for name, value in (usual | exceptions).items() if value is not None}
