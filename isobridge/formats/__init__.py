"""The one table of formats. A format's module is imported when it is first used."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from ..crosswalk.rows import Row
from ..errors import IsobridgeError, Log, listed, quoted, suggestion
from ..io.outputs import Payload
from ..io.source import InputFile
from ..model import Finding, Record
from .options import Options


class FileFormat(NamedTuple):
    name: str
    summary: str
    module: str
    """Has `read`, `write` or both, and may have `validate` and `rows`."""
    suffix: str | None = None
    """That of its outputs. None for a format that is only read."""
    reads: bool = True
    template: str | None = None
    """The built-in template that words its records."""
    hdf5: bool = False
    """Its module then has `SIGNS`, `recognises` and `describe`, and needs no `read`."""

    def function(self, name: str) -> Any:
        module, _, attribute = self.module.partition(":")
        found = import_module(f"{__package__}.{module}")
        return getattr(getattr(found, attribute) if attribute else found, name, None)


FORMATS = {
    own.name: own
    for own in (
        FileFormat("iso", "ISO 19115-2 as gmi:MI_Metadata; reads any ISO 19139", "iso.files", ".iso.xml"),
        FileFormat("iso-gmd", "ISO 19115 as plain gmd:MD_Metadata", "iso.dialects.gmd", ".gmd.xml"),
        FileFormat("hnap", "Canada's bilingual profile of ISO 19115", "iso.dialects.hnap", ".hnap.xml"),
        FileFormat("stac", "STAC Item", "stac", ".stac.json", reads=False),
        FileFormat("asf-iso", "ASF-style ISO, without namespaces", "iso.dialects.asf", ".iso.xml"),
        FileFormat(
            "canimage", "NRCan CanImage keyword file", "nrcan.files:CANIMAGE", ".txt", template="canimage"
        ),
        FileFormat(
            "canmatrix", "NRCan CanMatrix keyword file", "nrcan.files:CANMATRIX", ".txt", template="canmatrix"
        ),
        FileFormat("ntdb", "NRCan NTDB keyword file", "nrcan.files:NTDB", ".txt", template="ntdb"),
        FileFormat("asf-h5", "ASF InSAR product in HDF5", "asf.h5_files", ".h5", template="asf", hdf5=True),
        FileFormat("asf-xml", "ASF InSAR product's XML sidecar", "asf.xml_files", ".xml", template="asf"),
        FileFormat("nisar", "NISAR GUNW, RUNW, RIFG or RSLC", "nisar", template="radar", hdf5=True),
        FileFormat("opera", "OPERA CSLC-S1", "opera", template="radar", hdf5=True),
        FileFormat("mintpy", "MintPy file or its HDF-EOS5 export", "mintpy", template="radar", hdf5=True),
    )
}
READABLE = [name for name, own in FORMATS.items() if own.reads]
WRITABLE = [name for name, own in FORMATS.items() if own.suffix]

_BLANK = r"[ \t\xa0\xc2\xff]"
_KEYWORD_FILE = re.compile(rf"(?i)(?:^|[\r\n]){_BLANK}*+BEGIN{_BLANK}++(?:FILE|TERRITORY_SECTION)\b")
_NO_NAMESPACE = re.compile(r"<(DS_Series|M[ID]_Metadata)(?![^>]*xmlns\s*=\s*.\w)[\s>]")
_MAY_HOLD_RECORDS = re.compile(r"M[DI]_Metadata|DS_|GetRecord|isotc211\.org/2005/gm[di]")


def named(name: str, choices: list[str]) -> FileFormat:
    if name not in choices:
        hint = suggestion(name, choices) or f". Use {listed(choices, 'or')}"
        raise ValueError(f"{quoted(name)} is no format for this{hint}")
    return FORMATS[name]


def may_be_metadata(source: InputFile) -> bool:
    """From the first bytes alone, for passing over the other files of a folder."""
    if source.is_hdf5:
        return True
    if source.opening.startswith("<"):
        return bool(re.search(r"<hdf5[\s>]", source.opening) or _MAY_HOLD_RECORDS.search(source.opening))
    return bool(_KEYWORD_FILE.search(source.opening))


def detect(source: InputFile) -> FileFormat:
    """From the content, never the name."""
    log = Log(source.name)
    if source.is_hdf5:
        return _hdf5_format(source, log)
    is_markup = source.xml_root is not None and not source.is_html
    if is_markup and ("xmlns" in source.opening or not _KEYWORD_FILE.search(source.opening)):
        return FORMATS[_xml_format(source)]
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


def read(source: InputFile, options: Options, format: FileFormat | None = None) -> list[Record]:
    format = format or detect(source)
    if not (reader := format.function("read")):
        from .radar_reading import read as read_radar

        _require_family(source, format)
        reader = partial(read_radar, format.function("describe"))
    records: list[Record] = reader(source, options)
    for record in records:
        if options.template and not format.template:
            from ..crosswalk.wording.apply import reword

            reword(record, options.template, Log(source.name, record.findings))
        record.date_stamp = options.date_stamp or record.date_stamp
    return records


def write(record: Record, format: FileFormat, options: Options, log: Log) -> Payload:
    payload: Payload = format.function("write")(record, options, log)
    return payload


def validate(source: InputFile, options: Options, format: FileFormat | None = None) -> list[Finding]:
    """A format without rules of its own is valid if it can be read and gives valid ISO."""
    try:
        format = format or detect(source)
        if own := format.function("validate"):
            profile = FORMATS[options.profile].function("check_profile") if options.profile else None
            return [
                *own(source, options),
                *(profile(source, options) if profile else ()),
            ]
        log = Log(source.name)
        for record in read(source, options, format):
            log.findings += record.findings
            write(record, FORMATS[options.profile or "iso"], options, log)
        return log.findings
    except IsobridgeError as error:
        return error.findings


def crosswalk(format: FileFormat) -> Iterator[Row]:
    yield from format.function("rows")()


def _xml_format(source: InputFile) -> str:
    if source.is_sidecar:
        return "asf-xml"
    if source.xml_root in ("DS_Series", "MI_Metadata", "MD_Metadata") and _NO_NAMESPACE.search(
        source.opening
    ):
        return "asf-iso"
    return "hnap" if "napMetadataRegister" in source.opening else "iso"


def _hdf5_format(source: InputFile, log: Log) -> FileFormat:
    from ..io.hdf5.probe import Probe
    from ..io.hdf5.tree import opened

    families = [own for own in FORMATS.values() if own.hdf5]
    with opened(source, log) as file:
        probe = Probe(file)
        if found := next((own for own in families if own.function("recognises")(probe)), None):
            return found
    signs = listed((f"{own.function('SIGNS')} ({own.name})" for own in families), "and")
    raise log.fatal("unknown-hdf5", f"is an HDF5 file of an unknown kind. Looked for {signs}")


def _require_family(source: InputFile, format: FileFormat) -> None:
    log = Log(source.name)
    if (found := _hdf5_format(source, log)) is not format:
        raise log.fatal("unknown-format", f"is {found.name}, not {format.name}. Leave out --from")
