"""Holds a sidecar's statistics and extents against each other, and against the variables."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from ...crosswalk.radar.ground import grid_outline
from ...crosswalk.radar.product import Grid, Statistics
from .describe import STATED, best_grid, grid_of
from .product import NUMBER, AsfProduct, SceneOrLayer, printed
from .table import STATISTICS

Fault = tuple[str, str, str]
"""A finding's code, its message, and its path below the granule."""

TAG_OF_SIDE = {
    "west": "westBoundLongitude",
    "east": "eastBoundLongitude",
    "north": "northBoundLatitude",
    "south": "southBoundLatitude",
}
_RANGES = {
    "correlation": (0, 1),
    "wrapped_interferogram": (-math.pi, 2 * math.pi),  # Wrapped about zero, or from zero.
    "incidence_angle": (0, 90),
}
_ROUNDING = 1e-3
"""A sidecar prints percentages to three places."""


def statistics_faults(name: str, statistics: Statistics, section: SceneOrLayer) -> Iterator[Fault]:
    """What is impossible in a layer's statistics, or unlike the variables of `section`."""
    figures = {field: value for field in STATISTICS if (value := getattr(statistics, field)) is not None}

    def fault(code: str, field: str, complaint: str) -> Fault:
        tag = STATISTICS[field]
        return code, f"{tag} of {name} is {printed(figures[field])}, {complaint}", f"statistics/{name}/{tag}"

    in_order: list[str] = [field for field in ("minimum", "mean", "maximum") if field in figures]
    ranges = dict.fromkeys(in_order, _RANGES.get(name, (-math.inf, math.inf)))
    ranges |= {"percent_valid": (0, 100), "standard_deviation": (0, math.inf)}
    for field, value in figures.items():
        least, most = ranges[field]
        if not least - _ROUNDING <= value <= most + _ROUNDING:
            yield fault("domain", field, f"outside {least:g} to {most:g}")
    for lower, upper in pairwise(in_order):
        if figures[lower] > figures[upper] and not _close(figures[lower], figures[upper]):
            yield fault("contradiction", lower, f"above its {STATISTICS[upper]} {printed(figures[upper])}")
    if figures.keys() >= {"minimum", "maximum", "standard_deviation"}:
        spread = figures["maximum"] - figures["minimum"]
        # No sample deviates more than one of just the two extremes.
        if 0 <= spread < (figures["standard_deviation"] - _ROUNDING) * math.sqrt(2):
            yield fault("contradiction", "standard_deviation", f"too much for values that span {spread:g}")
    for field, key in STATED.items():
        stated = section.fields.number(key)
        if stated is not None and field in figures and not _close(stated, figures[field]):
            yield fault("statistics-mismatch", field, f"but {key} is {printed(stated)}")


def extent_grids(product: AsfProduct) -> dict[str, Grid | None]:
    """The grid behind each of a sidecar's extents."""
    dem = product.sections.get("digital_elevation_model")
    return {"insar": best_grid(product), "digital_elevation_model": grid_of(dem) if dem else None}


def extent_faults(sidecar: AsfProduct) -> Iterator[Fault]:
    """Each side of an extent that is over a pixel and a half from where the grid puts it."""
    if not any(texts for path, texts in sidecar.others.items() if path.startswith("extent/")):
        return
    for name, grid in extent_grids(sidecar).items():
        if not grid or not (box := grid_outline(grid)[0]):
            continue
        allowed = 1.5 * max(abs(grid.dx or 0), abs(grid.dy or 0)) + _ROUNDING
        for side, tag in TAG_OF_SIDE.items():
            path, edge = f"extent/{name}/{tag}", getattr(box, side)
            for text in filter(NUMBER.fullmatch, sidecar.others.get(path, [])):
                if abs((float(text) - edge + 180) % 360 - 180) > allowed:
                    message = (
                        f"{tag} of {name} is {text}, but the grid's start, spacing and size give {edge:.5f}"
                    )
                    yield "grid-mismatch", message, path


def _close(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-4, abs_tol=_ROUNDING)
