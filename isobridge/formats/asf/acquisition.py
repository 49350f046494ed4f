"""Holds the facts of each scene against each other, against the other scene, and against the product."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from datetime import datetime

from ...crosswalk.radar.hdf5_fields import Hdf5Fields
from ...errors import quoted
from ...model import Date
from . import history
from .describe import best_grid
from .figures import Fault
from .product import AsfProduct, printed
from .table import SCENES

_Complaint = tuple[str, str, str]
"""A finding's code, the variable at fault, and what speaks against its value."""

_POLARISATIONS = {"H": "horizontal", "V": "vertical"}
_POLARISATION = re.compile(r"(?<![A-Za-z])[HV]{2}(?![A-Za-z])")
_PALSAR_SCENE = re.compile(r"ALPSRP(\d{5})(\d{4})")
_LOOK_ANGLE = re.compile(r"(?:FB[SD]|PLR) (\d\d?\.\d)\b")
_PALSAR_WAVELENGTH = 299_792_458 / 1270e6
_ALOS_ORBITS_IN_CYCLE = 671
_ALOS_ORBIT_DAYS = 46 / _ALOS_ORBITS_IN_CYCLE
_ALOS_KNOWN_ORBIT, _ALOS_KNOWN_TIME = 1959, Date("2006-06-07T08:42:49Z")
"""From the specification's example."""
_MOST_DAYS_OFF_ORBIT = 2
_MOST_KM_FROM_PEG = 2000
"""The peg point is under the platform, which looks sideways by some hundreds of kilometres."""


def acquisition_faults(product: AsfProduct) -> Iterator[Fault]:
    """Each fact of a scene that another fact rules out."""
    scenes = {name: product.sections[name].fields for name in SCENES if name in product.sections}
    grid = best_grid(product)
    for name, scene in scenes.items():
        complaints = [
            *_polarisation(scene),
            *_names(product, name, scene),
            *_mission(product, scene),
            *_heading(scene),
            *_times(product, scene),
        ]
        if grid and grid.x is not None and grid.y is not None:
            complaints += _peg(scene, grid.x, grid.y)
        if name == "slave_image" and "master_image" in scenes:
            complaints += _pair(scenes["master_image"], scene)
        for code, key, complaint in complaints:
            value = printed(product.sections[name].variables[key].value)
            yield code, f"{key} of {name} is {quoted(value)}, {complaint}", f"metadata/{name}/{key}"


def _polarisation(scene: Hdf5Fields) -> Iterator[_Complaint]:
    if not (letters := (scene.text("polarization") or "").upper()):
        return
    if not _POLARISATION.search(letters):
        yield "domain", "polarization", "and not HH, HV, VH or VV"
    if not _POLARISATION.fullmatch(letters):
        return
    for letter, key in zip(letters, ("transmitted_polarization", "received_polarization"), strict=True):
        if (word := scene.text(key)) and word.lower() not in (_POLARISATIONS[letter], letter.lower()):
            yield "contradiction", "polarization", f"but {key} is {quoted(word)}"
    for key in ("beam_mode", "file"):
        text = scene.text(key) or ""
        # A mode with several channels may be named after only one.
        if key == "beam_mode" and text.startswith(("FBD", "PLR")):
            continue
        if (named := _POLARISATION.findall(text)) and letters not in named:
            yield "contradiction", "polarization", f"but {key} is {quoted(text)}"


def _names(product: AsfProduct, name: str, scene: Hdf5Fields) -> Iterator[_Complaint]:
    """A PALSAR scene's name holds its orbit and frame."""
    inputs = printed(product.attributes.get("original_file", ""))
    listed_input = re.search(rf"{name.removesuffix('_image')}: *([^\s,]+)", inputs)
    names = {"file": scene.text("file"), "original_file": listed_input[1] if listed_input else None}
    for source, text in names.items():
        if parts := _PALSAR_SCENE.search(text or ""):
            for key, digits in zip(("absolute_orbit", "frame"), parts.groups(), strict=True):
                if scene.number(key) not in (None, int(digits)):
                    yield "contradiction", key, f"but {parts[0]} in {source} says {int(digits)}"


def _mission(product: AsfProduct, scene: Hdf5Fields) -> Iterator[_Complaint]:
    if product.granule.startswith("ALPSR_"):
        for key, wanted in (("platform", "ALOS"), ("sensor", "PALSAR")):
            if wanted not in (scene.text(key) or wanted).upper():
                yield "granule-name", key, f"but ALPSR in the granule's name says {wanted}"
    wavelength = scene.number("wavelength")
    is_palsar = (scene.text("sensor") or "").upper() == "PALSAR"
    if is_palsar and wavelength and not math.isclose(wavelength, _PALSAR_WAVELENGTH, rel_tol=0.02):
        yield "contradiction", "wavelength", f"but PALSAR's 1270 MHz make {_PALSAR_WAVELENGTH:.3f} m"
    orbit, start, known = _alos_orbit(scene), _time(scene, "start"), _ALOS_KNOWN_TIME.earliest
    if orbit is not None and start and known:
        expected = _ALOS_KNOWN_ORBIT + _days(known, start) / _ALOS_ORBIT_DAYS
        if abs(orbit - expected) * _ALOS_ORBIT_DAYS > _MOST_DAYS_OFF_ORBIT:
            where = f"near orbit {expected:.0f}" if expected > 0 else "not yet in orbit"
            yield "contradiction", "absolute_orbit", f"but on {start.date()} ALOS was {where}"


def _heading(scene: Hdf5Fields) -> Iterator[_Complaint]:
    direction, heading = (scene.text("flight_direction") or "").lower(), scene.number("peg_heading")
    if direction not in ("", "ascending", "descending"):
        yield "domain", "flight_direction", "and not ascending or descending"
    elif direction and heading is not None and abs(heading) <= 360:
        northward = math.cos(math.radians(heading))
        # Near a pole the pass turns within the scene.
        if abs(northward) > 0.2 and (northward > 0) != (direction == "ascending"):
            yield "contradiction", "flight_direction", f"but peg_heading is {printed(heading)}"


def _times(product: AsfProduct, scene: Hdf5Fields) -> Iterator[_Complaint]:
    start, center, end = (_time(scene, part) for part in ("start", "center", "end"))
    if start and center and end and start <= center <= end:
        middle = start + (end - start) / 2
        if abs((center - middle).total_seconds()) > 1:
            yield (
                "time-mismatch",
                "center_datetime",
                f"but midway from start to end is {middle:%Y-%m-%dT%H:%M:%S}",
            )
    later = [("the file was created", history.created(product))]
    later += [(f"the step {step} ran", Date(time)) for step, time in product.steps]
    for event, date in later:
        if start and date and date.earliest and date.earliest < start:
            yield "time-order", "start_datetime", f"but {event} before that, at {date}"
            break


def _peg(scene: Hdf5Fields, x: float, y: float) -> Iterator[_Complaint]:
    longitude, latitude = scene.number("peg_longitude"), scene.number("peg_latitude")
    if longitude is None or latitude is None:
        return
    if max(abs(latitude), abs(y)) > 90 or max(abs(longitude), abs(x)) > 360:
        return  # Named elsewhere.
    peg, corner, across = map(math.radians, (latitude, y, longitude - x))
    cosine = math.sin(peg) * math.sin(corner) + math.cos(peg) * math.cos(corner) * math.cos(across)
    distance = 6371 * math.acos(max(-1, min(1, cosine)))
    if distance > _MOST_KM_FROM_PEG:
        complaint = (
            f"which with peg_latitude {printed(latitude)} is {distance:.0f} km from the grid at {x:g}, {y:g}"
        )
        yield "contradiction", "peg_longitude", complaint


def _pair(reference: Hdf5Fields, secondary: Hdf5Fields) -> Iterator[_Complaint]:
    first_mode, second_mode = (
        _LOOK_ANGLE.match(scene.text("beam_mode") or "") for scene in (reference, secondary)
    )
    if first_mode and second_mode and first_mode[1] != second_mode[1]:
        yield "scene-mismatch", "beam_mode", f"but master_image looks at {first_mode[1]} degrees"
    first_start, second_start = _time(reference, "start"), _time(secondary, "start")
    if first_start and first_start == second_start:
        yield "scene-mismatch", "start_datetime", "the same as that of master_image"
    first, second = _alos_orbit(reference), _alos_orbit(secondary)
    if first is None or second is None:
        return
    if (second - first) % _ALOS_ORBITS_IN_CYCLE:
        complaint = f"on another track than master_image's {printed(first)}, by ALOS's cycle"
        yield "scene-mismatch", "absolute_orbit", complaint
    elif first_start and second_start:
        by_orbit, by_date = (second - first) * _ALOS_ORBIT_DAYS, _days(first_start, second_start)
        if abs(by_orbit - by_date) > _ALOS_ORBIT_DAYS / 2:
            complaint = (
                f"{by_orbit:.0f} days from master_image's, but the scenes are {by_date:.2f} days apart"
            )
            yield "contradiction", "absolute_orbit", complaint


def _alos_orbit(scene: Hdf5Fields) -> float | None:
    return scene.number("absolute_orbit") if (scene.text("platform") or "").upper() == "ALOS" else None


def _time(scene: Hdf5Fields, part: str) -> datetime | None:
    text = scene.text(f"{part}_datetime") or ""
    return Date(text).earliest if "T" in text else None


def _days(first: datetime, second: datetime) -> float:
    return (second - first).total_seconds() / 86_400
