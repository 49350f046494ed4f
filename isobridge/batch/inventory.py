"""The facts by which an inventory lists each record. This runs in the workers."""

from __future__ import annotations

from collections.abc import Iterable

from msgspec import Struct

from .. import formats
from ..crosswalk.skeleton import french_id
from ..crosswalk.wording.fields import record_fields
from ..discovery.view import View
from ..model import Finding, Record, Text
from .inputs import Job
from .work import Done, Result, Settings


class Entry(Struct, kw_only=True):
    """One record. The fields are the inventory's columns, in their order."""

    file: str = ""
    identifier: str | None = None
    format: str | None = None
    product: str | None = None
    code: str | None = None
    sheet: str | None = None
    title: str | None = None
    title_fr: str | None = None
    abstract: str | None = None
    abstract_fr: str | None = None
    keywords: list[str] = []
    keywords_fr: list[str] = []
    """In the order of `keywords`, with an empty text for one without French. Empty if none has any."""
    url: list[str] = []
    thumbnail: list[str] = []
    doi: str | None = None
    licence: str | None = None
    start: str | None = None
    end: str | None = None
    west: float | None = None
    south: float | None = None
    east: float | None = None
    north: float | None = None


class Listed(Result):
    """An input that was read, with each of its records and that record's findings."""

    records: list[tuple[Entry, list[Finding]]] = []


def list_records(job: Job, done: Done | None, settings: Settings) -> Listed:
    """Reads an input. The entries' `file` is left to the caller, who knows what folder was given."""
    source = job.source()
    format = formats.detect(source)
    records = [
        (entry_of(record, format.name), record.findings)
        for record in formats.read(source, settings.options, format)
    ]
    findings = dict.fromkeys(finding for _, found in records for finding in found)
    return Listed(source.name, "converted", list(findings), records=records)


def entry_of(record: Record, format: str) -> Entry:
    view, fields = View(record), record_fields(record)
    locale = french_id(record) or "fra"

    def french(text: Text | None) -> str | None:
        return _plain(getattr(text, "translations", {}).get(locale))

    keywords: dict[str, str] = {}
    for keyword in view.keywords:
        word = _one_line(keyword.text)
        keywords[word] = keywords.get(word) or _one_line(french(keyword.text))
    entry = Entry(
        format=format,
        identifier=_plain(view.identifier),
        product=_plain(fields["product"]),
        code=_plain(fields["code"]),
        sheet=_plain(fields["sheet"]),
        title=_plain(view.title),
        title_fr=french(view.title),
        abstract=_plain(view.abstract),
        abstract_fr=french(view.abstract),
        keywords=list(keywords),
        keywords_fr=list(keywords.values()) if any(keywords.values()) else [],
        url=_all_plain(link.url for link in view.links),
        thumbnail=_all_plain(picture.url for picture in view.pictures),
        doi=_plain(view.doi),
        licence=_plain(view.licence and (view.licence.text or view.licence.url)),
        start=_plain(fields["start"]),
        end=_plain(fields["end"]),
    )
    if box := view.place.bbox:
        entry.west, entry.south, entry.east, entry.north = map(float, box)
    return entry


def _plain(text: str | None) -> str | None:
    """Without what the model's kinds of string carry, which JSON cannot take."""
    return text.encode("utf-8", "replace").decode() if text else None


def _all_plain(texts: Iterable[str]) -> list[str]:
    return list(filter(None, map(_plain, texts)))


def _one_line(keyword: str | None) -> str:
    """`--values` would take a line break for the start of another keyword."""
    return " ".join((_plain(keyword) or "").split())
