"""Reads any family whose module can `describe` a file."""

from __future__ import annotations

from collections.abc import Callable

from ..errors import Log, listed
from ..hdf5.tree import Tree, opened
from ..model import Record
from ..options import Options
from ..sar.product import RadarProduct
from ..sar.to_iso import to_record
from ..source import Source

_EXPECTED = {
    "platform": "platform",
    "sensor": "instrument",
    "flight_direction": "direction of the pass",
    "polarization": "polarisation",
    "wavelength": "wavelength",
    "end": "end time",
}


def read(describe: Callable[[Tree], RadarProduct], source: Source, options: Options) -> list[Record]:
    log = Log(source.name)
    with opened(source, log) as file:
        product = describe(Tree(file, log))
    lacking = [words for field, words in _EXPECTED.items() if not product.common(field)]
    lacking += ["orbit"] * (not product.common("absolute_orbit") and not product.common("track"))
    lacking += ["processor"] * (not product.processor) + ["layers"] * (not product.layers)
    if lacking:
        log.warning("missing-fact", f"gives no {listed(lacking, 'or')}, and the record has none")
    log.info(
        "not-carried",
        "the record describes the product: its orbits, calibration and settings stay in the file",
    )
    record = to_record(product, options, log)
    record.findings = log.findings
    return [record]
