"""Reads any family whose module can `describe` a file."""

from __future__ import annotations

from collections.abc import Callable

from ..crosswalk.radar.product import RadarProduct
from ..crosswalk.radar.to_iso import to_record
from ..errors import Log, listed
from ..io.hdf5.tree import Tree, opened
from ..io.source import InputFile
from ..model import Record
from .options import Options

_EXPECTED = {
    "platform": "platform",
    "sensor": "instrument",
    "flight_direction": "direction of the pass",
    "polarization": "polarisation",
    "wavelength": "wavelength",
}


def read(describe: Callable[[Tree], RadarProduct], source: InputFile, options: Options) -> list[Record]:
    log = Log(source.name)
    with opened(source, log) as file:
        product = describe(Tree(file, log))
    lacking = [words for field, words in _EXPECTED.items() if not product.common(field)]
    lacking += ["orbit"] * (not product.common("absolute_orbit") and not product.common("track"))
    lacking += ["processor"] * (not product.processor) + ["layers"] * (not product.layers)
    for scene in product.scenes:
        whose = f" of the {scene.role.lower()}" * (len(product.scenes) > 1)
        if product.common("start") or product.common("end"):
            lacking += [f"{side} time{whose}" for side in ("start", "end") if not getattr(scene, side)]
        if scene.start and scene.end and str(scene.end.latest) < str(scene.start.earliest):
            log.warning("time-order", f"the end{whose}, {scene.end}, is before its start, {scene.start}")
    if lacking:
        log.warning("missing-fact", f"gives no {listed(lacking, 'or')}, and the record has none")
    log.info(
        "not-carried",
        "the record describes the product: its orbits, calibration and settings stay in the file",
    )
    record = to_record(product, options, log)
    record.findings = log.findings
    return [record]
