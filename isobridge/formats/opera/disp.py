"""OPERA's surface displacement between two dates, from Sentinel-1 (DISP-S1)."""

from __future__ import annotations

import re

from msgspec.structs import replace

from ...crosswalk.radar.hdf5_fields import Hdf5Fields, family_values_in
from ...crosswalk.radar.hdf5_layers import is_raster, layer_of, projected_grid
from ...crosswalk.radar.product import Grid, Layer, Quantity, RadarProduct, ReferencePoint, Role, Scene
from ...crosswalk.radar.reference_point import reference_point_on
from ...crosswalk.radar.sentinel1 import platform_name
from ...io.hdf5.tree import Tree
from ...model import Date

_MAIN_LAYER = "displacement"
_TAKEN = (
    "bounding_polygon",
    "instrument_name",
    "absolute_orbit_number",
    "track_number",
    "frame_id",
    "look_direction",
    "orbit_pass_direction",
    "acquisition_mode",
    "radar_wavelength",
    "product_data_polarization",
)
"""Fields that have a home in the record, and so are not repeated as named values."""
_QUANTITIES: dict[str, Quantity] = {
    "displacement$|^corrections/(?!perpendicular)": "signed",
    "_mask$": "mask",
    "coherence$|^estimated_phase_quality$": "coherence",
}
_UNITS = {"meters": "m", "radians": "rad"}


def describe(tree: Tree) -> RadarProduct:
    root = Hdf5Fields.of_attributes(tree.root)
    identification = Hdf5Fields.of_group(tree, "/identification")
    if "DISP-S1 " not in f"{(title := root.text('title'))} ":
        message = f"is a product of the kind {title}, which is read as far as it is like DISP-S1"
        tree.log.warning("domain", message, needs_subject=True)
    layers = _layers(tree)
    reference, secondary = _scenes(tree, identification)
    version = Hdf5Fields.of_group(tree, "/metadata").text("disp_s1_software_version")
    grid = layers[0].grid if layers else None
    return RadarProduct(
        family="OPERA",
        kind="surface displacement (DISP-S1)",
        name=None if reference.frame is None else f"F{reference.frame:05}",
        identity=[
            "DISP-S1",
            reference.frame,
            reference.start,
            secondary.start,
            reference.polarization,
            identification.text("product_version"),
        ],
        scenes=[reference, secondary],
        layers=layers,
        footprint=identification.footprint("bounding_polygon"),
        grid=grid,
        processor="disp-s1" if version else None,
        version=version,
        institution=root.text("institution") or identification.text("processing_facility"),
        produced=identification.time("processing_start_datetime"),
        facts=family_values_in(tree, "/identification", _TAKEN),
        main_layer=next((layer.name for layer in layers if layer.name == _MAIN_LAYER), None),
        reference_point=_reference_point(tree, grid),
        reference_date=Date(reference.start[:10]) if reference.start else None,
        sign="positive towards the sensor",
    )


def _scenes(tree: Tree, identification: Hdf5Fields) -> tuple[Scene, Scene]:
    shared = Scene(
        role="Scene",
        sensor=identification.text("instrument_name"),
        beam_mode=identification.text("acquisition_mode"),
        track=identification.integer("track_number"),
        frame=identification.integer("frame_id"),
        flight_direction=identification.choice(("ascending", "descending"), "orbit_pass_direction"),
        look_direction=identification.choice(("left", "right"), "look_direction"),
        polarization=identification.text("product_data_polarization", "source_data_polarization"),
        wavelength=identification.number("radar_wavelength"),
    )

    def scene(role: Role, prefix: str, stated_platform: str | None = None) -> Scene:
        start = identification.time(f"{prefix}_zero_doppler_start_time", f"{prefix}_datetime")
        end = identification.time(f"{prefix}_zero_doppler_end_time")
        platform = platform_name(stated_platform or _satellite_on(start, identification))
        return replace(shared, role=role, start=start, end=end, platform=platform)

    reference = scene(
        "Reference scene", "reference", Hdf5Fields.of_group(tree, "/metadata").text("platform_id")
    )
    reference.absolute_orbit = identification.integer("absolute_orbit_number")
    return reference, scene("Secondary scene", "secondary")


def _satellite_on(time: Date | None, identification: Hdf5Fields) -> str:
    """The list of satellites is of the whole stack, so the names of that day's bursts are asked first."""
    bursts = ",".join(identification.texts("source_data_file_list"))
    day = (time or "")[:10].replace("-", "")
    units = set(re.findall(rf"-IW\d_{day}T\d{{6}}Z_\d{{8}}T\d{{6}}Z_(S1[A-D])_", bursts))
    units = units or set(
        re.findall(r"S1[A-D]", ",".join(identification.texts("source_data_satellite_names")))
    )
    return units.pop() if len(units) == 1 else "Sentinel-1"


def _layers(tree: Tree) -> list[Layer]:
    layers, epsg = [], _epsg(tree)
    for item in filter(is_raster, tree.below("/")):
        if item.path.rpartition("/")[0] not in ("", "/corrections"):
            continue
        grid = projected_grid(tree, item, "x", "y")
        layer = layer_of(item, item.path[1:], grid and replace(grid, epsg=epsg))
        layer.unit = _UNITS.get(layer.unit or "", layer.unit)
        kinds = (quantity for pattern, quantity in _QUANTITIES.items() if re.search(pattern, layer.name))
        layer.quantity = next(kinds, layer.quantity)
        layers.append(layer)
    return sorted(layers, key=lambda layer: (layer.name != _MAIN_LAYER, "/" in layer.name))


def _epsg(tree: Tree) -> int | None:
    """The code that ends the grid mapping's WKT, which is that of the whole system."""
    item = tree.items.get("/spatial_ref")
    wkt = Hdf5Fields.of_attributes(item).text("crs_wkt", "spatial_ref") if item else None
    code = re.search(r'(?:ID|AUTHORITY)\["EPSG",\s*"?(\d{4,5})"?\]\s*\]$', wkt or "")
    return int(code[1]) if code else None


def _reference_point(tree: Tree, grid: Grid | None) -> ReferencePoint | None:
    if (item := tree.items.get("/corrections/reference_point")) is None:
        return None
    fields = Hdf5Fields.of_attributes(item)
    row, column, longitude, latitude = map(fields.number, ("rows", "cols", "longitudes", "latitudes"))
    if row is None or column is None:
        return None
    stated = None if longitude is None or latitude is None else (longitude, latitude)
    return reference_point_on(grid, row, column, tree.log, stated)
