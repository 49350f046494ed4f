"""A look at a few names of an HDF5 file, for telling its kind."""

from __future__ import annotations

from typing import Any

import h5py
from h5py import h5a, h5g, h5l, h5o

_MOST_NAMES = 64


class Probe:
    """Answers whether an open file has certain names, without reading any value."""

    def __init__(self, file: h5py.File) -> None:
        self._root = h5g.open(file.id, b"/")

    def top_names(self) -> list[bytes]:
        """The names in the root group. Of very many, only the first."""
        return [self._root.get_objname_by_idx(index) for index in range(min(len(self._root), _MOST_NAMES))]

    def has_attributes(self, *names: bytes) -> bool:
        """Whether the root has all of these attributes."""
        return all(h5a.exists(self._root, name) for name in names)

    def has(self, *steps: bytes) -> bool:
        """Whether the path of these names exists. No link is followed on the way."""
        node: Any = self._root
        for index, name in enumerate(steps, 1):
            if not isinstance(node, h5g.GroupID) or not node.links.exists(name):
                return False
            if index < len(steps):
                node = h5o.open(node, name) if node.links.get_info(name).type == h5l.TYPE_HARD else None
        return True
