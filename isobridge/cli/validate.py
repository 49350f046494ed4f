"""`isobridge validate`."""

from __future__ import annotations

import click

from .. import formats
from ..batch import work
from ..batch.workers import results
from ..formats.options import Options
from .arguments import find_inputs, inputs_argument
from .terminal import Tally, json_line, printable, progress, show, write_out


@click.command(short_help="Say what is wrong with records, keyword files and products.")
@inputs_argument
@click.option("--json", "as_json", is_flag=True, help="An object for each input, as JSON Lines.")
@click.option(
    "--profile", type=click.Choice(formats.PROFILES), help="Check this profile's mandatory elements too."
)
def validate(inputs: tuple[str, ...], as_json: bool, profile: str | None) -> int:
    """Check each INPUT against its schema or specification, and for what a schema cannot see.

    \b
    Examples:
      isobridge validate record.xml
      isobridge validate records/ --profile hnap --json
    """
    found, tally = find_inputs(inputs), Tally()
    total, settings = len(found.jobs), work.Settings(options=Options(profile=profile))
    with progress("Validating", wanted=total >= 100) as advance:
        checked = results(work.validate, ((job, None) for job in found.jobs), total, settings)
        for number, result in enumerate(checked, 1):
            advance(number, total)
            if result.status == "passed over":
                tally.add(result)
                continue
            is_valid = result.status != "failed"
            verdict = "valid" if is_valid else "invalid"
            tally.add(result, verdict)
            if as_json:
                write_out(json_line({"input": result.input, "valid": is_valid, "findings": result.findings}))
            else:
                show(result.findings, brief=total > 1, whole=True)
                write_out(f"{printable(result.input)}: {verdict}\n")
    if total > 1 and not as_json:
        tally.outcomes["passed over"] += found.passed_over
        tally.summarise()
    return int(tally.failed)
