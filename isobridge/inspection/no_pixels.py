"""What --stats says of an input that is no HDF5 product. Saying it needs neither h5py nor numpy."""

from __future__ import annotations

from ..errors import Log


def note_no_pixels(log: Log) -> None:
    log.info("no-pixels", "has no pixels, so --stats adds nothing", needs_subject=True)
