"""What any radar product is, whichever family it comes from."""

from __future__ import annotations

from typing import Any, Literal

from msgspec import Struct

from ...geo.geometry import XY
from ...model import Date

ASF_FAMILY = "ASF InSAR"
_SAME_PLACE = 0.001
"""Degrees: what six digits of a longitude leave open."""

Role = Literal["Reference scene", "Secondary scene", "Scene", "Scenes of the stack"]
Quantity = Literal["wrapped", "unwrapped", "coherence", "elevation", "signed", "mask", "amplitude", "plain"]
"""Chooses a layer's colours."""


class Grid(Struct, frozen=True):
    """Rows and columns. `x` and `y` are the outer corner of the first pixel."""

    columns: int | None = None
    rows: int | None = None
    x: float | None = None
    y: float | None = None
    dx: float | None = None
    dy: float | None = None
    epsg: int | None = None

    @property
    def edges(self) -> tuple[float, float, float, float] | None:
        """The first and last x, then the first and last y."""
        if self.x is None or self.y is None or not (self.columns and self.rows and self.dx and self.dy):
            return None
        return self.x, self.x + self.dx * self.columns, self.y, self.y + self.dy * self.rows

    @property
    def bounds(self) -> tuple[float, float, float, float] | None:
        """West, south, east and north, in the grid's own system."""
        if (edges := self.edges) is None:
            return None
        (west, east), (south, north) = sorted(edges[:2]), sorted(edges[2:])
        return west, south, east, north

    def lies_on(self, other: Grid) -> bool:
        """Whether two grids in degrees are one, printed with more or fewer digits."""
        if not (self.edges and other.edges):
            return False
        return all(
            abs(ours - theirs) < _SAME_PLACE for ours, theirs in zip(self.edges, other.edges, strict=True)
        )


class Statistics(Struct):
    """Of the valid pixels. For complex pixels, of their magnitude."""

    minimum: float | None = None
    maximum: float | None = None
    mean: float | None = None
    standard_deviation: float | None = None
    percent_valid: float | None = None


class FamilyValue(Struct):
    """A value that only its family has."""

    name: str
    definition: str
    value: Any


class Layer(Struct, kw_only=True):
    """One raster of a product."""

    name: str
    meaning: str | None = None
    path: str | None = None
    """Where the pixels are in the HDF5 file."""
    shape: tuple[int, ...] | None = None
    dtype: str | None = None
    """None where the product has no raster for the layer."""
    unit: str | None = None
    quantity: Quantity = "plain"
    no_data: list[float] = []
    zero_pixel: tuple[int, int] | None = None
    """The row and column of a reference point, whose zeros are data whatever `no_data` says."""
    zero_slices: list[int] = []
    """Those that may be a reference date's, whose zeros are data wherever the next slice has data."""
    grid: Grid | None = None
    polarisation: str | None = None
    statistics: Statistics | None = None
    stated: dict[str, tuple[str, float]] = {}
    """What the product itself says of its pixels: its name and value for a field of `Statistics`."""
    slices: list[str] = []
    """For a stack of rasters, what each is of: a date such as `2019-01-05`, or `2019-01-05 to 2019-01-17`."""


class Pair(Struct, frozen=True):
    """One interferogram of a stack."""

    first: Date
    second: Date
    baseline: float | None = None
    """Perpendicular, in metres: the second date's less the first's."""
    is_used: bool = True


class ReferencePoint(Struct, frozen=True):
    """The pixel that motion is measured against, counted from 0 as the main layer is stored."""

    row: float
    column: float
    place: XY | None = None
    """Longitude and latitude, where the product is geocoded."""


class Scene(Struct, kw_only=True):
    """One acquisition that a product was made from, or all those of a stack."""

    role: Role
    key: str = ""
    """The family's own name for the scene."""
    name: str | None = None
    start: Date | None = None
    end: Date | None = None
    platform: str | None = None
    sensor: str | None = None
    level: str | None = None
    beam_mode: str | None = None
    absolute_orbit: int | None = None
    track: int | None = None
    frame: int | None = None
    flight_direction: str | None = None
    look_direction: str | None = None
    polarization: str | None = None
    wavelength: float | None = None


class RadarProduct(Struct, kw_only=True):
    """What a family's reader says of a file, and what its record is made from."""

    family: str
    kind: str
    """In words, as in `interferogram`."""
    name: str | None = None
    identity: list[object] = []
    """What tells it from every other product of its family."""
    scenes: list[Scene] = []
    layers: list[Layer] = []
    footprint: list[list[list[XY]]] = []
    """Polygons, each with its rings, in degrees."""
    grid: Grid | None = None
    """Gives the box, where there is no footprint."""
    processor: str | None = None
    version: str | None = None
    institution: str | None = None
    produced: Date | None = None
    facts: list[FamilyValue] = []
    main_layer: str | None = None
    """The name of the layer that the product is made for."""
    series_layer: str | None = None
    """That of the layer which has the motion up to each of `dates`."""
    dates: list[Date] = []
    """Those of a time series or a stack."""
    pairs: list[Pair] = []
    reference_point: ReferencePoint | None = None
    reference_date: Date | None = None
    sign: str | None = None
    """The family's convention, such as `positive towards the sensor`."""
    never_stored: tuple[str, ...] = ()
    """The usual facts that no file of the family has, in a finding's words, such as `platform`."""

    def common(self, field: str) -> list[Any]:
        """The different values that the scenes have for a field."""
        values = (getattr(scene, field) for scene in self.scenes)
        return list(dict.fromkeys(value for value in values if value is not None))
