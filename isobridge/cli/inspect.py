"""`isobridge inspect` and `package`."""

from __future__ import annotations

import os

import click

from ..batch.work import overwriting
from ..errors import IsobridgeError
from ..io.locations import is_url, save
from ..io.outputs import same_file
from ..io.source import InputFile, MemoryFile
from .arguments import inputs_argument, source_of
from .terminal import json_line, printable, progress, show, write_out


@click.command(short_help="Say what a product or record is, and whether it is sound.")
@inputs_argument
@click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON object or, for many inputs, JSON Lines."
)
@click.option(
    "--csv", "as_csv", is_flag=True, help="Print a sheet of the records, which --values takes back."
)
@click.option(
    "--stats", is_flag=True, help="Read the pixels: each layer's statistics, checked against the stated ones."
)
@click.option("--html", metavar="FILE", help="Write a page with pictures, which needs no network.")
def inspect(inputs: tuple[str, ...], as_json: bool, as_csv: bool, stats: bool, html: str | None) -> int:
    """Summarise INPUT: what it is, where and when, its layers, and what is wrong with it.

    Folders, zips and several inputs give a line for each record.

    \b
    Examples:
      isobridge inspect product.h5
      isobridge inspect product.h5 --stats --html product.html
      isobridge inspect archive/ --csv > inventory.csv
    """
    if as_csv and (as_json or stats or html):
        raise click.UsageError("--csv does not go with --json, --stats or --html. Run once for each")
    source = None if as_csv else _lone_file(inputs)
    if source:
        return _inspect_file(inputs[0], source, as_json=as_json, stats=stats, html=html)
    if stats or html:
        option = "--html" if html else "--stats"
        raise click.UsageError(f"{option} takes one file, not a folder, a zip or several. Name one product")
    from .inventory import list_inputs

    if as_csv:
        return list_inputs(inputs, "csv")
    return list_inputs(inputs, "json" if as_json else "table")


def _lone_file(inputs: tuple[str, ...]) -> InputFile | None:
    """None for a folder, a zip or several inputs."""
    from ..batch.archives import is_zip

    name, *others = inputs
    if others or (name != "-" and os.path.isdir(name)):
        return None
    if is_url(name):
        from ..io.remote import is_folder

        if is_folder(name):
            return None
    source = source_of(name)
    try:
        return None if not isinstance(source, MemoryFile) and is_zip(source) else source
    except IsobridgeError:  # The overview reports it, in the form that was asked for.
        return source


def _inspect_file(name: str, source: InputFile, *, as_json: bool, stats: bool, html: str | None) -> int:
    from ..inspection.overview import json_of, overview_of

    if html and same_file(name, html):
        raise IsobridgeError([overwriting(html, name)])
    with progress("Reading pixels", wanted=stats or bool(html)) as advance:
        overview = overview_of(source, stats=stats, pictures=bool(html), progress=advance)
    if html and overview.record:
        from ..inspection.page import page

        save(page(overview), html)
    if as_json:
        write_out(json_line(json_of(overview), indent=2))
    elif overview.record or overview.tree:
        from .screen import print_overview

        print_overview(overview)
    if not overview.record:
        show(overview.findings)
    return int(any(finding.severity == "error" for finding in overview.findings))


@click.command(short_help="Make ASF's product folder from an HDF5 product.")
@click.argument("name", metavar="INPUT.h5")
@click.option("-o", "--output", required=True, metavar="FOLDER", help="Where to make the product's folder.")
def package(name: str, output: str) -> None:
    """Write FOLDER/<granule>/ with the product, its two XML files, the schema, a JPEG and KMZ overlays.

    \b
    Example:
      isobridge package ALPSR_01959_05314_0380.h5 -o products/
    """
    from ..inspection.package import make_package

    with progress("Reading pixels") as advance:
        folder, findings = make_package(source_of(name), output, advance)
    show(findings)
    write_out(printable(folder) + "\n")
