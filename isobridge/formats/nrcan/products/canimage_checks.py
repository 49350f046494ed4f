"""Names the places where a CanImage file contradicts itself. Every value is kept."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from ....errors import listed
from ....geo import crs, geometry
from ....model import BoundingBox, Date
from ..context import Context
from ..sheet.derived_facts import overshoot, polygon_box, sheet_of
from ..values import code_lists
from ..values.coordinates import rings_of
from . import landsat
from .shared_rows import check_zone
from .sheet_checks import check_order_of_dates, check_provinces

XY = tuple[float, float]
_CORNERS = ("CORNER_NW", "CORNER_NE", "CORNER_SE", "CORNER_SW")
_SHARE_TOLERANCE = 2
"""In points of percent: a share may have been counted in pixels, or in another projection."""


def check(context: Context, box: BoundingBox) -> None:
    """Warns of each pair of values that cannot both hold. `box` is that of the corners."""
    sheet, polygons = sheet_of(context), context.groups("POLYGON")
    if sheet.number is None or sheet.half:
        context.warn("domain", f"is {sheet}, but CanImage has whole 1:50 000 sheets only. It is kept", "NTS")
    check_zone(context, "ZONE_NUMBER")
    check_provinces(context)
    are_inside = True
    for polygon in polygons:
        reach = polygon_box(polygon)
        if reach and overshoot(reach, box) > 0.02:
            polygon.warn("off-sheet", "lie outside the data set's corners", "COORDINATES")
            are_inside = False
        _check_scene(polygon)
    _check_numbers(polygons)
    _check_mosaic(context, polygons)
    _check_images(polygons)
    if _check_shares(polygons):
        _check_reference(polygons)
        if are_inside:
            _check_areas(context, polygons)


def check_grid(corners: Sequence[XY], in_degrees: bool, context: Context) -> bool:
    """Whether the corners, from the north-west and clockwise, fit the lines and columns. Warns if not."""
    (west, north), (east, other_north), (other_east, south), (other_west, other_south) = corners
    sides = ((west, other_west), (north, other_north), (east, other_east), (south, other_south))
    a_metre = 1e-5 if in_degrees else 1
    width, height = east - west, north - south
    if width <= 0 or height <= 0 or any(abs(one - other) > a_metre for one, other in sides):
        message = (
            "and the other corners make no upright rectangle, so the record has no pixel size. Check them"
        )
        context.warn("contradiction", message, "CORNER_NW")
        return False
    lines, columns = context.value("NB_LINES"), context.value("NB_COLUMNS")
    if not lines or not columns or lines < 0 or columns < 0:
        return True
    square = lines * width / height
    fitting = [square]
    if in_degrees:
        # Pixels may instead be square on the ground, or widen as the northern sheets do.
        fitting += [square * math.cos(math.radians((north + south) / 2)), lines * 2]
    if any(abs(columns - count) <= 3 + count / 500 for count in fitting):
        return True
    message = (
        f"is {columns}, but the corners and NB_LINES {lines} give {square:.0f} columns of square pixels. "
        "Both are kept, and the record has no pixel size"
    )
    context.warn("contradiction", message, "NB_COLUMNS")
    return False


def _check_scene(polygon: Context) -> None:
    date, scene, sheet = polygon.value("ACQUIS_DATE"), polygon.value("ID_SCENE"), sheet_of(polygon)
    check_order_of_dates(polygon, "ACQUIS_DATE", "DATE_AVAILABLE", polygon.file.value("DATE_AVAILABLE"))
    if date and date.latest < Date(landsat.LAUNCH).earliest:
        message = f"{date} is before the launch of Landsat 7 on {landsat.LAUNCH}. It is kept"
        polygon.warn("contradiction", message.replace("-", "/"), "ACQUIS_DATE")
    if not (scene and len(scene) == 6 and scene.isdecimal()):
        return
    track, frame = int(scene[:3]), int(scene[3:])
    if not (1 <= track <= landsat.TRACKS and 1 <= frame <= landsat.FRAMES):
        message = (
            f"is {scene}, but Landsat has {landsat.TRACKS} tracks and {landsat.FRAMES} frames. It is kept"
        )
        polygon.warn("domain", message, "ID_SCENE")
    elif (kilometres := landsat.kilometres_to(track, frame, sheet.box)) > landsat.REACH_KM:
        message = f"{scene} is a scene about {round(kilometres, -1):.0f} km from sheet {sheet}. It is kept"
        polygon.warn("off-sheet", message, "ID_SCENE")


def _check_numbers(polygons: list[Context]) -> None:
    seen = set()
    for polygon in polygons:
        number = polygon.value("NO_POLYGON")
        if number and number in seen:
            polygon.warn(
                "repeated", f"{number.split()[-1]} is another polygon's too. It is kept", "NO_POLYGON"
            )
        seen.add(number)


def _check_mosaic(context: Context, polygons: list[Context]) -> None:
    stated = code_lists.ONE_OR_ZERO.code_of(context.value("MOSAIC"))
    scenes = list(dict.fromkeys(polygon.value("ID_SCENE") for polygon in polygons))
    named = [scene for scene in scenes if scene]
    dates = {polygon.value("ACQUIS_DATE") for polygon in polygons}
    if stated == "0" and len(named) > 1:
        message = f"says no mosaic, but the polygons come from the scenes {listed(named)}. It is kept"
        context.warn("contradiction", message, "MOSAIC")
    elif stated == "0" and len(dates - {None}) > 1:
        context.warn("contradiction", "says no mosaic, but the polygons' dates differ. It is kept", "MOSAIC")
    elif stated == "1" and len({_image(polygon) for polygon in polygons}) == 1 and named:
        message = f"says a mosaic, but the only image is of scene {named[0]}. It is kept"
        context.warn("contradiction", message, "MOSAIC")


def _image(polygon: Context) -> tuple[object, ...]:
    """What tells one orthoimage from another. One may have several polygons."""
    return tuple(polygon.value(keyword) for keyword in ("ID_SCENE", "EDITION_VERSIO", "ACQUIS_DATE"))


def _check_images(polygons: list[Context]) -> None:
    precisions: dict[tuple[object, ...], float] = {}
    for polygon in polygons:
        image, precision = _image(polygon), polygon.value("PRECISION")
        if None not in image and precision and precisions.setdefault(image, precision) != precision:
            message = f"is {precision:g}, but {precisions[image]:g} for the same image above. Both are kept"
            polygon.warn("contradiction", message, "PRECISION")


def _check_shares(polygons: list[Context]) -> bool:
    """Whether all shares are known and make a whole."""
    shares = [polygon.value("PCT_NTS") for polygon in polygons]
    if not shares or None in shares:
        return False
    if abs(sum(shares) - 100) > 0.001 * len(shares) + 1e-9:
        polygons[-1].warn("count", f"adds up to {sum(shares):g} over the polygons, not to 100", "PCT_NTS")
        return False
    # The order is that of the images' shares or of the polygons': the specification can be read either way.
    totals = _shares_of_images(polygons)
    by_image = [totals[_image(polygon)] for polygon in polygons]
    if by_image != sorted(by_image, reverse=True):
        for (before, share), polygon in zip(pairwise(shares), polygons[1:], strict=True):
            if share > before:
                message = (
                    f"is {share:g} after {before:g}, but the largest polygon comes first. The order is kept"
                )
                polygon.warn("order", message, "PCT_NTS")
                break
    return True


def _shares_of_images(polygons: list[Context]) -> dict[tuple[object, ...], float]:
    totals: dict[tuple[object, ...], float] = {}
    for polygon in polygons:
        totals[_image(polygon)] = totals.get(_image(polygon), 0) + polygon.value("PCT_NTS")
    return totals


def _check_reference(polygons: list[Context]) -> None:
    marks = [code_lists.ONE_OR_ZERO.code_of(polygon.value("REF_CORNER_NTS")) for polygon in polygons]
    if set(marks) == {"0"}:
        message = "is 0 in every polygon, but the corners come from the largest image. It is kept"
        polygons[0].warn("contradiction", message, "REF_CORNER_NTS")
    totals, reference = _shares_of_images(polygons), None
    largest = max(totals.values())
    for polygon, mark in zip(polygons, marks, strict=True):
        if mark != "1":
            continue
        image = _image(polygon)
        if totals[image] < largest or reference not in (None, image):
            message = "is 1, but the corners come from one image, that with the largest PCT_NTS. It is kept"
            polygon.warn("contradiction", message, "REF_CORNER_NTS")
        else:
            reference = image


def _check_areas(context: Context, polygons: list[Context]) -> None:
    points = [context.value(corner) for corner in _CORNERS]
    epsg = None if None in points else crs.epsg_of(points[0].srs_name)
    if epsg is None:
        return
    corners = [geometry.floats(geometry.digits_of(point, point.srs_name))[0] for point in points]
    for polygon in polygons:
        shape = polygon.value("COORDINATES")
        its_epsg = crs.epsg_of(shape.srs_name) if shape else None
        rings = rings_of(polygon.content.values.get("COORDINATES", []))
        if its_epsg is None or len(rings) != 1:
            continue
        ring, frame = geometry.floats(rings[0]), corners
        if its_epsg != epsg:
            ring, frame = geometry.to_degrees(ring, its_epsg), geometry.to_degrees(corners, epsg)
        stated, whole = polygon.value("PCT_NTS"), _area(frame)
        if whole and abs((share := 100 * _area(ring) / whole) - stated) > _SHARE_TOLERANCE:
            message = f"is {stated:g}, but the polygon covers {share:.1f} % of the corners' area. It is kept"
            polygon.warn("contradiction", message, "PCT_NTS")


def _area(ring: Sequence[XY]) -> float:
    return abs(sum(x * next_y - next_x * y for (x, y), (next_x, next_y) in pairwise([*ring, ring[0]]))) / 2
