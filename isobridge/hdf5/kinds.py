"""Tells the families of HDF5 product apart, from a few names."""

from __future__ import annotations

from typing import Any

from h5py import h5a, h5g, h5l, h5o

from ..errors import Log
from ..source import Source
from .tree import opened

LOOKED_FOR = (
    "/<granule>/metadata (ASF InSAR), /science/LSAR or /science/SSAR (NISAR), /identification/product_type "
    "(OPERA), and the attributes FILE_TYPE, LENGTH and WIDTH (MintPy)"
)
_MOST_GROUPS = 64


def family_of(source: Source) -> str | None:
    with opened(source, Log(source.name)) as file:
        root = h5g.open(file.id, b"/")
        if any(_has(root, b"science", band) for band in (b"LSAR", b"SSAR")):
            return "nisar"
        if _has(root, b"identification", b"product_type"):
            return "opera"
        has_size = all(h5a.exists(root, name) for name in (b"LENGTH", b"WIDTH"))
        if has_size and (h5a.exists(root, b"FILE_TYPE") or _has(root, b"HDFEOS", b"GRIDS", b"timeseries")):
            return "mintpy"
        for index in range(min(len(root), _MOST_GROUPS)):
            granule = root.get_objname_by_idx(index)
            for part in (b"metadata", b"data"):
                if any(_has(root, granule, part, name) for name in _ASF_NAMES):
                    return "asf-h5"
    return None


_ASF_NAMES = (
    b"master_image",
    b"slave_image",
    b"wrapped_interferogram",
    b"unwrapped_interferogram",
    b"correlation",
)


def _has(group: Any, *names: bytes) -> bool:
    for name in names:
        if not isinstance(group, h5g.GroupID) or not group.links.exists(name):
            return False
        if group.links.get_info(name).type != h5l.TYPE_HARD:
            return name is names[-1]
        group = h5o.open(group, name)
    return True
