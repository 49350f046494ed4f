"""Writes a record as a validated document, and says what became of its extensions and ids."""

from __future__ import annotations

from collections.abc import Iterable

from lxml import etree

from ...errors import Log, listed, quoted
from ...geo.geometry import box_faults
from ...io.xml import without_controls
from ...model import Node, Record
from .schema import compiled, complaints
from .writer import WrongType, XmlWriter

# Our own output has no entities, and may hold a longer list of coordinates than libxml2 takes by default.
_PARSER = etree.XMLParser(huge_tree=True, resolve_entities=False, remove_blank_text=True)


def validated(root: Node, log: Log, *, drop_extensions: bool) -> bytes:
    """The document, once the official XSDs have accepted all of it that is no extension."""
    writer = XmlWriter(keep_extensions=False)
    data, tree = _parsed(root, writer, log)
    for _, path, message in complaints(tree):
        log.error("invalid-output", f"the record would not be valid ISO. {message}. Correct that value", path)
    log.stop_on_errors()

    elements, classes = writer.extension_elements, writer.extension_classes
    if drop_extensions:
        if elements:
            log.warning("not-carried", f"extensions dropped: {_counted(elements.items())}")
        for (extension, base), _ in classes.items():
            log.warning("reduced", f"{extension} is reduced to {base}")
    elif elements or classes:
        names = _counted([*((name, count) for (name, _), count in classes.items()), *elements.items()])
        log.warning(
            "extensions",
            f"kept what the official XSDs do not know, and validated the rest: {names}. "
            "--drop-extensions gives a record that they accept whole",
        )
        writer = XmlWriter()
        data, _ = _parsed(root, writer, Log(log.name))
    for wanted, given in writer.renamed_ids:
        log.warning(
            "repaired-id", f"the id {quoted(wanted)} is repeated or is no XML name, and became '{given}'"
        )
    return data


def note_impossible_box(record: Record, log: Log) -> None:
    """Warns of a box that is not on Earth, since the XSDs take any four numbers."""
    if box := record.bbox:
        for fault in box_faults(*box):
            log.warning("bad-box", f"the bounding box is written as it is, but {fault}")


def is_valid(node: Node) -> bool:
    """Whether the official XSDs accept this node, taken alone."""
    return compiled().validate(_parsed(node, XmlWriter(), Log(""))[1])


def _parsed(root: Node, writer: XmlWriter, log: Log) -> tuple[bytes, etree._Element]:
    try:
        text = writer.document(root)
    except WrongType as error:
        raise log.fatal("invalid-output", f"the record cannot be written: {error}") from None
    try:
        data = text.encode()
        return data, etree.fromstring(data, _PARSER)
    except (etree.XMLSyntaxError, UnicodeEncodeError):
        data = without_controls(text, log).encode()
    try:
        return data, etree.fromstring(data, _PARSER)
    except etree.XMLSyntaxError as error:
        raise log.fatal("invalid-output", f"the record would not be well-formed XML: {error.msg}") from None


def _counted(counts: Iterable[tuple[str, int]]) -> str:
    return listed(f"{name} ({count} times)" if count > 1 else name for name, count in counts)
