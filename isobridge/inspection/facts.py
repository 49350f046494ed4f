"""An overview in words, for the terminal and the page alike."""

from __future__ import annotations

import math
from collections.abc import Iterator

from msgspec.structs import replace

from ..crosswalk.homes import known
from ..crosswalk.named import named_values
from ..crosswalk.radar.product import Grid, Layer, RadarProduct, Role, Scene, Statistics
from ..discovery.summary import box_words, degrees, period_words, place_names
from ..discovery.view import View
from ..errors import WORST_FIRST, Predicate
from ..formats import FORMATS
from ..geo import crs, geometry
from ..model import Finding, Measure, Record
from .overview import Overview, main_layer_of
from .units import shown_unit

FIGURE_HEADINGS = ("Minimum", "Maximum", "Mean", "Std dev", "Valid")
_SCENE_LABELS: dict[Role, str] = {
    "Reference scene": "Reference",
    "Secondary scene": "Secondary",
    "Scenes of the stack": "Scenes",
}
_LONGEST_ABSTRACT = 400
_EQUATOR_DEGREE = 111_319.49
"""Metres, on WGS 84."""
_ECCENTRICITY_SQUARED = 0.00669438


def summary_rows(overview: Overview) -> list[tuple[str, str]]:
    """The label and value of each fact that the record has. The input must have been read."""
    record, product = overview.record, overview.product
    assert record and product and overview.format
    is_radar, view = bool(product.scenes), View(record)
    box = view.place.bbox
    rows = [
        ("Format", f"{overview.format}: {FORMATS[overview.format].summary}"),
        *(_radar_rows(record, product) if is_radar else _record_rows(view)),
        *(_measurement_rows(overview, product) if is_radar or product.main_layer else ()),
        ("Footprint", box_words(box) if box else "not given"),
        ("System", str(view.system or ", ".join(view.system_names))),
        ("Identifier", view.identifier),
    ]
    return [(label, value) for label, value in rows if value]


def layer_rows(overview: Overview) -> list[list[str]]:
    """The table of layers, with its headings as the first row. Figures of motion are in cm."""
    headings = ["Layer", "Shape", "Type", "Unit"]
    if any(layer.statistics for layer in overview.layers):
        headings += FIGURE_HEADINGS
    rows = [headings]
    for layer in overview.layers:
        shape = " × ".join(map(str, layer.shape)) if layer.shape else "?"
        row = [layer.name, shape, layer.dtype or "", layer.unit or "-"]
        if layer.statistics:
            unit, factor = shown_unit(layer)
            if unit != layer.unit:
                row[-1] = f"{unit} (file: {layer.unit})"
            row += _figure_cells(layer.statistics, factor)
        rows.append(row + [""] * (len(headings) - len(row)))
    return rows


def finding_words(overview: Overview) -> list[Finding]:
    """The findings, worst first, worded to stand without the file's name, which is shown only once."""
    worded = []
    for finding in sorted(overview.findings, key=lambda finding: WORST_FIRST.index(finding.severity)):
        place = finding.location.removeprefix(overview.name).removeprefix(":")
        if place.isdecimal():
            opening = f"line {place} " if isinstance(finding, Predicate) else f"line {place}: "
        elif not isinstance(finding, Predicate):
            opening = ""
        elif finding.location.startswith(overview.name):
            opening = f"{place or 'the file'} "
        else:  # Another file, such as a sidecar.
            opening = f"{place.rpartition('/')[2]} "
        worded.append(replace(finding, message=opening + finding.message))
    return worded


def slice_words(overview: Overview, layer: Layer) -> str | None:
    """Which slice of a stack is pictured, such as `2019-01-05 (3 of 12)`."""
    index = overview.shown_slices.get(layer.name)
    if index is None or not layer.shape:
        return None
    place = f"{index + 1} of {layer.shape[0]}"
    return f"{layer.slices[index]} ({place})" if index < len(layer.slices) else f"slice {place}"


def _measurement_rows(overview: Overview, product: RadarProduct) -> Iterator[tuple[str, str | None]]:
    main = main_layer_of(overview)
    yield "Main layer", product.main_layer
    yield "Slice shown", slice_words(overview, main) if main else None
    if days := sorted(date[:10] for date in product.dates):
        yield "Dates", f"{len(days)}, from {days[0]} to {days[-1]}"
    if product.pairs:
        dropped = sum(not pair.is_used for pair in product.pairs)
        yield "Pairs", f"{len(product.pairs)}" + (f", of which {dropped} dropped" if dropped else "")
    yield "Reference date", product.reference_date
    if point := product.reference_point:
        words = f"row {point.row:g}, column {point.column:g}"
        if point.place:
            longitude, latitude = point.place
            words = f"{degrees(latitude, 'NS')}, {degrees(geometry.wrapped(longitude), 'EW')} ({words})"
        yield "Reference point", words
    yield "Sign", product.sign
    yield "Pixel size", _pixel_words(main.grid if main and main.grid else product.grid)


def _pixel_words(grid: Grid | None) -> str | None:
    """Width by height. For degrees, also the metres that they span in the middle of the grid."""
    if not (grid and grid.dx and grid.dy and grid.epsg):
        return None
    width, height = abs(grid.dx), abs(grid.dy)
    if not crs.is_geographic(grid.epsg):
        unit = crs.axes_of(grid.epsg).unit
        return None if unit == "unknown" else f"{width:.6g} × {height:.6g} {unit}"
    words = f"{width:.4g}° × {height:.4g}°"
    if grid.bounds is None or not abs(middle := (grid.bounds[1] + grid.bounds[3]) / 2) <= 90:
        return words
    latitude = math.radians(middle)
    flattened = 1 - _ECCENTRICITY_SQUARED * math.sin(latitude) ** 2
    east = width * _EQUATOR_DEGREE * math.cos(latitude) / flattened**0.5
    north = height * _EQUATOR_DEGREE * (1 - _ECCENTRICITY_SQUARED) / flattened**1.5
    decimals = 0 if min(east, north) >= 10 else 1
    return f"{words}, about {east:.{decimals}f} m east × {north:.{decimals}f} m north"


def _figure_cells(statistics: Statistics, factor: float) -> list[str]:
    figures = (statistics.minimum, statistics.maximum, statistics.mean, statistics.standard_deviation)
    cells = ["-" if figure is None else f"{figure * factor:.6g}" for figure in figures]
    cells.append("-" if statistics.percent_valid is None else f"{statistics.percent_valid:.1f} %")
    return cells


def _record_rows(view: View) -> Iterator[tuple[str, str | None]]:
    abstract = " ".join((view.abstract or "").split())
    if len(abstract) > _LONGEST_ABSTRACT:
        abstract = abstract[:_LONGEST_ABSTRACT] + "…"
    yield "Abstract", abstract
    yield "Place", place_names(view)
    yield "Period", period_words(view.period.start, view.period.end, ongoing=view.period.ongoing)
    yield "Data as", ", ".join(dict.fromkeys(format.name for format in view.formats))
    contacts = [party for party in view.parties if party.named_in == "record"] or view.parties
    yield "Contact", next((party.organisation for party in contacts if party.organisation), None)
    yield "Date stamp", view.record.date_stamp


def _radar_rows(record: Record, product: RadarProduct) -> Iterator[tuple[str, str | None]]:
    def joined(field: str, form: str = "{}") -> str:
        return " and ".join(
            form.format(value) if isinstance(value, float) else str(value) for value in product.common(field)
        )

    yield "Name", product.name
    platform = " ".join(filter(None, (joined("platform"), joined("sensor"))))
    if mode := joined("beam_mode"):
        platform += f", mode {mode}"
    yield "Platform", platform
    for scene in product.scenes:
        yield _SCENE_LABELS.get(scene.role, scene.role), _scene_words(scene)
    yield "Apart", _days_apart(product.scenes)
    directions = [joined("flight_direction")]
    if side := joined("look_direction"):
        directions.append(f"looking {side}")
    yield "Direction", ", ".join(filter(None, directions))
    yield "Polarisation", joined("polarization")
    yield "Wavelength", joined("wavelength", "{:.6g} m")
    yield "Baseline", _baseline_words(record)
    yield "Processor", " ".join(filter(None, (product.processor, product.version)))


def _days_apart(scenes: list[Scene]) -> str | None:
    """None unless the scenes are a pair with times."""
    starts = [scene.start.earliest for scene in scenes if scene.start]
    if len(starts) != 2:
        return None
    reference, secondary = starts
    if not (reference and secondary):
        return None
    days = round((secondary - reference).total_seconds() / 86_400)
    return f"{-days} days (the reference is the later scene)" if days < 0 else f"{days} days"


def _baseline_words(record: Record) -> str:
    # Reversed, so that the first of two values with one name is kept.
    values = {name: known(held) for name, _, held in reversed(named_values(record))}
    parts = []
    for axis in ("horizontal", "vertical"):
        length = values.get(f"{axis}_baseline")
        if isinstance(length, Measure):
            parts.append(f"{axis} {length:g} {length.unit}")
    return ", ".join(parts)


def _scene_words(scene: Scene) -> str:
    time = "time not given"
    if scene.start and "T" in scene.start:
        time = f"{scene.start[:10]} {scene.start[11:19]} UTC"
    elif scene.start:
        time = period_words(scene.start, scene.end or scene.start)
    numbers = (("orbit", scene.absolute_orbit), ("track", scene.track), ("frame", scene.frame))
    return ", ".join([time, *(f"{name} {number}" for name, number in numbers if number is not None)])
