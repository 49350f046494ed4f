"""An overview as one HTML page that needs no network."""

from __future__ import annotations

import base64
import math
from collections.abc import Callable, Sequence
from typing import Any

from ..crosswalk.radar.product import Layer
from ..discovery.locator import locator_svg
from ..discovery.place import place_of
from ..discovery.summary import degrees
from ..geo import crs, geometry
from ..io.pages import render
from .facts import finding_words, layer_rows, slice_words, summary_rows
from .listing import record_listing
from .overview import Overview, main_layer_of
from .sheet_map import TICKS, drawing_of
from .units import shown_unit

_MOST_OPEN_FIGURES = 12
"""With more, the pictures are folded away by their group in the file."""


def page(overview: Overview) -> bytes:
    """The page, in UTF-8, of an input that could be read. Without pictures it has a map."""
    assert overview.record
    main = main_layer_of(overview)
    figures, blank = [], []
    for layer in sorted(overview.layers, key=lambda layer: layer is not main):
        if layer.name not in overview.samples:
            continue
        if words := _blank_words(layer):
            blank.append((layer.name, words))
        else:
            figures += _figures(layer, overview)
    has_main = main and main.name in overview.samples and not _blank_words(main)
    return render(
        "inspect.html",
        title=overview.record.title or overview.name,
        summary=summary_rows(overview),
        findings=finding_words(overview),
        layers=layer_rows(overview) if overview.layers else [],
        main=figures[0] if has_main else None,
        groups=_grouped(figures[1:] if has_main else figures, main.name.rpartition("/")[0] if main else ""),
        blank=blank,
        plots=[(plot.caption, plot.svg) for plot in overview.plots],
        locator=locator_svg(place_of(overview.record)),
        drawing=None if overview.samples else drawing_of(overview.record),
        listing=overview.listing or list(record_listing(overview.record)),
    )


def _blank_words(layer: Layer) -> str | None:
    """What to say in place of a picture that would be of one colour."""
    statistics = layer.statistics
    if statistics and statistics.percent_valid == 0:
        return "no valid pixel"
    if statistics and statistics.percent_valid == 100:
        if str(layer.dtype).startswith("complex") and statistics.maximum:
            return None  # Its phase may vary.
        unit, factor = shown_unit(layer)
        if statistics.minimum is not None and statistics.minimum == statistics.maximum:
            return f"{statistics.minimum * factor:.6g} {unit or ''}".rstrip() + " everywhere"
    return None


def _grouped(figures: list[dict[str, Any]], main_group: str) -> list[tuple[str, list[dict[str, Any]]]]:
    """The heading and figures of each fold, the main layer's first. Without a heading there is no fold."""
    if len(figures) <= _MOST_OPEN_FIGURES:
        return [("", figures)] if figures else []
    groups: dict[str, list[dict[str, Any]]] = {}
    for figure in figures:
        groups.setdefault(figure["group"], []).append(figure)
    lone = [members[0] for members in groups.values() if len(members) == 1]
    folds = [(name or "Top level", members) for name, members in groups.items() if len(members) > 1]
    folds.sort(key=lambda fold: fold[1][0]["group"] != main_group)
    return [*folds, ("Other groups", lone)] if lone else folds


def _figures(layer: Layer, overview: Overview) -> list[dict[str, Any]]:
    from .pictures import pictures_of

    across, down, ratio = _axes(layer)
    pictures = pictures_of(layer, overview.samples[layer.name])
    if layer.quantity == "wrapped" or "interferogram" in layer.name.rpartition("/")[2].lower():
        pictures.reverse()  # Its phase says more than its magnitude.
    group, _, name = layer.name.rpartition("/")
    return [
        {
            "group": group,
            "name": name,
            "slice": slice_words(overview, layer),
            "quantity": picture.quantity,
            "image": base64.b64encode(picture.png(indexed=True)).decode(),
            "ratio": ratio,
            "across": across,
            "down": down,
            "mark": _reference_mark(layer, overview),
            "colours": picture.colours,
            "classes": list(zip(picture.classes, picture.colours, strict=False)),
            "bars": picture.histogram(),
            "ticks": _distinct(_spread(picture.low, picture.high), _significant, 4),
        }
        for picture in pictures
    ]


def _reference_mark(layer: Layer, overview: Overview) -> tuple[float, float] | None:
    """The middle of the reference pixel, in percent of the picture from its left and its top."""
    from .pictures import flips_of

    point, main = overview.product and overview.product.reference_point, main_layer_of(overview)
    if not (point and main and main.shape and layer.shape):
        return None
    if layer.shape[-2:] != main.shape[-2:] or layer.grid != main.grid:
        return None
    down, across = (point.row + 0.5) / layer.shape[-2], (point.column + 0.5) / layer.shape[-1]
    if not (0 <= down <= 1 and 0 <= across <= 1):
        return None
    flips_rows, flips_columns = flips_of(layer)
    return 100 * (1 - across if flips_columns else across), 100 * (1 - down if flips_rows else down)


def _axes(layer: Layer) -> tuple[list[str], list[str], float]:
    """The labels along the bottom and down the left, and the width over the height on the ground."""
    grid = layer.grid
    if grid is None or grid.bounds is None:
        rows, columns = (layer.shape or (1, 1))[-2:]
        return _counted("column", columns), _counted("row", rows), _bounded(columns / rows, 0.5)
    west, south, east, north = grid.bounds
    xs, ys = _spread(west, east), _spread(north, south)
    ratio = (east - west) / (north - south or 1)
    if crs.is_geographic(grid.epsg):
        middle_latitude = north - (north - south) / 2
        ratio *= math.cos(math.radians(middle_latitude))
        across = _distinct(xs, lambda x, digits: degrees(geometry.wrapped(x), "EW", digits), 3)
        down = _distinct(ys, lambda y, digits: degrees(y, "NS", digits), 3)
    else:
        unit = crs.axes_of(grid.epsg).unit
        size, unit = {"m": (1000, " km"), "unknown": (1, "")}.get(unit, (1, f" {unit}"))
        across = _distinct(xs, lambda x, digits: f"{x / size:.{digits}f}{unit} E", 1)
        down = _distinct(ys, lambda y, digits: f"{y / size:.{digits}f}{unit} N", 1)
    return across, down, _bounded(ratio, 0.25)


def _spread(first: float, last: float) -> list[float]:
    return [first + (last - first) * share for share in TICKS]


def _counted(axis: str, count: int) -> list[str]:
    """The first, middle and last row or column, as far as they differ."""
    return [f"{axis} {index}" for index in dict.fromkeys(round((count - 1) * share) for share in TICKS)]


def _significant(value: float, digits: int) -> str:
    return f"{float(f'{value:.{digits}g}'):.{max(digits, 7)}g}"


def _distinct(values: Sequence[float], label: Callable[[float, int], str], fewest_digits: int) -> list[str]:
    """Labels with enough digits to differ from each other."""
    for digits in range(fewest_digits, 13):
        labels = [label(value, digits) for value in values]
        if len(set(labels)) == len(labels):
            break
    # Labels that only just differ would make even steps look uneven.
    return labels if digits == fewest_digits else [label(value, digits + 1) for value in values]


def _bounded(ratio: float, narrowest: float) -> float:
    return round(min(max(ratio, narrowest), 4), 4)
