"""The many ways in which a reference system is named."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .crs import Key, is_horizontal

_LONGEST_NAME = 500
_NAMED = re.compile(
    r"""(?<![a-z])(?:
        (?P<authority>EPSG|ESRI|IAU_2015) (?:\.xml|\.io|\.org/crs|[ -]?code)? [\W_]{0,5}
            (?:\d\d?(?:\.\d+)*[:/]+)? (?P<number>\d{4,6}) (?!\d|\.\d)
        | IGNF (?:\.xml)? [:/\#]+ (?:[\d.]+[:/]+)? (?P<ignf>[a-z][\w.]*\w)
        | CRS [: ]? (?P<ogc>84|83|27) (?!\d)
    )""",
    re.IGNORECASE | re.VERBOSE | re.ASCII,
)
_NO_SYSTEM = re.compile(r"(?i)def[:/](?:datum|ellipsoid|cs|uom|meridian|method|coordinateOperation)[:/]")
_WKT = re.compile(r"\s*[A-Z_]+CR?S\s*\[")
_CODE_OF_WKT = re.compile(r'(?:AUTHORITY|ID)\["(\w+)",\s*"?(\w+)"?\]\s*\]\s*$')
_AUTHORITIES = {
    "ESRI": re.compile(r"(?i)\bESRI\b"),
    "IGNF": re.compile(r"(?i)\bIGNF\b"),
    "EPSG": re.compile(r"(?i)\bEPSG\b|European Petroleum Survey Group|\bI?OGP\b"),
}


class System(NamedTuple):
    """A horizontal reference system that exists. As a string, it is like `ESRI:54009`."""

    authority: str
    code: str

    def __str__(self) -> str:
        return f"{self.authority}:{self.code}"

    @property
    def key(self) -> Key:
        """What the functions of `crs` take."""
        return int(self.code) if self.authority == "EPSG" else str(self)


def system_in(text: str) -> System | None:
    """The first horizontal system that a text, URN or address names with its authority."""
    if _WKT.match(text):  # Its datum and units have codes too. Its own comes last.
        last = _CODE_OF_WKT.search(text[-_LONGEST_NAME:])
        text = f"{last[1]}:{last[2]}" if last else ""
    if _NO_SYSTEM.search(text):
        return None
    return next((system for system in _named(text[:_LONGEST_NAME]) if is_horizontal(system.key)), None)


def system_of_shape(srs_name: str | None) -> System | None:
    """The system of an `srsName`, where a bare number is EPSG's by custom."""
    name = (srs_name or "").strip()
    return system_in(f"EPSG:{name}" if name.isdigit() else name)


def authority_in(text: str) -> str | None:
    """The authority that a code space or a register's title names."""
    return next((name for name, pattern in _AUTHORITIES.items() if pattern.search(text)), None)


def _named(text: str) -> Iterator[System]:
    for match in _NAMED.finditer(text):
        if match["authority"]:
            yield System(match["authority"].upper(), str(int(match["number"])))
        elif match["ignf"]:
            yield System("IGNF", match["ignf"].upper())
        else:
            yield System("OGC", f"CRS{match['ogc']}")
