"""Sets an overview or an inventory on the terminal."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Sequence

import click
from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from ..batch.inventory import Entry
from ..discovery.summary import period_words
from ..inspection.facts import FIGURE_HEADINGS, finding_words, layer_rows, summary_rows
from ..inspection.overview import Overview
from .terminal import COLOURS, printable, trimmed, write_out

_GAP = "  "
_NARROWEST = 60


def print_overview(overview: Overview) -> None:
    """Writes the summary, layers and findings to standard output, or the tree of an unknown HDF5 file."""
    console = Console(highlight=False, width=None if sys.stdout.isatty() else 120)
    with console.capture() as captured:
        _set(overview, console)
    write_out(trimmed(captured.get()))


def print_inventory(entries: Sequence[Entry]) -> None:
    """Writes one line for each record. A long path loses its beginning, and a long title its end."""
    rows = [("File", "Format", "Years", "Title"), *map(_inventory_cells, entries)]
    file_width, format_width, years_width, title_width = (
        max(map(cell_len, column)) for column in zip(*rows, strict=True)
    )
    screen_width = max(shutil.get_terminal_size((120, 24)).columns, _NARROWEST)
    room = screen_width - format_width - years_width - 3 * len(_GAP)
    file_width = min(file_width, max(room * 2 // 5, room - title_width))
    # A rich table would take seconds for an archive's thousands of lines.
    lines = []
    for file, format, years, title in rows:
        cells = (
            set_cell_size(_cut(file[::-1], file_width)[::-1], file_width),
            format.ljust(format_width),
            years.ljust(years_width),
            _cut(title, room - file_width),
        )
        lines.append(_GAP.join(cells).rstrip() + "\n")
    if sys.stdout.isatty():
        lines[0] = click.style(lines[0].rstrip(), dim=True) + "\n"
    write_out("".join(lines))


def _inventory_cells(entry: Entry) -> tuple[str, str, str, str]:
    start, end = (date and date[0] + date[1:].partition("-")[0] for date in (entry.start, entry.end))
    years = period_words(start, end).replace(" to ", "\N{EN DASH}")
    title = " ".join((entry.title or "-").split())
    return printable(entry.file), entry.format or "", printable(years or "-"), printable(title)


def _cut(text: str, width: int) -> str:
    return text if cell_len(text) <= width else set_cell_size(text, width - 1) + "…"


def _set(overview: Overview, console: Console) -> None:
    if overview.record is None:
        console.print(Text(printable(overview.name), "bold"))
        for line in overview.tree:
            console.print(Text(printable(line)), soft_wrap=True)
        return
    console.print(Text(printable(overview.record.title or overview.name), "bold"))
    summary = _table(Column(style="dim", no_wrap=True), Column(overflow="fold"))
    for row in summary_rows(overview):
        summary.add_row(*(Text(printable(cell)) for cell in row))
    console.print(Padding(summary, (1, 0, 0, 2), expand=False))
    if overview.layers:
        headings, *rows = layer_rows(overview)
        columns = (
            Column(heading, justify="right" if heading in FIGURE_HEADINGS else "left", overflow="fold")
            for heading in headings
        )
        layers = _table(*columns, headed=True)
        for cells in rows:
            layers.add_row(*(Text(printable(cell)) for cell in cells))
        console.print(Padding(layers, (1, 0, 0, 2), expand=False))
    findings = _table(Column(no_wrap=True), Column(overflow="fold"))
    for finding in finding_words(overview):
        message = Text.assemble(printable(finding.message), (f" [{finding.code}]", "dim"))
        findings.add_row(Text(finding.severity, COLOURS[finding.severity]), message)
    if all(finding.severity == "info" for finding in overview.findings):
        findings.add_row(Text("ok", "green"), "No fault was found.")
    console.print(Padding(findings, (1, 0, 0, 2), expand=False))


def _table(*columns: Column, headed: bool = False) -> Table:
    return Table(*columns, box=None, pad_edge=False, show_header=headed, header_style="dim")
