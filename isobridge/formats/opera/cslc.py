"""OPERA's coregistered single-look complex bursts of Sentinel-1 (CSLC-S1)."""

from __future__ import annotations

import re

from ...crosswalk.radar.hdf5_fields import Hdf5Fields, family_values_in
from ...crosswalk.radar.hdf5_layers import is_raster, layer_of, projected_grid
from ...crosswalk.radar.product import RadarProduct, Scene
from ...crosswalk.radar.sentinel1 import platform_name
from ...io.hdf5.tree import Tree

_PROCESSING = "/metadata/processing_information"
_TAKEN = (
    "bounding_polygon",
    "mission_id",
    "instrument_name",
    "absolute_orbit_number",
    "track_number",
    "look_direction",
)
"""Fields that have a home in the record, and so are not repeated as named values."""


def describe(tree: Tree) -> RadarProduct:
    identification = Hdf5Fields.of_group(tree, "/identification")
    burst = Hdf5Fields.of_group(tree, f"{_PROCESSING}/input_burst_metadata")
    kind = identification.text("product_type")
    version = Hdf5Fields.of_group(tree, f"{_PROCESSING}/algorithms").text("COMPASS_version")
    if kind != "CSLC-S1":
        tree.log.warning(
            "domain",
            f"is a product of the kind {kind}, which is read as far as it is like CSLC-S1",
            needs_subject=True,
        )
    layers = []
    for item in filter(is_raster, tree.below("/data")):
        grid = projected_grid(tree, item, "x_coordinates", "y_coordinates")
        layer = layer_of(item, item.path.removeprefix("/data/"), grid)
        if layer.name in ("HH", "HV", "VH", "VV"):
            layer.polarisation, layer.quantity = layer.name, "amplitude"
        layers.append(layer)
    name = identification.text("burst_id")
    swath = re.search(r"_(iw|ew)\d$", name or "", re.IGNORECASE)
    scene = Scene(
        beam_mode=swath[1].upper() if swath else None,
        role="Scene",
        start=identification.time("zero_doppler_start_time"),
        end=identification.time("zero_doppler_end_time"),
        platform=platform_name(identification.text("mission_id")),
        sensor=identification.text("instrument_name"),
        absolute_orbit=identification.integer("absolute_orbit_number"),
        track=identification.integer("track_number"),
        flight_direction=identification.choice(("ascending", "descending"), "orbit_pass_direction"),
        look_direction=identification.choice(("left", "right"), "look_direction"),
        polarization=burst.text("polarization") or next((layer.polarisation for layer in layers), None),
        wavelength=burst.number("wavelength"),
    )
    return RadarProduct(
        family="OPERA",
        kind="coregistered single-look complex burst (CSLC-S1)" if kind == "CSLC-S1" else f"{kind} product",
        name=name,
        identity=[
            kind,
            name,
            identification.text("mission_id"),  # As stored, on which released identifiers rest.
            scene.start,
            scene.polarization,
            identification.text("product_version"),
        ],
        scenes=[scene],
        layers=layers,
        footprint=identification.footprint("bounding_polygon"),
        grid=layers[0].grid if layers else None,
        processor="COMPASS" if version else None,
        version=version,
        institution=Hdf5Fields.of_attributes(tree.root).text("institution")
        or identification.text("processing_center"),
        produced=identification.time("processing_date_time"),
        facts=family_values_in(tree, "/identification", _TAKEN),
        main_layer=next((layer.name for layer in layers if layer.polarisation), None),
    )
