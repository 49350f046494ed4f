"""What reading and writing have in common for both of ASF's files."""

from __future__ import annotations

from ...crosswalk.losses import note_losses
from ...crosswalk.places import DATA_FORMATS
from ...discovery.view import View
from ...errors import Log
from ...model import Record
from ..interfaces import Reading
from ..options import Options
from ..templates import as_read
from .checks import check
from .from_iso import layout_of
from .names import LAYOUTS
from .product import AsfProduct
from .to_iso import to_reading


def checked_reading(product: AsfProduct, options: Options, log: Log) -> Reading:
    """The record of a product. Its faults are logged."""
    check(product, log)
    reading = to_reading(product, options, log)
    if View(reading.record).first_box:
        log.info(
            "assumed", "ASF products state no datum and no unit of phase: WGS 84 and radians are assumed"
        )
    return reading


def note_round_trip(record: Record, product: AsfProduct, target: str, log: Log) -> None:
    """Names what the written product lacks, and the faults that it has."""
    regained = as_read(to_reading(product, Options(), Log(log.name)), Log(log.name))
    came_from_asf = bool(layout_of(record))
    if came_from_asf:
        trial = Log(log.name)
        check(product, trial)
        for finding in trial.findings:
            if finding.severity == "warning":
                log.warning(finding.code, f"in what is written, {finding.message}")
        for stated in DATA_FORMATS.all(record):
            if stated.specification in LAYOUTS.values():
                DATA_FORMATS.make(regained).specification = stated.specification
    note_losses(record, regained, target, log, repeats_facts=came_from_asf)
