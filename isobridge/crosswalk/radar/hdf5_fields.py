"""The named fields of an HDF5 group or object, as texts, numbers, times and footprints.

One rule says what is absent: a field that is missing, or that holds NaN or one of its family's marks
for "no value". Nothing is guessed. This module does not import h5py, so that ASF's sidecar can use it.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NamedTuple

from ...errors import Log, quoted
from ...geo import geometry
from ...model import Date, Number, Text
from .ground import Polygons
from .product import FamilyValue

if TYPE_CHECKING:
    from ...io.hdf5.tree import Item, Tree
    from ...io.hdf5.values import Scalar, Value

_MOST_ITEMS_OF_A_VALUE = 64
_MOST_COLLECTIONS = 3
"""In a footprint's WKT, which is parsed by recursion."""


_NETCDF_FILL = 9.9e36
"""A variable that was never written holds a little more."""


class Convention(NamedTuple):
    """How a family of products stores its fields."""

    marks: tuple[str | int, ...]
    """What it writes for "no value". A word is given in small letters, and matches in any case."""
    converts: bool
    """Whether a text may stand for a number, a number for a text, and an array for its first value."""


UNTIDY = Convention(
    marks=("", "none", "null", "nan", "n/a", "unknown", "(not specified)", "tbd"), converts=True
)
"""That of most families."""


class Hdf5Fields:
    """A group's datasets, or attributes, by name.

    A getter takes the first of its names that is not absent. It gives None where all are, and also,
    with a warning, for a value that is not what it asks for.
    """

    def __init__(
        self,
        stored: Callable[[str], Value | None],
        convention: Convention = UNTIDY,
        *,
        place: str = "",
        log: Log | None = None,
    ) -> None:
        """A warning is at `place` plus the field's name. Omit `log` only if values are checked apart."""
        self._stored, self._convention, self._place, self._log = stored, convention, place, log

    @classmethod
    def of_group(cls, tree: Tree, path: str) -> Hdf5Fields:
        """The datasets in a group. If the file has no such group, all are absent."""
        return cls(lambda name: tree.value(f"{path}/{name}"), place=f"{path}/", log=tree.log)

    @classmethod
    def of_attributes(cls, item: Item) -> Hdf5Fields:
        """The attributes of a group or a dataset."""
        return cls(item.attributes.get, place=f"{item.path}@", log=item.log)

    def value(self, name: str) -> Scalar | None:
        """The value in the type in which it is stored."""
        stored = self._stored(name)
        if isinstance(stored, list):
            return next(filter(self._is_given, stored), None) if self._convention.converts else None
        return stored if self._is_given(stored) else None

    def text(self, *names: str) -> str | None:
        """Never an empty text."""
        _, value = self._first(names)
        if value is None or value == "":
            return None
        return str(value) if isinstance(value, str) or self._convention.converts else None

    def texts(self, name: str) -> list[str]:
        """Each item of an array that is not absent. A single value is an array of one."""
        stored = self._stored(name)
        items = stored if isinstance(stored, list) else [stored]
        return [str(item) for item in items if self._is_given(item)]

    def number(self, *names: str) -> float | None:
        """A finite number."""
        name, value = self._first(names)
        if value is None:
            return None
        if self._convention.converts:
            with suppress(ValueError):
                value = float(value)
        if isinstance(value, str):
            self._unfit(name, value, "a number")
            return None
        return value if abs(value) < _NETCDF_FILL else None

    def integer(self, *names: str) -> int | None:
        """A whole number, also where it is stored as `42.0`."""
        number = self.number(*names)
        if number is None:
            return None
        if number != int(number):
            name, _ = self._first(names)
            self._unfit(name, number, "a whole number")
            return None
        return int(number)

    def time(self, *names: str) -> Date | None:
        """A date or a time. One without a zone is in UTC, and a blank may stand for the T."""
        name, value = self._first(names)
        if value is None:
            return None
        date = Date(re.sub(r"(:\d\d:\d\d(\.\d+)?)$", r"\1Z", str(value).replace(" ", "T", 1)))
        if not date.earliest:
            self._unfit(name, value, "a date")
            return None
        return date

    def choice(self, choices: tuple[str, ...], *names: str) -> str | None:
        """The word that the value begins to spell, as `ASCEND` does `ascending`."""
        name, value = self._first(names)
        if value is None or value == "":
            return None
        for word in choices:
            if word.startswith(str(value).lower()):
                return word
        self._unfit(name, value, " or ".join(choices))
        return None

    def footprint(self, *names: str) -> Polygons:
        """The polygons of a WKT text in degrees, or an empty list."""
        name, value = self._first(names)
        if value is None:
            return []
        polygons = _polygons_in(str(value))
        if not polygons or not all(geometry.on_earth(ring) for polygon in polygons for ring in polygon):
            self._unfit(name, value, "a polygon in degrees")
            return []
        return [[_wrapped(ring) for ring in polygon] for polygon in polygons]

    def _is_given(self, value: Scalar | None) -> bool:
        if isinstance(value, str):
            return value.lower() not in self._convention.marks
        return value is not None and value == value and value not in self._convention.marks  # NaN != NaN

    def _first(self, names: tuple[str, ...]) -> tuple[str, Scalar | None]:
        for name in names:
            if (value := self.value(name)) is not None:
                return name, value
        return "", None

    def _unfit(self, name: str, value: Scalar, wanted: str) -> None:
        if self._log is not None:
            message = f"{name} is {quoted(value)}, which is not {wanted}: it is not used"
            self._log.warning("bad-value", message, self._place + name)


def family_values_in(tree: Tree, path: str, skipped: tuple[str, ...]) -> list[FamilyValue]:
    """Each small dataset of a group whose name is not in `skipped`, with the file's description of it."""
    found = []
    for item in tree.below(path):
        if item.is_group or item.name in skipped or math.prod(item.shape) > _MOST_ITEMS_OF_A_VALUE:
            continue
        group = item.path.rpartition("/")[0]
        if words := Hdf5Fields.of_group(tree, group).texts(item.name):
            definition = Hdf5Fields.of_attributes(item).text("description", "long_name") or item.path
            value = item.value if isinstance(item.value, int | float) else ", ".join(words)
            found.append(family_value(item.name, definition, value))
    return found


def family_value(name: str, definition: str, value: float | str) -> FamilyValue:
    """A plain value of the file, in the type that the model has for it."""
    if isinstance(value, str):
        return FamilyValue(name, definition, Text(value))
    return FamilyValue(name, definition, Number(value) if isinstance(value, float) else value)


def _polygons_in(wkt: str) -> Polygons:
    """Those that have an area, without their heights."""
    import shapely

    if wkt.upper().count("COLLECTION") > _MOST_COLLECTIONS:
        return []
    shape = shapely.from_wkt(wkt, on_invalid="ignore")
    if shape is None:
        return []
    parts: Any = shapely.get_parts(shapely.get_parts(shape))  # Twice, for multipolygons in a collection.
    polygons = []
    for part in parts:
        if isinstance(part, shapely.Polygon) and part.envelope.area > 0:
            rings = (part.exterior, *part.interiors)
            polygons.append([[(point[0], point[1]) for point in ring.coords] for ring in rings])
    return polygons


def _wrapped(ring: list[geometry.XY]) -> list[geometry.XY]:
    return [(geometry.wrapped(x), y) for x, y in ring]
