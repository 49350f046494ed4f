"""What a run has to say about the rows of `--values`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..batch.work import Result
from ..errors import Log, listed_briefly
from ..formats.values.keys import RecordKeys
from ..model import Finding
from .report import AddLine
from .terminal import show

if TYPE_CHECKING:
    from ..formats.options import Options
    from ..formats.values.file import Values

_MOST_SHOWN = 10
_MOST_LINES = 30


class RowUse:
    """Follows which rows have found a record. Without a sheet it does nothing."""

    def __init__(self, values: Values | None, options: Options) -> None:
        self._values, self._template = values, options.template
        self._matched_lines: set[int] = set()

    def add(self, result: Result) -> None:
        if self._values and result.status != "passed over":
            # An input that could not be read still has its file's name.
            for keys in result.keys or [RecordKeys()]:
                self._matched_lines.update(row.line for row in self._values.rows.matching(keys, result.input))

    def close(self, add_line: AddLine) -> bool:
        """Shows and reports what is wrong with the sheet. Returns whether that includes a warning."""
        if self._values is None:
            return False
        findings = self._values.findings(self._template) + self._values.rows.unmatched(self._matched_lines)
        if findings:
            show(_briefly(findings, self._values.name), whole=True)
            add_line({"input": self._values.name, "status": "values", "findings": findings})
        return any(finding.severity == "warning" for finding in findings)


def _briefly(findings: Sequence[Finding], name: str) -> list[Finding]:
    log = Log(name, [finding for finding in findings if finding.code != "unmatched-row"])
    unmatched = [finding for finding in findings if finding.code == "unmatched-row"]
    log.findings += unmatched[:_MOST_SHOWN]
    if lines := [str(finding.location).rpartition(":")[2] for finding in unmatched[_MOST_SHOWN:]]:
        message = (
            f"more rows match nothing, at line {listed_briefly(lines, _MOST_LINES)}. --report lists them all"
        )
        log.warning("unmatched-row", message)
    return log.findings
