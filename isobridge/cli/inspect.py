"""`isobridge inspect` and `package`."""

from __future__ import annotations

import click

from ..batch.work import overwriting
from ..errors import IsobridgeError
from ..io.locations import save
from ..io.outputs import same_file
from .arguments import source_of
from .terminal import json_line, printable, progress, show, write_out


@click.command(short_help="Say what a product or record is, and whether it is sound.")
@click.argument("name", metavar="INPUT")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option(
    "--stats", is_flag=True, help="Read the pixels: each layer's statistics, checked against the stated ones."
)
@click.option("--html", metavar="FILE", help="Write a page with pictures, which needs no network.")
def inspect(name: str, as_json: bool, stats: bool, html: str | None) -> int:
    """Summarise INPUT: what it is, where and when, its layers, and what is wrong with it.

    \b
    Examples:
      isobridge inspect product.h5
      isobridge inspect product.h5 --stats --html product.html
    """
    from ..inspection.overview import json_of, overview_of

    source = source_of(name)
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
