"""The names of ASF's named values.

`wavelength` is a variable. The others appear only where a file departs from what is usual:
`wavelength@units` is an attribute of it, `wavelength#dtype` its storage, `@width` an attribute of
the section's raster, and `#group@note` one of its group.
"""

from __future__ import annotations

import re
from urllib.parse import quote, unquote

from ...crosswalk.radar.homes import PRODUCT_COVERAGE

LAYOUTS = {
    "produced": "ASF InSAR product, in the layout that ASF's software produces",
    "specified": "ASF InSAR product, in the layout of ASF's specification",
    "sidecar": "ASF InSAR product, as its XML sidecar describes it",
}
"""How a record says what it came from."""
_RESERVED = re.compile(r"[%@#\s\x00-\x1f]")


def escaped(name: str) -> str:
    """A name with `%`, `@`, `#`, blanks and control characters percent-encoded."""
    return _RESERVED.sub(lambda found: quote(found[0]), name)


def coverage_name(section: str) -> str:
    """The name in the record of a scene or layer. `.` is for variables directly under `metadata`."""
    if section == PRODUCT_COVERAGE:
        return "%70" + section[1:]  # Its first letter is encoded, as the plain name is taken.
    return escaped(section) or "."


def section_name(coverage: str) -> str:
    """The inverse of `coverage_name`."""
    return "" if coverage == "." else unquote(coverage)
