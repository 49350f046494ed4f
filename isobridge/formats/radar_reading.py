"""Reads any family whose module can `describe` a file."""

from __future__ import annotations

from collections.abc import Callable

from ..crosswalk.radar.product import RadarProduct
from ..crosswalk.radar.to_iso import template_fields, to_record
from ..errors import Log, listed
from ..io.hdf5.tree import Tree, opened
from ..io.source import InputFile
from .interfaces import Reading
from .options import Options

_EXPECTED = {
    "platform": "platform",
    "sensor": "instrument",
    "flight_direction": "direction of the pass",
    "polarization": "polarisation",
    "wavelength": "wavelength",
}


def read_described(
    describe: Callable[[Tree], RadarProduct], source: InputFile, options: Options, log: Log
) -> Reading:
    """The record of a product, from its description alone."""
    with opened(source, log) as file:
        product = describe(Tree(file, log))
    _check(product, log)
    log.info(
        "not-carried",
        "the record describes the product: its orbits, calibration and settings stay in the file",
    )
    return Reading(to_record(product, options.statistics, log), template_fields(product))


def _check(product: RadarProduct, log: Log) -> None:
    """Warns of a scene that ends before it starts, and of the usual facts that the product lacks."""
    lacking = [words for field, words in _EXPECTED.items() if not product.common(field)]
    if not product.common("absolute_orbit") and not product.common("track"):
        lacking.append("orbit")
    if not product.processor:
        lacking.append("processor")
    if not product.layers:
        lacking.append("layers")
    # A product without any time has a warning of its own.
    has_times = bool(product.common("start") or product.common("end"))
    for scene in product.scenes:
        whose = f" of the {scene.role.lower()}" if len(product.scenes) > 1 else ""
        if has_times:
            lacking += [f"{side} time{whose}" for side in ("start", "end") if not getattr(scene, side)]
        if scene.start and scene.end and str(scene.end.latest) < str(scene.start.earliest):
            log.warning("time-order", f"the end{whose}, {scene.end}, is before its start, {scene.start}")
    if usual := [words for words in lacking if words in product.never_stored]:
        log.info("missing-fact", f"{product.family} stores no {listed(usual, 'or')}, so the record has none")
    if lacking := [words for words in lacking if words not in usual]:
        log.warning(
            "missing-fact", f"gives no {listed(lacking, 'or')}, and the record has none", needs_subject=True
        )
