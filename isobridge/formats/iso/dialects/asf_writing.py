"""Turns the tree that the one writer makes into ASF's dialect. Its XSD says what may stay."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple, get_args

from lxml import etree

from ....crosswalk.homes import known
from ....crosswalk.places import PRODUCT_NAME
from ....crosswalk.radar import homes
from ....crosswalk.radar.product import ASF_FAMILY, Role
from ....errors import Log
from ....io.resources import resource
from ....io.xml import XmlElement
from ....model import Contact, CoverageDescription, GridSpatialRepresentation, Record, Source, Text
from ....model.binding import walk
from ..names import code_list_url, local
from ..output import validated
from .gmd import copied

SCHEMA = "insar_iso.xsd"
BAND_FIGURES = {"meanValue": "mean", "standardDeviation": "standard_deviation"}
"""What the dialect has on a band, and ISO as measures."""
NAMED_SOURCES = (*get_args(Role), "Input granules")
"""A source has no citation in the dialect, so these descriptions are followed by its title."""
_RENAMED = {
    "DQ_DataQuality": "DQ_Quality",
    "MI_PolarisationOrientationCode": "MI_PolarizationOrientationCode",
    "MD_Band": "MI_Band",
    "LI_ProcessStep": "LE_ProcessStep",
    "LE_Source": "LI_Source",
    "RS_Identifier": "MD_Identifier",
    **dict.fromkeys(
        ("Anchor", "FileName", "MimeFileType", "LanguageCode", "MD_RestrictionCode"), "CharacterString"
    ),
    **dict.fromkeys(
        ("MI_CoverageDescription", "MD_ImageDescription", "MI_ImageDescription"), "MD_CoverageDescription"
    ),
    **dict.fromkeys(
        ("MD_Georectified", "MI_Georectified", "MD_Georeferenceable", "MI_Georeferenceable"),
        "MD_GridSpatialRepresentation",
    ),
}
_XS = "{http://www.w3.org/2001/XMLSchema}"


class _Child(NamedTuple):
    type: str
    required: bool
    many: bool


class _Type(NamedTuple):
    children: dict[str, _Child]
    codes: set[str]
    needs_id: bool


def dialect_tree(record: Record, log: Log) -> XmlElement:
    """The record in the dialect, without what its XSD has no place for."""
    iso = etree.fromstring(
        validated(_prepared(record), Log(log.name), drop_extensions=True), etree.XMLParser(huge_tree=True)
    )
    for element in iso.iter():
        element.tag = _RENAMED.get(local(element.tag), local(element.tag))
    _add_departures(iso, record)
    root = etree.Element("DS_Series")
    holder = etree.SubElement(etree.SubElement(etree.SubElement(root, "composedOf"), "DS_DataSet"), "has")
    holder.append(etree.Element("MI_Metadata"))
    _fill(holder[0], iso, "MI_Metadata")
    return root


def _prepared(record: Record) -> Record:
    record = copied(record)
    if known(PRODUCT_NAME.get(record)) == ASF_FAMILY and (granule := known(homes.NAME.get(record))):
        record.file_identifier = Text(f"{granule}.h5")
    record.content_info = [
        content
        for content in record.content_info
        if isinstance(content, CoverageDescription) and content.dimension
    ]
    record.data_quality_info = [
        quality
        for quality in record.data_quality_info
        if quality.lineage and quality.scope and quality.scope.level == "dataset"
    ]
    sizes = {
        str([(axis.dimension_name, axis.dimension_size) for axis in grid.axis_dimension_properties]): grid
        for grid in reversed(record.spatial_representation_info)
        if isinstance(grid, GridSpatialRepresentation)
    }
    record.spatial_representation_info = [*sizes.values()]
    for node in walk(record):
        if isinstance(node, Source) and node.source_citation and node.source_citation.title:
            named = f"{node.description}: {node.source_citation.title}"
            node.description = (
                Text(named)
                if node.description in NAMED_SOURCES
                else node.description or node.source_citation.title
            )
        elif isinstance(node, Contact) and record.contact and node is record.contact[0].contact_info:
            node.id = node.id or "contact"
    return record


def _add_departures(iso: XmlElement, record: Record) -> None:
    for coverage in iso.iterfind("contentInfo/MD_CoverageDescription"):
        layer, band = coverage.findtext("attributeDescription/*") or "", coverage.find("dimension/MI_Band")
        for name, field in BAND_FIGURES.items():
            if band is not None and isinstance(
                figure := known(homes.statistic(layer, field).get(record)), float
            ):
                etree.SubElement(etree.SubElement(band, name), "Real").text = str(figure)
    for legal in iso.iterfind(".//resourceConstraints/*"):
        legal.tag = "MD_LegalConstraints"
        has_words = legal.find("otherConstraints") is not None
        for holder in list(legal):
            if holder.tag in ("useLimitation", "otherConstraints"):
                holder.tag = "useConstraints"
            elif len(holder) and (code := holder[0].get("codeListValue")):
                holder[0].text = code
                if code == "otherRestrictions" and has_words:
                    legal.remove(holder)
    for date in iso.iterfind(".//softwareReference/CI_Citation/date[CI_Date]"):
        date[:] = date.findall("CI_Date/date/*")
    for topic in iso.iter("MD_TopicCategoryCode"):
        topic.text = (topic.text or "").replace("imageryBase", "imageBase")
        topic.attrib.update({"codeList": code_list_url("MD_TopicCategoryCode"), "codeListValue": topic.text})
    for acquisition in iso.iterfind("acquisitionInformation/*"):
        _flatten_acquisition(acquisition)
    for instant in iso.iterfind(".//EX_TemporalExtent/extent/TimeInstant"):
        instant.tag = "TimePeriod"
        for side in ("beginPosition", "endPosition"):
            etree.SubElement(instant, side).text = instant.findtext("timePosition")


def _flatten_acquisition(acquisition: XmlElement) -> None:
    """Instruments and platforms stand side by side, and link to each other."""
    for number, part in enumerate(acquisition.iter("MI_Platform", "MI_Instrument"), 1):
        part.set("id", part.get("id") or f"{local(part.tag)[3:].lower()}-{number}")
    for holder in list(acquisition.iterfind("*/*/*[MI_Instrument]")) + list(
        acquisition.iterfind("*/*/*[MI_Platform]")
    ):
        part = holder[0]
        holder.text = None
        holder.set("href", f"#{part.get('id')}")
        etree.SubElement(acquisition, "instrument" if part.tag == "MI_Instrument" else "platform").append(
            part
        )


def _fill(target: XmlElement, source: XmlElement, type_name: str) -> bool:
    """Copies what the type allows. False if nothing of the source can stand here."""
    attributes = {local(name): value for name, value in source.items()}
    declared = _types().get(type_name)
    if declared is None or not declared.children:
        target.text = None if len(source) else (source.text or attributes.get("codeListValue"))
        if declared and declared.codes:
            _copy_attributes(attributes, target, "codeList", "codeListValue")
            return attributes.get("codeListValue") in declared.codes
        _copy_attributes(attributes, target, "href" if type_name == "Link" else "uom")
        return type_name != "Link" or "href" in attributes
    is_property = type_name.endswith("_Property")
    if is_property:
        _copy_attributes(attributes, target, "nilReason", "href")
    elif declared.needs_id:
        _copy_attributes(attributes, target, "id")
    for name, child in declared.children.items():
        count = 0
        for found in source.iterchildren(name):
            element = etree.Element(name)
            if (child.many or not count) and _fill(element, found, child.type):
                target.append(element)
                count += 1
        if child.required and not count and not is_property:
            if not child.type.endswith(("_Property", "string")):
                return False
            etree.SubElement(
                target, name, {"nilReason": "missing"} if child.type.endswith("_Property") else {}
            )
    if is_property:
        return bool(len(target) or (not len(source) and target.attrib))
    return any(len(child) or child.text for child in target)


def _copy_attributes(attributes: dict[str, str], target: XmlElement, *names: str) -> None:
    target.attrib.update({name: attributes[name] for name in names if name in attributes})


@cache
def _types() -> dict[str, _Type]:
    types = {}
    for node in etree.parse(resource("schemas", SCHEMA)).iterfind(f"{_XS}complexType"):
        children = {
            declaration.attrib["name"]: _Child(
                declaration.attrib["type"],
                declaration.get("minOccurs") != "0",
                "maxOccurs" in declaration.attrib,
            )
            for declaration in node.iter(f"{_XS}element")
        }
        codes = {declaration.attrib["value"] for declaration in node.iter(f"{_XS}enumeration")}
        needs_id = node.find(f"{_XS}attribute[@name='id'][@use]") is not None
        types[node.attrib["name"]] = _Type(children, codes, needs_id)
    return types
