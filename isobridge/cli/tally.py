"""Keeps a run short on the terminal: the first few findings of each code, and then a summary."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Sequence

import click

from ..batch.inputs import Inputs
from ..batch.work import Result
from ..errors import WORST_FIRST, Log, listed
from ..model import Finding
from .terminal import COLOURS, printable, show, worth_showing, write_out

_SHOWN_OF_A_CODE = 3
_NAMED_AS_PASSED_OVER = 5
_NAMED_AS_FAILED = 10
_SCREENFUL = 20
_LONGEST_EXAMPLE = 60
_OUTCOME_WORDS = {"skipped": "skipped as unchanged", "passed over": "passed over as not metadata"}

Kind = tuple[str, str]
"""A finding's severity and code."""


class _Names:
    """The first few of a list of files, and the length of all of it."""

    def __init__(self, most: int) -> None:
        self.first: list[str] = []
        self.more = 0
        self._most = most

    def add(self, line: str) -> None:
        if len(self.first) < self._most:
            self.first.append(line)
        else:
            self.more += 1

    def lines(self, heading: str) -> list[str]:
        if not self.first:
            return []
        rest = [f"  and {self.more} more"] if self.more else []
        return ["", heading, *(f"  {printable(line)}" for line in self.first), *rest]


class Tally:
    """Follows a run. What it keeps does not grow with the number of inputs.

    `report` is the report's name, if one is written, and `option` is how to ask for one.
    """

    def __init__(
        self, found: Inputs, report: str | None = None, *, option: str = "--report FILE", strict: bool = False
    ) -> None:
        self.outcomes: Counter[str] = Counter()
        self.failed = not found.jobs
        self._failing = ("error", "warning") if strict else ("error",)
        self._found = found
        self._total = len(found.jobs)
        self._where_else = f"{printable(report)} lists" if report else f"Add {option} to list"
        self._inputs_with: Counter[Kind] = Counter()
        self._examples: dict[Kind, str] = {}
        self._shown: Counter[Kind] = Counter()
        self._not_shown = 0
        self._passed_over = _Names(_NAMED_AS_PASSED_OVER)
        self._failed_unseen = _Names(_NAMED_AS_FAILED)

    def add(self, result: Result, *, whole: bool = False, has_verdict: bool = False) -> None:
        """Counts an input's findings, and shows those for which there is room. The caller counts its outcome.

        Errors hide an input's other findings, unless `whole`. `has_verdict` says that a line of its own
        names the input.
        """
        if result.status == "passed over":
            self.outcomes["passed over"] += 1
            self._passed_over.add(f"{result.input}: {result.findings[0].message}")
            return
        findings = [*result.findings, *result.notes]
        self._count(findings)
        shown = [] if result.status == "skipped" else self._with_room(worth_showing(findings, whole))
        show(shown, whole=True)
        self._shown.update(map(_kind, shown))
        self._not_shown += len(findings) - len(shown)
        self.failed |= any(finding.severity in self._failing for finding in result.findings)
        if result.status == "failed":
            self.failed = True
            if self._total > 1 and not has_verdict and all(found.severity != "error" for found in shown):
                self._failed_unseen.add(f"{result.input} [{_cause(result.findings)}]")

    def verdict(self, line: str, *, is_good: bool) -> None:
        """Writes an input's line to standard output. In a large run, a terminal is spared the good ones."""
        if not (is_good and self._total > _SCREENFUL and sys.stdout.isatty()):
            write_out(printable(line) + "\n")

    def close(self, arguments: Sequence[str], *, always: bool = False) -> None:
        """Prints the summary to standard error. A lone input needs none, unless `always`."""
        if not self._total:
            show([no_input(arguments, self._found)])
            lines = []
        elif always or self._total > 1 or self.outcomes["skipped"] or self.outcomes["passed over"]:
            gap = [""] if self._shown else []
            lines = [*gap, self._outcome_line(), *self._table()]
        else:
            return
        lines += self._failed_unseen.lines("Failed, with no error shown above:")
        lines += self._passed_over.lines("Passed over:")
        for line in [*lines, *self._what_is_left_out()]:
            click.echo(line, err=True)

    def _count(self, findings: list[Finding]) -> None:
        first_of_kind = {_kind(finding): finding for finding in reversed(findings)}
        for kind, finding in first_of_kind.items():
            self._inputs_with[kind] += 1
            self._examples.setdefault(kind, finding.message)

    def _with_room(self, findings: list[Finding]) -> list[Finding]:
        if self._total == 1:
            return findings
        # Among many inputs, examples from different ones say more than several from the first.
        most_from_one = 1 if self._total > _SCREENFUL else _SHOWN_OF_A_CODE
        taken: Counter[Kind] = Counter()
        chosen = []
        for finding in findings:
            kind = _kind(finding)
            room = min(most_from_one, _SHOWN_OF_A_CODE - self._shown[kind])
            if finding.severity != "info" and taken[kind] < room:
                taken[kind] += 1
                chosen.append(finding)
        return chosen

    def _outcome_line(self) -> str:
        counts = dict(self.outcomes)
        counts["passed over"] = counts.pop("passed over", 0) + self._found.other_files  # It comes last.
        return ", ".join(
            f"{count} {_OUTCOME_WORDS.get(name, name)}" for name, count in counts.items() if count
        )

    def _table(self) -> list[str]:
        """A line for each code, with the number of inputs that have it: the worst and commonest first."""
        if not self._inputs_with or (self._total == 1 and not self._not_shown):
            return []
        width = max(len(code) for _, code in self._inputs_with)
        lines = [click.style(f" inputs  {'finding':<{width + 9}}  example", dim=True)]
        for severity, code in sorted(self._inputs_with, key=self._rank):
            example = printable(self._examples[severity, code])
            if len(example) > _LONGEST_EXAMPLE:
                example = example[: _LONGEST_EXAMPLE - 1] + "…"
            label = click.style(f"{severity:<7}", fg=COLOURS[severity])
            lines.append(f"{self._inputs_with[severity, code]:>7}  {label}  {code:<{width}}  {example}")
        return lines

    def _rank(self, kind: Kind) -> tuple[int, int, str]:
        severity, code = kind
        return WORST_FIRST.index(severity), -self._inputs_with[kind], code

    def _what_is_left_out(self) -> list[str]:
        counts = {"finding": self._not_shown, "file": self._failed_unseen.more + self._passed_over.more}
        parts = [f"{count} {noun}{'s' if count > 1 else ''}" for noun, count in counts.items() if count]
        return ["", f"Not shown: {listed(parts)}. {self._where_else} everything."] if parts else []


def no_input(arguments: Sequence[str], found: Inputs) -> Finding:
    """The error for arguments in which nothing was found to read."""
    count = len(found.passed_over) + found.other_files
    message = f"holds no metadata: {count} other file(s) passed over. `isobridge formats` lists what is read"
    return Log(listed(arguments)).fatal("no-input", message).findings[0]


def _kind(finding: Finding) -> Kind:
    return finding.severity, finding.code


def _cause(findings: list[Finding]) -> str:
    """The code of the first of the worst findings. Under --strict, that may be a warning."""
    return min(findings, key=lambda finding: WORST_FIRST.index(finding.severity)).code
