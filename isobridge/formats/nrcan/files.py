"""Reads and writes keyword files of any of the three products."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib import import_module
from typing import NamedTuple

from ...crosswalk.losses import note_losses
from ...crosswalk.rows import Row
from ...errors import IsobridgeError, Log
from ...io.source import InputFile
from ...model import Record
from ..options import Options
from .engine import record_content
from .engine.file_content import read_content, write_content
from .engine.table import ProductTable
from .syntax import blocks
from .syntax.decoding import decode

# The first keyword of each decides. The others count where all three of those are absent.
_TELLTALES = {
    "ntdb": "NTDB_SPEC SPECIAL_LIMITS DIMENSION ID_POLYGON NB_THEMES SOUTH_EDGE ENTITIES",
    "canimage": "CORNER_NW CORNER_SE MOSAIC SYSTEM_COORD NB_LINES PCT_CLOUDS NO_POLYGON ZONE_NUMBER",
    "canmatrix": "STYLE_CODE EAST_WEST PUBLISH_DATE DATUM SCAN_RESOLUTIO RADIOMETRY",
}
_FIRST_WORD = re.compile(r"[\r\n][\s\xc2\xff]*+([A-Za-z_0-9]+)")


def product_of(source: InputFile) -> str:
    if name := _told_product(map(str.upper, _FIRST_WORD.findall(source.text))):
        return name
    log = Log(source.name)
    blocks.parse(decode(source.read(), None, log), log)
    log.stop_on_errors()
    message = "has no keyword that shows its product. Name it with --from canimage, canmatrix or ntdb"
    raise log.fatal("unknown-format", message)


class KeywordFormat(NamedTuple):
    name: str

    @property
    def product(self) -> ProductTable:
        product: ProductTable = import_module(f"{__package__}.products.{self.name}").TABLE
        return product

    def read(self, source: InputFile, options: Options) -> list[Record]:
        log = Log(source.name)
        files = blocks.parse(decode(source.read(), options.encoding, log), log)
        shared, records = list(log.findings), []
        for file in files:
            # Files that were joined may be of different products.
            told = _told_product(line.keyword for line in file.lines()) or self.name
            if told != self.name and len(files) == 1:
                raise log.fatal(
                    "unknown-format", f"has the keywords of {told}, not of {self.name}. Leave out --from"
                )
            own, product = Log(source.name), KeywordFormat(told).product
            with suppress(IsobridgeError):
                context = read_content(file, product, own, whole=not log.has_errors())
                records.append(record_content.to_record(context, product, options))
                records[-1].findings = shared + own.findings
            log.findings += own.findings
        if len(records) < len(files) or log.has_errors():
            raise IsobridgeError(log.findings)
        return records

    def write(self, record: Record, options: Options, log: Log) -> bytes:
        product = self.product
        foreign = record_content.is_foreign(record, product)
        content = record_content.from_record(record, product, log, foreign=foreign)
        data = blocks.render(write_content(content, product, log, foreign=foreign))
        # Reading the result again both checks it and shows exactly what it has lost.
        trial, regained = Log(log.name), None
        with suppress(IsobridgeError):
            file = blocks.parse(data.decode(), trial)[0]
            regained = record_content.to_record(read_content(file, product, trial), product, Options())
        for finding in trial.findings:
            if finding.severity != "info":
                note = log.error if finding.severity == "error" else log.warning
                note(finding.code, f"in the {product.name} file, {finding.message}")
        log.stop_on_errors()
        note_losses(record, regained, product.name, log, repeats_facts=not foreign)
        return data

    def rows(self) -> Iterator[Row]:
        return record_content.rows(self.product)


CANIMAGE, CANMATRIX, NTDB = map(KeywordFormat, ("canimage", "canmatrix", "ntdb"))


def _told_product(keywords: Iterable[str]) -> str | None:
    words = set(keywords)
    scores = {
        name: len(words.intersection(telltales.split())) + 3 * (telltales.split()[0] in words)
        for name, telltales in _TELLTALES.items()
    }
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] else None
