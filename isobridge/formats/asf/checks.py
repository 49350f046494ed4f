"""Holds an ASF product against its specification, and against itself."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from itertools import pairwise
from typing import TYPE_CHECKING

from ...errors import Log, listed, quoted
from .acquisition import acquisition_faults
from .describe import grid_of, moment
from .figures import extent_faults, statistics_faults
from .product import NUMBER, UNSET_TEXT, AsfProduct, SceneOrLayer, Variable, printed, split_unit
from .table import GRID, INTERFEROMETRIC, LAYERS, PAIR, ROOT, SCENES, Spec, specs_of

if TYPE_CHECKING:
    from ...io.hdf5.values import Value

_GRANULE = re.compile(r".+_(\d+)_(\d+)_(\d+)")
_DECLARABLE = {
    "string": ("string", "date", "dateTime", "anyURI"),
    "int": ("int", "integer", "long"),
    "float": ("double", "float", "decimal"),
}
_LEAST_DIGITS = 6
"""ASF prints with `%g` or better, which drops trailing zeros."""
_SECONDS_APART = 0.001
_RANGES = {
    "average_coherence": (0, 1),
    "percent_unwrapped": (0, 100),
    "peg_latitude": (-90, 90),
    "peg_longitude": (-180, 360),
    "peg_heading": (-360, 360),
    "faraday_rotation": (-180, 180),
    "earth_radius": (6_300_000, 6_450_000),
}
_POSITIVE = ("width", "height", "wavelength", "prf", "slant_range_azimuth_resolution")
_REQUESTED_SIDE = re.compile(r"[?&](west|east|south|north)=(-?\d{1,3}(?:\.\d+)?)(?=&|$)")
_SHARED_GRID = tuple(spec for spec in GRID if spec.name not in ("file", "source"))
_GRID_NUMBERS = tuple(spec for spec in GRID if spec.dtype != "string")


def check(product: AsfProduct, log: Log) -> None:
    """Logs each way in which a product departs from the specification or contradicts itself."""
    _Checker(product, log).run()


def last_digit(number: float) -> float:
    """Half a unit of the last digit that was printed."""
    if not number:
        return 0
    decimal = Decimal(repr(float(number))).normalize()
    return 0.5 * 10.0 ** (decimal.adjusted() + 1 - max(len(decimal.as_tuple().digits), _LEAST_DIGITS))


def agree(first: Value, second: Value) -> bool:
    """Whether two values are the same, as far as their printed digits can say."""
    if first == second:
        return True
    one, other = printed(first), printed(second)
    if one != other and NUMBER.fullmatch(one) and NUMBER.fullmatch(other):
        a, b = float(one), float(other)
        return abs(a) + abs(b) < 1e300 and abs(a - b) <= max(last_digit(a), last_digit(b)) * 1.000001
    return one.split() == other.split()


def _seconds_apart(first: float, second: float) -> float:
    """Of two times of day. A scene that crosses midnight may count on past 86 400."""
    return abs((first - second + 43_200) % 86_400 - 43_200)


def _most_agreed(values: Mapping[str, Value]) -> str:
    """The name of the value that most others agree with. Of several, that with the most digits."""

    def merit(name: str) -> tuple[int, int]:
        votes = sum(agree(values[name], other) for other in values.values())
        return votes, len(printed(values[name]))

    return max(values, key=merit)


class _Checker:
    def __init__(self, product: AsfProduct, log: Log) -> None:
        self.product, self.log, self.sections = product, log, product.sections
        self.top = "" if product.layout == "sidecar" else f"/{product.granule}/"

    def run(self) -> None:
        self.required()
        for name, section in self.sections.items():
            for key, variable in section.variables.items():
                spec = specs_of(name).get(key) if name in SCENES or name in LAYERS else None
                self.variable(f"{name}/{key}", variable, spec)
            if name in SCENES:
                self.times(name, section)
            elif section.raster and self.top:
                self.raster(name, section)
        self.between(
            [name for name in (*INTERFEROMETRIC, "incidence_angle") if name in self.sections],
            _SHARED_GRID,
            "grid-mismatch",
        )
        self.between([name for name in INTERFEROMETRIC if name in self.sections], PAIR, "baseline-mismatch")
        self.dem()
        self.figures()
        self.pair()
        self.dem_request()
        faults = [*acquisition_faults(self.product), *extent_faults(self.product)]
        for name, section in self.sections.items():
            if section.statistics:
                faults += statistics_faults(name, section.statistics, section)
        for code, message, path in faults:
            self.log.warning(code, message, self.top + path)

    def warn(self, code: str, message: str, path: str, part: str = "metadata") -> None:
        self.log.warning(code, message, f"{self.top}{part}/{path}")

    def required(self) -> None:
        if absent := [name for name in ROOT if name not in self.product.attributes]:
            self.log.warning(
                "missing-variable", f"the root lacks {listed(absent)}", "/" if self.top else "root"
            )
        for name in (*SCENES, *LAYERS):
            section = self.sections.get(name)
            optional = name in LAYERS and LAYERS[name].optional
            if section is None or not section.variables:
                if section or not optional:
                    self.warn("missing-group", f"the group {name} is missing or empty", name)
                continue
            specs = [spec for spec in specs_of(name).values() if not spec.optional and name != "troposphere"]
            if absent := [spec.name for spec in specs if spec.name not in section.variables]:
                self.warn("missing-variable", f"{name} lacks {listed(absent)}", name)
            fields = section.fields
            unset = [
                key
                for key, variable in section.variables.items()
                if fields.value(key) is None and not variable.shape
            ]
            if unset:
                note = self.log.warning if any(spec.name in unset for spec in specs) else self.log.info
                note("unset", f"{name} has no value for {listed(unset)}", f"{self.top}metadata/{name}")
            if name in LAYERS and not section.raster:
                self.log.info("no-raster", f"{name} has metadata and no raster", f"{self.top}data/{name}")

    def variable(self, path: str, variable: Variable, spec: Spec | None) -> None:
        actual = variable.dtype.lstrip("u").rstrip("0123456789")
        declared = variable.attributes.get("type")
        if variable.value == UNSET_TEXT:
            return
        if declared and str(declared).removeprefix("xs:") not in _DECLARABLE.get(actual, ()):
            self.warn(
                "type-mismatch",
                f"{path} is declared {declared}, but holds the {variable.dtype} {quoted(variable.value)}",
                path,
            )
        elif spec and actual != spec.dtype.rstrip("0123456789"):
            self.warn(
                "type-mismatch",
                f"{path} should be {spec.dtype}, but holds the {variable.dtype} {quoted(variable.value)}",
                path,
            )
        unit = variable.attributes.get("units")
        if spec and spec.unit and unit != spec.unit and variable.attributes:
            stated = f"the unit {quoted(unit)}" if unit else "no unit"
            self.warn(
                "unit-mismatch", f"{path} has {stated}, where the specification has '{spec.unit}'", path
            )

    def raster(self, name: str, section: SceneOrLayer) -> None:
        assert section.raster
        size = (section.fields.number("height"), section.fields.number("width"))
        if None not in size and section.raster.shape != size:
            shape = " × ".join(map(str, section.raster.shape))
            self.warn(
                "shape-mismatch",
                f"{name} is {shape}, but height and width say {size[0]} × {size[1]}",
                name,
                "data",
            )
        for key, stated in section.raster.attributes.items():
            if (variable := section.variables.get(key)) is None or stated == variable.value:
                continue
            text, unit = split_unit(stated)
            wanted = variable.attributes.get("units")
            if not agree(text, variable.value):
                message = (
                    f"{key} is {text} on the raster {name}, and {printed(variable.value)} in its metadata"
                )
                self.warn("attribute-mismatch", message, f"{name}@{key}", "data")
            elif unit and wanted and unit != wanted:
                message = f"{key} is in {unit} on the raster {name}, and in {wanted} in its metadata"
                self.warn("unit-mismatch", message, f"{name}@{key}", "data")

    def between(self, names: list[str], specs: tuple[Spec, ...], code: str) -> None:
        """Each layer against the one that most others agree with."""
        layers = {name: self.sections[name].fields for name in names}
        for spec in specs:
            values = {
                name: value
                for name, fields in layers.items()
                if (value := fields.value(spec.name)) is not None
            }
            if len(set(values.values())) < 2:
                continue
            usual = _most_agreed(values)
            for name, value in values.items():
                if not agree(value, values[usual]):
                    message = (
                        f"{spec.name} is {printed(value)} in {name}, and {printed(values[usual])} in {usual}"
                    )
                    self.warn(code, message, f"{name}/{spec.name}")

    def dem(self) -> None:
        """The DEM's origin is normally about a pixel off."""
        dem = self.sections.get("digital_elevation_model")
        name = next((name for name in INTERFEROMETRIC if name in self.sections), None)
        if dem is None or name is None:
            return
        for spec in _GRID_NUMBERS:
            ours, theirs = dem.fields.number(spec.name), self.sections[name].fields.number(spec.name)
            if ours is None or theirs is None or agree(ours, theirs):
                continue
            step = (
                dem.fields.number(spec.name.replace("start", "spacing"))
                if spec.name.startswith("start")
                else 0
            )
            if abs(ours - theirs) > 1.5 * abs(step or 0) + last_digit(ours) + last_digit(theirs):
                message = (
                    f"{spec.name} is {printed(ours)} in digital_elevation_model, "
                    f"and {printed(theirs)} in {name}"
                )
                self.warn("grid-mismatch", message, f"digital_elevation_model/{spec.name}")

    def dem_request(self) -> None:
        """The DEM's address says what area was fetched, and the grid must lie in that."""
        dem = self.sections.get("digital_elevation_model")
        if dem is None or not (grid := grid_of(dem)) or not grid.edges or not grid.epsg:
            return
        asked = {side: float(text) for side, text in _REQUESTED_SIDE.findall(dem.fields.text("url") or "")}
        xs, ys = grid.edges[:2], grid.edges[2:]
        edges = {"west": min(xs), "east": max(xs), "south": min(ys), "north": max(ys)}
        allowed = 2 * math.hypot(grid.dx or 0, grid.dy or 0) + 0.01
        for side, limit in asked.items():
            ahead = (edges[side] - limit + 180) % 360 - 180
            if (ahead if side in ("east", "north") else -ahead) > allowed:
                message = f"the DEM's url asks for {side}={limit:g}, but its grid reaches {edges[side]:g}"
                self.warn("grid-mismatch", message, "digital_elevation_model/url")

    def figures(self) -> None:
        for name, section in self.sections.items():
            for key, (lowest, highest) in _RANGES.items():
                if (value := section.fields.number(key)) is not None and not lowest <= value <= highest:
                    message = f"{key} is {printed(value)}, outside {lowest} to {highest}"
                    self.warn("domain", message, f"{name}/{key}")
            for key in _POSITIVE:
                if (value := section.fields.number(key)) is not None and value <= 0:
                    self.warn("domain", f"{key} is {printed(value)}, and must be above 0", f"{name}/{key}")
            least, most = section.fields.number("phase_minimum"), section.fields.number("phase_maximum")
            if least is not None and most is not None and least > most:
                message = f"phase_minimum {printed(least)} is above phase_maximum {printed(most)}"
                self.warn("contradiction", message, f"{name}/phase_minimum")

    def times(self, name: str, section: SceneOrLayer) -> None:
        times = []
        for part in ("start", "center", "end"):
            key = f"{part}_datetime"
            seconds = section.fields.number(f"{part}_seconds_day")
            text = section.fields.text(key)
            date = moment(text)
            if text and not (date and "T" in date):
                self.warn(
                    "bad-date",
                    f"{key} of {name} is {quoted(text)}, which is no date and time",
                    f"{name}/{key}",
                )
            elif date and (time := date.earliest):
                times.append((key, text, time))
                of_day = time.hour * 3600 + time.minute * 60 + time.second + time.microsecond / 1e6
                allowed = max(_SECONDS_APART, last_digit(seconds or 0)) if "." in date else 1
                if seconds is not None and _seconds_apart(seconds, of_day) > allowed:
                    message = (
                        f"{part}_seconds_day of {name} is {printed(seconds)}, "
                        f"but {key} {text} is second {of_day:.6f}"
                    )
                    self.warn("time-mismatch", message, f"{name}/{part}_seconds_day")
        for (first, early, before), (second, late, after) in pairwise(times):
            if after < before:
                self.warn(
                    "time-order",
                    f"{second} {late} of {name} is before its {first} {early}",
                    f"{name}/{second}",
                )

    def pair(self) -> None:
        reference, secondary = (self.sections.get(name) or SceneOrLayer() for name in SCENES)
        for key in ("wavelength", "frame", "flight_direction", "polarization", "sensor"):
            first, second = reference.fields.value(key), secondary.fields.value(key)
            if (
                first is not None
                and second is not None
                and not agree(printed(first).lower(), printed(second).lower())
            ):
                message = f"{key} is {printed(first)} in master_image, and {printed(second)} in slave_image"
                self.warn("scene-mismatch", message, f"slave_image/{key}")
        granule = self.product.granule
        if not (parts := _GRANULE.fullmatch(granule)):
            self.log.warning(
                "granule-name",
                f"{granule} is not of the form MISSION_ORBIT_ORBIT_FRAME",
                self.top or "granule",
            )
            return
        facts = (
            ("master_image", reference, "absolute_orbit"),
            ("slave_image", secondary, "absolute_orbit"),
            ("master_image", reference, "frame"),
        )
        for named, (name, section, key) in zip(parts.groups(), facts, strict=True):
            if (stated := section.fields.number(key)) is not None and stated != int(named):
                message = (
                    f"{key} of {name} is {printed(stated)}, "
                    f"but the granule's name {granule} says {int(named)}"
                )
                self.warn("granule-name", message, f"{name}/{key}")
