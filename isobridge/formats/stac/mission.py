"""Platforms and instruments, as STAC catalogues name them."""

from __future__ import annotations

import re
from typing import Any

from ...crosswalk.places import mission_names
from ...errors import Log, listed_briefly
from ...model import Instrument, Platform, Record

_SPELLINGS = {
    re.compile(pattern): name
    for pattern, name in {
        r"(?:s|sen|sentinel)-?([123])-?([a-d])": r"sentinel-\1\2",
        r"(?:s|sen|sentinel)-?1|sen": "sentinel-1",  # `Sen` is MintPy's name for any of them.
        r"alos-?1": "alos",
        r"(alos|ers|jers|landsat|radarsat|sentinel)-?(\d)": r"\1-\2",
        r"rsat-?(\d)": r"radarsat-\1",
        r"env": "envisat",
        r"([cls])-?sar": r"\1-sar",
        r"palsar-?(\d)": r"palsar-\1",
    }.items()
}
_NO_NAME = ("", "not-provided", "not-applicable", "unknown")
_IN_A_CONSTELLATION = re.compile(r"(sentinel-[123])[a-d]?")


def mission_fields(record: Record, log: Log) -> dict[str, Any]:
    """A constellation's name is not given as a platform, since it does not say which satellite."""
    names = _names(record, Platform)
    constellations = {found[1] for name in names if (found := _IN_A_CONSTELLATION.fullmatch(name))}
    platforms = [name for name in names if name not in constellations]
    if len(platforms) > 1:
        log.info(
            "not-carried", f"a STAC Item has one platform, so it lacks {listed_briefly(platforms[1:], 8)}"
        )
    return {
        "platform": next(iter(platforms), None),
        "constellation": constellations.pop() if len(constellations) == 1 else None,
        "instruments": _names(record, Instrument),
    }


def _names(record: Record, cls: type[Platform | Instrument]) -> list[str]:
    names = dict.fromkeys(map(_stac_name, mission_names(record, cls)))
    return [name for name in names if name not in _NO_NAME]


def _stac_name(stated: str) -> str:
    short_name = stated.partition(" > ")[0]  # NASA's keywords go on with the long name.
    name = "-".join(short_name.lower().replace("_", " ").split())
    for pattern, spelling in _SPELLINGS.items():
        if found := pattern.fullmatch(name):
            return found.expand(spelling)
    return name
