"""A time series' displacement through time, at its point of greatest motion."""

from __future__ import annotations

import math
import re

import h5py
import numpy as np
from msgspec.structs import replace

from .. import limits
from ..crosswalk.radar.product import Grid, Layer, RadarProduct
from ..discovery.summary import degrees
from ..errors import Log
from ..geo.geometry import on_earth, to_degrees, wrapped
from ..io.hdf5.tree import Tree, opened
from ..io.source import InputFile
from .axes import Plot, day_of, dots, framed, number_axis, time_axis
from .statistics import Pixels, as_stored, blocks_of, is_readable
from .units import shown_unit

_KEEPING_MASK = re.compile(r"(?i)(.*/)?(water|recommended)?[ _]?mask")
"""The masks in which 0 marks a bad pixel. In a shadow mask it marks a good one."""
_Raster = tuple[Layer, h5py.Dataset]


def time_plot(source: InputFile, product: RadarProduct, log: Log) -> Plot | None:
    """None without a series of two dates or more, or without a pixel that is valid on its first and last."""
    layer = next((layer for layer in product.layers if layer.name == product.series_layer), None)
    days = [day for day in map(day_of, product.dates) if day is not None]
    if layer is None or len(days) < 2 or len(days) != len(product.dates):
        return None
    order = sorted(range(len(days)), key=days.__getitem__)
    with opened(source, log) as file:
        tree = Tree(file, Log(log.name))
        series = _dataset(tree, layer)
        if series is None or series.ndim != 3 or len(series) != len(days):
            return None
        if series.size > limits.PIXELS:
            raise log.fatal(
                "limit", f"has {series.size} pixels, more than the limit of {limits.PIXELS} for reading them"
            )
        masks = [
            (mask, dataset)
            for mask in product.layers
            if _KEEPING_MASK.fullmatch(mask.name) and mask.shape == series.shape[1:]
            if (dataset := _dataset(tree, mask)) is not None
        ]
        pixel = _greatest_motion((layer, series), order[0], order[-1], masks)
        if pixel is None:
            return None
        stored = series[:, pixel[0], pixel[1]]
    # Where the reference date's zeros are no-data to the family, they are still this pixel's values.
    values = _with_gaps(stored, [mark for mark in layer.no_data if mark != 0])[order]
    shown, factor = shown_unit(replace(layer, quantity="signed"))
    values, unit = values * factor, shown or "unit not stated"
    caption = (
        f"Displacement at the point of greatest motion, {_where(layer.grid or product.grid, *pixel)}: "
        f"{values[-1] - values[0]:+.4g} {unit if layer.unit else f'({unit})'} "
        f"from {product.dates[order[0]][:10]} to {product.dates[order[-1]][:10]}"
    )
    caption += f", {product.sign}." if product.sign else "."
    if masks:
        caption += f" Pixels masked by {' or '.join(mask.name for mask, _ in masks)} are left out."
    return Plot(caption, _drawn(sorted(days), values.tolist(), unit, caption), *pixel)


def _dataset(tree: Tree, layer: Layer) -> h5py.Dataset | None:
    item = tree.items.get(layer.path or "")
    # Why a layer cannot be read is said with its statistics, once.
    if item is None or not is_readable(item, Log("")):
        return None
    dataset = h5py.Dataset(item.handle)
    return dataset if dataset.dtype.kind in "biuf" else None


def _with_gaps(stored: Pixels, no_data: list[float]) -> Pixels:
    """In double precision, with NaN for no data."""
    with np.errstate(all="ignore"):
        valid = np.isfinite(stored)
        for mark in no_data:
            valid &= stored != as_stored(mark, stored.dtype)
        return np.where(valid, stored.astype(np.float64), np.nan)


def _greatest_motion(raster: _Raster, first: int, last: int, masks: list[_Raster]) -> tuple[int, int] | None:
    layer, series = raster
    marks = [mark for mark in layer.no_data if mark != 0]
    greatest, pixel = -1.0, None
    for rows, columns in blocks_of(series.shape[1:], series.chunks[1:] if series.chunks else None):
        start = _with_gaps(series[first, rows, columns], marks)
        change = _with_gaps(series[last, rows, columns], marks)
        if 0 in layer.no_data:
            change[(start == 0) & (change == 0)] = np.nan
        with np.errstate(all="ignore"):
            change -= start
        np.abs(change, out=change)
        change[~np.isfinite(change)] = -1
        for _, mask in masks:
            kept = mask[rows, columns]
            change[~np.isfinite(kept) | (kept == 0)] = -1
        row, column = np.unravel_index(change.argmax(), change.shape)
        if change[row, column] > greatest:
            greatest, pixel = change[row, column], (rows.start + int(row), columns.start + int(column))
    return pixel


def _where(grid: Grid | None, row: int, column: int) -> str:
    """The pixel, and its centre in degrees where the grid is on a map."""
    pixel = f"row {row}, column {column}"
    if grid is None or grid.x is None or grid.y is None or not (grid.dx and grid.dy and grid.epsg):
        return pixel
    centre = (grid.x + (column + 0.5) * grid.dx, grid.y + (row + 0.5) * grid.dy)
    points = [(wrapped(x), y) for x, y in to_degrees([centre], grid.epsg)]
    if not points or not on_earth(points):
        return pixel
    return f"{degrees(points[0][0], 'EW')}, {degrees(points[0][1], 'NS')} ({pixel})"


def _drawn(days: list[float], values: list[float], unit: str, description: str) -> str:
    time, side = time_axis(days), number_axis([value for value in values if math.isfinite(value)])
    points, line, command = [], [], "M"
    for day, value in zip(days, values, strict=True):
        if math.isfinite(value):
            points.append((time.x(day), side.y(value)))
            line.append(f"{command}{time.x(day)} {side.y(value)}")
        command = "L" if math.isfinite(value) else "M"  # The line breaks at a date without data.
    marks = f'<path d="{"".join(line)}" fill="none" stroke="var(--accent)" stroke-width="1.5"/>'
    return framed(marks + dots(points, "--accent"), description, time, side, f"Displacement ({unit})")
