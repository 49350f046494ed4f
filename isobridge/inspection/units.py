"""The units that radar scientists read, which are not those that files store."""

from __future__ import annotations

import re

from ..crosswalk.radar.product import Layer

_LENGTH = re.compile(r"(?i)(m|met(?:er|re)s?|mm|millimet(?:er|re)s?)( ?(?:/|per) ?(?:year|yr|y|a))?")
_MOTION = re.compile(r"(?i)displacement|timeseries|^cum$|^intercept")
_HEIGHT = re.compile(r"(?i)dem|height|hgt")
_POWER = re.compile(r"(?i)^[HVRL]{4}$|power|intensity|backscatter|gamma0|sigma0|interferogram")


def shown_unit(layer: Layer) -> tuple[str | None, float]:
    """The unit to show a layer in, and the factor from the file's. Motion is in cm, and heights stay in m."""
    length = _LENGTH.fullmatch(layer.unit or "")
    if not length:
        return layer.unit, 1
    factor = 0.1 if length[1].lower().startswith(("mm", "milli")) else 100
    if length[2]:
        return "cm/year", factor
    name = layer.name.rpartition("/")[2]
    if (layer.quantity == "signed" or _MOTION.search(name)) and not _HEIGHT.match(name):
        return "cm", factor
    return layer.unit, 1


def decibels_per_decade(layer: Layer) -> int:
    """10 for a power, as a covariance term or an interferogram's magnitude is. 20 for an amplitude."""
    is_power = layer.quantity == "wrapped" or _POWER.search(layer.name.rpartition("/")[2])
    return 10 if is_power else 20
