"""An ASF product as plain data, whichever file it came from."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Literal

from msgspec import Struct

from ...crosswalk.radar.hdf5_fields import Convention, Hdf5Fields
from ...crosswalk.radar.product import Statistics

if TYPE_CHECKING:
    from ...io.hdf5.values import Value

Layout = Literal["produced", "specified", "sidecar"]
DEFINITION = {"produced": "long_name", "specified": "definition", "sidecar": "definition"}
"""The attribute in which each layout defines a variable."""
UNSET_TEXT = "???"
UNSET_NUMBER = -999_999_999
_CONVENTION = Convention(marks=(UNSET_TEXT, UNSET_NUMBER, str(UNSET_NUMBER)), converts=False)
NUMBER = re.compile(r"[-+]?(\d{1,40}\.?\d{0,40}|\.\d{1,40})([eE][-+]?\d{1,3})?", re.ASCII)


class Variable(Struct):
    """A small dataset under `metadata`, or its element in a sidecar."""

    value: Value
    dtype: str
    """`string`, or a name of numpy's."""
    attributes: dict[str, Value] = {}
    shape: tuple[int, ...] = ()


class Raster(Struct):
    """A dataset under `data`, without its pixels."""

    shape: tuple[int, ...]
    dtype: str
    attributes: dict[str, Value] = {}


class SceneOrLayer(Struct):
    """A scene or a layer: its group under `metadata`, and its raster under `data`."""

    variables: dict[str, Variable] = {}
    attributes: dict[str, Value] = {}
    raster: Raster | None = None
    statistics: Statistics | None = None

    @property
    def fields(self) -> Hdf5Fields:
        """The values of its variables. One of the wrong type is None here, and `checks` names it."""
        return Hdf5Fields(self._stored, _CONVENTION)

    def _stored(self, name: str) -> Value | None:
        variable = self.variables.get(name)
        return None if variable is None else variable.value

    def raster_copies(self) -> dict[str, Value]:
        """The attributes that its raster usually has."""
        return {
            name: raster_copy(variable, variable.attributes.get("units"))
            for name, variable in self.variables.items()
        }


class AsfProduct(Struct):
    """All but the pixels of one HDF5 file or sidecar."""

    granule: str
    layout: Layout
    attributes: dict[str, Value] = {}
    """Those of the root."""
    group_attributes: dict[str, dict[str, Value]] = {}
    """Those of `granule`, `data` and `metadata`."""
    sections: dict[str, SceneOrLayer] = {}
    steps: list[tuple[str, str]] = []
    """The sidecar's processing steps and their times."""
    browse: list[tuple[str, str]] = []
    others: dict[str, list[str]] = {}
    """The rest of a sidecar, by path, where it is not what the product implies."""


def printed(value: Value) -> str:
    """As ASF prints a value in an attribute or a sidecar."""
    if isinstance(value, list):
        return " ".join(map(printed, value))
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else str(value)


def by_value(value: Value) -> list[float | str]:
    """A value's words, with numbers as numbers, so that `1.50` equals `1.5`."""
    return [float(word) if NUMBER.fullmatch(word) else word for word in printed(value).split()]


def split_unit(value: Value) -> tuple[str, str | None]:
    """`-1167.89 [m]` as its value and its unit."""
    text = printed(value)
    match = re.fullmatch(r"(.*?) ?\[([^\[\]]+)\]", text, re.DOTALL) if text.endswith("]") else None
    return (match[1], match[2]) if match else (text, None)


def raster_copy(variable: Variable, unit: Value | None) -> str:
    """The attribute in which a raster repeats a variable."""
    return f"{printed(variable.value)} [{printed(unit)}]" if unit else printed(variable.value)
