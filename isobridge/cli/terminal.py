"""Findings, progress and summaries, on standard error."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import click
import msgspec

from ..model import Finding

COLOURS = {"error": "red", "warning": "yellow", "info": "blue"}


def show(findings: Iterable[Finding], *, whole: bool = False) -> None:
    """Prints the findings that are `worth_showing` to standard error, one a line."""
    for finding in worth_showing(list(findings), whole):
        severity = click.style(finding.severity, fg=COLOURS[finding.severity], bold=True)
        line = f"{printable(finding.location)}: {severity}: {printable(finding.message)} [{finding.code}]"
        click.echo(line, file=sys.stderr)


def worth_showing(findings: list[Finding], whole: bool) -> list[Finding]:
    """Where there are errors, only they, unless `whole`."""
    errors = [finding for finding in findings if finding.severity == "error"]
    return errors if errors and not whole else findings


def printable(value: object) -> str:
    """The value as text without control characters, since text from a file must not steer the terminal."""
    text = str(value)
    return text if text.isprintable() else "".join(map(_printable_letter, text))


def _printable_letter(letter: str) -> str:
    if letter.isprintable() or letter == "\N{NO-BREAK SPACE}":
        return letter
    return " " if letter.isspace() else "?"


def trimmed(text: str) -> str:
    """The text without the blanks that pad the ends of a table's lines."""
    return "".join(line.rstrip() + "\n" for line in text.splitlines())


def json_line(value: Any, indent: int | None = None) -> bytes:
    """The value as JSON in UTF-8, ending in a line break."""
    import json

    text = json.dumps(msgspec.to_builtins(value), ensure_ascii=False, indent=indent)
    return text.encode("utf-8", "backslashreplace") + b"\n"


def write_out(data: bytes | str) -> None:
    """Writes all of the data to standard output. Text goes as UTF-8, whatever the locale."""
    stream = sys.stdout.buffer
    remaining = memoryview(data.encode("utf-8", "replace") if isinstance(data, str) else data)
    while remaining:
        written = stream.write(remaining)
        remaining = remaining[written:]
    stream.flush()


@contextmanager
def progress(label: str, *, wanted: bool = True) -> Iterator[Callable[[int, int], None]]:
    """Gives a function that takes what is done and the total. There is a bar only on a terminal."""
    if not (wanted and sys.stderr.isatty()):
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    # Without a thread of its own, so that workers can still be forked.
    with Progress(
        console=Console(stderr=True, soft_wrap=True),
        transient=True,
        auto_refresh=False,
        redirect_stdout=False,
    ) as bar:
        task, drawn = bar.add_task(label, total=None), 0.0

        def advance(done: int, total: int) -> None:
            nonlocal drawn
            bar.update(task, completed=done, total=total)
            if time.monotonic() - drawn > 0.1:
                drawn = time.monotonic()
                bar.refresh()

        yield advance
