"""Colours a layer's pixels."""

from __future__ import annotations

import io
import math
import re
from typing import NamedTuple

import numpy as np
from PIL import Image

from ..crosswalk.radar.product import Layer
from .statistics import Pixels
from .units import decibels_per_decade, shown_unit

_GREYS = ("#000000", "#ffffff")
_SEQUENTIAL = ("#3b0f5c", "#3d4a8a", "#26808c", "#36b578", "#a5d93a", "#fae625")
_DIVERGING = ("#123a75", "#3b82bd", "#a9cfe5", "#f6f4f0", "#f4b795", "#d1553f", "#720b22")
_CYCLIC = ("#e4dbe2", "#8aa9c6", "#5d5bb0", "#36153d", "#963a50", "#cb9077", "#e4dbe2")
_TERRAIN = ("#24593f", "#7fa55a", "#dccf8b", "#a6784d", "#f7f4f0")
_CLASSES = ("#39424e", "#f2c744", "#3b82bd", "#d1553f", "#36b578", "#9467bd", "#a9cfe5", "#a6784d")
_NAMES_CLASSES = re.compile(r"(?i)mask|conn(ect(ed)?)?_?comp")
_HISTOGRAM_BINS = 64


class Picture(NamedTuple):
    """Pixels with their scale: `colours` run evenly from `low` to `high`."""

    quantity: str
    """What the colours stand for, with its unit."""
    values: Pixels
    low: float
    high: float
    colours: tuple[str, ...]
    classes: tuple[str, ...] = ()
    """For a mask, what each colour stands for. `values` then count these from 0."""

    def image(self) -> Image.Image:
        """Transparent where there are no data."""
        return self._indexed().convert("RGBA")

    def _indexed(self) -> Image.Image:
        stops = np.array([[int(colour[at : at + 2], 16) for at in (1, 3, 5)] for colour in self.colours])
        steps = np.linspace(0, len(stops) - 1, 255)
        if self.classes:
            steps = steps.round()
        palette = np.stack([np.interp(steps, range(len(stops)), channel) for channel in stops.T], 1).round()
        shares = np.clip((self.values.astype(np.float64) - self.low) / (self.high - self.low), 0, 1)
        # The palette has 255 steps of the scale, and a last entry for no data.
        entries = np.where(np.isfinite(self.values), np.round(shares * 254), 255)
        image = Image.fromarray(entries.astype(np.uint8))
        image.putpalette([*palette.astype(int).ravel().tolist(), 255, 255, 255])
        image.info["transparency"] = 255
        return image

    def png(self, *, indexed: bool = False) -> bytes:
        """An `indexed` one has the same pixels in a third of the bytes."""
        buffer = io.BytesIO()
        (self._indexed() if indexed else self.image()).save(buffer, "PNG")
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


def flips_of(layer: Layer) -> tuple[bool, bool]:
    """Whether the rows, and whether the columns, are reversed to put north up and east right."""
    grid = layer.grid
    return (grid.dy > 0, grid.dx < 0) if grid and grid.dx and grid.dy else (False, False)


def pictures_of(layer: Layer, sample: Pixels) -> list[Picture]:
    """A layer's picture, with north up and east right. Complex pixels give two: magnitude and phase."""
    sample = np.flip(sample, tuple(axis for axis, is_flipped in enumerate(flips_of(layer)) if is_flipped))
    if sample.dtype.kind == "c":
        phase = np.where(sample == 0, np.nan, np.angle(sample))
        return [
            _in_decibels("magnitude", layer, np.abs(sample)),
            Picture("phase (rad)", phase, -math.pi, math.pi, _CYCLIC),
        ]
    name = layer.meaning if layer.meaning and len(layer.meaning) < 40 else layer.name.rpartition("/")[2]
    if picture := _in_classes(name, layer, sample):
        return [picture]
    if layer.quantity == "amplitude" and (layer.unit or "").lower() != "db":
        return [_in_decibels(name, layer, sample)]
    unit, factor = shown_unit(layer)
    if unit:
        name += f" ({unit})"
    with np.errstate(over="ignore"):
        sample = sample * np.float32(factor)
    low, high = _range(sample, 0.1)
    if layer.quantity == "wrapped":
        phase = np.where(np.abs(sample) > math.pi, (sample + math.pi) % math.tau - math.pi, sample)
        return [Picture(name, phase, -math.pi, math.pi, _CYCLIC)]
    reach = max(abs(low), abs(high))
    # Values far from zero, such as a phase with an offset, would be of one colour on this scale.
    if layer.quantity in ("unwrapped", "signed") and high - low > 0.7 * reach:
        return [Picture(name, sample, -reach, reach, _DIVERGING)]
    if layer.quantity == "coherence":
        return [Picture(name, sample, 0, 1, _SEQUENTIAL)]
    return [Picture(name, sample, low, high, _TERRAIN if layer.quantity == "elevation" else _SEQUENTIAL)]


def _in_decibels(name: str, layer: Layer, magnitude: Pixels) -> Picture:
    with np.errstate(all="ignore"):
        levels = np.where(magnitude > 0, decibels_per_decade(layer) * np.log10(magnitude), np.nan)
    return Picture(f"{name} (dB)", levels, *_range(levels, 2), _GREYS)


def _in_classes(name: str, layer: Layer, sample: Pixels) -> Picture | None:
    """One colour for each value of a mask. None for any other layer, or one with too many values."""
    is_named = _NAMES_CLASSES.search(layer.name.rpartition("/")[2])
    if not (layer.quantity == "mask" or layer.dtype == "bool" or is_named):
        return None
    valid = np.isfinite(sample)
    values = np.unique(sample[valid])
    if np.isin(values, (0, 1)).all():
        values = np.array([0, 1])
    elif len(values) > len(_CLASSES) or (values != values.round()).any():
        return None
    labels = ("0 (false)", "1 (true)") if layer.dtype == "bool" else tuple(f"{value:.0f}" for value in values)
    places = np.where(valid, np.searchsorted(values, sample), np.nan)
    return Picture(name, places, 0, max(len(values) - 1, 1), _CLASSES[: len(values)], labels)


def _range(values: Pixels, percent_cut: float) -> tuple[float, float]:
    """The ends of a scale, without the outliers at each. They are never equal."""
    valid = values[np.isfinite(values)].astype(np.float64)
    if not valid.size:
        return 0.0, 1.0
    low, high = map(float, np.percentile(valid, (percent_cut, 100 - percent_cut)))
    return (low, high) if high > low else (low, low + max(1.0, abs(low)))
