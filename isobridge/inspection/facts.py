"""An overview in words, for the terminal and the page alike."""

from __future__ import annotations

from collections.abc import Iterator

from msgspec.structs import replace

from ..crosswalk.homes import known
from ..crosswalk.named import named_values
from ..crosswalk.places import DATA_FORMATS, system_codes
from ..crosswalk.radar.product import RadarProduct, Scene
from ..discovery.summary import box_words, summary_of
from ..errors import Predicate
from ..formats import FORMATS
from ..model import Finding, Measure, Record
from .overview import Overview

_WORST_FIRST = ("error", "warning", "info")
_FIGURES = ("Minimum", "Maximum", "Mean", "Std dev", "Valid")


def summary_rows(seen: Overview) -> list[tuple[str, str]]:
    record, product = seen.record, seen.product
    assert record and product and seen.format
    is_radar = bool(product.scenes)
    rows = [
        ("Format", f"{seen.format}: {FORMATS[seen.format].summary}"),
        *(_radar_rows(record, product) if is_radar else _record_rows(record)),
        ("Footprint", box_words(record.bbox) if record.bbox else "not given"),
        ("System", ", ".join(filter(None, system_codes(record)))),
        ("Identifier", record.file_identifier),
    ]
    return [(label, value) for label, value in rows if value]


def layer_rows(seen: Overview) -> list[list[str]]:
    """The headings first."""
    has_figures = any(layer.statistics for layer in seen.layers)
    rows = [["Layer", "Shape", "Type", "Unit", *(_FIGURES if has_figures else ())]]
    for layer in seen.layers:
        row = [layer.name, " × ".join(map(str, layer.shape or "?")), layer.dtype or "", layer.unit or "-"]
        if own := layer.statistics:
            row += [
                "-" if figure is None else f"{figure:.6g}"
                for figure in (own.minimum, own.maximum, own.mean, own.standard_deviation)
            ]
            row.append("-" if own.percent_valid is None else f"{own.percent_valid:.1f} %")
        rows.append(row + [""] * (len(rows[0]) - len(row)))
    return rows


def finding_words(seen: Overview) -> list[Finding]:
    """The worst first. Their messages follow a file's name, which a page or a screen does not repeat."""
    worded = []
    for finding in sorted(seen.findings, key=lambda finding: _WORST_FIRST.index(finding.severity)):
        place = finding.location.removeprefix(seen.name).removeprefix(":")
        if place.isdecimal():
            opening = f"line {place} " if isinstance(finding, Predicate) else f"line {place}: "
        elif not isinstance(finding, Predicate):
            opening = ""
        elif finding.location.startswith(seen.name):
            opening = f"{place or 'the file'} "
        else:  # Another file, such as a sidecar.
            opening = f"{place.rpartition('/')[2]} "
        worded.append(replace(finding, message=opening + finding.message))
    return worded


def _record_rows(record: Record) -> Iterator[tuple[str, str | None]]:
    abstract = " ".join((record.abstract or "").split())
    yield "Abstract", abstract if len(abstract) <= 400 else abstract[:400] + "…"
    yield "Place", summary_of(record).place
    yield "Period", " to ".join(dict.fromkeys([record.start, record.end or "now"])) if record.start else None
    yield "Data as", ", ".join(own.name for own in DATA_FORMATS.all(record) if own.name)
    yield (
        "Contact",
        next((party.organisation_name for party in record.contact if party.organisation_name), None),
    )
    yield "Date stamp", record.date_stamp


def _radar_rows(record: Record, product: RadarProduct) -> Iterator[tuple[str, str | None]]:
    def joined(field: str, form: str = "{}") -> str:
        return " and ".join(
            form.format(value) if isinstance(value, float) else str(value) for value in product.common(field)
        )

    yield "Name", product.name
    yield (
        "Platform",
        " ".join(filter(None, (joined("platform"), joined("sensor"))))
        + (f", mode {mode}" if (mode := joined("beam_mode")) else ""),
    )
    for scene in product.scenes:
        yield scene.role.split()[0], _scene_words(scene)
    starts = [scene.start.earliest for scene in product.scenes if scene.start]
    if len(starts) == 2 and starts[0] and starts[1]:
        days = round((starts[1] - starts[0]).total_seconds() / 86_400)
        yield "Apart", f"{abs(days)} days" + " (the reference is the later scene)" * (days < 0)
    looking = joined("look_direction")
    yield "Direction", ", ".join(filter(None, (joined("flight_direction"), looking and f"looking {looking}")))
    yield "Polarisation", joined("polarization")
    yield "Wavelength", joined("wavelength", "{:.6g} m")
    values = {name: known(held) for name, _, held in reversed(named_values(record))}
    parts = ((axis, values.get(f"{axis}_baseline")) for axis in ("horizontal", "vertical"))
    yield (
        "Baseline",
        ", ".join(f"{axis} {value:g} {value.unit}" for axis, value in parts if isinstance(value, Measure)),
    )
    yield "Processor", " ".join(filter(None, (product.processor, product.version)))


def _scene_words(scene: Scene) -> str:
    time = "time not given"
    if scene.start and "T" in scene.start:
        time = f"{scene.start[:10]} {scene.start[11:19]} UTC"
    elif scene.start:
        time = " to ".join(dict.fromkeys([scene.start, scene.end or scene.start]))
    numbers = (("orbit", scene.absolute_orbit), ("track", scene.track), ("frame", scene.frame))
    return ", ".join([time, *(f"{name} {number}" for name, number in numbers if number is not None)])
