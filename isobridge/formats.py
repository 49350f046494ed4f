"""The one table of formats. A format's module is imported when it is first used."""

from __future__ import annotations

import re
from collections.abc import Iterator
from importlib import import_module
from typing import Any, NamedTuple

from .crosswalk.rows import Row
from .errors import IsobridgeError, Log, listed, quoted, suggestion
from .model import Finding, Record
from .options import Options
from .outputs import Payload
from .source import Source


class Format(NamedTuple):
    name: str
    summary: str
    module: str
    """Has `read`, `write` or both, and may have `validate`, `rows` and `describe`."""
    suffix: str | None = None
    """That of its outputs. None for a format that is only read."""
    reads: bool = True
    template: str | None = None
    """The built-in template that words its records."""

    def function(self, name: str) -> Any:
        module, _, attribute = self.module.partition(":")
        found = import_module(f"{__package__}.{module}")
        return getattr(getattr(found, attribute) if attribute else found, name, None)


FORMATS = {
    own.name: own
    for own in (
        Format("iso", "ISO 19115-2 as gmi:MI_Metadata; reads any ISO 19139", "iso.files", ".iso.xml"),
        Format(
            "canimage", "NRCan CanImage keyword file", "nrcan.files:CANIMAGE", ".txt", template="canimage"
        ),
        Format(
            "canmatrix", "NRCan CanMatrix keyword file", "nrcan.files:CANMATRIX", ".txt", template="canmatrix"
        ),
        Format("ntdb", "NRCan NTDB keyword file", "nrcan.files:NTDB", ".txt", template="ntdb"),
        Format("asf-h5", "ASF InSAR product in HDF5", "asf.h5_files", ".h5", template="asf"),
        Format("asf-xml", "ASF InSAR product's XML sidecar", "asf.xml_files", ".xml", template="asf"),
    )
}
READABLE = [name for name, own in FORMATS.items() if own.reads]
WRITABLE = [name for name, own in FORMATS.items() if own.suffix]

_BLANK = r"[ \t\xa0\xc2\xff]"
_KEYWORD_FILE = re.compile(rf"(?i)(?:^|[\r\n]){_BLANK}*+BEGIN{_BLANK}++(?:FILE|TERRITORY_SECTION)\b")
_MAY_HOLD_RECORDS = re.compile(r"M[DI]_Metadata|DS_|GetRecord|isotc211\.org/2005/gm[di]")


def named(name: str, choices: list[str]) -> Format:
    if name not in choices:
        hint = suggestion(name, choices) or f". Use {listed(choices, 'or')}"
        raise ValueError(f"{quoted(name)} is no format for this{hint}")
    return FORMATS[name]


def may_be_metadata(source: Source) -> bool:
    """From the first bytes alone, for passing over the other files of a folder."""
    if source.is_hdf5:
        return True
    if source.opening.startswith("<"):
        return bool(re.search(r"<hdf5[\s>]", source.opening) or _MAY_HOLD_RECORDS.search(source.opening))
    return bool(_KEYWORD_FILE.search(source.opening))


def detect(source: Source) -> Format:
    """From the content, never the name."""
    log = Log(source.name)
    if source.is_hdf5:
        from .hdf5.kinds import LOOKED_FOR, family_of

        if (family := family_of(source)) in FORMATS:
            return FORMATS[str(family)]
        message = f"is an HDF5 file of an unknown kind: it has none of {LOOKED_FOR}. `isobridge inspect` shows its tree"
        raise log.fatal("unknown-format", message)
    if (
        source.xml_root is not None
        and "HTML page" not in source.looks
        and not _KEYWORD_FILE.search(source.opening)
    ):
        return FORMATS["asf-xml" if source.xml_root == "hdf5" else "iso"]
    if _KEYWORD_FILE.search(source.opening) or (
        b"\0\0" not in source.head and _KEYWORD_FILE.search(source.text)
    ):
        from .nrcan.files import product_of

        return FORMATS[product_of(source)]
    if not source.opening:
        raise log.fatal("empty", "is empty. Fetch it again")
    raise log.fatal(
        "unknown-format",
        f"is no keyword file (it has no BEGIN FILE), XML record or HDF5 product: {source.looks}",
    )


def read(source: Source, options: Options, format: Format | None = None) -> list[Record]:
    format = format or detect(source)
    records: list[Record] = format.function("read")(source, options)
    for record in records:
        if options.template and not format.template:
            from .wording.apply import reword

            reword(record, options.template, Log(source.name, record.findings))
        record.date_stamp = options.date_stamp or record.date_stamp
    return records


def write(record: Record, format: Format, options: Options, log: Log) -> Payload:
    payload: Payload = format.function("write")(record, options, log)
    return payload


def validate(source: Source, options: Options, format: Format | None = None) -> list[Finding]:
    """A format without rules of its own is valid if it can be read and gives valid ISO."""
    try:
        format = format or detect(source)
        if own := format.function("validate"):
            return list(own(source, options))
        log = Log(source.name)
        for record in read(source, options, format):
            log.findings += record.findings
            write(record, FORMATS["iso"], options, log)
        return log.findings
    except IsobridgeError as error:
        return error.findings


def crosswalk(format: Format) -> Iterator[Row]:
    yield from format.function("rows")()
