"""Attributes and small datasets as plain values, however they are stored.

This uses h5py's low-level calls, to save making an object for each value.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import h5py
import numpy as np
from h5py import h5t

Scalar = int | float | str
Value = Scalar | list[Scalar]
"""An array of one element is that element."""

_VARIABLE_STRING = h5py.string_dtype()


def read_value(stored: Any, count: int, read: Callable[[Any, Any], None]) -> Value | None:
    """The `count` items of an attribute or a dataset whose HDF5 type is `stored`.

    `read(array, memory_type)` fills an array with them. None for a type that has no plain value.
    """
    kind = stored.get_class()
    values: list[Scalar]
    if count == 0:
        return "" if kind == h5t.STRING else []
    if kind == h5t.STRING:
        if stored.is_variable_str():
            array, memory = np.empty(count, _VARIABLE_STRING), None
        else:
            array, memory = np.empty(count, f"S{stored.get_size()}"), stored
        read(array, memory)
        values = [text_of(item) for item in array.tolist()]
    elif kind in (h5t.FLOAT, h5t.INTEGER, h5t.ENUM):
        if kind == h5t.FLOAT:
            array, memory = np.empty(count, np.float64), h5t.NATIVE_DOUBLE
        else:
            array, memory = np.empty(count, stored.dtype), None
        read(array, memory)
        values = array.astype(int).tolist() if array.dtype == bool else array.tolist()
    else:
        return None
    return values[0] if count == 1 else values


def read_complex_fill(stored: Any, read: Callable[[Any, Any], None]) -> float | None:
    """A complex mark for no data as the real number that marks the same pixels, if there is one."""
    array = np.empty(1, stored.dtype)
    read(array, None)
    number = complex(*array[0].tolist()) if array.dtype.names else complex(array[0])
    if np.isnan(number):
        return np.nan
    return number.real if number.imag == 0 else None


def text_of(stored: bytes | str) -> str:
    """A stored string without its padding: as UTF-8, or else as Windows-1252."""
    data = stored.encode("utf-8", "surrogateescape") if isinstance(stored, str) else stored
    data = data.partition(b"\0")[0]
    try:
        return data.decode().strip()
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace").strip()


def type_name(stored: Any) -> str:
    """An HDF5 type as numpy names it, whatever the byte order, or else `string` or `other`."""
    kind = stored.get_class()
    if kind == h5t.STRING:
        return "string"
    if kind == h5t.FLOAT:
        return f"float{stored.get_size() * 8}"
    if kind == h5t.INTEGER:
        return f"{'int' if stored.get_sign() else 'uint'}{stored.get_size() * 8}"
    try:
        dtype = stored.dtype
    except (TypeError, ValueError):
        return "other"
    if dtype.names and len(dtype.names) == 2 and dtype[0].kind == "f":
        return f"complex{dtype.itemsize * 8}"
    return str(dtype.name) if dtype.kind in "biufc" else "other"
