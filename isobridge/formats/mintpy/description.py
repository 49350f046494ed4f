"""A MintPy file as a radar product."""

from __future__ import annotations

import re

from ...crosswalk.radar.hdf5_fields import Hdf5Fields, family_value
from ...crosswalk.radar.product import FamilyValue, RadarProduct, Scene
from ...io.hdf5.tree import Tree
from . import dates, identity, layers, place

_KINDS = {
    "velocity": "InSAR velocity map",
    "timeseries": "InSAR time series",
    "HDFEOS": "InSAR time series",
    "ifgramStack": "interferogram stack",
    "temporalCoherence": "temporal coherence map",
    "coherence": "coherence map",
    ".cor": "coherence map",
    ".unw": "unwrapped interferogram",
    ".int": "wrapped interferogram",
}
_SIGNS = {
    "velocity": "positive towards the sensor",
    "timeseries": "positive towards the sensor",
    "HDFEOS": "positive towards the sensor",
    "ifgramStack": "positive phase away from the sensor",
}
_PLATFORMS = {
    "sen|s1|sentinel1": "Sentinel-1",
    "(?:sen|s|sentinel)1([a-d])": r"Sentinel-1\1",
    "alos1?": "ALOS",
    "alos([24])": r"ALOS-\1",
    "csk|cosmo(skymed)?": "COSMO-SkyMed",
    "env(i|isat)?": "Envisat",
    "ers": "ERS",
    "ers([12])": r"ERS-\1",
    "gf3|gaofen3": "Gaofen-3",
    "jers1?": "JERS-1",
    "ksat5|kompsat5": "KOMPSAT-5",
    "lt1|lutan1": "LuTan-1",
    "ni|nisar": "NISAR",
    "rcm": "RADARSAT Constellation Mission",
    "rsat": "RADARSAT-1",
    "(?:rs|rsat|radarsat)([12])": r"RADARSAT-\1",
    "tsx|terrasarx?": "TerraSAR-X",
    "tdx|tandemx": "TanDEM-X",
    "uav(sar)?": "UAVSAR",
}
"""By MintPy's abbreviation, without its hyphens."""
_LOOK_DIRECTIONS = {-1: "right", 1: "left"}
"""By ANTENNA_SIDE."""
_FACTS = {
    "FILE_TYPE": "Kind of file",
    "PROJECT_NAME": "Name of the project",
    "PROCESSOR": "Processor that made the interferograms",
    "orbitNumber": "Absolute orbit of one scene of the stack",
    "HEADING": "Heading of the platform, in degrees from north",
    "REF_DATE": "Date at which the displacement is zero",
    "REF_LAT": "Northing or latitude of the reference point",
    "REF_LON": "Easting or longitude of the reference point",
    "ALOOKS": "Looks in azimuth",
    "RLOOKS": "Looks in range",
}
_PLACEHOLDERS = {("FILE_TYPE", "HDFEOS"), ("orbitNumber", "0")}
_COMPONENTS = {"vertical", "horizontal", "east", "up"}
"""Layers that are solved from an ascending and a descending track."""


def describe(tree: Tree) -> RadarProduct:
    """What the file says of itself. Pixels are read only to place a file in radar coordinates."""
    attributes = Hdf5Fields.of_attributes(tree.root)
    kind = attributes.text("FILE_TYPE") or "HDFEOS"
    grid = place.grid_of(attributes, tree.log)
    product = RadarProduct(
        family="MintPy",
        kind=kind,
        name=attributes.text("PROJECT_NAME"),
        scenes=[_scene(tree, attributes, kind)],
        layers=layers.layers_of(tree, attributes, kind, grid),
        grid=grid,
        processor="MintPy",
        version=attributes.text("mintpy.version", "post_processing_software_version"),
        sign=_SIGNS.get(kind),
    )
    names = [layer.name for layer in product.layers]
    wanted = (kind, "observation/displacement", "unwrapPhase", "height", "vertical", *names)
    product.main_layer = next((name for name in wanted if name in names), None)
    product.identity = identity.identity_of(tree, kind, grid, names)
    identity.warn_if_inherited(attributes, kind, tree.log)
    if not (grid.edges and grid.epsg):
        product.footprint = place.outline_of_layers(tree, grid) or attributes.footprint("data_footprint")
    dates.add_series(product, tree)
    if kind in ("timeseries", "HDFEOS"):
        product.reference_date = dates.date_of(attributes.text("REF_DATE") or "")
        if product.dates and product.reference_date not in (None, *product.dates):
            message = f"REF_DATE {product.reference_date} is none of the series' dates"
            tree.log.warning("contradiction", message + ": the file may be a part of a longer series")
    is_relative = kind in _SIGNS or kind == ".unw" or _is_dem_error(attributes, kind)
    if is_relative:
        product.reference_point = place.reference_point(tree, attributes, grid)
    layers.keep_reference_zeros(product)
    product.kind = _kind_in_words(product, attributes, kind)
    product.facts = _facts(product, attributes, is_relative)
    if _COMPONENTS.intersection(names):
        _forget_track(product)
    return product


def _scene(tree: Tree, attributes: Hdf5Fields, kind: str) -> Scene:
    period = dates.period_of(tree, attributes, kind)
    platform = attributes.text("PLATFORM", "mission")
    return Scene(
        role="Scenes of the stack",
        start=min(period, default=None),
        end=max(period, default=None),
        platform=_real_name(platform) if platform else None,
        sensor=attributes.text("SENSOR"),
        beam_mode=attributes.text("beam_mode"),
        # The HDF-EOS5 export writes 0 for a number that it does not know.
        track=attributes.integer("relative_orbit") or attributes.integer("trackNumber") or None,
        frame=attributes.integer("first_frame") or None,
        flight_direction=attributes.choice(
            ("ascending", "descending"), "ORBIT_DIRECTION", "flight_direction"
        ),
        look_direction=_LOOK_DIRECTIONS.get(attributes.integer("ANTENNA_SIDE") or 0),
        polarization=attributes.text("POLARIZATION", "polarization"),
        wavelength=attributes.number("WAVELENGTH", "wavelength") or None,
    )


def _real_name(platform: str) -> str:
    letters = re.sub("[-_ ]", "", platform).upper()
    for pattern, name in _PLATFORMS.items():
        if found := re.fullmatch(pattern, letters, re.IGNORECASE):
            return found.expand(name)
    return platform


def _is_dem_error(attributes: Hdf5Fields, kind: str) -> bool:
    """It has the type of an elevation model, but is estimated from a time series."""
    return kind == "dem" and bool(attributes.text("REF_DATE", "REF_Y", "START_DATE"))


def _kind_in_words(product: RadarProduct, attributes: Hdf5Fields, kind: str) -> str:
    if kind == "geometry":
        is_geocoded = product.grid and product.grid.edges
        return "geocoded viewing geometry" if is_geocoded else "viewing geometry in radar coordinates"
    if kind == "dem":
        return "DEM error map" if _is_dem_error(attributes, kind) else "elevation model"
    if kind == "mask":  # MintPy also gives this type to its counts of interferograms.
        return "mask" if all(layer.quantity == "mask" for layer in product.layers) else "mask or count map"
    return _KINDS.get(kind, f"{kind} product")


def _facts(product: RadarProduct, attributes: Hdf5Fields, is_relative: bool) -> list[FamilyValue]:
    inherited = set() if is_relative else {"REF_LAT", "REF_LON"}
    if not product.reference_date:
        inherited.add("REF_DATE")
    return [
        family_value(key, definition, text)
        for key, definition in _FACTS.items()
        if (text := attributes.text(key)) and key not in inherited and (key, text) not in _PLACEHOLDERS
    ]


def _forget_track(product: RadarProduct) -> None:
    """A file made from two tracks has the attributes of the first."""
    scene = product.scenes[0]
    scene.flight_direction = scene.track = scene.frame = product.sign = None
    product.facts = [fact for fact in product.facts if fact.name not in ("HEADING", "orbitNumber")]
