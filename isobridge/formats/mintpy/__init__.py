"""MintPy's velocities, time series, stacks, coherence and geometry files, and its HDF-EOS5 export.

MintPy copies a file's attributes into whatever it derives from it, so each is used only for the kinds
of file that it is true of.
"""

from __future__ import annotations

from ...io.hdf5.probe import Probe
from ..interfaces import RadarReader
from .description import describe


def recognises(probe: Probe) -> bool:
    has_type = probe.has_attributes(b"FILE_TYPE") or probe.has(b"HDFEOS", b"GRIDS", b"timeseries")
    return has_type and probe.has_attributes(b"LENGTH", b"WIDTH")


READER = RadarReader(
    recognises=recognises, signs="the attributes FILE_TYPE, LENGTH and WIDTH", describe=describe
)
