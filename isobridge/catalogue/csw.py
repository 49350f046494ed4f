"""Inserts and replaces records by CSW 2.0.2 transactions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from lxml import etree

from ..errors import IsobridgeError, Log, quoted
from ..io import xml
from ..io.xml import XmlElement, escape
from ..model import Finding
from .connection import Connection, Unanswered

BATCH = 20
_CSW = 'xmlns:csw="http://www.opengis.net/cat/csw/2.0.2" service="CSW" version="2.0.2"'

Outcome = Literal["inserted", "replaced", "unchanged", "refused"]


class Document(NamedTuple):
    """One record to send."""

    source: str
    """The name of its input, for messages."""
    identifier: str
    data: bytes


class Refused(Exception):
    """The argument is the server's reason."""


Published = tuple[Document, Outcome, list[Finding]]


def publish_all(
    connection: Connection, documents: Iterable[Document], *, dry_run: bool = False
) -> Iterator[Published]:
    """Sends the documents that are new or changed, in batches, and gives the outcome of every one."""
    remaining = iter(documents)
    while batch := list(islice(remaining, BATCH)):
        plan = _plan(connection, batch)
        changes = [(document, outcome) for document, outcome in plan if outcome != "unchanged"]
        batch_refusal = _transact(connection, changes) if changes and not dry_run else None
        if batch_refusal is None:
            yield from ((document, outcome, []) for document, outcome in plan)
            continue
        # A server may have taken part of a transaction that it refused, or all of one whose answer was lost.
        for (document, outcome), (_, still_needed) in zip(plan, _plan(connection, batch), strict=True):
            if still_needed == "unchanged":
                refusal = None
            elif len(changes) == 1 and still_needed == outcome:
                refusal = batch_refusal  # It was sent alone already.
            else:
                refusal = _transact(connection, [(document, still_needed)])
            if refusal is None:
                yield document, outcome, []
            else:
                message = f"the catalogue refused {document.identifier}: {refusal}"
                yield document, "refused", [Finding("error", "refused", message, document.source)]


def _plan(connection: Connection, batch: list[Document]) -> list[tuple[Document, Outcome]]:
    """What sending each document would do, given what the catalogue holds now."""
    identifiers = "".join(f"<csw:Id>{escape(document.identifier)}</csw:Id>" for document in batch)
    request = (
        f'<csw:GetRecordById {_CSW} outputSchema="http://www.isotc211.org/2005/gmd">'
        f"{identifiers}<csw:ElementSetName>full</csw:ElementSetName></csw:GetRecordById>"
    )
    try:
        answer = _ask(connection, request.encode(), "GetRecordByIdResponse")
    except (Refused, Unanswered) as reason:
        message = f"does not answer as a CSW catalogue of ISO records ({reason}). Check the address"
        raise connection.log.fatal("unreachable", message) from None
    held = {_identifier_of(record): record for record in answer}
    plan: list[tuple[Document, Outcome]] = []
    for document in batch:
        if (stored := held.get(document.identifier)) is None:
            plan.append((document, "inserted"))
        else:
            ours = etree.fromstring(document.data, etree.XMLParser(huge_tree=True))
            plan.append((document, "unchanged" if _content(stored) == _content(ours) else "replaced"))
    return plan


def _transact(connection: Connection, changes: Sequence[tuple[Document, Outcome]]) -> str | None:
    """The reason, if the server does not confirm every change."""
    parts = [f"<csw:Transaction {_CSW}>".encode()]
    for document, outcome in changes:
        action = b"csw:Insert" if outcome == "inserted" else b"csw:Update"
        _declaration, _, record = document.data.partition(b"?>")
        parts.append(b"<%s>%s</%s>" % (action, record, action))
    try:
        answer = _ask(connection, b"".join([*parts, b"</csw:Transaction>"]), "TransactionResponse")
    except (Refused, Unanswered) as reason:
        return str(reason)
    totals = [
        (answer.findtext(f".//{{*}}{name}") or "").strip() for name in ("totalInserted", "totalUpdated")
    ]
    confirmed = sum(int(total) for total in totals if total.isdecimal())
    if confirmed < len(changes):
        return f"it confirms {confirmed} of {len(changes)} changes, and gives no reason"
    return None


def _ask(connection: Connection, request: bytes, expected: str) -> XmlElement:
    response = connection.post(b'<?xml version="1.0" encoding="UTF-8"?>\n' + request)
    try:
        root = xml.parse(xml.decode(response.content, Log("")), Log(""))
    except IsobridgeError:
        root = etree.Element("unreadable")
    name = etree.QName(root).localname
    if name.endswith("ExceptionReport"):  # These come with HTTP 200 too.
        codes = [exception.get("exceptionCode", "") for exception in root]
        reason = " ".join(root.itertext()).strip() or " ".join(codes)
        raise Refused(quoted(connection.scrubbed(reason), 400))
    if name != expected or not response.is_success:
        raise Refused(f"HTTP {response.status_code}, {quoted(connection.scrubbed(response.text), 120)}")
    return root


def _identifier_of(record: XmlElement) -> str:
    return "".join(record.xpath("*[local-name()='fileIdentifier']/*[1]/text()")).strip()


def _content(record: XmlElement) -> list[object]:
    """Without the prefixes, indentation and schema hints that a catalogue may change."""
    return [
        (
            element.tag,
            len(element),
            (element.text or "").strip(),
            sorted((name, value) for name, value in element.items() if "XMLSchema-instance" not in name),
        )
        for element in record.iter(etree.Element)
    ]
