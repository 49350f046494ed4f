"""Sets an overview on the terminal."""

from __future__ import annotations

import sys

from rich.console import Console
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from ..inspection.facts import finding_words, layer_rows, summary_rows
from ..inspection.overview import Overview
from .terminal import COLOURS, printable, trimmed, write_out


def print_overview(seen: Overview) -> None:
    console = Console(highlight=False, width=None if sys.stdout.isatty() else 120)
    with console.capture() as captured:
        _set(seen, console)
    write_out(trimmed(captured.get()))


def _set(seen: Overview, console: Console) -> None:
    if seen.record is None:
        console.print(Text(printable(seen.name), "bold"))
        for line in seen.tree:
            console.print(Text(printable(line)), soft_wrap=True)
        return
    console.print(Text(printable(seen.record.title or seen.name), "bold"))
    summary = _table(Column(style="dim", no_wrap=True), Column(overflow="fold"))
    for row in summary_rows(seen):
        summary.add_row(*(Text(printable(cell)) for cell in row))
    console.print(Padding(summary, (1, 0, 0, 2), expand=False))
    if seen.layers:
        headings, *rows = layer_rows(seen)
        columns = (
            Column(heading, justify="right" if index > 3 else "left", overflow="fold")
            for index, heading in enumerate(headings)
        )
        layers = _table(*columns, headed=True)
        for cells in rows:
            layers.add_row(*(Text(printable(cell)) for cell in cells))
        console.print(Padding(layers, (1, 0, 0, 2), expand=False))
    findings = _table(Column(no_wrap=True), Column(overflow="fold"))
    for finding in finding_words(seen):
        message = Text.assemble(printable(finding.message), (f" [{finding.code}]", "dim"))
        findings.add_row(Text(finding.severity, COLOURS[finding.severity]), message)
    if all(finding.severity == "info" for finding in seen.findings):
        findings.add_row(Text("ok", "green"), "No fault was found.")
    console.print(Padding(findings, (1, 0, 0, 2), expand=False))


def _table(*columns: Column, headed: bool = False) -> Table:
    return Table(*columns, box=None, pad_edge=False, show_header=headed, header_style="dim")
