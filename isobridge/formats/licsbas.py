"""LiCSBAS's time series: `cum.h5`, and `cum_filt.h5` after filtering."""

from __future__ import annotations

import math
import re
import zlib
from itertools import pairwise

import h5py
import numpy as np

from ..crosswalk.radar.hdf5_fields import Hdf5Fields, family_value
from ..crosswalk.radar.hdf5_layers import is_raster, layer_of
from ..crosswalk.radar.product import Grid, Layer, Quantity, RadarProduct, ReferencePoint, Scene
from ..crosswalk.radar.reference_point import reference_point_on
from ..errors import quoted
from ..geo import crs
from ..io.hdf5.probe import Probe
from ..io.hdf5.tree import Tree
from ..model import Date
from .interfaces import RadarReader

_LAYERS: dict[str, tuple[str, str | None, Quantity]] = {
    "vel": ("Line-of-sight velocity", "mm/year", "signed"),
    "cum": ("Cumulative displacement", "mm", "signed"),
    "coh_avg": ("Mean coherence", None, "coherence"),
    "mask": ("Mask of reliable pixels", None, "mask"),
    "vstd": ("Standard deviation of the velocity", "mm/year", "plain"),
    "vintercept": ("Intercept of the velocity's line", "mm", "signed"),
    "resid_rms": ("Root mean square of the inversion's residuals", "mm", "plain"),
    "stc": ("Spatio-temporal consistency", "mm", "plain"),
    "maxTlen": ("Longest time that the network spans without a gap", "year", "plain"),
    "gap": ("Gap in the network between two dates", None, "mask"),
    "n_gap": ("Number of gaps in the network", None, "plain"),
    "n_unw": ("Number of unwrapped interferograms", None, "plain"),
    "n_ifg_noloop": ("Number of interferograms in no loop", None, "plain"),
    "n_loop_err": ("Number of loops that do not close", None, "plain"),
    "hgt": ("Height", "m", "elevation"),
    "slc.mli": ("Multilooked intensity", None, "plain"),
    "E.geo": ("East component of the line of sight", None, "plain"),
    "N.geo": ("North component of the line of sight", None, "plain"),
    "U.geo": ("Upward component of the line of sight", None, "plain"),
}
"""Meaning, unit and quantity, none of which the file states."""
_SETTINGS = {
    "refarea": "Reference area as columns/rows, counted from 0, each without its end",
    "filtwidth_km": "Width of the filter in space, in kilometres",
    "filtwidth_yr": "Width of the filter in time, in years",
    "deramp_flag": "Degree of the ramp that was removed",
    "hgt_linear_flag": "1 if a term that is linear in height was removed",
    "demerr_flag": "1 if the error of the elevation model was removed",
}
_MARKED_ROWS = 16
_NEVER_STORED = ("platform", "instrument", "orbit", "direction of the pass", "polarisation", "wavelength")


def recognises(probe: Probe) -> bool:
    return all(probe.has(name) for name in (b"imdates", b"cum", b"vel"))


def describe(tree: Tree) -> RadarProduct:
    fields = Hdf5Fields.of_group(tree, "")
    series = tree.items.get("/cum")
    if series is None or not is_raster(series) or len(series.shape) != 3:
        raise tree.log.fatal("bad-value", "cum is no stack of rasters. Run LiCSBAS's step 13 again", "/cum")
    count, rows, columns = series.shape
    dates, grid = _dates(tree, fields, count), _grid(tree, fields, rows, columns)
    settings = {name: value for name in _SETTINGS if (value := fields.value(name)) is not None}
    kind = "filtered displacement time series" if "filtwidth_km" in settings else "displacement time series"
    first, last = min(dates, default=None), max(dates, default=None)
    return RadarProduct(
        family="LiCSBAS",
        kind=kind,
        identity=[
            kind,
            *dates,
            rows,
            columns,
            grid.x,
            grid.y,
            grid.dx,
            grid.dy,
            *settings.values(),
            _mark(tree),
        ],
        scenes=[Scene(role="Scenes of the stack", start=first, end=last)],
        layers=_layers(tree, grid, dates),
        grid=grid,
        processor="LiCSBAS",
        facts=[family_value(name, _SETTINGS[name], value) for name, value in settings.items()],
        main_layer="vel",
        series_layer="cum" if dates else None,
        dates=dates,
        reference_point=_reference_point(tree, fields.text("refarea"), grid),
        reference_date=first,
        sign="positive towards the sensor",
        never_stored=_NEVER_STORED,
    )


def _mark(tree: Tree) -> int | None:
    """A checksum of a few rows. Two results for one frame may differ in nothing but their pixels."""
    item = tree.items.get("/vel")
    if item is None or not is_raster(item) or item.is_outside or not 0 < math.prod(item.shape[1:]) < 2**20:
        return None
    item.require_filters()
    rows = h5py.Dataset(item.handle)[:: item.shape[0] // _MARKED_ROWS + 1]
    return zlib.crc32(np.nan_to_num(rows).astype("<f4").tobytes())


def _dates(tree: Tree, fields: Hdf5Fields, count: int) -> list[Date]:
    """One for each slice of the series, or none at all."""
    dates = [
        Date(re.sub(r"^(\d{4})(\d\d)(\d\d)(\.0)?$", r"\1-\2-\3", day)) for day in fields.texts("imdates")
    ]
    unfit = [date for date in dates if len(date) != len("2020-01-31") or not date.earliest]
    if unfit:
        problem = f"{quoted(unfit[0])}, which is no date"
    elif len(dates) != count:
        problem = f"{len(dates)} dates for the {count} slices of cum"
    else:
        return dates
    tree.log.warning("bad-value", f"imdates has {problem}: it is not used", "/imdates")
    return []


def _grid(tree: Tree, fields: Hdf5Fields, rows: int, columns: int) -> Grid:
    """The file's corner is the centre of the first pixel."""
    x, y, dx, dy = (fields.number(name) for name in ("corner_lon", "corner_lat", "post_lon", "post_lat"))
    if x is None or y is None or not dx or not dy:
        return Grid(columns, rows)
    if abs(y) > 90:
        tree.log.warning("bad-coordinates", f"corner_lat is {y:g}, which is no latitude", "/corner_lat")
        return Grid(columns, rows)
    return Grid(columns, rows, round(x - dx / 2, 10), round(y - dy / 2, 10), dx, dy, crs.WGS84)


def _layers(tree: Tree, grid: Grid, dates: list[Date]) -> list[Layer]:
    slices = {"cum": [*map(str, dates)], "gap": [f"{first} to {second}" for first, second in pairwise(dates)]}
    layers = []
    for item in filter(is_raster, tree.below("/")):
        name = item.path.removeprefix("/")
        layer = layer_of(item, name, grid if item.shape[-2:] == (grid.rows, grid.columns) else None)
        if name in _LAYERS:
            layer.meaning, layer.unit, layer.quantity = _LAYERS[name]
        if item.dtype.startswith("float"):
            layer.no_data = layer.no_data or [math.nan]
        if name in slices and item.shape[:-2] == (len(slices[name]),):
            layer.slices = slices[name]
        layers.append(layer)
    places = {name: place for place, name in enumerate(_LAYERS)}
    return sorted(layers, key=lambda layer: places.get(layer.name, len(places)))


def _reference_point(tree: Tree, area: str | None, grid: Grid) -> ReferencePoint | None:
    """The middle of the reference area."""
    if area is None:
        return None
    found = re.fullmatch(r"(\d{1,9}):(\d{1,9})/(\d{1,9}):(\d{1,9})", area)
    left, right, top, bottom = map(int, found.groups()) if found else (0, 0, 0, 0)
    if not (left < right <= (grid.columns or 0) and top < bottom <= (grid.rows or 0)):
        message = f"refarea is {quoted(area)}, which is no area of the grid: there is no reference point"
        tree.log.warning("bad-value", message, "/refarea")
        return None
    return reference_point_on(grid, (top + bottom - 1) / 2, (left + right - 1) / 2, tree.log)


READER = RadarReader(recognises=recognises, signs="/imdates, /cum and /vel", describe=describe)
