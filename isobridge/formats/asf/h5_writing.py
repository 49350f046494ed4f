"""Writes an ASF HDF5 file from plain data, with the pixels of another if there is one."""

from __future__ import annotations

from collections.abc import Mapping
from typing import IO, Any

import h5py
import numpy as np

from ...errors import Log, listed, quoted
from ...io.hdf5.tree import Item, Tree
from ...io.hdf5.values import Value
from .h5_reading import read_product
from .product import AsfProduct, Layout, Raster, SceneOrLayer
from .variables import usual_dtype

_CHUNK_ROWS = 100
_CHUNK_COLUMNS = 100_000


def rasters_from(tree: Tree, product: AsfProduct, log: Log) -> dict[str, Item]:
    """The rasters of the file that has the pixels. Those that the product lacks are added to it."""
    donor = read_product(tree, Log(tree.log.name))
    if donor.granule != product.granule:
        message = (
            f"the record is of {product.granule}, but the pixels in {tree.log.name} are of {donor.granule}"
        )
        log.warning("data-mismatch", message)
    found = {}
    for name, section in donor.sections.items():
        if not section.raster:
            continue
        item = found[name] = tree.items[f"/{donor.granule}/data/{name}"]
        recorded = product.sections.setdefault(name, SceneOrLayer())
        if item.is_outside:
            log.error(
                "external", f"{name} in {tree.log.name} is stored in another file. Repack it with h5repack"
            )
        elif recorded.raster is None:
            recorded.raster = section.raster
            log.warning(
                "data-mismatch", f"the record has no raster {name}: it is copied with its own attributes"
            )
        elif recorded.raster.shape != item.shape:
            message = (
                f"{name} has the shape {recorded.raster.shape} in the record, "
                f"and {item.shape} in {tree.log.name}"
            )
            log.error("data-mismatch", message + ". Give the record's own product, or correct its size")
    log.stop_on_errors()
    return found


def check_storable(product: AsfProduct, pixels: Mapping[str, Item], log: Log) -> None:
    """Raises for a name or value that HDF5 cannot hold, and warns of rasters that have no `pixels`."""
    for name, section in product.sections.items():
        if name and any(part in ("", ".") for part in name.split("/")):
            log.error("bad-value", f"{quoted(name)} cannot name an HDF5 group. Rename that coverage")
        for key, variable in section.variables.items():
            try:
                if "/" in key or key == ".":
                    raise ValueError
                _array(variable.value, variable.dtype, product.layout)
            except (ValueError, TypeError, OverflowError):
                message = (
                    f"{quoted(variable.value)} cannot be stored as {variable.dtype}. Correct it in the record"
                )
                log.error("bad-value", message, f"{name}/{key}")
    log.stop_on_errors()
    if empty := [name for name, section in product.sections.items() if section.raster and name not in pixels]:
        message = (
            f"ISO holds no pixels: {listed(empty)} have their shape and no storage. "
            "--data FILE.h5 copies them"
        )
        log.warning("no-pixels", message)


def write_product(product: AsfProduct, pixels: Mapping[str, Item], target: IO[bytes]) -> None:
    """Writes a product that `check_storable` has passed. A raster not in `pixels` gets no storage."""
    layout = product.layout
    with h5py.File(target, "w") as file:
        _set(file, product.attributes, layout)
        granule = _group(file, product.granule)
        groups = {
            "granule": granule,
            "data": _group(granule, "data"),
            "metadata": _group(granule, "metadata"),
        }
        for name, attributes in product.group_attributes.items():
            _set(groups[name], attributes, layout)
        for name, section in product.sections.items():
            if section.variables or section.attributes or not section.raster:
                group = _group(groups["metadata"], name)
                _set(group, section.attributes, layout)
                for key, variable in section.variables.items():
                    array = _array(variable.value, variable.dtype, layout)
                    data = array.reshape(variable.shape) if variable.shape else array
                    _set(group.create_dataset(key, data=data, track_times=False), variable.attributes, layout)
            if section.raster:
                folder, _, leaf_name = name.rpartition("/")
                raster = _raster(_group(groups["data"], folder), leaf_name, section.raster, pixels.get(name))
                _set(raster, section.raster.attributes, layout)


def _raster(group: h5py.Group, name: str, raster: Raster, pixels: Item | None) -> h5py.Dataset:
    if pixels:
        # The compressed chunks are copied as they are, so no filter is needed.
        group.copy(h5py.Dataset(pixels.handle), name, without_attrs=True)
        return group[name]
    storage: dict[str, Any] = {}
    if len(raster.shape) == 2 and all(raster.shape):
        rows, columns = raster.shape
        storage = {"chunks": (min(rows, _CHUNK_ROWS), min(columns, _CHUNK_COLUMNS)), "compression": "gzip"}
    try:
        dtype = np.dtype(raster.dtype)
    except TypeError:
        dtype = np.dtype("float32")
    return group.create_dataset(name, raster.shape, dtype, track_times=False, **storage)


def _group(parent: h5py.Group, path: str) -> h5py.Group:
    for name in filter(None, path.split("/")):
        parent = parent.require_group(name)
    return parent


def _set(node: h5py.HLObject, attributes: Mapping[str, Value], layout: Layout) -> None:
    for name, value in attributes.items():
        node.attrs.create(name, _array(value, usual_dtype(value, None), layout))


def _array(value: Value, dtype: str, layout: Layout) -> Any:
    if dtype != "string":
        array = np.array(value, dtype)
        if array.dtype.kind in "iub" and not np.array_equal(array, value):
            raise ValueError(value)
        return array
    if layout == "specified":
        return np.array(value, h5py.string_dtype())
    encoded = np.char.encode(np.array(value, str), "utf-8")
    encoding = "ascii" if str(value).isascii() else "utf-8"
    return encoded.astype(h5py.string_dtype(encoding, max(encoded.itemsize, 1)))
