"""`isobridge formats`, `crosswalk` and `template`: what isobridge knows."""

from __future__ import annotations

import io
import sys

import click

from .. import formats
from ..crosswalk.rows import Row
from .terminal import trimmed, write_out

_WITH_CROSSWALK = formats.names_where(lambda format: format.has_crosswalk)
_WITH_TEMPLATE = formats.names_where(lambda format: format.product)
_HEADINGS = ("Source field", "Meaning", "ISO path")


@click.command("formats")
def list_formats() -> None:
    """List the formats, and whether each is read or written."""
    rows = [("Format", "Read", "Write", "What it is")]
    for format in formats.FORMATS.values():
        reads = "yes" if format.reads else "-"
        writes = "yes" if format.suffix else "-"
        rows.append((format.name, reads, writes, format.summary))
    write_out("".join(f"{name:<11}{reads:<6}{writes:<7}{summary}\n" for name, reads, writes, summary in rows))


@click.command(short_help="Show where each field of a format goes in ISO.")
@click.argument("name", metavar="FORMAT", type=click.Choice(_WITH_CROSSWALK))
@click.option(
    "--as",
    "style",
    type=click.Choice(["table", "csv", "markdown"]),
    default="table",
    help="The default is table.",
)
def crosswalk(name: str, style: str) -> None:
    """Show each field of FORMAT, its meaning, and its home in the ISO record.

    \b
    Examples:
      isobridge crosswalk ntdb
      isobridge crosswalk asf-h5 --as csv > asf.csv
    """
    format = formats.FORMATS[name]
    list_rows = format.reader().rows
    assert list_rows
    rows = list(list_rows())
    if style == "csv":
        write_out(_as_csv(rows))
    elif style == "markdown":
        write_out(_as_markdown(rows, format))
    else:
        write_out(_as_table(rows))


@click.command(short_help="Print a template to start your own from.")
@click.argument("name", metavar="FORMAT", type=click.Choice(_WITH_TEMPLATE))
def template(name: str) -> None:
    """Print the wording of FORMAT's records, with comments on how to change it.

    \b
    Example:
      isobridge template canmatrix > ours.toml
      isobridge convert maps/ -o records/ --template ours.toml
    """
    from ..formats.templates import starting_point

    product = formats.FORMATS[name].product
    assert product
    write_out(starting_point(product))


def _as_csv(rows: list[Row]) -> str:
    import csv

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_HEADINGS, *rows])
    return text.getvalue()


def _as_markdown(rows: list[Row], format: formats.FileFormat) -> str:
    lines = [
        f"# Crosswalk: {format.summary}",
        "",
        f"From `isobridge crosswalk {format.name} --as markdown`.",
        "",
        f"| {' | '.join(_HEADINGS)} |",
        "|---|---|---|",
    ]
    lines += [f"| `{field}` | {meaning} | `{path}` |" for field, meaning, path in rows]
    return "\n".join(lines) + "\n"


def _as_table(rows: list[Row]) -> str:
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    table = Table(*(Column(heading, overflow="fold") for heading in _HEADINGS), box=None, pad_edge=False)
    for row in rows:
        table.add_row(*map(Text, row))
    console = Console(width=None if sys.stdout.isatty() else 400)
    with console.capture() as captured:
        console.print(table)
    return trimmed(captured.get())
