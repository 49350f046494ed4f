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
from .sheet_map import drawing_of


def page(seen: Overview) -> bytes:
    assert seen.record
    figures = [
        figure for layer in seen.layers if layer.name in seen.samples for figure in _figures(layer, seen)
    ]
    return render(
        "inspect.html",
        title=seen.record.title or seen.name,
        summary=summary_rows(seen),
        findings=finding_words(seen),
        layers=layer_rows(seen) if seen.layers else [],
        figures=figures,
        drawing=None if figures else drawing_of(seen.record),
        listing=seen.listing or list(record_listing(seen.record)),
    )


def _figures(layer: Layer, seen: Overview) -> list[dict[str, Any]]:
    from .pictures import pictures_of

    across, down, ratio = _axes(layer)
    is_stack = len(layer.shape or ()) > 2
    return [
        {
            "name": layer.name + (f", the last of {layer.shape[0]}" if is_stack and layer.shape else ""),
            "quantity": picture.quantity,
            "image": base64.b64encode(picture.png()).decode(),
            "ratio": ratio,
            "across": across,
            "down": down,
            "colours": picture.colours,
            "bars": picture.histogram(),
            "ticks": [f"{picture.low + (picture.high - picture.low) * share:.4g}" for share in (0, 0.5, 1)],
        }
        for picture in pictures_of(layer, seen.samples[layer.name])
    ]


def _axes(layer: Layer) -> tuple[list[str], list[str], float]:
    """The labels along the bottom and down the left, and the width over the height on the ground."""
    grid, shares = layer.grid, (0, 0.5, 1)
    rows, columns = (layer.shape or (1, 1))[-2:]
    if grid is None or grid.bounds is None:
        across, down = (
            [f"column {round(columns * share)}" for share in shares],
            [f"row {round(rows * share)}" for share in shares],
        )
        return across, down, _bounded(columns / rows)
    west, south, east, north = grid.bounds
    xs, ys = (
        [west + (east - west) * share for share in shares],
        [north - (north - south) * share for share in shares],
    )
    ratio = (east - west) / (north - south or 1)
    if crs.is_geographic(grid.epsg):
        ratio *= math.cos(math.radians(ys[1]))
        return (
            [degrees(geometry.wrapped(x), "EW", 3) for x in xs],
            [degrees(y, "NS", 3) for y in ys],
            _bounded(ratio),
        )
    unit = crs.axes_of(grid.epsg).unit
    size, unit = (1000, "km") if unit == "m" else (1, unit)
    return [f"{x / size:.1f} {unit} E" for x in xs], [f"{y / size:.1f} {unit} N" for y in ys], _bounded(ratio)


def _bounded(ratio: float) -> float:
    return round(min(max(ratio, 0.5), 4), 4)
