"""`isobridge inspect` with many inputs: a line for each record."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Literal

from msgspec.structs import asdict, replace

from ..batch import work
from ..batch.inputs import Inputs
from ..batch.inventory import Entry, Listed, list_records
from ..batch.inventory_csv import HEADER, csv_row
from ..batch.work import Result
from ..batch.workers import results
from ..formats.options import Options
from ..io.locations import is_url, source_at
from ..model import Finding
from .arguments import find_inputs
from .tally import Tally, no_input
from .terminal import json_line, printable, progress, show, write_out


def list_inputs(arguments: Sequence[str], form: Literal["table", "csv", "json"]) -> int:
    """Writes the inventory to standard output, and returns the exit status."""
    found = find_inputs(arguments)
    if form == "json":
        return _list_as_json(arguments, found)
    tally, folders = Tally(found, option="--json"), _folders(arguments)
    lines: list[Entry] = []
    if form == "csv" and found.jobs:
        write_out(HEADER)
    for result in _read(found, with_bar=form == "table" or not sys.stdout.isatty()):
        tally.add(result)
        if result.status == "failed":
            tally.outcomes["failed"] += 1
        for entry, _ in _records(result, folders):
            tally.outcomes["listed"] += 1
            if form == "csv":
                row = csv_row(entry)
                write_out(printable(row.rstrip()) + "\n" if sys.stdout.isatty() else row)
            else:  # The table is set when its widths are known, so only what it shows is kept.
                shown = Entry(file=entry.file, format=entry.format, title=entry.title)
                lines.append(replace(shown, start=entry.start, end=entry.end))
    if lines:
        from .screen import print_inventory

        print_inventory(lines)
    tally.close(arguments)
    return int(tally.failed)


def _list_as_json(arguments: Sequence[str], found: Inputs) -> int:
    failed, folders = not found.jobs, _folders(arguments)
    for result in _read(found, with_bar=not sys.stdout.isatty()):
        records = _records(result, folders)
        if result.status == "passed over":
            show(result.findings)
        elif result.status == "failed":
            records = [(Entry(file=_relative(result.input, folders)), result.findings)]
        failed |= any(finding.severity == "error" for finding in result.findings)
        for entry, findings in records:
            write_out(json_line(asdict(entry) | {"findings": findings}))
    if not found.jobs:
        show([no_input(arguments, found)])
    return int(failed)


def _read(found: Inputs, *, with_bar: bool) -> Iterator[Result]:
    total, settings = len(found.jobs), work.Settings(options=Options())
    with progress("Reading", wanted=with_bar and total >= 100) as advance:
        read = results(list_records, ((job, None) for job in found.jobs), total, settings)
        for number, result in enumerate(chain(read, work.not_read(found)), 1):
            advance(min(number, total), total)
            yield result


def _records(result: Result, folders: Sequence[str]) -> list[tuple[Entry, list[Finding]]]:
    if not isinstance(result, Listed):
        return []
    file = _relative(result.input, folders)
    return [(replace(entry, file=file), findings) for entry, findings in result.records]


def _folders(arguments: Sequence[str]) -> list[str]:
    """How the names of the files in each given folder begin."""
    local = [os.path.join(argument, "") for argument in arguments if os.path.isdir(argument)]
    remote = [source_at(argument).name.rstrip("/") + "/" for argument in arguments if is_url(argument)]
    # Members of a zip that is given by its URL keep the zip's name.
    return local + [url for url in remote if not url.lower().endswith(".zip/")]


def _relative(name: str, folders: Sequence[str]) -> str:
    folder = next(filter(name.startswith, folders), "")
    return name.removeprefix(folder).replace(os.sep, "/")
