"""What reading and writing have in common for both of ASF's files."""

from __future__ import annotations

from ...crosswalk.losses import note_losses
from ...crosswalk.places import DATA_FORMATS
from ...errors import Log
from ...model import Record
from ..options import Options
from .checks import check
from .from_iso import layout_of
from .product import AsfProduct
from .to_iso import to_record


def checked_record(product: AsfProduct, options: Options, log: Log) -> Record:
    check(product, log)
    record = to_record(product, options, log)
    if record.bbox:
        log.info(
            "assumed", "ASF products state no datum and no unit of phase: WGS 84 and radians are assumed"
        )
    record.findings = log.findings
    return record


def note_round_trip(record: Record, product: AsfProduct, target: str, log: Log) -> None:
    """Names what the written product lacks, and the faults that it has."""
    regained = to_record(product, Options(), Log(log.name))
    is_own = bool(layout_of(record))
    if is_own:
        trial = Log(log.name)
        check(product, trial)
        for finding in trial.findings:
            if finding.severity == "warning":
                log.warning(finding.code, f"in what is written, {finding.message}")
        DATA_FORMATS.make(regained).specification = getattr(DATA_FORMATS.first(record), "specification", None)
    note_losses(record, regained, target, log, repeats_facts=is_own)
