"""The format `asf-xml`. Every XML input meets this module, so it imports the rest only on use."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...crosswalk.rows import Row
from ...errors import Log
from ...io.source import InputFile, MemoryFile
from ...model import Record
from ..interfaces import Reader, Reading, Writer
from ..options import Options


def recognises(source: InputFile) -> bool:
    return source.xml_root == "hdf5"


def resembles(source: InputFile) -> bool:
    return bool(re.search(r"<hdf5[\s>]", source.opening))


def read(source: InputFile, options: Options, log: Log) -> list[Reading]:
    from . import sidecar
    from .crosswalk import checked_reading

    return [checked_reading(sidecar.read_product(source, options.encoding, log), options, log)]


def write(record: Record, options: Options, log: Log) -> bytes:
    from . import sidecar
    from .crosswalk import note_round_trip
    from .from_iso import from_record

    data = sidecar.render(from_record(record, log, sidecar=True), log)
    note_round_trip(record, sidecar.read_product(MemoryFile(data), None, Log(log.name)), "a sidecar", log)
    return data


def is_origin(record: Record) -> bool:
    from .from_iso import layout_of

    return layout_of(record) == "sidecar"


def rows() -> Iterator[Row]:
    from . import table

    return table.rows(sidecar=True)


READER = Reader(recognises=recognises, resembles=resembles, read=read, rows=rows)
WRITER = Writer(write=write, is_origin=is_origin)
