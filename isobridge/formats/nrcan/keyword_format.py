"""Makes a product's reader and writer. Every text input meets them, so the engine is imported on use."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING

from ...crosswalk.rows import Row
from ...errors import Log
from ...io.source import InputFile
from ...model import Record
from ..interfaces import Reader, Reading, Writer
from ..options import Options
from .recognition import product_of, resembles

if TYPE_CHECKING:
    from .engine.table import ProductTable


def reader_of(name: str) -> Reader:
    """The reader of a product. `name` is that of the format, and of its module in `products`."""

    def read(source: InputFile, options: Options, log: Log) -> list[Reading]:
        from .engine.files import read_file

        return read_file(source, name, _table_of, options, log)

    def rows() -> Iterator[Row]:
        from .engine import record_content

        return record_content.rows(_table_of(name))

    return Reader(
        recognises=lambda source: product_of(source) == name, resembles=resembles, read=read, rows=rows
    )


def writer_of(name: str) -> Writer:
    """The writer of a product. `name` is that of the format, and of its module in `products`."""

    def write(record: Record, options: Options, log: Log) -> bytes:
        from .engine.files import write_file

        return write_file(record, _table_of(name), log)

    def check_record(record: Record, log: Log) -> None:
        from .sheet.agreement import note_other_sheet

        note_other_sheet(record, log)

    return Writer(write=write, check_record=check_record)


def _table_of(name: str) -> ProductTable:
    table: ProductTable = import_module(f"{__package__}.products.{name}").TABLE
    return table
