"""From a record back to an ASF product."""

from __future__ import annotations

import re
from collections.abc import Collection
from math import prod
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from ...crosswalk.homes import NOT_STATED, UNKNOWN, At, Home, Nil, chosen, known, note_choice, others_than
from ...crosswalk.named import Measured, named_values
from ...crosswalk.places import DATA_FORMATS, IDENTIFICATION, PRODUCT_NAME
from ...crosswalk.radar import homes
from ...crosswalk.radar.from_iso import layers_of
from ...crosswalk.radar.product import ASF_FAMILY, Layer
from ...errors import Log, listed_briefly, quoted
from ...geo.crs import axes_of
from ...model import ImageryCoverageDescription, Measure, RangeElementDescription, Record
from ...model.values import unit_token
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
    granule = chosen(homes.NAME, record, "the granule's name", log) or record.file_identifier
    if not granule:
        message = (
            "cannot become an ASF product: it has no identifier to name the granule. Give it a fileIdentifier"
        )
        raise log.fatal("missing-fact", message)
    product = AsfProduct(re.sub(r"[/\\\s]+|^\.+$", "_", granule), layout)
    for name, (_, home) in table.ROOT.items():
        if text := chosen(home, record, f"the attribute {name}", log):
            product.attributes[name] = str(text)
    # A comment without the words of a copyright notice was put among the remarks.
    has_notice = table.COPYRIGHT_WORDS.search(str(product.attributes.get("comment", "")))
    if not has_notice and (remark := chosen(table.REMARK, record, "the attribute comment", log)):
        product.attributes["comment"] = str(remark)
    product.steps = [
        (step.description, step.date_time)
        for step in table.STEPS.all(record)
        if step.description and step.date_time
    ]
    product.browse = [
        (str(picture.file_description or "picture"), str(picture.file_name))
        for identification in IDENTIFICATION.marked(record) or record.identification_info
        for picture in identification.graphic_overview
        # A sidecar names files beside it, and an address is somebody's addition.
        if picture.file_name and not (came_from and "://" in picture.file_name)
    ]
    if came_from is None:
        product.attributes.setdefault("title", str(record.title or ""))
        product.sections = foreign_sections(record, layout, log)
        return product
    layers = {layer.name: layer for layer in layers_of(record)}
    for name, coverage in _coverages(record, log).items():
        named = _named_in(coverage, log)
        if name == homes.PRODUCT_COVERAGE:
            _take_root(product, named)
        else:
            reader = _SectionReader(record, name, named, layout, log, same_layout=layout == came_from)
            section = reader.section(coverage.range_element_description, layers.get(name))
            product.sections[section_name(name)] = section
    log.stop_on_errors()
    _note_unlisted(product, log)
    return product


def _coverages(record: Record, log: Log) -> dict[str, ImageryCoverageDescription]:
    """The product's own: measurements, or named as in ASF's specification. Of two, the fuller."""
    found: dict[str, ImageryCoverageDescription] = {}
    for coverage in record.content_info:
        if not isinstance(coverage, ImageryCoverageDescription) or not coverage.attribute_description:
            continue
        name = coverage.attribute_description
        if name in found:
            log.warning("ambiguous", f"the record describes {quoted(name)} twice: the fuller one is taken")
            found[name] = max(found[name], coverage, key=lambda held: len(held.range_element_description))
        elif coverage.content_type == "physicalMeasurement" or name in table.SCENES or name in table.LAYERS:
            found[name] = coverage
    return found


def _named_in(coverage: ImageryCoverageDescription, log: Log) -> ValuesByName:
    """The values by name. Of two with one name, the first is taken."""
    named: ValuesByName = {}
    for name, _, values in named_values(coverage):
        taken = named.setdefault(str(name), values)
        fact = f"{coverage.attribute_description}/{name}"
        note_choice(fact, known(taken), others_than(taken, values), log)
    return named


def _note_unlisted(product: AsfProduct, log: Log) -> None:
    """Nothing tells a variable that the source added to ASF's from one that a catalogue added."""
    names = []
    for name, section in product.sections.items():
        if name in table.SCENES or name in table.LAYERS:
            names += [f"{name}/{key}" for key in section.variables if key not in table.specs_of(name)]
        else:
            names.append(name)
    if names:
        shown = listed_briefly([quoted(name) for name in names], 8)
        log.info("ambiguous", f"taken as the product's own, though not in ASF's specification: {shown}")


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
            if key and not re.search("[@#]", key) and unquote(key) not in section.variables:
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
        if home and (links := element.hrefs("range_element")):
            self.linked.add(name)
            leaves, unit = self.at_home(name, home, links), spec.unit if spec else None
        elif spec and len(leaves) > 1 and not shape:
            leaves = self.of_one_kind(key, leaves, spec)
            unit = unit_of(leaves, spec)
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
        attributes = _overridden(attributes, exceptions)
        if spec and name in self.linked and leaves and isinstance(leaves[0], Measure):
            self.check_unit(spec, leaves[0], attributes.get("units"))
        return Variable(value, dtype, attributes, shape)

    def at_home(self, name: str, home: Home[Any], links: Collection[str]) -> list[Any]:
        """The value in the element that a variable links to or, if its id is gone, in any such element."""
        assert isinstance(home, At | Measured)
        nodes = home.path.all(self.record)
        linked = [node for node in nodes if f"#{node.id}" in links] or home.path.marked(self.record)
        values = [value for node in linked for value in home.held_by(node)]
        taken = known(values)
        note_choice(f"{self.name}/{name}", taken, others_than([taken], values), self.log)
        return values[:1] if taken is None else [taken]

    def of_one_kind(self, key: str, leaves: list[Any], spec: table.Spec) -> list[Any]:
        """A variable holds texts or numbers. If the record has both, those of its type are its own."""
        is_text = (known(self.named.get(f"{key}#dtype")) or spec.dtype) == "string"
        kept = [
            leaf for leaf in leaves if isinstance(leaf, Nil) or isinstance(leaf, str) == is_text
        ] or leaves
        if len(kept) > 1:
            shown = listed_briefly([quoted(leaf) for leaf in kept], 3)
            self.log.info("ambiguous", f"{self.name}/{key} has several values, and all are taken: {shown}")
        return kept

    def check_unit(self, spec: table.Spec, value: Measure, written: Value | None) -> None:
        """A number must not be written under another unit than the record gives it."""
        units = [str(unit) for unit in (written, spec.unit) if unit]
        is_spacing = spec.field in ("dx", "dy")
        # A grid whose system is not known has a unit that says so.
        if is_spacing and (value.unit.lower().startswith("deg") or value.unit == axes_of(None).unit):
            return
        if units and value.unit not in map(unit_token, units):
            self.log.error(
                "bad-value",
                f"{self.name}/{spec.name} is {value:g} in the unit {quoted(value.unit)}, "
                f"but the product holds it in {units[0]}. Give it in that unit",
            )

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
