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

if TYPE_CHECKING:
    from .statistics import Pixels, Progress

PICTURE_SIDE = 720
_MOST_TREE_LINES = 200


class Overview(Struct):
    name: str
    findings: list[Finding]
    format: str | None = None
    record: Record | None = None
    """None for an input that cannot be read."""
    product: RadarProduct | None = None
    layers: list[Layer] = []
    samples: dict[str, Pixels] = {}
    listing: list[tuple[str, str, str]] = []
    """Name, value and meaning of everything in an HDF5 file."""
    tree: list[str] = []


def inspect(source: InputFile, *, stats: bool, pictures: bool, progress: Progress | None = None) -> Overview:
    seen = Overview(source.name, [])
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
        seen.format, seen.product = format.name, radar_product_of(record)
        seen.layers = [layer for layer in seen.product.layers if layer.dtype or layer.statistics]
        if format.hdf5:
            # A sidecar's figures could be taken for computed ones.
            seen.layers = [replace(layer, statistics=None) for layer in seen.layers if layer.dtype]
            if stats or pictures:
                _add_pixels(seen, source, format, log, progress, pictures=pictures)
        elif stats:
            log.info("no-pixels", "has no pixels, so --stats adds nothing", needs_subject=True)
        seen.record, seen.findings = record, log.findings
    except IsobridgeError as error:
        seen.findings = error.findings
        if error.findings[-1].code == "unknown-hdf5":
            from .listing import tree_lines

            seen.tree = tree_lines(source, _MOST_TREE_LINES)
    return seen


def as_json(seen: Overview) -> dict[str, Any]:
    record = seen.record
    box = record and record.bbox
    layers = [
        {"name": layer.name, "shape": layer.shape, "dtype": layer.dtype, "unit": layer.unit}
        | ({"statistics": layer.statistics} if layer.statistics else {})
        for layer in seen.layers
    ]
    whole = {
        "format": seen.format if record else None,
        "identifier": record and record.file_identifier,
        "title": record and record.title,
        "bbox": box,
        "start": record and record.start,
        "end": record and record.end,
        "scenes": seen.product.scenes if seen.product else [],
        "layers": layers,
        "findings": seen.findings,
    }
    return {key: _plain(value) for key, value in whole.items()} | ({"tree": seen.tree} if seen.tree else {})


def _add_pixels(
    seen: Overview,
    source: InputFile,
    format: formats.FileFormat,
    log: Log,
    progress: Progress | None,
    *,
    pictures: bool,
) -> None:
    from .listing import file_listing
    from .statistics import scan_product

    product, scans = scan_product(source, format, log, progress, PICTURE_SIDE if pictures else 0)
    seen.layers = [
        replace(layer, statistics=scans[layer.name].statistics if layer.name in scans else None)
        for layer in product.layers
        if layer.dtype
    ]
    seen.samples = {name: scan.sample for name, scan in scans.items() if scan.sample is not None}
    seen.listing = file_listing(source) if pictures else []


def _plain(value: Any) -> Any:
    """Without the model's own kinds of string and number, and without NaN, which JSON lacks."""
    if isinstance(value, Struct):
        value = {name: getattr(value, name) for name in value.__struct_fields__}
    if isinstance(value, dict):
        return {key: _plain(own) for key, own in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(own) for own in value]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    return "".join(value) if isinstance(value, str) else value
