"""What several commands take."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence

import click

from ..api import reading_options
from ..batch.inputs import Inputs
from ..formats.options import Options
from ..io.locations import source_at
from ..io.source import InputFile, MemoryFile, piped

inputs_argument = click.argument("inputs", nargs=-1, required=True, metavar="INPUT...")
template_option = click.option(
    "--template", metavar="FILE", help="Your own wording, contact, licence and links."
)


def options_from(
    template: str | None = None, encoding: str | None = None, date_stamp: str | None = None
) -> Options:
    """The options for reading. An encoding or a date that does not exist is wrong usage."""
    try:
        return reading_options(template, encoding, date_stamp)
    except ValueError as error:
        raise click.UsageError(str(error)) from None


def source_of(argument: str) -> InputFile:
    """The input that an argument names: a path, a URL, or `-` for standard input."""
    return _standard_input() if argument == "-" else source_at(argument)


def find_inputs(arguments: Sequence[str], is_output: Callable[[str], bool] = lambda _: False) -> Inputs:
    """The inputs in the files, folders and zips that the arguments name."""
    places = (_standard_input() if argument == "-" else argument for argument in dict.fromkeys(arguments))
    return Inputs(places, is_output)


def _standard_input() -> MemoryFile:
    return piped(sys.stdin.buffer, "<stdin>")
