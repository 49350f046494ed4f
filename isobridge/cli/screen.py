"""Sets an overview on the terminal."""

from __future__ import annotations

import sys

from rich.console import Console
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from ..inspection.facts import FIGURE_HEADINGS, finding_words, layer_rows, summary_rows
from ..inspection.overview import Overview
from .terminal import COLOURS, printable, trimmed, write_out


def print_overview(overview: Overview) -> None:
    """Writes the summary, layers and findings to standard output, or the tree of an unknown HDF5 file."""
    console = Console(highlight=False, width=None if sys.stdout.isatty() else 120)
    with console.capture() as captured:
        _set(overview, console)
    write_out(trimmed(captured.get()))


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
