"""`--report`: what became of each input, as JSON Lines."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from ..batch.inputs import Inputs
from ..batch.work import overwriting
from ..errors import IsobridgeError
from ..io.locations import save
from .terminal import json_line

AddLine = Callable[[dict[str, object]], object]

report_option = click.option(
    "--report", metavar="FILE", help="Write each input's outcome and findings, as JSON Lines."
)


@contextmanager
def reporting(location: str | None, found: Inputs) -> Iterator[AddLine]:
    """Gives a function that adds a line. The report is saved at the end, whole or not at all."""
    if not location:
        yield lambda line: None
        return
    import shutil
    import tempfile

    if found.holds(location):
        raise IsobridgeError([overwriting(location, "--report")])
    with tempfile.TemporaryFile() as draft:
        yield lambda line: draft.write(json_line(line))
        draft.seek(0)
        save(lambda target: shutil.copyfileobj(draft, target), location)
