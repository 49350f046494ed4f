"""Gathers all that `inspect` shows of one input."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from msgspec import Struct
from msgspec.structs import replace

from .. import formats
from ..crosswalk.radar.from_iso import radar_product_of
from ..crosswalk.radar.product import Layer, RadarProduct
from ..errors import IsobridgeError, Log
from ..formats.options import Options
from ..io.source import InputFile
from ..model import Finding, Record
from .no_pixels import note_no_pixels

if TYPE_CHECKING:
    from .axes import Plot
    from .statistics import Pixels, Progress

_MAIN_SIDE = 1000
_OTHER_SIDE = 480
_MOST_SAMPLED_PIXELS = 6_000_000
"""Of all the other layers together, so that memory does not grow with their number."""
_MOST_TREE_LINES = 200


class Overview(Struct):
    """All that `inspect` knows of one input."""

    name: str
    findings: list[Finding]
    format: str | None = None
    record: Record | None = None
    """None for an input that cannot be read."""
    product: RadarProduct | None = None
    """For an HDF5 input, its family's description. For any other, what the record holds."""
    layers: list[Layer] = []
    samples: dict[str, Pixels] = {}
    shown_slices: dict[str, int] = {}
    """For each stack among `samples`, the slice that was sampled."""
    plots: list[Plot] = []
    listing: list[tuple[str, str, str]] = []
    """Name, value and meaning of everything in an HDF5 file."""
    tree: list[str] = []
    """The groups and datasets of an HDF5 file of no known family, as lines."""


def overview_of(
    source: InputFile, *, stats: bool, pictures: bool, progress: Progress | None = None
) -> Overview:
    """Reads an input. For one that cannot be read, the overview has the errors and no record.

    Either of `stats` and `pictures` has the pixels read, and `pictures` keeps a sample of each layer.
    """
    overview = Overview(source.name, [])
    try:
        format = formats.detect(source)
        record, *others = formats.read(source, Options(), format)
        log = Log(source.name, record.findings)
        if others:
            log.info(
                "several-records",
                f"holds {len(others) + 1} records, of which this is the first",
                needs_subject=True,
            )
        overview.format, overview.product = format.name, radar_product_of(record)
        overview.layers = [layer for layer in overview.product.layers if layer.dtype or layer.statistics]
        if format.hdf5:
            # The record's scenes are the same ones, with their values in standard units.
            overview.product = replace(_described(source, format), scenes=overview.product.scenes)
            # Stated figures could be taken for computed ones.
            overview.layers = [
                replace(layer, statistics=None) for layer in overview.product.layers if layer.dtype
            ]
            if stats or pictures:
                _add_pixels(overview, source, format, log, progress, pictures=pictures)
        elif stats:
            note_no_pixels(log)
        overview.record, overview.findings = record, log.findings
    except IsobridgeError as error:
        overview.findings = error.findings
        if error.findings[-1].code == "unknown-hdf5":
            from .listing import tree_lines

            overview.tree = tree_lines(source, _MOST_TREE_LINES)
    return overview


def main_layer_of(overview: Overview) -> Layer | None:
    """The layer that the product is made for. Where none is named, an unwrapped phase or the first."""
    name = overview.product.main_layer if overview.product else None
    return min(
        overview.layers, key=lambda layer: (layer.name != name, layer.quantity != "unwrapped"), default=None
    )


def json_of(overview: Overview) -> dict[str, Any]:
    """What `inspect --json` prints. An input that cannot be read has the same keys, with no values."""
    record = overview.record
    whole: dict[str, Any] = {
        "format": overview.format if record else None,
        "identifier": record.file_identifier if record else None,
        "title": record.title if record else None,
        "bbox": record.bbox if record else None,
        "start": record.start if record else None,
        "end": record.end if record else None,
        "scenes": overview.product.scenes if overview.product else [],
        "layers": [_layer_json(layer) for layer in overview.layers],
        "findings": overview.findings,
    }
    if overview.tree:
        whole["tree"] = overview.tree
    return {key: _plain(value) for key, value in whole.items()}


def _layer_json(layer: Layer) -> dict[str, Any]:
    facts: dict[str, Any] = {
        "name": layer.name,
        "shape": layer.shape,
        "dtype": layer.dtype,
        "unit": layer.unit,
    }
    if layer.statistics:
        facts["statistics"] = layer.statistics
    return facts


def _described(source: InputFile, format: formats.FileFormat) -> RadarProduct:
    from ..io.hdf5.tree import Tree, opened

    log = Log(source.name)  # What the tree has to say, the reader of the record has said.
    with opened(source, log) as file:
        return format.radar_reader().describe(Tree(file, log))


def _add_pixels(
    overview: Overview,
    source: InputFile,
    format: formats.FileFormat,
    log: Log,
    progress: Progress | None,
    *,
    pictures: bool,
) -> None:
    from .listing import file_listing
    from .statistics import scan_product

    side, sides = 0, {}
    if pictures and (main := main_layer_of(overview)):
        side = max(1, min(_OTHER_SIDE, math.isqrt(_MOST_SAMPLED_PIXELS // len(overview.layers))))
        sides = {main.name: _MAIN_SIDE}
    product, scans = scan_product(source, format, log, progress, side, sides)
    overview.layers = [
        replace(layer, statistics=scans[layer.name].statistics if layer.name in scans else None)
        for layer in product.layers
        if layer.dtype
    ]
    overview.samples = {name: scan.sample for name, scan in scans.items() if scan.sample is not None}
    overview.shown_slices = {
        name: scan.slice_index for name, scan in scans.items() if scan.slice_index is not None
    }
    if pictures:
        from .network_plot import network_plot
        from .time_plot import time_plot

        overview.listing = file_listing(source)
        overview.plots = list(filter(None, (time_plot(source, product, log), network_plot(product))))


def _plain(value: Any) -> Any:
    """Without the model's member kinds of string and number, and without NaN, which JSON lacks."""
    if isinstance(value, Struct):
        value = {name: getattr(value, name) for name in value.__struct_fields__}
    if isinstance(value, dict):
        return {key: _plain(member) for key, member in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(member) for member in value]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    return "".join(value) if isinstance(value, str) else value
