"""What several commands take."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import click

from ..api import reading_options
from ..batch.inputs import Inputs
from ..formats.options import Options
from ..io.locations import source_at
from ..io.outputs import same_file
from ..io.source import InputFile, MemoryFile, piped

if TYPE_CHECKING:
    from ..formats.values.file import Values

inputs_argument = click.argument("inputs", nargs=-1, required=True, metavar="INPUT...")
template_option = click.option(
    "--template", metavar="FILE", help="Your own wording, contact, licence and links."
)
values_option = click.option(
    "--values", metavar="SHEET", help="Corrections and additions, a row for each record: .xlsx or CSV."
)


def options_from(
    template: str | None = None,
    encoding: str | None = None,
    date_stamp: str | None = None,
    values: Values | None = None,
) -> Options:
    """The options for reading. An encoding or a date that does not exist is wrong usage."""
    try:
        return reading_options(template, encoding, date_stamp, values)
    except ValueError as error:
        raise click.UsageError(str(error)) from None


def source_of(argument: str) -> InputFile:
    """The input that an argument names: a path, a URL, or `-` for standard input."""
    return _standard_input() if argument == "-" else source_at(argument)


def find_inputs(
    arguments: Sequence[str], is_output: Callable[[str], bool] = lambda _: False, values: Values | None = None
) -> Inputs:
    """The inputs in the files, folders and zips that the arguments name. The sheet of `values` is none."""
    if values:
        is_sheet = _is_named_as(values.location)
        others = [argument for argument in arguments if not is_sheet(argument)]
        found = find_inputs(others, lambda path: is_sheet(path) or is_output(path))
        found.protect(values.location)
        return found
    places = (_standard_input() if argument == "-" else argument for argument in dict.fromkeys(arguments))
    return Inputs(places, is_output)


def _is_named_as(location: str) -> Callable[[str], bool]:
    """The name is compared first, which spares the disk a question about each file of an archive."""
    name = os.path.basename(location)
    return lambda path: path == location or (path.endswith(name) and same_file(path, location))


def _standard_input() -> MemoryFile:
    return piped(sys.stdin.buffer, "<stdin>")
