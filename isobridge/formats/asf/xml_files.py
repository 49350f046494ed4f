"""The format `asf-xml`."""

from __future__ import annotations

from collections.abc import Iterator

from ...crosswalk.rows import Row
from ...errors import Log
from ...io.source import InputFile, MemoryFile
from ...model import Record
from ..options import Options
from . import sidecar, table
from .crosswalk import checked_record, note_round_trip
from .from_iso import from_record


def read(source: InputFile, options: Options) -> list[Record]:
    log = Log(source.name)
    return [checked_record(sidecar.read_product(source, options.encoding, log), options, log)]


def write(record: Record, options: Options, log: Log) -> bytes:
    data = sidecar.render(from_record(record, log, sidecar=True), log)
    note_round_trip(record, sidecar.read_product(MemoryFile(data), None, Log(log.name)), "a sidecar", log)
    return data


def rows() -> Iterator[Row]:
    return table.rows(sidecar=True)
