"""Findings, progress and summaries, on standard error."""

from __future__ import annotations

import json
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import click
import msgspec

from ..batch.work import Result
from ..errors import WORST_FIRST
from ..model import Finding

COLOURS = {"error": "red", "warning": "yellow", "info": "blue"}
_LONGEST_EXAMPLE = 60


def show(findings: Iterable[Finding], *, brief: bool = False, whole: bool = False) -> None:
    """Prints findings to standard error, one a line.

    Where there are errors, only they are shown, unless `whole`. `brief` leaves out mere information.
    """
    findings = list(findings)
    errors = [finding for finding in findings if finding.severity == "error"]
    if errors and not whole:
        findings = errors
    for finding in findings:
        if not (brief and finding.severity == "info"):
            severity = click.style(finding.severity, fg=COLOURS[finding.severity], bold=True)
            line = f"{printable(finding.location)}: {severity}: {printable(finding.message)} [{finding.code}]"
            click.echo(line, file=sys.stderr)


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


class Tally:
    """Counts the outcomes of a run, and the inputs that have each finding."""

    def __init__(self, strict: bool = False) -> None:
        self.outcomes: Counter[str] = Counter()
        self.failed = False
        self._strict = strict
        self._codes: Counter[tuple[str, str]] = Counter()
        self._examples: dict[tuple[str, str], str] = {}

    def add(self, result: Result, outcome: str | None = None) -> None:
        """Counts an input under `outcome`, or else under its status."""
        self.outcomes[outcome or result.status] += 1
        if result.status != "passed over":
            self.note(result.findings)
            self.failed |= result.status == "failed"

    def note(self, findings: list[Finding]) -> None:
        """Counts one input's findings. Several of one severity and code count once."""
        first_of_kind = {(finding.severity, finding.code): finding for finding in reversed(findings)}
        for key, finding in first_of_kind.items():
            self._codes[key] += 1
            self._examples.setdefault(key, finding.message)
            self.failed |= finding.severity == "error" or (self._strict and finding.severity == "warning")

    def summarise(self) -> None:
        """Prints the outcomes to standard error, then a line for each code: the worst and commonest first."""
        words = {"skipped": "skipped as unchanged", "passed over": "passed over as not metadata"}
        outcomes = [f"{count} {words.get(name, name)}" for name, count in self.outcomes.items() if count]
        click.echo(", ".join(outcomes), err=True)
        for severity, code in sorted(self._codes, key=self._rank):
            example = printable(self._examples[severity, code])
            if len(example) > _LONGEST_EXAMPLE:
                example = example[: _LONGEST_EXAMPLE - 1] + "…"
            label = click.style(f"{severity:<7}", fg=COLOURS[severity])
            click.echo(f"{self._codes[severity, code]:>7}  {label}  {code:<18}  {example}", err=True)

    def _rank(self, key: tuple[str, str]) -> tuple[int, int, str]:
        severity, code = key
        return WORST_FIRST.index(severity), -self._codes[key], code
