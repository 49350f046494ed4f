"""An overview as one HTML page that needs no network."""

from __future__ import annotations

import base64
import math
from typing import Any

from ..crosswalk.radar.product import Layer
from ..discovery.summary import degrees
from ..geo import crs, geometry
from ..io.pages import render
from .facts import finding_words, layer_rows, summary_rows
from .listing import record_listing
from .overview import Overview
from .sheet_map import TICKS, drawing_of


def page(overview: Overview) -> bytes:
    """The page, in UTF-8, of an input that could be read. Without pictures it has a map."""
    assert overview.record
    figures = []
    for layer in overview.layers:
        if layer.name in overview.samples:
            figures += _figures(layer, overview)
    return render(
        "inspect.html",
        title=overview.record.title or overview.name,
        summary=summary_rows(overview),
        findings=finding_words(overview),
        layers=layer_rows(overview) if overview.layers else [],
        figures=figures,
        drawing=None if figures else drawing_of(overview.record),
        listing=overview.listing or list(record_listing(overview.record)),
    )


def _figures(layer: Layer, overview: Overview) -> list[dict[str, Any]]:
    from .pictures import pictures_of

    across, down, ratio = _axes(layer)
    name = layer.name
    if layer.shape and len(layer.shape) > 2:
        name += f", the last of {layer.shape[0]}"
    return [
        {
            "name": name,
            "quantity": picture.quantity,
            "image": base64.b64encode(picture.png()).decode(),
            "ratio": ratio,
            "across": across,
            "down": down,
            "colours": picture.colours,
            "bars": picture.histogram(),
            "ticks": [f"{picture.low + (picture.high - picture.low) * share:.4g}" for share in TICKS],
        }
        for picture in pictures_of(layer, overview.samples[layer.name])
    ]


def _axes(layer: Layer) -> tuple[list[str], list[str], float]:
    """The labels along the bottom and down the left, and the width over the height on the ground."""
    grid = layer.grid
    if grid is None or grid.bounds is None:
        rows, columns = (layer.shape or (1, 1))[-2:]
        across = [f"column {round(columns * share)}" for share in TICKS]
        down = [f"row {round(rows * share)}" for share in TICKS]
        return across, down, _bounded(columns / rows)
    west, south, east, north = grid.bounds
    xs = [west + (east - west) * share for share in TICKS]
    ys = [north - (north - south) * share for share in TICKS]
    ratio = (east - west) / (north - south or 1)
    if crs.is_geographic(grid.epsg):
        middle_latitude = north - (north - south) / 2
        ratio *= math.cos(math.radians(middle_latitude))
        across = [degrees(geometry.wrapped(x), "EW", 3) for x in xs]
        down = [degrees(y, "NS", 3) for y in ys]
    else:
        unit = crs.axes_of(grid.epsg).unit
        size, unit = (1000, "km") if unit == "m" else (1, unit)
        across = [f"{x / size:.1f} {unit} E" for x in xs]
        down = [f"{y / size:.1f} {unit} N" for y in ys]
    return across, down, _bounded(ratio)


def _bounded(ratio: float) -> float:
    return round(min(max(ratio, 0.5), 4), 4)
