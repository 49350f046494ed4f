"""Finds the records in an XML document: alone, in a series, or in a catalogue's response."""

from __future__ import annotations

from lxml import etree

from ...errors import Log, quoted
from ...io import xml
from ...io.source import InputFile
from ...io.xml import XmlElement
from ...model import Record
from ..options import Options
from .names import ISO_19115_3, NAMESPACES, RENAMED, clark, local, shown
from .profiles import ISO_TYPE, foreign_prefixes
from .reader import note_stray_text, read_identity, read_node
from .search_period import remove_search_period

_XSI_TYPE = clark("xsi:type")
_RENAMED_TAGS = tuple(f"{{{uri}}}*" for uri in RENAMED)
_RECORD_TAGS = tuple(
    f"{{{NAMESPACES[prefix]}}}{name}" for prefix in ("gmd", "gmi") for name in ("MD_Metadata", "MI_Metadata")
)


def load(source: InputFile, options: Options, log: Log) -> XmlElement:
    """The root element of a file."""
    return xml.parse(xml.decode(source.read(), log, options.encoding), log)


def read_tree(root: XmlElement, log: Log) -> list[Record]:
    """The records of a document, each with its own findings. What concerns them all is logged."""
    for old, new, line in rename_namespaces(root):
        log.warning("repaired-namespace", f"the namespace {old} became {new}", line)
    elements = record_elements(root, log)
    if elements[0] is not root:
        message = f"took {len(elements)} record(s) out of {shown(root.tag)}, which itself is not carried"
        log.info("unwrapped", message, root.sourceline)
    records, prefixes = [], foreign_prefixes(root)
    for element in elements:
        remove_search_period(element)
        record_log = Log(log.name)
        record = read_node(element, Record, record_log)
        read_identity(element, record, record_log)
        note_stray_text(element, record_log)
        record.findings, record.prefixes = record_log.findings, dict(prefixes)
        records.append(record)
    return records


def record_elements(root: XmlElement, log: Log) -> list[XmlElement]:
    """The outermost records of a document. It is an error if there is none."""
    found, waiting = [], [root]
    while waiting:
        element = waiting.pop()
        if _is_record(element):
            found.append(element)
        else:
            waiting += reversed(element)
    if found:
        return found
    if any(ISO_19115_3 in str(element.tag) for element in root.iter("{*}MD_Metadata", "{*}MI_Metadata")):
        message = "is ISO 19115-3 (mdb:MD_Metadata), which isobridge does not read. Export it as ISO 19139"
        raise log.fatal("iso-19115-3", message, root.sourceline)
    if local(root.tag) == "ExceptionReport":
        message = f"is a catalogue's error report, not a record: {quoted(''.join(root.itertext()), 200)}"
    elif local(root.tag) in ("MD_Metadata", "MI_Metadata"):
        namespace = quoted(etree.QName(root).namespace or "", 100)
        message = (
            f"has its {local(root.tag)} in the namespace {namespace}, not in {NAMESPACES['gmd']}. "
            "Correct that"
        )
        raise log.fatal("unknown-format", message, root.sourceline)
    else:
        message = f"is XML with the root {shown(root.tag)}, and holds no gmd:MD_Metadata or gmi:MI_Metadata"
    raise log.fatal("no-record", message, root.sourceline)


def _is_record(element: XmlElement) -> bool:
    """A profile's root has a name of its own, and says or shows what it extends."""
    if element.tag in _RECORD_TAGS:
        return True
    names = (local(element.tag), local(element.get(ISO_TYPE, "")).removesuffix("_Type"))
    is_named_so = any(name.endswith(("MD_Metadata", "MI_Metadata")) for name in names)
    return is_named_so and element.find(f"{{{NAMESPACES['gmd']}}}*") is not None


def rename_namespaces(root: XmlElement) -> list[tuple[str, str, int | None]]:
    """Moves elements out of old and misspelt namespaces. Gives each such one, its successor and its line."""
    renamed: list[tuple[str, str, int | None]] = []
    if next(root.iter(*_RENAMED_TAGS), None) is None:
        return renamed
    for old, new in RENAMED.items():
        elements = list(root.iter(f"{{{old}}}*"))
        if elements:
            renamed.append((old, new, elements[0].sourceline))
        for element in elements:
            element.tag = f"{{{new}}}{local(element.tag)}"
            if local(element.get(_XSI_TYPE, "")) == local(element.tag) + "Type":
                del element.attrib[_XSI_TYPE]  # It says nothing more than the tag, in the old namespace.
            for key in [key for key in element.attrib if key.startswith(f"{{{old}}}")]:
                # GML 3.1 had the unit of an axis in its namespace, and 3.2 has it in none.
                name = "uom" if local(key) == "uom" else f"{{{new}}}{local(key)}"
                element.set(name, element.attrib.pop(key))
    return renamed
