"""The format `asf-h5`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack
from typing import IO

from ...crosswalk.radar.product import RadarProduct
from ...crosswalk.rows import Row
from ...errors import IsobridgeError, Log, listed
from ...io.hdf5.probe import Probe
from ...io.hdf5.tree import Item, Tree, opened
from ...io.outputs import Payload
from ...io.source import AssumedAbsent, InputFile, Unfetched
from ...model import Record
from ..interfaces import RadarReader, Reading, Writer
from ..options import Options
from . import describe as description
from . import sidecar, table, xml_files
from .crosswalk import checked_reading, note_round_trip
from .from_iso import from_record
from .h5_reading import read_product
from .h5_writing import check_storable, rasters_from, write_product
from .product import AsfProduct


def recognises(probe: Probe) -> bool:
    names = [name.encode() for name in (*table.SCENES, *table.INTERFEROMETRIC)]
    return any(
        probe.has(top, part, name)
        for top in probe.top_names()
        for part in (b"metadata", b"data")
        for name in names
    )


def read(source: InputFile, options: Options, log: Log) -> list[Reading]:
    """The record of an HDF5 product, with what a sidecar of the same name adds to it."""
    with opened(source, log) as file:
        product = read_product(Tree(file, log), log)
    _add_sidecar(product, source, options, log)
    return [checked_reading(product, options, log)]


def describe(tree: Tree) -> RadarProduct:
    return description.describe(read_product(tree, tree.log))


def write(record: Record, options: Options, log: Log) -> Payload:
    """Checks the record now, and gives a function that streams the file. Pixels are `options.data`'s."""
    product = from_record(record, log)
    beside = {
        "processing times": product.steps,
        "statistics": any(section.statistics for section in product.sections.values()),
        "browse names": product.browse,
        "other elements of the sidecar": product.others,
    }
    if held := [name for name, facts in beside.items() if facts]:
        log.warning("not-carried", f"an .h5 has no place for the {listed(held)}. --to asf-xml writes them")
    with ExitStack() as stack:
        check_storable(product, _pixels(product, options, log, stack), log)
    note_round_trip(record, product, "an ASF HDF5 file", log)

    def stream(target: IO[bytes]) -> None:
        with ExitStack() as stack:
            pixels = _pixels(product, options, Log(log.name), stack)
            try:
                return write_product(product, pixels, target)
            except OSError as error:
                failure = error  # Raised outside, so that a full disk is not taken for damage to the input.
        raise failure

    return stream


def rows() -> Iterator[Row]:
    return table.rows(sidecar=False)


def _pixels(product: AsfProduct, options: Options, log: Log, stack: ExitStack) -> dict[str, Item]:
    if options.data is None:
        return {}
    donor_log = Log(options.data.name)
    file = stack.enter_context(opened(options.data, donor_log))
    return rasters_from(Tree(file, donor_log), product, log)


def _add_sidecar(product: AsfProduct, source: InputFile, options: Options, log: Log) -> None:
    if (beside := source.beside(".xml")) is None:
        return
    sidecar_log = Log(beside.name, log.findings)
    if isinstance(beside, AssumedAbsent):
        message = f"is assumed not to exist: {beside.reason}. If it exists, download it with the product"
        sidecar_log.warning("sidecar", message, needs_subject=True)
        return
    try:
        if not beside.xml_root or beside.is_html:  # A download that went wrong.
            raise Log(beside.name).fatal("unknown-format", f"is no XML record: {beside.looks}")
        if not xml_files.recognises(beside):
            return
        companion = sidecar.read_product(beside, options.encoding, Log(beside.name))
    except Unfetched:
        raise  # A record without its facts would be taken for done.
    except IsobridgeError as error:
        sidecar_log.warning(
            "sidecar", f"is passed over, as it {error.findings[-1].message}", needs_subject=True
        )
        return
    if companion.granule == product.granule:
        sidecar.merge(product, companion, sidecar_log)
    else:
        sidecar_log.warning(
            "sidecar",
            f"is passed over: it describes {companion.granule}, not {product.granule}",
            needs_subject=True,
        )


READER = RadarReader(
    recognises=recognises, signs="/<granule>/metadata/master_image", describe=describe, read=read, rows=rows
)
WRITER = Writer(write=write)
