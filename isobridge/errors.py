"""The one exception that bad input raises, and the log that findings are gathered in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from . import limits
from .model import Finding

Place = int | str | None
"""A line, or a path inside the file."""
WORST_FIRST = ("error", "warning", "info")


class IsobridgeError(Exception):
    """Input that cannot be read, or a record that cannot be written."""

    findings: list[Finding]
    """Every error, and whatever else had been found by then."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = list(findings)
        super().__init__(self.findings)

    def __str__(self) -> str:
        return "\n".join(str(finding) for finding in self.findings if finding.severity == "error")


class Predicate(Finding, frozen=True):
    """A finding whose message is no sentence until its place is put before it."""


class Log:
    """The findings about one file."""

    def __init__(self, name: str, findings: list[Finding] | None = None) -> None:
        self.name = name
        self.findings = [] if findings is None else findings
        self._first = len(self.findings)
        self._errors = 0

    def info(self, code: str, message: str, at: Place = None, *, needs_subject: bool = False) -> None:
        """See `warning`."""
        kind = Predicate if needs_subject else Finding
        self.findings.append(kind("info", code, message, self._location(at)))

    def warning(self, code: str, message: str, at: Place = None, *, needs_subject: bool = False) -> None:
        """`needs_subject` marks a message that goes on from its place's name, such as "has no pixels"."""
        kind = Predicate if needs_subject else Finding
        self.findings.append(kind("warning", code, message, self._location(at)))

    def error(self, code: str, message: str, at: Place = None) -> None:
        """Note an error and go on, so that `stop_on_errors` can report them all."""
        self._errors += 1
        self.findings.append(Finding("error", code, message, self._location(at)))

    def fatal(self, code: str, message: str, at: Place = None) -> IsobridgeError:
        """Note an error, and return the exception to raise."""
        self.error(code, message, at)
        return IsobridgeError(self.findings[self._first :])

    def has_errors(self) -> bool:
        return self._errors > 0

    def stop_on_errors(self) -> None:
        if self._errors:
            raise IsobridgeError(self.findings[self._first :])

    def stop_when_flooded(self) -> None:
        if self._errors >= limits.ERRORS:
            raise self.fatal("limit", f"has more errors: only the first {limits.ERRORS} are shown")

    def _location(self, at: Place) -> str:
        return f"{self.name}:{at}" if at else self.name


def quoted(value: object, most: int = 60) -> str:
    """A value from a file, fit for a message of one line."""
    text = " ".join(str(value).split())
    text = "".join(letter if letter.isprintable() else "?" for letter in text[: most + 1])
    return f"'{text}'" if len(text) <= most else f"'{text[:most]}…'"


def listed(names: Iterable[str], last: str = "and") -> str:
    *first, final = list(names) or [""]
    return f"{', '.join(first)} {last} {final}" if first else final


def listed_briefly(names: Sequence[str], most: int) -> str:
    """A list in words of at most `most` parts. The last counts what is left out: `a, b and 3 more`."""
    if len(names) <= most:
        return listed(names)
    shown = names[: most - 1]
    return listed([*shown, f"{len(names) - len(shown)} more"])


def suggestion(word: str, choices: Iterable[str]) -> str:
    """` (did you mean …?)`, or nothing if no choice is near."""
    from difflib import get_close_matches

    by_lower = {choice.lower(): choice for choice in choices}
    near = get_close_matches(word.lower(), by_lower, n=1)
    return f" (did you mean '{by_lower[near[0]]}'?)" if near else ""
