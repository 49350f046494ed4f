"""The world's land, for maps: Natural Earth at 1:110 million, which is in the public domain.

`templates/land.txt` was made from `land-110m.json` of the package world-atlas 2.0.2. Its TopoJSON arcs were
joined into rings and rounded to 0.01°, Antarctica was closed by way of the pole, and land that crosses the
antimeridian was cut there. A line is a polygon, with `;` between its rings. A ring is a list of steps east
and north, in hundredths of a degree, the first from 0° 0°.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from itertools import accumulate
from typing import NamedTuple

import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from ..geo.geometry import XY
from ..io.resources import resource


class MapWindow(NamedTuple):
    """A part of the world, drawn with straight meridians and parallels. `east` may be past 180."""

    west: float
    south: float
    east: float
    north: float
    width: float
    height: float

    def point(self, longitude: float, latitude: float) -> XY:
        """In SVG's coordinates, from the view's north-west corner."""
        return (
            (longitude - self.west) / (self.east - self.west) * self.width,
            (self.north - latitude) / (self.north - self.south) * self.height,
        )

    def parts_of(self, shapes: Iterable[BaseGeometry]) -> list[BaseGeometry]:
        """What is seen of valid shapes that lie within ±180°, moved by whole turns into the view."""
        window = shapely.box(self.west, self.south, self.east, self.north)
        seen = []
        for shape in shapes:
            for shift in (-360, 0, 360):
                moved = shapely.make_valid(translate(shape, shift)) if shift else shape
                cut = shapely.get_parts(moved & window)
                seen += [part for part in cut if not part.is_empty and part.geom_type == shape.geom_type]
        # Areas that were cut at the antimeridian are joined again, so that no seam is drawn.
        areas = shapely.union_all([part for part in seen if isinstance(part, shapely.Polygon)])
        return [*shapely.get_parts(areas), *(part for part in seen if not isinstance(part, shapely.Polygon))]

    def path(self, parts: Iterable[BaseGeometry]) -> str:
        """SVG path data for polygons, to be filled by the even-odd rule, and for lines."""
        half_pixel = (self.north - self.south) / self.height / 2
        commands = []
        for part in parts:
            is_area = isinstance(part, shapely.Polygon)
            simple = part.simplify(half_pixel)
            for line in shapely.get_rings(simple) if is_area else [simple]:
                points = (self.point(x, y) for x, y in shapely.get_coordinates(line))
                steps = " ".join(f"{x:.1f} {y:.1f}" for x, y in points)
                commands.append(f"M{steps}Z" if is_area else f"M{steps}")
        return "".join(commands)


def land_path(view: MapWindow) -> str:
    """SVG path data for the land in a view, to be filled by the even-odd rule."""
    return view.path(view.parts_of(land()))


@cache
def land() -> tuple[shapely.Polygon, ...]:
    """Polygons in degrees, within ±180°."""
    polygons = []
    for line in resource("templates", "land.txt").read_text("utf-8").splitlines():
        if not line.startswith("#"):
            outer, *holes = map(_ring, line.split(";"))
            polygons.append(shapely.Polygon(outer, holes))
    return tuple(polygons)


def _ring(text: str) -> list[XY]:
    steps = [int(step) for step in text.split()]
    return [(x / 100, y / 100) for x, y in zip(accumulate(steps[::2]), accumulate(steps[1::2]), strict=True)]
