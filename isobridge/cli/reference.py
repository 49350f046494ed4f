"""`isobridge formats`, `crosswalk` and `template`: what isobridge knows."""

from __future__ import annotations

import csv
import io
import sys

import click

from .. import formats
from .terminal import trimmed, write_out

_WITH_CROSSWALK = formats.names_where(lambda format: format.has_crosswalk)
_WITH_TEMPLATE = formats.names_where(lambda format: format.product)
_HEADINGS = ("Source field", "Meaning", "ISO path")


@click.command("formats")
def list_formats() -> None:
    """List the formats, and whether each is read or written."""
    rows = [("Format", "Read", "Write", "What it is")]
    rows += [
        (own.name, "yes" if own.reads else "-", "yes" if own.suffix else "-", own.summary)
        for own in formats.FORMATS.values()
    ]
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
    list_rows = formats.FORMATS[name].reader().rows
    assert list_rows
    rows = list(list_rows())
    if style == "csv":
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows([_HEADINGS, *rows])
        write_out(text.getvalue())
    elif style == "markdown":
        lines = [
            f"# Crosswalk: {formats.FORMATS[name].summary}",
            "",
            f"From `isobridge crosswalk {name} --as markdown`.",
            "",
        ]
        lines += [f"| {' | '.join(_HEADINGS)} |", "|---|---|---|"]
        write_out(
            "\n".join(
                [*lines, *(f"| `{field}` | {meaning} | `{path}` |" for field, meaning, path in rows), ""]
            )
        )
    else:
        from rich.console import Console
        from rich.table import Column, Table
        from rich.text import Text

        table = Table(*(Column(heading, overflow="fold") for heading in _HEADINGS), box=None, pad_edge=False)
        for row in rows:
            table.add_row(*map(Text, row))
        console = Console(width=None if sys.stdout.isatty() else 400)
        with console.capture() as captured:
            console.print(table)
        write_out(trimmed(captured.get()))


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
