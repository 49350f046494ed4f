"""What a reader, a writer or a check has to say."""

from typing import Literal

from msgspec import Struct

Severity = Literal["error", "warning", "info"]


class Finding(Struct, frozen=True):
    """Something doubtful, repaired, assumed or not carried."""

    severity: Severity
    code: str
    """Stable from release to release: see docs/findings.md."""
    message: str
    location: str
    """The file, then a colon and the line or the path inside it, where there is one."""

    def __str__(self) -> str:
        return f"{self.location}: {self.severity}: {self.message} [{self.code}]"
