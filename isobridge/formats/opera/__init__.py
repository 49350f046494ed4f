"""OPERA's products of Sentinel-1."""

from __future__ import annotations

from ...crosswalk.radar.product import RadarProduct
from ...io.hdf5.probe import Probe
from ...io.hdf5.tree import Tree
from ..interfaces import RadarReader
from . import cslc, disp


def recognises(probe: Probe) -> bool:
    if probe.has(b"identification", b"product_type"):
        return True
    return probe.has_attributes(b"title") and probe.has(b"identification", b"frame_id")


def describe(tree: Tree) -> RadarProduct:
    is_displacement = "DISP-S1" in str(tree.root.attributes.get("title"))
    if is_displacement or "/identification/product_type" not in tree.items:
        return disp.describe(tree)
    return cslc.describe(tree)


READER = RadarReader(
    recognises=recognises, signs="/identification/product_type or frame_id", describe=describe
)
