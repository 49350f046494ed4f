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
from ..model import Finding

COLOURS = {"error": "red", "warning": "yellow", "info": "blue"}


def show(findings: Iterable[Finding], *, brief: bool = False, whole: bool = False) -> None:
    """Where there are errors, only they are shown, unless `whole`. `brief` leaves out mere information."""
    findings = list(findings)
    errors = [] if whole else [finding for finding in findings if finding.severity == "error"]
    for finding in errors or findings:
        if not (brief and finding.severity == "info"):
            severity = click.style(finding.severity, fg=COLOURS[finding.severity], bold=True)
            line = f"{printable(finding.location)}: {severity}: {printable(finding.message)} [{finding.code}]"
            click.echo(line, file=sys.stderr)


def printable(text: object) -> str:
    """Text from a file must not steer the terminal."""
    return "".join(
        letter if letter.isprintable() or letter == "\xa0" else " " if letter.isspace() else "?"
        for letter in str(text)
    )


def trimmed(text: str) -> str:
    """Without the blanks with which tables are padded."""
    return "".join(line.rstrip() + "\n" for line in text.splitlines())


def json_line(value: Any, indent: int | None = None) -> bytes:
    return (
        json.dumps(msgspec.to_builtins(value), ensure_ascii=False, indent=indent).encode(
            "utf-8", "backslashreplace"
        )
        + b"\n"
    )


def write_out(data: bytes | str) -> None:
    stream = sys.stdout.buffer
    view = memoryview(data.encode("utf-8", "replace") if isinstance(data, str) else data)
    while view:
        view = view[stream.write(view) :]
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
        self.outcomes[outcome or result.status] += 1
        if result.status != "passed over":
            self.note(result.findings)
            self.failed |= result.status == "failed"

    def note(self, findings: list[Finding]) -> None:
        for key, finding in {
            (finding.severity, finding.code): finding for finding in reversed(findings)
        }.items():
            self._codes[key] += 1
            self._examples.setdefault(key, finding.message)
            self.failed |= finding.severity == "error" or (self._strict and finding.severity == "warning")

    def summarise(self) -> None:
        words = {"skipped": "skipped as unchanged", "passed over": "passed over as not metadata"}
        click.echo(
            ", ".join(f"{count} {words.get(name, name)}" for name, count in self.outcomes.items() if count),
            err=True,
        )
        order = sorted(self._codes, key=lambda key: (list(COLOURS).index(key[0]), -self._codes[key], key[1]))
        for severity, code in order:
            example = printable(self._examples[severity, code])
            example = example if len(example) <= 60 else example[:59] + "…"
            label = click.style(f"{severity:<7}", fg=COLOURS[severity])
            click.echo(
                f"{self._codes[severity, code]:>7}  {label}  {code:<18}  {example}",
                err=True,
            )
