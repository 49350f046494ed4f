"""Says where ASF keeps each fact of a radar product."""

from __future__ import annotations

import re
from typing import Any

from ...crosswalk.radar.product import ASF_FAMILY, Grid, Layer, RadarProduct, Scene
from ...geo.crs import WGS84
from ...model import Date
from .history import created
from .product import NUMBER, UNSET_NUMBER, AsfProduct, SceneOrLayer, printed
from .table import GRID, INTERFEROMETRIC, LAYERS, SCENES, specs_of

_PROCESSOR = re.compile(
    r"(?i)processed (?:by|with|using) (.+?)(?: ?\((.*?)\)| (v?\d[^ ,;]*?)\.?(?=[ ,;]|$)|[,;]|\.?$)"
)
_MAIN_LAYERS = ("unwrapped_interferogram", "wrapped_interferogram")
STATED = {
    "minimum": "phase_minimum",
    "maximum": "phase_maximum",
    "mean": "average_coherence",
    "percent_valid": "percent_unwrapped",
}
"""The variable that states each statistic."""


def describe(product: AsfProduct) -> RadarProduct:
    """An ASF product in the terms that all radar families share."""
    scenes = [_scene(name, product.sections[name]) for name in SCENES if name in product.sections]
    polarisations = {scene.polarization for scene in scenes}
    polarisation = polarisations.pop() if len(polarisations) == 1 else None
    layers = [
        _layer(product, name, polarisation if name in INTERFEROMETRIC else None)
        for name, section in product.sections.items()
        if name not in SCENES
        and (name in LAYERS or section.raster or section.statistics or "width" in section.variables)
    ]
    processor = _PROCESSOR.search(" ".join(printed(product.attributes.get("title", "")).split())[:500])
    institution = product.attributes.get("institution")
    rasters = {layer.name for layer in layers if layer.dtype}
    return RadarProduct(
        family=ASF_FAMILY,
        kind="interferogram",
        name=product.granule,
        identity=[product.granule],
        scenes=scenes,
        layers=layers,
        grid=best_grid(product),
        processor=processor[1] if processor else None,
        version=(processor[2] or processor[3]) if processor else None,
        institution=institution if isinstance(institution, str) else None,
        produced=created(product),
        main_layer=next((name for name in _MAIN_LAYERS if name in rasters), None),
    )


def moment(text: str | None) -> Date | None:
    """The text as a date or time, or None if it is neither."""
    return Date(text) if text and Date(text).earliest else None


def grid_of(section: SceneOrLayer) -> Grid | None:
    """The grid that a layer's variables state. A size that they lack is that of its raster."""
    variables = section.fields
    fields: dict[str, Any] = {spec.field: variables.number(spec.name) for spec in GRID if spec.field}
    shape = section.raster.shape if section.raster and len(section.raster.shape) == 2 else (None, None)
    for name, size in zip(("rows", "columns"), shape, strict=True):
        stated = fields[name]
        fields[name] = int(stated) if stated and stated > 0 and float(stated).is_integer() else size
    if all(value is None for value in fields.values()):
        return None
    is_geographic = (variables.text("map_projection") or "geographic").lower() == "geographic"
    return Grid(**fields, epsg=WGS84 if is_geographic else None)


def best_grid(product: AsfProduct) -> Grid | None:
    """The grid that gives the product's box.

    Some layers print their grid to six digits, and the DEM's is a pixel off. So an interferometric layer
    is preferred, then one that fits its raster, one that most layers agree with, and one with more digits.
    """
    grids = {name: grid_of(section) for name, section in product.sections.items() if name not in SCENES}
    placed = {name: grid for name, grid in grids.items() if grid and grid.edges and grid.epsg}
    voters = [placed[name] for name in (*INTERFEROMETRIC, "incidence_angle") if name in placed]

    def merit(name: str) -> tuple[int, ...]:
        grid, raster = placed[name], product.sections[name].raster
        fits = raster is None or raster.shape == (grid.rows, grid.columns)
        votes = sum(map(grid.lies_on, voters))
        digits = sum(len(repr(number)) for number in (grid.x, grid.y, grid.dx, grid.dy))
        return name in INTERFEROMETRIC, name != "digital_elevation_model", fits, votes, digits

    return placed[max(placed, key=merit)] if placed else None


def _scene(name: str, section: SceneOrLayer) -> Scene:
    scene = Scene(role=SCENES[name], key=name)
    for spec in specs_of(name).values():
        if spec.field in ("start", "end"):
            setattr(scene, spec.field, moment(section.fields.text(spec.name)))
        elif spec.field and spec.dtype == "string":
            setattr(scene, spec.field, section.fields.text(spec.name))
        elif spec.field:
            setattr(scene, spec.field, section.fields.number(spec.name))
    return scene


def _layer(product: AsfProduct, name: str, polarisation: str | None) -> Layer:
    section, spec = product.sections[name], LAYERS.get(name)
    unit = section.fields.text("height_units") or (spec.unit if spec else None)
    stated = {}
    for field, key in STATED.items():
        if (value := section.fields.number(key)) is not None:
            stated[field] = (key, value)
    return Layer(
        name=name,
        meaning=spec.meaning if spec else None,
        path=f"/{product.granule}/data/{name}" if section.raster and product.layout != "sidecar" else None,
        shape=section.raster.shape if section.raster else None,
        dtype=section.raster.dtype if section.raster else None,
        unit="m" if unit in ("meters", "metres") else unit,
        quantity=spec.quantity if spec else "plain",
        no_data=_no_data(name, section),
        grid=grid_of(section),
        polarisation=polarisation,
        statistics=section.statistics,
        stated=stated,
    )


def _no_data(name: str, section: SceneOrLayer) -> list[float]:
    values: list[float] = [UNSET_NUMBER]
    fill = section.raster.attributes.get("_FillValue") if section.raster else None
    if fill is not None and NUMBER.fullmatch(printed(fill)):
        values.append(float(printed(fill)))
    # Zero is sea level in a DEM, and no data in the processor's own layers.
    if name in (*INTERFEROMETRIC, "incidence_angle"):
        values.append(0.0)
    return values
