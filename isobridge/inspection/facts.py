"""An overview in words, for the terminal and the page alike."""

from __future__ import annotations

from collections.abc import Iterator

from msgspec.structs import replace

from ..crosswalk.homes import known
from ..crosswalk.named import named_values
from ..crosswalk.radar.product import RadarProduct, Role, Scene, Statistics
from ..discovery.summary import box_words, period_words, place_names
from ..discovery.view import View
from ..errors import WORST_FIRST, Predicate
from ..formats import FORMATS
from ..model import Finding, Measure, Record
from .overview import Overview

FIGURE_HEADINGS = ("Minimum", "Maximum", "Mean", "Std dev", "Valid")
_SCENE_LABELS: dict[Role, str] = {
    "Reference scene": "Reference",
    "Secondary scene": "Secondary",
    "Scenes of the stack": "Scenes",
}
_LONGEST_ABSTRACT = 400


def summary_rows(overview: Overview) -> list[tuple[str, str]]:
    """The label and value of each fact that the record has. The input must have been read."""
    record, product = overview.record, overview.product
    assert record and product and overview.format
    is_radar, view = bool(product.scenes), View(record)
    box = view.place.bbox
    rows = [
        ("Format", f"{overview.format}: {FORMATS[overview.format].summary}"),
        *(_radar_rows(record, product) if is_radar else _record_rows(view)),
        ("Footprint", box_words(box) if box else "not given"),
        ("System", str(view.system or ", ".join(view.system_names))),
        ("Identifier", view.identifier),
    ]
    return [(label, value) for label, value in rows if value]


def layer_rows(overview: Overview) -> list[list[str]]:
    """The table of layers, with its headings as the first row."""
    headings = ["Layer", "Shape", "Type", "Unit"]
    if any(layer.statistics for layer in overview.layers):
        headings += FIGURE_HEADINGS
    rows = [headings]
    for layer in overview.layers:
        shape = " × ".join(map(str, layer.shape)) if layer.shape else "?"
        row = [layer.name, shape, layer.dtype or "", layer.unit or "-"]
        if layer.statistics:
            row += _figure_cells(layer.statistics)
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


def _figure_cells(statistics: Statistics) -> list[str]:
    figures = (statistics.minimum, statistics.maximum, statistics.mean, statistics.standard_deviation)
    cells = ["-" if figure is None else f"{figure:.6g}" for figure in figures]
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
