"""The format `iso`."""

from __future__ import annotations

from ...errors import Log
from ...io.source import InputFile
from ...model import Finding, Record
from ..options import Options
from .output import note_impossible_box, validated


def read(source: InputFile, options: Options) -> list[Record]:
    from .document import load, read_tree

    log = Log(source.name)
    return read_tree(load(source, options, log), log)


def write(record: Record, options: Options, log: Log) -> bytes:
    data = validated(record, log, drop_extensions=options.drop_extensions)
    note_impossible_box(record, log)
    return data


def validate(source: InputFile, options: Options) -> list[Finding]:
    from .document import load
    from .validation import check_document

    log = Log(source.name)
    check_document(load(source, options, log), log)
    return log.findings
