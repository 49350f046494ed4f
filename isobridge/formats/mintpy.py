"""MintPy's velocities, time series, stacks, coherence and geometry files, and its HDF-EOS5 export."""

from __future__ import annotations

import re

from ..crosswalk.radar.hdf5_fields import Hdf5Fields, family_value
from ..crosswalk.radar.hdf5_layers import is_raster, layer_of
from ..crosswalk.radar.product import Grid, Layer, Pair, RadarProduct, ReferencePoint, Scene
from ..errors import Log, quoted
from ..geo import geometry
from ..geo.crs import WGS84, is_geographic
from ..io.hdf5.probe import Probe
from ..io.hdf5.tree import Tree
from ..model import Date
from .interfaces import RadarReader

_EOS = "/HDFEOS/GRIDS/timeseries"
_KINDS = {
    "velocity": "InSAR velocity map",
    "timeseries": "InSAR time series",
    "HDFEOS": "InSAR time series",
    "ifgramStack": "interferogram stack",
    "temporalCoherence": "temporal coherence map",
    "coherence": "coherence map",
    "geometry": "radar geometry",
}
# The file's one UNIT is that of its main layer. These layers have their own, by MintPy's convention.
_UNITS = {
    r"(?i).*wrapPhase.*": "radian",
    r"(?i).*(coherence|mask|connectComponent).*": "1",
    "height|slantRangeDistance|bperp|displacement|intercept(Std)?|residue": "m",
    "incidenceAngle|azimuthAngle|latitude|longitude": "degree",
}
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


def recognises(probe: Probe) -> bool:
    has_type = probe.has_attributes(b"FILE_TYPE") or probe.has(b"HDFEOS", b"GRIDS", b"timeseries")
    return has_type and probe.has_attributes(b"LENGTH", b"WIDTH")


def describe(tree: Tree) -> RadarProduct:
    attributes = Hdf5Fields.of_attributes(tree.root)
    kind = attributes.text("FILE_TYPE") or "HDFEOS"
    grid = _grid(attributes, tree.log)
    layers = _layers(tree, attributes, kind, grid)
    dates = _dates(tree, attributes)
    scene = Scene(
        role="Scenes of the stack",
        start=min(dates, default=None),
        end=max(dates, default=None),
        platform=attributes.text("PLATFORM", "mission"),
        sensor=attributes.text("SENSOR"),
        beam_mode=attributes.text("beam_mode"),
        track=attributes.integer("relative_orbit", "trackNumber"),
        frame=attributes.integer("first_frame"),
        flight_direction=attributes.choice(
            ("ascending", "descending"), "ORBIT_DIRECTION", "flight_direction"
        ),
        look_direction=_LOOK_DIRECTIONS.get(attributes.integer("ANTENNA_SIDE") or 0),
        polarization=attributes.text("POLARIZATION", "polarization"),
        wavelength=attributes.number("WAVELENGTH", "wavelength"),
    )
    name = attributes.text("PROJECT_NAME")
    # A time series and its corrected copy differ in nothing but the path that MintPy wrote into them.
    origin = (attributes.text("FILE_PATH") or "").replace("\\", "/").rpartition("/")[2]
    product = RadarProduct(
        family="MintPy",
        kind=_KINDS.get(kind, kind),
        name=name,
        identity=[
            kind,
            name,
            origin,
            scene.platform,
            scene.track,
            scene.start,
            scene.end,
            grid.edges,
            *(layer.name for layer in layers),
        ],
        scenes=[scene],
        layers=layers,
        footprint=attributes.footprint("data_footprint"),
        grid=grid,
        processor="MintPy",
        version=attributes.text("mintpy.version", "post_processing_software_version"),
        facts=[
            family_value(key, definition, text)
            for key, definition in _FACTS.items()
            if (text := attributes.text(key))
        ],
    )
    _add_series(product, tree)
    _add_references(product, attributes, kind, grid)
    return product


def _add_series(product: RadarProduct, tree: Tree) -> None:
    fields = Hdf5Fields.of_group(tree, f"{_EOS}/observation" if _EOS in tree.items else "")
    listed = [_date(text) for text in fields.texts("date")]
    days = [day for day in listed if day]
    product.dates = sorted(set(days))
    if not days or len(days) != len(listed):
        return
    slices: list[str] = [*days]
    if "/date" in tree.items and tree.items["/date"].shape[1:] == (2,):
        count = len(days) // 2
        baselines, used = tree.value("/bperp"), tree.value("/dropIfgram")
        for index in range(count):
            baseline = baselines[index] if isinstance(baselines, list) and len(baselines) == count else None
            # Despite its name, dropIfgram is true for the pairs that are kept.
            is_used = bool(used[index]) if isinstance(used, list) and len(used) == count else True
            known = float(baseline) if isinstance(baseline, int | float) and baseline == baseline else None
            product.pairs.append(Pair(days[2 * index], days[2 * index + 1], known, is_used))
        slices = [f"{pair.first} to {pair.second}" for pair in product.pairs]
    for layer in product.layers:
        if layer.shape and layer.shape[:-2] == (len(slices),):
            layer.slices = slices
            if layer.name in ("timeseries", "observation/displacement"):
                product.series_layer = layer.name


def _add_references(product: RadarProduct, attributes: Hdf5Fields, kind: str, grid: Grid) -> None:
    names = [layer.name for layer in product.layers]
    wanted = (kind, "observation/displacement", "unwrapPhase", "height", *names)
    product.main_layer = next((name for name in wanted if name in names), None)
    for layer in product.layers:
        if layer.dtype == "bool" or layer.name.lower().endswith("mask"):
            layer.quantity = "mask"
        elif layer.name == "dem":
            layer.quantity = "signed"
    if kind not in ("velocity", "timeseries", "HDFEOS", "ifgramStack", "dem"):
        return
    if kind == "ifgramStack":
        product.sign = "positive phase away from the sensor"
    elif kind != "dem":
        product.sign = "positive towards the sensor"
    if kind in ("timeseries", "HDFEOS"):
        product.reference_date = _date(attributes.text("REF_DATE") or "")
    row, column = attributes.integer("REF_Y"), attributes.integer("REF_X")
    if row is None or column is None:
        return
    place = None
    if grid.edges and grid.epsg and grid.dx and grid.dy:
        centre = (grid.edges[0] + (column + 0.5) * grid.dx, grid.edges[2] + (row + 0.5) * grid.dy)
        place = next(iter(geometry.to_degrees([centre], grid.epsg)), None)
    product.reference_point = ReferencePoint(row, column, place)


def _layers(tree: Tree, attributes: Hdf5Fields, kind: str, grid: Grid) -> list[Layer]:
    top = _EOS if _EOS in tree.items else ""
    layers: list[Layer] = []
    for item in filter(is_raster, tree.below(top)):
        if item.name == "date":
            continue
        fits = item.shape[-2:] == (grid.rows, grid.columns)
        if not fits:
            rows, columns = item.shape[-2:]
            message = (
                f"{item.name} is {rows} × {columns}, but LENGTH and WIDTH say {grid.rows} × {grid.columns}"
            )
            tree.log.warning("shape-mismatch", message, item.path)
        unit = next((usual for pattern, usual in _UNITS.items() if re.fullmatch(pattern, item.name)), None)
        is_main = item.name.startswith(kind) or (kind not in _KINDS and not layers)
        if is_main:
            unit = attributes.text("UNIT") or unit
        layers.append(layer_of(item, item.path.removeprefix(f"{top}/"), grid if fits else None, unit))
        if (no_data := attributes.number("NO_DATA_VALUE")) is not None and unit != "1":
            layers[-1].no_data.append(no_data)
    return layers


def _grid(attributes: Hdf5Fields, log: Log) -> Grid:
    x, y, dx, dy = (attributes.number(name) for name in ("X_FIRST", "Y_FIRST", "X_STEP", "Y_STEP"))
    epsg = attributes.integer("EPSG")
    unit = (attributes.text("X_UNIT") or "").lower()
    zone = re.fullmatch(r"(\d\d?) ?([NS])", (attributes.text("UTM_ZONE") or "").upper())
    if x is None or y is None:
        epsg = None
    elif unit.startswith("deg") and not is_geographic(epsg):
        if epsg:
            message = f"has a grid in degrees, and EPSG:{epsg} is not: WGS 84 is assumed"
            log.warning("assumed", message, needs_subject=True)
        else:
            log.info("assumed", "states no datum for its grid: WGS 84 is assumed", needs_subject=True)
        epsg = WGS84
    elif not epsg and zone and 1 <= int(zone[1]) <= 60:
        epsg = (32600 if zone[2] == "N" else 32700) + int(zone[1])
    elif not epsg and not unit and abs(x) <= 360 and abs(y) <= 90 and abs(dx or 1) < 1:
        epsg = WGS84
        log.warning(
            "assumed", "has no X_UNIT: degrees on WGS 84, MintPy's default, are assumed", needs_subject=True
        )
    return Grid(attributes.integer("WIDTH"), attributes.integer("LENGTH"), x, y, dx, dy, epsg)


def _dates(tree: Tree, attributes: Hdf5Fields) -> list[Date]:
    """From the first place that has several, or else the first that has one.

    `startUTC` is of the first scene only, so it is not used.
    """
    candidates = (
        attributes.texts("START_DATE") + attributes.texts("END_DATE"),
        attributes.texts("first_date") + attributes.texts("last_date"),
        Hdf5Fields.of_group(tree, "").texts("date"),
        Hdf5Fields.of_group(tree, f"{_EOS}/observation").texts("date"),
        re.split("[-_]", attributes.text("DATE12") or ""),
    )
    found = [[date for date in map(_date, texts) if date] for texts in candidates]
    impossible = [text for texts in candidates for text in texts if text and not _date(text)]
    for text in dict.fromkeys(impossible):
        tree.log.warning(
            "bad-date",
            f"has the date {quoted(text)}, which is impossible: the period is without it",
            needs_subject=True,
        )
    periods = [dates for dates in found if len(dates) > 1]
    dates = periods[0] if periods else next(filter(None, found), [])
    if len(dates) == 1:
        tree.log.warning(
            "missing-fact",
            f"gives only the date {dates[0]}, so the period is that one day",
            needs_subject=True,
        )
    return dates


def _date(text: str) -> Date | None:
    if not (match := re.fullmatch(r"(\d\d)?(\d\d)-?(\d\d)-?(\d\d)(T.*)?", text)):
        return None
    century = match[1] or ("19" if match[2] >= "90" else "20")
    date = Date(f"{century}{match[2]}-{match[3]}-{match[4]}")
    return date if date.earliest else None


READER = RadarReader(
    recognises=recognises, signs="the attributes FILE_TYPE, LENGTH and WIDTH", describe=describe
)
