"""`isobridge publish`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing

import click

from .. import formats
from ..batch import work
from ..batch.folder import note_repeats
from ..batch.inputs import Job
from ..batch.workers import results
from ..discovery.summary import Summary
from ..errors import Log
from .arguments import find_inputs, inputs_argument, options_from, template_option
from .terminal import Tally, printable, progress, show, write_out

_WOULD = {"inserted": "would be inserted", "replaced": "would be replaced"}


@click.command(short_help="Convert inputs and send them to a CSW catalogue.")
@inputs_argument
@click.option("--csw", "url", required=True, metavar="URL", help="The catalogue's CSW 2.0.2 address.")
@click.option(
    "--to",
    type=click.Choice(formats.names_where(lambda format: format.for_catalogues)),
    default="iso",
    help="The form sent. The default is iso.",
)
@template_option
@click.option("--dry-run", is_flag=True, help="Say what would happen, and change nothing.")
def publish(inputs: tuple[str, ...], url: str, to: str, template: str | None, dry_run: bool) -> int:
    """Insert or replace each INPUT's record in a catalogue, by its identifier.

    \b
    Examples:
      isobridge publish archive/ --csw https://example.org/csw --dry-run
      isobridge publish archive/ --csw https://example.org/csw --to iso-gmd

    Credentials come from ISOBRIDGE_CSW_USER and ISOBRIDGE_CSW_PASSWORD,
    from ISOBRIDGE_CSW_TOKEN, or from .netrc.
    """
    from ..catalogue.connection import Connection
    from ..catalogue.csw import Document, publish_all

    if not url.startswith(("http://", "https://")):
        raise click.UsageError("--csw takes an address that begins with https:// or http://")
    settings = work.Settings(options=options_from(template), to=to)
    found, tally = find_inputs(inputs), Tally()
    total = len(found.jobs)

    def documents() -> Iterator[Document]:
        owners: dict[int, Job] = {}
        converted = results(work.render, ((job, None) for job in found.jobs), total, settings)
        for number, (job, result) in enumerate(zip(found.jobs, converted, strict=True), 1):
            log = Log(result.input, result.findings)
            repeats = note_repeats(job, result, owners)
            for output, data, is_repeat in zip(result.outputs, result.documents, repeats, strict=True):
                _note_antimeridian(output.summary, log)
                if not output.summary.identifier:
                    log.error(
                        "missing-fact",
                        "has no fileIdentifier, by which a catalogue knows a record. Give it one",
                    )
                elif is_repeat:
                    tally.outcomes["left out as repeats"] += 1
                else:
                    yield Document(result.input, output.summary.identifier, data)
            if result.status != "passed over":
                tally.note(result.findings)
                has_failed = result.status == "failed" or log.has_errors()
                # Adding 0 counts too: the summary has its outcomes in the order of their first mention.
                tally.outcomes["failed"] += 1 if has_failed else 0
                show(result.findings, brief=total > 1)
            advance(number, total)

    with closing(Connection(url)) as connection, progress("Publishing", wanted=total > 1) as advance:
        for document, outcome, findings in publish_all(connection, documents(), dry_run=dry_run):
            words = _WOULD.get(outcome, outcome) if dry_run else outcome
            tally.outcomes[words] += 1
            tally.note(findings)
            show(findings)
            write_out(printable(f"{document.source}: {words} ({document.identifier})") + "\n")
    tally.summarise()
    return int(tally.failed)


def _note_antimeridian(summary: Summary, log: Log) -> None:
    if summary.bbox is None:
        return
    west, _, east, _ = summary.bbox
    if west > east:
        message = "crosses the antimeridian. Its box is right, but pycsw searches it as the rest of the world"
        log.warning("antimeridian", message)
