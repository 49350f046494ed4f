"""Colours a layer's pixels."""

from __future__ import annotations

import io
import math
from typing import NamedTuple

import numpy as np
from PIL import Image

from ..crosswalk.radar.product import Layer
from .statistics import Pixels

_GREYS = ("#000000", "#ffffff")
_SEQUENTIAL = ("#3b0f5c", "#3d4a8a", "#26808c", "#36b578", "#a5d93a", "#fae625")
_DIVERGING = ("#123a75", "#3b82bd", "#a9cfe5", "#f6f4f0", "#f4b795", "#d1553f", "#720b22")
_CYCLIC = ("#e4dbe2", "#8aa9c6", "#5d5bb0", "#36153d", "#963a50", "#cb9077", "#e4dbe2")
_TERRAIN = ("#24593f", "#7fa55a", "#dccf8b", "#a6784d", "#f7f4f0")
_HISTOGRAM_BINS = 64


class Picture(NamedTuple):
    """Pixels with their scale: `colours` run evenly from `low` to `high`."""

    quantity: str
    """What the colours stand for, with its unit."""
    values: Pixels
    low: float
    high: float
    colours: tuple[str, ...]

    def image(self) -> Image.Image:
        """Transparent where there are no data."""
        stops = np.array([[int(colour[at : at + 2], 16) for at in (1, 3, 5)] for colour in self.colours])
        steps = np.linspace(0, len(stops) - 1, 255)
        palette = np.stack([np.interp(steps, range(len(stops)), channel) for channel in stops.T], 1).round()
        shares = np.clip((self.values.astype(np.float64) - self.low) / (self.high - self.low), 0, 1)
        # The palette has 255 steps of the scale, and a last entry for no data.
        entries = np.where(np.isfinite(self.values), np.round(shares * 254), 255)
        image = Image.fromarray(entries.astype(np.uint8))
        image.putpalette([*palette.astype(int).ravel().tolist(), 255, 255, 255])
        image.info["transparency"] = 255
        return image.convert("RGBA")

    def png(self) -> bytes:
        buffer = io.BytesIO()
        self.image().save(buffer, "PNG")
        return buffer.getvalue()

    def jpeg(self) -> bytes:
        """JPEG has no transparency, so no data are black, which no scale for phase has."""
        image, buffer = self.image(), io.BytesIO()
        on_black = Image.alpha_composite(Image.new("RGBA", image.size, "black"), image)
        on_black.convert("RGB").save(buffer, "JPEG", quality=90)
        return buffer.getvalue()

    def histogram(self) -> list[float]:
        """The height of each bar, from 0 to 1. Values beyond the scale count in its ends."""
        valid = np.clip(self.values[np.isfinite(self.values)].astype(np.float64), self.low, self.high)
        counts = np.histogram(valid, _HISTOGRAM_BINS, (self.low, self.high))[0]
        return [float(count) / max(int(counts.max()), 1) for count in counts]


def pictures_of(layer: Layer, sample: Pixels) -> list[Picture]:
    """A layer's picture, with north up and east right. Complex pixels give two: magnitude and phase."""
    if layer.grid and layer.grid.dx and layer.grid.dy:
        if layer.grid.dy > 0:
            sample = np.flipud(sample)
        if layer.grid.dx < 0:
            sample = np.fliplr(sample)
    unit = f" ({layer.unit})" if layer.unit else ""
    if sample.dtype.kind == "c":
        magnitude = np.abs(sample)
        return [
            Picture(f"magnitude{unit}", magnitude, *_range(magnitude, 2), _GREYS),
            Picture("phase (rad)", np.angle(sample), -math.pi, math.pi, _CYCLIC),
        ]
    if layer.meaning and len(layer.meaning) < 40:
        name = layer.meaning + unit
    else:
        name = layer.name.rpartition("/")[2] + unit
    low, high = _range(sample, 0.1)
    if layer.quantity == "wrapped":
        phase = np.where(np.abs(sample) > math.pi, (sample + math.pi) % math.tau - math.pi, sample)
        return [Picture(name, phase, -math.pi, math.pi, _CYCLIC)]
    if layer.quantity in ("unwrapped", "signed"):
        reach = max(abs(low), abs(high))
        return [Picture(name, sample, -reach, reach, _DIVERGING)]
    if layer.quantity == "coherence":
        return [Picture(name, sample, 0, 1, _SEQUENTIAL)]
    return [Picture(name, sample, low, high, _TERRAIN if layer.quantity == "elevation" else _SEQUENTIAL)]


def _range(values: Pixels, percent_cut: float) -> tuple[float, float]:
    """The ends of a scale, without the outliers at each. They are never equal."""
    valid = values[np.isfinite(values)].astype(np.float64)
    if not valid.size:
        return 0.0, 1.0
    low, high = map(float, np.percentile(valid, (percent_cut, 100 - percent_cut)))
    return (low, high) if high > low else (low, low + max(1.0, abs(low)))
