"""The functions of the public API."""

from __future__ import annotations

import io
import os
from typing import IO, TYPE_CHECKING

from . import formats
from .errors import IsobridgeError, Log, quoted
from .formats.options import DataFile, Options
from .inspection.result import Inspection
from .io.addresses import address_of
from .io.locations import save, source_at
from .io.outputs import Payload, as_bytes, same_file
from .io.source import InputFile, piped
from .model import Date, Finding, Record

if TYPE_CHECKING:
    from .formats.values.file import Values

StrPath = str | os.PathLike[str]
Input = StrPath | IO[bytes]
"""A path, a URL, or a file that is open for reading bytes."""


def read(
    path: Input,
    *,
    format: str | None = None,
    template: StrPath | None = None,
    values: StrPath | None = None,
    encoding: str | None = None,
    date_stamp: str | None = None,
) -> Record:
    """The one record of a file in any format. Warnings are in `record.findings`.

    Raises `IsobridgeError` for a file that cannot be read, or that holds several records.
    """
    records = read_all(
        path, format=format, template=template, values=values, encoding=encoding, date_stamp=date_stamp
    )
    if len(records) > 1:
        raise Log(_name_of(path)).fatal("several-records", f"holds {len(records)} records. Use read_all()")
    return records[0]


def read_all(
    path: Input,
    *,
    format: str | None = None,
    template: StrPath | None = None,
    values: StrPath | None = None,
    encoding: str | None = None,
    date_stamp: str | None = None,
) -> list[Record]:
    """Every record of a file, such as a catalogue's response."""
    stated = formats.named(format, formats.READABLE) if format else None
    sheet = open_values(values)
    source, options = _source_of(path), reading_options(template, encoding, date_stamp, sheet)
    source_format = formats.format_of(source, stated)
    records = formats.read(source, options, source_format, sheet)
    if sheet:
        for record in records:
            record.findings += sheet.findings(options.template)
    if source_format.hdf5:
        for record in records:
            record.data_address = address_of(source)
    return records


def loads(
    data: bytes | str,
    *,
    format: str | None = None,
    template: StrPath | None = None,
    values: StrPath | None = None,
    encoding: str | None = None,
    date_stamp: str | None = None,
) -> Record:
    """The one record in bytes of any format, or in a text. It is the inverse of `dumps`."""
    if isinstance(data, str):  # It is decoded already, whatever its XML declaration says.
        data, encoding = data.encode("utf-8", "surrogatepass"), "utf-8"
    return read(
        io.BytesIO(data),
        format=format,
        template=template,
        values=values,
        encoding=encoding,
        date_stamp=date_stamp,
    )


def dumps(
    record: Record,
    format: str = "iso",
    *,
    drop_extensions: bool = False,
    data: StrPath | None = None,
    findings: list[Finding] | None = None,
) -> bytes:
    """The record in a format, validated. What is not carried is appended to `findings`.

    `data` is the HDF5 file whose pixels go into an `asf-h5` output.
    """
    return as_bytes(_payload(record, format, drop_extensions, data, Log("<record>", findings)))


def write(
    record: Record,
    path: StrPath,
    format: str = "iso",
    *,
    drop_extensions: bool = False,
    data: StrPath | None = None,
) -> list[Finding]:
    """Write the record to a file, whole or not at all. Returns the findings."""
    log = Log(os.fspath(path))
    if data and same_file(data, path):
        raise log.fatal("overwrite", "has the pixels, and is not overwritten. Write to another name")
    save(_payload(record, format, drop_extensions, data, log, os.fspath(path)), path)
    return log.findings


def validate(path: StrPath, *, profile: str | None = None) -> list[Finding]:
    """All that is wrong with a file in any format. It is valid if no finding is an error."""
    if profile:
        formats.named(profile, formats.PROFILES)
    try:
        return formats.validate(source_at(path), Options(profile=profile))
    except IsobridgeError as error:
        return error.findings


def open_values(location: StrPath | None) -> Values | None:
    """The sheet of corrections and additions, if one is named."""
    if not location:
        return None
    from .formats.values.file import Values

    return Values.open(os.fspath(location))


def inspect(path: Input, *, stats: bool = False) -> Inspection:
    """What `isobridge inspect` shows of a file. `stats` reads the pixels for each layer's statistics.

    Raises `IsobridgeError` for a file that cannot be read.
    """
    return Inspection(_source_of(path), stats=stats)


def reading_options(
    template: StrPath | None, encoding: str | None, date_stamp: str | None, values: Values | None = None
) -> Options:
    """Raises `ValueError` for an encoding or a date that does not exist."""
    if date_stamp and not Date(date_stamp).earliest:
        raise ValueError(f"the date stamp {quoted(date_stamp)} is no date such as 2024-03-31")
    try:
        b"a".decode(encoding or "ascii", "ignore")
    except LookupError:
        raise ValueError(f"there is no encoding {quoted(encoding)}. Try utf-8, cp1252 or cp850") from None
    wording = None
    if template:
        from .formats.templates import load_template

        wording = load_template(source_at(template), values.rows.fields if values else ())
    return Options(template=wording, encoding=encoding, date_stamp=Date(date_stamp) if date_stamp else None)


def _source_of(path: Input) -> InputFile:
    if isinstance(path, str | os.PathLike):
        return source_at(path)
    if isinstance(path, io.TextIOBase) or not hasattr(path, "read"):
        raise ValueError("read() takes a path, or a file opened with 'rb'. For bytes or text, use loads()")
    return piped(path, _name_of(path))


def _name_of(path: Input) -> str:
    name = path if isinstance(path, str | os.PathLike) else getattr(path, "name", None)
    return os.fspath(name) if isinstance(name, str | os.PathLike) else "<bytes>"


def _payload(
    record: Record,
    format: str,
    drop_extensions: bool,
    data: StrPath | None,
    log: Log,
    destination: str | None = None,
) -> Payload:
    # A plain `Metadata`, which a caller may have built, has no such field.
    address = getattr(record, "data_address", None)
    options = Options(
        drop_extensions=drop_extensions,
        data=source_at(data) if data else None,
        data_file=DataFile(address) if address else None,
        destination=destination,
    )
    return formats.write(record, formats.named(format, formats.WRITABLE), options, log)
