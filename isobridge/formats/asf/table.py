"""The crosswalk table of ASF's variables and root attributes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from ...crosswalk.homes import At, Home, Marked, known
from ...crosswalk.named import named_values
from ...crosswalk.paths import Step
from ...crosswalk.places import CITATION, IDENTIFICATION, LINEAGE, QUALITY, cited
from ...crosswalk.radar import homes
from ...crosswalk.radar.product import Quantity, Role
from ...crosswalk.rows import Row
from ...model import Citation, Code, LegalConstraints, ProcessStep, Record, Source, Text
from .product import AsfProduct

SCENES: dict[str, Role] = {"master_image": "Reference scene", "slave_image": "Secondary scene"}


class Spec(NamedTuple):
    """A variable that ASF's specification lists."""

    name: str
    dtype: str
    unit: str | None
    meaning: str
    field: str | None = None
    """Its field in the description of a scene or a grid, which has the home."""
    home: Callable[[str], Home[Any]] | None = None
    """Gives the home, from the section's name. Without this or a field's home, it is a named value."""
    optional: bool = False


class LayerSpec(NamedTuple):
    """A layer that ASF's specification lists."""

    meaning: str
    unit: str | None
    quantity: Quantity
    variables: tuple[Spec, ...]
    optional: bool = False


def _time(moment: str, field: str | None) -> tuple[Spec, Spec]:
    return (
        Spec(f"{moment}_seconds_day", "float64", "s", f"Seconds since midnight at the scene's {moment}"),
        Spec(f"{moment}_datetime", "string", None, f"Time of the scene's {moment}, in UTC", field),
    )


def _baseline(axis: str) -> Iterator[Spec]:
    name = f"{axis}_baseline"
    yield Spec(name, "float64", "m", f"The baseline's {axis} part", optional=True)
    yield Spec(f"{name}_rate", "float64", "m/m", f"Change of the {axis} baseline along track", optional=True)
    yield Spec(f"{name}_acceleration", "float64", "m/m^2", "Change of that rate along track", optional=True)


def _statistic(field: str) -> Callable[[str], Home[Any]]:
    return lambda layer: homes.statistic(layer, field)


def _measure(name: str) -> Callable[[str], Home[Any]]:
    return lambda layer: homes.measure(layer, name)


_SCENE = (
    Spec("file", "string", None, "The scene's file", "name"),
    Spec("platform", "string", None, "Satellite", "platform"),
    Spec("sensor", "string", None, "Radar", "sensor"),
    Spec("wavelength", "float64", "m", "Radar wavelength", "wavelength"),
    Spec("beam_mode", "string", None, "Beam mode", "beam_mode"),
    Spec("absolute_orbit", "int32", None, "Absolute orbit", "absolute_orbit"),
    Spec("frame", "int32", None, "Frame", "frame"),
    Spec("flight_direction", "string", None, "Direction of the pass", "flight_direction"),
    Spec("polarization", "string", None, "Polarisation sent and received", "polarization"),
    Spec("transmitted_polarization", "string", None, "Polarisation sent", optional=True),
    Spec("received_polarization", "string", None, "Polarisation received", optional=True),
    Spec("data_processing_level", "string", None, "How far the scene had been processed", "level"),
    Spec("data_format", "string", None, "The scene's format"),
    Spec("prf", "float64", "Hz", "Pulses per second"),
    *_time("start", "start"),
    *_time("center", None),
    *_time("end", "end"),
    Spec("height", "float64", "m", "Altitude of the platform at mid-scene"),
    Spec("peg_latitude", "float64", "degrees_north", "Peg point's latitude"),
    Spec("peg_longitude", "float64", "degrees_east", "Peg point's longitude"),
    Spec("peg_heading", "float64", "degrees_north", "Heading at the peg point"),
    Spec("earth_radius", "float64", "m", "Radius of the Earth at mid-scene"),
    Spec("data_source", "string", None, "Who supplied the scene"),
    Spec(
        "faraday_rotation",
        "float64",
        "degrees",
        "Rotation of the polarisation in the ionosphere",
        optional=True,
    ),
)
GRID = (
    Spec("file", "string", None, "The layer's file in the processor"),
    Spec("source", "string", None, "Who made the layer"),
    Spec("map_projection", "string", None, "Projection of the grid"),
    Spec("width", "int32", None, "Columns", "columns"),
    Spec("height", "int32", None, "Rows", "rows"),
    Spec("start_lon", "float64", "degrees_east", "Longitude of the outer upper-left corner", "x"),
    Spec("spacing_lon", "float64", "degrees_east", "Step from column to column", "dx"),
    Spec("start_lat", "float64", "degrees_north", "Latitude of the outer upper-left corner", "y"),
    Spec("spacing_lat", "float64", "degrees_north", "Step from row to row", "dy"),
)
PAIR = (
    *_baseline("vertical"),
    *_baseline("horizontal"),
    Spec("doppler0", "float64", "Hz/PRF", "Doppler polynomial, term 0", optional=True),
    Spec("doppler1", "float64", "Hz/(PRF*pixel)", "Doppler polynomial, term 1", optional=True),
    Spec("doppler2", "float64", "Hz/(PRF*pixel^2)", "Doppler polynomial, term 2", optional=True),
    Spec("slant_range_azimuth_resolution", "float64", "m", "Resolution along track"),
    Spec("baseline_method", "string", None, "How the baseline was refined", optional=True),
    Spec("orbit_type", "string", None, "Orbit from the header (HDR) or precise (PRC)"),
)
_UNWRAPPED = (
    Spec("phase_minimum", "float64", None, "Least phase", home=_statistic("minimum")),
    Spec("phase_maximum", "float64", None, "Greatest phase", home=_statistic("maximum")),
    Spec(
        "percent_unwrapped",
        "float64",
        "percent",
        "Share that was unwrapped",
        home=_measure("percent_unwrapped"),
    ),
)
_COHERENCE = Spec("average_coherence", "float64", None, "Mean coherence", home=_measure("average_coherence"))
_DEM = (
    Spec("height_units", "string", None, "Unit of the heights"),
    Spec("url", "string", None, "Where the model was fetched", optional=True),
)
LAYERS = {
    "wrapped_interferogram": LayerSpec("wrapped phase", "rad", "wrapped", GRID + PAIR),
    "unwrapped_interferogram": LayerSpec("unwrapped phase", "rad", "unwrapped", GRID + PAIR + _UNWRAPPED),
    "correlation": LayerSpec("coherence", None, "coherence", (*GRID, *PAIR, _COHERENCE)),
    "incidence_angle": LayerSpec("incidence angle", None, "plain", GRID),
    "digital_elevation_model": LayerSpec("elevation", None, "elevation", GRID + _DEM, optional=True),
    "troposphere": LayerSpec("tropospheric correction", None, "signed", GRID, optional=True),
}
INTERFEROMETRIC = ("wrapped_interferogram", "unwrapped_interferogram", "correlation")


def step_of(rationale: str) -> Step[ProcessStep]:
    """The step from a lineage to the process step that has this rationale."""
    return Step(
        "process_step",
        ProcessStep,
        ("rationale", rationale),
        new=lambda: ProcessStep(rationale=Text(rationale)),
    )


_INPUTS = Step(
    "source",
    Source,
    ("description", "Input granules"),
    new=lambda: Source(description=Text("Input granules")),
)
_COPYRIGHT = Step(
    "resource_constraints",
    LegalConstraints,
    ("use_constraints", "copyright"),
    new=lambda: LegalConstraints(use_constraints=[Code("copyright"), Code("otherRestrictions")]),
)
COPYRIGHT_WORDS = re.compile(r"(?i)copyright|©|\(c\)")


def _title_marks(record: Record, citation: Citation, title: Text) -> tuple[bool, ...]:
    """The record's processor was read from the product's title."""
    return (any(software.title and software.title in title for software in homes.SOFTWARE.all(record)),)


def _copyright_marks(record: Record, constraints: LegalConstraints, notice: Text) -> tuple[bool, ...]:
    """Only a notice with such words is put here. The product's names the scenes' supplier or year."""
    suppliers = [known(values) for name, _, values in named_values(record) if name == "data_source"]
    starts = [
        period.begin_position for role in SCENES.values() for period in homes.scene_period(role).all(record)
    ]
    return (
        bool(COPYRIGHT_WORDS.search(notice)),
        constraints.use_constraints == ["copyright", "otherRestrictions"],
        any(isinstance(supplier, str) and supplier in notice for supplier in suppliers),
        any(start and start[:4] in notice for start in starts),
    )


ROOT: dict[str, tuple[str, Home[Text]]] = {
    "institution": ("Who made the product", homes.INSTITUTION),
    "title": ("What it is, and its processor", Marked(CITATION, "alternate_title", _title_marks)),
    "source": ("What it was made from", Marked(QUALITY / LINEAGE, "statement")),
    "original_file": (
        "The two granules",
        At(
            QUALITY / LINEAGE / _INPUTS / Step("source_citation", Citation, new=lambda: cited(Text())),
            "title",
        ),
    ),
    "comment": ("Copyright", Marked(IDENTIFICATION / _COPYRIGHT, "other_constraints", _copyright_marks)),
    "reference": ("Where to read more", Marked(CITATION, "other_citation_details")),
    "history": (
        "When the file was made",
        At(QUALITY / LINEAGE / step_of("History of the file"), "description"),
    ),
}
REMARK = Marked[Text](IDENTIFICATION, "supplemental_information")
"""The home of a `comment` that is no copyright notice."""
STEPS = QUALITY / LINEAGE / step_of("Step of ASF's processing")


@lru_cache(maxsize=64)
def specs_of(section: str) -> dict[str, Spec]:
    """The variables that a scene or layer should have, by name. An unknown one is taken for a layer."""
    specs: tuple[Spec, ...] = GRID
    if section in SCENES:
        specs = _SCENE
    elif section in LAYERS:
        specs = LAYERS[section].variables
    return {spec.name: spec for spec in specs}


@lru_cache(maxsize=1024)
def home_of(section: str, name: str) -> Home[Any] | None:
    """The ISO element for a variable of a scene or layer. None for one that is only a named value."""
    spec = specs_of(section).get(name)
    if spec is None:
        return None
    if spec.home:
        return spec.home(section)
    if section in SCENES:
        return homes.scene_home(SCENES[section], spec.field or "")
    return homes.grid_homes(homes.grid(section)).get(spec.field or "")


def in_order(product: AsfProduct) -> AsfProduct:
    """Sorts the product's sections and variables, so that the order of storage does not matter.

    Those of the specification come first, in its order, and then the others by name.
    """
    sections = product.sections
    product.sections = {
        name: sections[name] for name in (*SCENES, *LAYERS, *sorted(sections)) if name in sections
    }
    for name, section in sections.items():
        held = section.variables
        section.variables = {key: held[key] for key in (*specs_of(name), *sorted(held)) if key in held}
    return product


def rows(*, sidecar: bool) -> Iterator[Row]:
    """The rows that `isobridge crosswalk` prints, for the sidecar or for the HDF5 file."""
    yield Row("granule", "The product's name", homes.NAME.describe(Record))
    for name, (meaning, home) in ROOT.items():
        yield Row(f"root/{name}" if sidecar else f"/@{name}", meaning, home.describe(Record))
    yield from _rows("<scene>", "master_image", _SCENE)
    yield from _rows("<layer>", "<layer>", GRID)
    yield from _rows("<interferometric layer>", "<layer>", PAIR)
    for layer, specs in (
        ("unwrapped_interferogram", _UNWRAPPED),
        ("correlation", (_COHERENCE,)),
        ("digital_elevation_model", _DEM),
    ):
        yield from _rows(layer, layer, specs)
    yield Row("any other variable", "Kept with its definition and unit", _named("<section>", "<name>"))
    if sidecar:
        yield Row("processing/<step>", "When a step ran", STEPS.describe(Record, "date_time"))
        yield Row("browse/<kind>", "A picture's name", "identificationInfo/graphicOverview/fileName")
        for field, tag in STATISTICS.items():
            path = homes.statistic("<layer>", field).describe(Record)
            yield Row(f"statistics/<layer>/{tag}", field.replace("_", " ").capitalize(), path)
        yield Row(
            "data, extent, metadata_creation", "Follow from the rest", "a named value, where they do not"
        )
    else:
        yield Row(
            "data/<layer>", "A raster's type", homes.band("<layer>").describe(Record, "sequence_identifier")
        )
        yield Row("data/<layer>@<name>", "A copy of a variable", "a named value, where the two differ")


STATISTICS = {
    "minimum": "minimum_value",
    "maximum": "maximum_value",
    "mean": "mean_value",
    "standard_deviation": "standard_deviation",
    "percent_valid": "percent_valid_values",
}
"""The sidecar's element for each figure."""


def _rows(label: str, section: str, specs: tuple[Spec, ...]) -> Iterator[Row]:
    for spec in specs:
        home = home_of(section, spec.name)
        coverage = label if section in SCENES else section
        path = home.describe(Record) if home else _named(coverage, spec.name)
        meaning = f"{spec.meaning} [{spec.unit}]" if spec.unit else spec.meaning
        yield Row(f"metadata/{label}/{spec.name}", meaning, path.replace("Reference scene", "<scene>"))


def _named(section: str, name: str) -> str:
    return f"contentInfo[{section}]/rangeElementDescription[{name}]/rangeElement"
