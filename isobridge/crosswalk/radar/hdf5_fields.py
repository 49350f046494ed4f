"""Takes untidy values as what they mean, or as absent. It never guesses."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import Any

import h5py

from ...errors import Log, quoted
from ...geo import geometry
from ...io.hdf5.tree import Item, Tree
from ...io.hdf5.values import Value
from ...model import Date, Number, Text
from .ground import Polygons
from .product import FamilyValue, Grid, Layer, Quantity

SPEED_OF_LIGHT = 299_792_458
_ABSENT = ("", "none", "null", "nan", "n/a", "unknown", "(not specified)", "tbd")
_NO_UNIT = ("1", "unitless", "dimensionless")
_QUANTITIES: dict[str, Quantity] = {
    "unwrap(ped)?phase": "unwrapped",
    "wrap(ped)?phase": "wrapped",
    "coherence|correlation": "coherence",
    "^height$": "elevation",
    "^velocity$|^timeseries$|^displacement$|phasescreen$|offset$": "signed",
}


class Hdf5Fields:
    """A group's datasets, or attributes, by name. Each getter takes the first name that has a value."""

    def __init__(self, get: Callable[[str], Value | None], place: str, log: Log) -> None:
        self.get, self.place, self.log = get, place, log

    @classmethod
    def of_group(cls, tree: Tree, path: str) -> Hdf5Fields:
        return cls(lambda name: tree.value(f"{path}/{name}"), f"{path}/", tree.log)

    @classmethod
    def of_attributes(cls, item: Item) -> Hdf5Fields:
        return cls(item.attributes.get, f"{item.path}@", item.log)

    def text(self, *names: str) -> str | None:
        return self._first(names)[1]

    def texts(self, name: str) -> list[str]:
        value = self.get(name)
        items = value if isinstance(value, list) else [] if value is None else [value]
        return [str(item) for item in items if str(item).lower() not in _ABSENT]

    def number(self, *names: str) -> float | None:
        name, text = self._first(names)
        try:
            number = None if text is None else float(text)
        except ValueError:
            self._unfit(name, text, "a number")
            return None
        return number if number is None or math.isfinite(number) else None

    def integer(self, *names: str) -> int | None:
        number = self.number(*names)
        if number is None or number.is_integer():
            return None if number is None else int(number)
        self._unfit(self._first(names)[0], str(number), "a whole number")
        return None

    def time(self, *names: str) -> Date | None:
        """These families write UTC without a Z, and some a blank for the T."""
        name, text = self._first(names)
        if text is None:
            return None
        date = Date(re.sub(r"(:\d\d:\d\d(\.\d+)?)$", r"\1Z", text.replace(" ", "T", 1)))
        if not date.earliest:
            self._unfit(name, text, "a date")
        return date if date.earliest else None

    def choice(self, choices: tuple[str, ...], *names: str) -> str | None:
        """The word that the value begins to spell, as `ASCEND` does `ascending`."""
        name, text = self._first(names)
        found = next((word for word in choices if text and word.startswith(text.lower())), None)
        if text and not found:
            self._unfit(name, text, " or ".join(choices))
        return found

    def footprint(self, *names: str) -> Polygons:
        import shapely

        name, text = self._first(names)
        if text is None:
            return []
        shape = shapely.from_wkt(text, on_invalid="ignore") if text.upper().count("COLLECTION") < 4 else None
        parts: Any = [] if shape is None else shapely.get_parts(shapely.get_parts(shape))
        polygons = [
            [[(point[0], point[1]) for point in ring.coords] for ring in (part.exterior, *part.interiors)]
            for part in parts
            if isinstance(part, shapely.Polygon) and part.envelope.area > 0
        ]
        if polygons and all(geometry.on_earth(ring) for polygon in polygons for ring in polygon):
            return [[[(geometry.wrapped(x), y) for x, y in ring] for ring in polygon] for polygon in polygons]
        self._unfit(name, text, "a polygon in degrees")
        return []

    def _first(self, names: tuple[str, ...]) -> tuple[str, str | None]:
        return next(((name, texts[0]) for name in names if (texts := self.texts(name))), ("", None))

    def _unfit(self, name: str, text: str | None, wanted: str) -> None:
        self.log.warning(
            "bad-value", f"{name} is {quoted(text)}, which is not {wanted}: it is not used", self.place + name
        )


def facts_in(tree: Tree, path: str, skipped: tuple[str, ...]) -> list[FamilyValue]:
    """Each small dataset of a group, with the file's own description of it."""
    facts = []
    for item in tree.below(path):
        if not item.is_group and item.name not in skipped and math.prod(item.shape) <= 64:
            words = Hdf5Fields.of_group(tree, item.path.rpartition("/")[0]).texts(item.name)
            if words:
                definition = Hdf5Fields.of_attributes(item).text("description", "long_name") or item.path
                value = item.value if isinstance(item.value, int | float) else ", ".join(words)
                facts.append(fact(item.name, definition, value))
    return facts


def fact(name: str, definition: str, value: float | str) -> FamilyValue:
    return FamilyValue(
        name,
        definition,
        Text(value) if isinstance(value, str) else Number(value) if isinstance(value, float) else value,
    )


def layer_of(item: Item, name: str, grid: Grid | None, unit: str | None = None) -> Layer:
    attributes = Hdf5Fields.of_attributes(item)
    unit = attributes.text("units", "Units", "UNIT") or unit
    fill = item.attributes.get("_FillValue")
    kinds = (quantity for pattern, quantity in _QUANTITIES.items() if re.search(pattern, item.name.lower()))
    return Layer(
        name=name,
        meaning=attributes.text("description", "long_name"),
        path=item.path,
        shape=item.shape,
        dtype=item.dtype,
        unit=None if unit in _NO_UNIT else unit,
        quantity=next(kinds, "plain"),
        no_data=[] if fill is None or isinstance(fill, list) or not _is_number(fill) else [float(fill)],
        grid=grid or Grid(rows=item.shape[-2], columns=item.shape[-1]),
    )


def is_raster(item: Item) -> bool:
    return not item.is_group and len(item.shape) >= 2 and item.dtype not in ("string", "other")


def projected_grid(tree: Tree, item: Item, x_name: str, y_name: str) -> Grid | None:
    """From the nearest group above the layer that has coordinates of its size. Those are of pixel centres."""
    group, (rows, columns) = item.path, item.shape[-2:]
    while group := group.rpartition("/")[0]:
        x, y = (
            _axis(tree.items.get(f"{group}/{name}"), size)
            for name, size in ((x_name, columns), (y_name, rows))
        )
        if x and y:
            return Grid(columns, rows, x[0] - x[1] / 2, y[0] - y[1] / 2, x[1], y[1], _epsg(tree, group))
    return None


def _axis(item: Item | None, size: int) -> tuple[float, float] | None:
    """The first coordinate and the step."""
    if item is None or item.is_group or item.shape != (size,) or size < 2 or item.is_outside:
        return None
    if not item.dtype.startswith(("float", "int")):
        return None
    item.require_filters()
    dataset = h5py.Dataset(item.handle)
    first, last = float(dataset[0]), float(dataset[size - 1])
    return (first, (last - first) / (size - 1)) if math.isfinite(last - first) and first != last else None


def _epsg(tree: Tree, group: str) -> int | None:
    while group and f"{group}/projection" not in tree.items:
        group = group.rpartition("/")[0]
    if not group or (item := tree.items[f"{group}/projection"]).is_group:
        return None
    stated = Hdf5Fields.of_attributes(item).integer("epsg_code")
    return (
        stated
        or (Hdf5Fields.of_group(tree, group).integer("projection") if math.prod(item.shape) == 1 else None)
        or None
    )


def _is_number(value: float | str) -> bool:
    return not isinstance(value, str) or bool(re.fullmatch(r"-?\d+(\.\d*)?", value))
