"""Reading, writing and validating, as they are done for every format."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import TYPE_CHECKING

from ..crosswalk.homes import known
from ..crosswalk.places import PRODUCT_NAME
from ..discovery.view import View
from ..errors import IsobridgeError, Log
from ..io.outputs import Payload
from ..io.source import InputFile
from ..model import Finding, Record
from .detection import detect
from .interfaces import Reader, Reading
from .options import Options
from .table import FORMATS, FileFormat, formats_of_product
from .values.keys import RecordKeys, keys_of

if TYPE_CHECKING:
    from .values.file import Values

_SIDE_OF_A_BOX = re.compile("BoundL(ong|at)itude")


def read(
    source: InputFile,
    options: Options,
    format: FileFormat | None = None,
    values: Values | None = None,
    keys: list[RecordKeys] | None = None,
) -> list[Record]:
    """The records of a file, worded by the templates and then by their rows of `values`, with their findings.

    What a row may name each record by is appended to `keys`.
    """
    format = format or detect(source)
    log = Log(source.name)
    readings = _readings(source, options, format, log)
    log.stop_on_errors()
    if not readings:
        raise log.fatal("empty", f"holds no {format.name} record. Check the file, and its format")
    for reading in readings:
        record, fields = reading.record, reading.fields
        record.findings = [*log.findings, *record.findings]
        record_keys = keys_of(record) if values or keys is not None else RecordKeys()
        if keys is not None:
            keys.append(record_keys)
        rows = values.rows.matching(record_keys, source.name) if values else []
        if values and rows:
            from .values.apply import apply_rows, fields_in, rename

            stated_urls = set(record.urls if options.template else ())
            rename(record, rows)
            fields = {**fields, **fields_in(rows, values.rows.fields)}
        if format.product or options.template:
            from .templates import apply_templates

            # A template only fails or succeeds. A product's findings may explain the field that it lacks.
            template_log = Log(source.name)
            template_log.findings += record.findings if format.product else []
            apply_templates(Reading(record, fields), format.product, options.template, template_log)
        if values and rows:
            worded_urls = set(record.urls) - stated_urls if options.template else ()
            apply_rows(record, rows, worded_urls, Log(values.name, record.findings))
        if not format.product:  # A product's reader has checked its place and time, in its own terms.
            _note_doubts(record, Log(source.name, record.findings))
        record.date_stamp = options.date_stamp or record.date_stamp
    return [reading.record for reading in readings]


def write(record: Record, format: FileFormat, options: Options, log: Log) -> Payload:
    """The record in a format. What is not carried is logged."""
    payload = format.writer().write(record, options, log)
    log.stop_on_errors()
    return payload


def validate(source: InputFile, options: Options, format: FileFormat | None = None) -> list[Finding]:
    """All that is wrong with a file. It is valid if no finding is an error."""
    try:
        format = format or detect(source)
        log, reader = Log(source.name), format.reader()
        target = FORMATS[options.profile or "iso"]
        if isinstance(reader, Reader) and reader.validate:
            reader.validate(source, options, log)
            _note_further_doubts(source, options, format, log)
            if check_profile := target.writer().check_profile:
                check_profile(source, options, Log(source.name, log.findings))
        else:
            for record in read(source, options, format):
                log.findings += record.findings
                write(record, target, options, log)
        return log.findings
    except IsobridgeError as error:
        return error.findings


def _note_doubts(record: Record, log: Log) -> None:
    for doubt in View(record).doubts:
        if all((finding.code, finding.message) != doubt for finding in log.findings):
            log.warning(*doubt)
    _check_as_its_product(record, log)


def _check_as_its_product(record: Record, log: Log) -> None:
    for format in formats_of_product(known(PRODUCT_NAME.get(record))):
        if format.suffix and not format.hdf5 and (check := format.writer().check_record):
            check(record, log)


def _note_further_doubts(source: InputFile, options: Options, format: FileFormat, log: Log) -> None:
    """Those of a kind that the format's own checks, which know the line, have not found."""
    found = {finding.code for finding in log.findings}
    if any(_SIDE_OF_A_BOX.search(finding.message) for finding in log.findings):
        found.add("bad-box")  # The XSDs have refused a side that is missing, or no number.
    with suppress(IsobridgeError):  # Those checks have said why the file cannot be read.
        readings = _readings(source, options, format, Log(source.name))
        for doubt in dict.fromkeys(doubt for reading in readings for doubt in View(reading.record).doubts):
            if doubt.code not in found:
                log.warning(*doubt)
        for reading in readings:
            _check_as_its_product(reading.record, log)


def _readings(source: InputFile, options: Options, format: FileFormat, log: Log) -> list[Reading]:
    if read_whole := format.reader().read:
        return read_whole(source, options, log)
    from .radar_reading import read_described

    return [read_described(format.radar_reader().describe, source, options, log)]
