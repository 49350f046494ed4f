"""The rasters of an HDF5 file as layers, with their grids."""

from __future__ import annotations

import math
import re

import h5py

from ...io.hdf5.tree import Item, Tree
from .hdf5_fields import Hdf5Fields
from .product import Grid, Layer, Quantity

_NO_UNIT = ("1", "unitless", "dimensionless")
_QUANTITIES: dict[str, Quantity] = {
    "^mask|mask$": "mask",
    "^amplitude$": "amplitude",
    "unwrap(ped)?phase": "unwrapped",
    "wrap(ped)?phase": "wrapped",
    "coherence|correlation": "coherence",
    "^height$": "elevation",
    "^velocity$|^timeseries$|^displacement$|phasescreen$|offset$": "signed",
}
"""By a pattern in the layer's name. The first that matches holds."""


def layer_of(item: Item, name: str, grid: Grid | None, unit: str | None = None) -> Layer:
    """A raster as a layer. `unit` is for one that states none. Without a `grid` it has only its size."""
    attributes = Hdf5Fields.of_attributes(item)
    unit = attributes.text("units", "Units", "UNIT") or unit
    return Layer(
        name=name,
        meaning=attributes.text("description", "long_name"),
        path=item.path,
        shape=item.shape,
        dtype=item.dtype,
        unit=None if unit in _NO_UNIT else unit,
        quantity=_quantity_of(item.name),
        no_data=_fill_values(item),
        grid=grid or Grid(rows=item.shape[-2], columns=item.shape[-1]),
    )


def is_raster(item: Item) -> bool:
    """Whether it is a dataset of numbers with two or more axes."""
    return not item.is_group and len(item.shape) >= 2 and item.dtype not in ("string", "other")


def projected_grid(tree: Tree, item: Item, x_name: str, y_name: str) -> Grid | None:
    """A raster's grid, from the nearest group above it that has coordinates of its size.

    `x_name` and `y_name` are the datasets of those coordinates, which are of pixel centres.
    """
    group, (rows, columns) = item.path, item.shape[-2:]
    while group:
        group = group.rpartition("/")[0]
        x_axis = _axis(tree.items.get(f"{group}/{x_name}"), columns, wraps=x_name.startswith("longitude"))
        y_axis = _axis(tree.items.get(f"{group}/{y_name}"), rows)
        if x_axis and y_axis:
            (first_x, dx), (first_y, dy) = x_axis, y_axis
            return Grid(columns, rows, first_x - dx / 2, first_y - dy / 2, dx, dy, _epsg(tree, group))
    return None


def _axis(item: Item | None, size: int, *, wraps: bool = False) -> tuple[float, float] | None:
    """The first coordinate and the step. With `wraps`, it may jump from 180 to -180."""
    if item is None or item.is_group or item.shape != (size,) or size < 2 or item.is_outside:
        return None
    if not item.dtype.startswith(("float", "int")):
        return None
    item.require_filters()
    dataset = h5py.Dataset(item.handle)
    first, last = float(dataset[0]), float(dataset[size - 1])
    if first == last or not math.isfinite(last - first):
        return None
    if wraps and math.isfinite(step := float(dataset[1]) - first):
        expected = first + ((step + 180) % 360 - 180) * (size - 1)
        last += 360 * round((expected - last) / 360)
    return first, (last - first) / (size - 1)


def _epsg(tree: Tree, group: str) -> int | None:
    while group and f"{group}/projection" not in tree.items:
        group = group.rpartition("/")[0]
    if not group or (item := tree.items[f"{group}/projection"]).is_group:
        return None
    code = Hdf5Fields.of_attributes(item).integer("epsg_code")
    if not code and math.prod(item.shape) == 1:
        code = Hdf5Fields.of_group(tree, group).integer("projection")
    return code or None


def _quantity_of(name: str) -> Quantity:
    for pattern, quantity in _QUANTITIES.items():
        if re.search(pattern, name.lower()):
            return quantity
    return "plain"


def _fill_values(item: Item) -> list[float]:
    fill = item.attributes.get("_FillValue")
    if fill is None or isinstance(fill, list):
        return []
    if isinstance(fill, str) and not re.fullmatch(r"-?\d+(\.\d*)?", fill):
        return []
    return [float(fill)]
