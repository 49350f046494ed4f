"""Reads a product's pixels once, block by block, for its statistics and for small pictures."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any, NamedTuple

import h5py
import numpy as np
from numpy.typing import NDArray

from .. import limits
from ..crosswalk.radar.product import Layer, RadarProduct, Statistics
from ..errors import Log
from ..formats import FileFormat
from ..io.hdf5.tree import Item, Tree, opened
from ..io.source import InputFile
from .no_pixels import note_no_pixels

Progress = Callable[[int, int], None]
Pixels = NDArray[Any]

_BLOCK_PIXELS = 2**20
_STATED_PRECISION = 2e-5
"""ASF prints six digits, of sums that it made in single precision."""


class Scan(NamedTuple):
    statistics: Statistics
    sample: Pixels | None
    """Evenly spaced pixels of the layer, or of one slice of a stack. NaN where there are no data."""
    slice_index: int | None = None
    """Which slice that is, along the first axis."""


def statistics_of(
    source: InputFile, format: FileFormat, log: Log, progress: Progress | None = None
) -> dict[str, Statistics]:
    """The statistics of each layer that has pixels, by its name."""
    if not format.hdf5:
        note_no_pixels(log)
        return {}
    _, scans = scan_product(source, format, log, progress)
    return {name: scan.statistics for name, scan in scans.items()}


def scan_product(
    source: InputFile,
    format: FileFormat,
    log: Log,
    progress: Progress | None = None,
    side: int = 0,
    sides: dict[str, int] | None = None,
) -> tuple[RadarProduct, dict[str, Scan]]:
    """An HDF5 product's description, and the scan of each layer that has pixels, by its name.

    `side` is the longest side of the samples. With 0 there are none. `sides` has exceptions, by layer.
    """
    with opened(source, log) as file:
        tree = Tree(file, Log(log.name))  # What the tree has to say, the reader of the record says.
        described = format.radar_reader().describe(tree)
        items = {layer.name: tree.items[layer.path] for layer in described.layers if layer.path}
        items = {name: item for name, item in items.items() if is_readable(item, log)}
        total = sum(math.prod(item.shape) for item in items.values())
        done, scans = 0, {}
        if total > limits.PIXELS:
            raise log.fatal(
                "limit", f"has {total} pixels, more than the limit of {limits.PIXELS} for reading them"
            )

        def advance(count: int) -> None:
            nonlocal done
            done += count
            if progress:
                progress(done, total)

        for layer in described.layers:
            if layer.name in items:
                dataset = h5py.Dataset(items[layer.name].handle)
                longest = (sides or {}).get(layer.name, side)
                sampler = _Sampler(dataset.shape, longest, layer, described) if longest else None
                scans[layer.name] = _scan(dataset, layer, sampler, advance)
                _check_stated(layer, scans[layer.name].statistics, log)
    return described, scans


def is_readable(item: Item, log: Log) -> bool:
    if item.is_outside:
        log.warning(
            "external", "has its pixels in another file, which is not opened", item.path, needs_subject=True
        )
    elif item.dtype in ("string", "other") or len(item.shape) < 2 or not math.prod(item.shape):
        log.warning(
            "no-pixels", "is no raster of numbers, so it has no statistics", item.path, needs_subject=True
        )
    elif not item.handle.get_storage_size():
        log.warning(
            "no-pixels",
            "has a shape and no stored pixels, so it has no statistics",
            item.path,
            needs_subject=True,
        )
    else:
        item.require_filters()
        return True
    return False


def _scan(
    dataset: h5py.Dataset, layer: Layer, sampler: _Sampler | None, advance: Callable[[int], None]
) -> Scan:
    count, mean, squares, least, most = 0, 0.0, 0.0, math.inf, -math.inf
    for block in blocks_of(dataset.shape, dataset.chunks):
        with np.errstate(all="ignore"):
            pixels = _as_numbers(dataset[block])
            valid = _has_data(pixels, layer)
            _admit_reference_zeros(dataset, layer, block, pixels, valid)
            if sampler:
                sampler.take(block, pixels, valid)
            values = pixels[valid]
            values = (np.abs(values) if values.dtype.kind == "c" else values).astype(np.float64)
            if values.size:
                # Chan's update, which keeps its precision where a sum of squares would not.
                block_mean = float(values.mean())
                step = block_mean - mean
                least, most = min(least, float(values.min())), max(most, float(values.max()))
                values -= block_mean
                within_block = float(np.square(values, out=values).sum())
                between_blocks = step * step * count * values.size / (count + values.size)
                squares += within_block + between_blocks
                count += values.size
                mean += step * values.size / count
        advance(pixels.size)
    statistics = Statistics(percent_valid=_rounded(100 * count / dataset.size))
    if count:
        statistics.minimum = _rounded(least)
        statistics.maximum = _rounded(most)
        statistics.mean = _rounded(mean)
        statistics.standard_deviation = _rounded(math.sqrt(squares / count))
    return Scan(statistics, *sampler.best()) if sampler else Scan(statistics, None)


def _has_data(pixels: Pixels, layer: Layer) -> Pixels:
    valid: Pixels = np.isfinite(pixels)
    for mark in layer.no_data:
        valid &= pixels != as_stored(mark, pixels.dtype)
    return valid


def _admit_reference_zeros(
    dataset: h5py.Dataset, layer: Layer, block: tuple[slice, ...], pixels: Pixels, valid: Pixels
) -> None:
    """Motion is zero on the reference date and at the reference point, even where zero marks no data."""
    for place in layer.zero_slices:
        index = place - block[0].start
        if 0 <= index < len(pixels) and (is_zero := pixels[index] == 0).any():
            neighbour = place - 1 if place else 1
            valid[index] |= is_zero & _has_data(_as_numbers(dataset[(neighbour, *block[1:])]), layer)
    if layer.zero_pixel:
        (row, column), (rows, columns) = layer.zero_pixel, block[-2:]
        if rows.start <= row < rows.stop and columns.start <= column < columns.stop:
            point = (..., row - rows.start, column - columns.start)
            valid[point] |= pixels[point] == 0


def _rounded(figure: float) -> float | None:
    """Ten digits are more than pixels have, and hide the last bits in which machines differ."""
    return float(f"{figure:.10g}") if math.isfinite(figure) else None


def blocks_of(shape: tuple[int, ...], chunks: tuple[int, ...] | None) -> Iterator[tuple[slice, ...]]:
    """Whole chunks, so that none is unpacked twice."""
    size = [min(chunk, length) for chunk, length in zip(chunks or (1,) * len(shape), shape, strict=True)]
    for axis in reversed(range(len(shape))):
        size[axis] = min(shape[axis], size[axis] * max(1, _BLOCK_PIXELS // math.prod(size)))
    while math.prod(size) > 8 * _BLOCK_PIXELS:  # One vast chunk: time is spent to save memory.
        longest = size.index(max(size))
        size[longest] = (size[longest] + 1) // 2
    for corner in product(*(range(0, length, step) for length, step in zip(shape, size, strict=True))):
        yield tuple(
            slice(start, min(start + step, length))
            for start, step, length in zip(corner, size, shape, strict=True)
        )


def _as_numbers(stored: Pixels) -> Pixels:
    if stored.dtype.names:
        real, imaginary = stored.dtype.names
        pixels = np.empty(stored.shape, np.complex64)
        pixels.real, pixels.imag = stored[real], stored[imaginary]
        return pixels
    return stored.view(np.uint8) if stored.dtype.kind == "b" else stored


def as_stored(mark: float, dtype: np.dtype[Any]) -> Any:
    """-999999999 is another number in single precision, and 255 is -1 in a signed byte."""
    if dtype.kind == "i" and np.iinfo(dtype).max < mark < 2 ** (8 * dtype.itemsize):
        return mark - 2 ** (8 * dtype.itemsize)
    return dtype.type(mark) if dtype.kind in "fc" else mark


class _Sampler:
    """Gathers evenly spaced pixels from the blocks of a layer as they go by."""

    def __init__(self, shape: tuple[int, ...], side: int, layer: Layer, described: RadarProduct) -> None:
        self._shape = shape
        shrink = max(1.0, max(shape[-2:]) / side)
        counts = [max(1, round(length / shrink)) for length in shape[-2:]]
        self._places = [
            ((np.arange(count) + 0.5) * length / count).astype(int)
            for count, length in zip(counts, shape[-2:], strict=True)
        ]
        dtype = np.complex64 if str(layer.dtype).startswith("complex") else np.float32
        indexes = _slices_to_try(shape[0], layer, described) if len(shape) > 2 else [None]
        self._samples: dict[int | None, Pixels] = {index: np.full(counts, np.nan, dtype) for index in indexes}

    def best(self) -> tuple[Pixels, int | None]:
        """The first sample that shows something, and its slice."""

        def variety(index: int | None) -> int:
            values = self._samples[index][np.isfinite(self._samples[index])]
            return 1 + bool((values != values[0]).any()) if values.size else 0

        index = max(self._samples, key=variety)
        return self._samples[index], index

    def take(self, block: tuple[slice, ...], pixels: Pixels, valid: Pixels) -> None:
        if any(part.stop != length for part, length in zip(block[1:-2], self._shape[1:], strict=False)):
            return  # Along any further axis of a stack, only the last raster is sampled.
        in_sample, in_block = [], []
        for places, part in zip(self._places, block[-2:], strict=True):
            wanted = np.flatnonzero((places >= part.start) & (places < part.stop))
            in_sample.append(wanted)
            in_block.append(places[wanted] - part.start)
        taken = np.ix_(*in_block)
        for index, sample in self._samples.items():
            if index is None:
                raster: tuple[int, ...] = ()
            elif block[0].start <= index < block[0].stop:
                raster = (index - block[0].start, *(-1 for _ in block[1:-2]))
            else:
                continue
            sample[np.ix_(*in_sample)] = np.where(valid[raster][taken], pixels[raster][taken], np.nan)


def _slices_to_try(count: int, layer: Layer, described: RadarProduct) -> list[int | None]:
    """The last, first and middle slice, without the reference date's zeros and the dropped pairs."""
    dull = {f"{pair.first[:10]} to {pair.second[:10]}" for pair in described.pairs if not pair.is_used}
    if described.reference_date:
        dull |= {described.reference_date, described.reference_date[:10]}
    indexes = [index for index, label in enumerate(layer.slices[:count]) if label not in dull] or range(count)
    reference = (described.reference_date or "")[:10]
    if reference in layer.slices and layer.slices.index(reference) > count / 2:
        indexes = indexes[::-1]  # Motion is greatest at the far end from the reference date.
    return [indexes[-1], indexes[0], indexes[len(indexes) // 2]]


def _check_stated(layer: Layer, computed: Statistics, log: Log) -> None:
    for field, (name, stated) in layer.stated.items():
        figure = getattr(computed, field)
        if figure is None or not math.isclose(stated, figure, rel_tol=_STATED_PRECISION, abs_tol=1e-9):
            found = "no valid value" if figure is None else f"{figure:.6g}"
            log.warning(
                "statistics-mismatch",
                f"{name} is {stated:g}, but the pixels of {layer.name} give {found}",
                layer.path,
            )
