"""The objects of an HDF5 file by path. Nothing outside the file is ever read."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from math import prod
from pathlib import Path
from typing import Any

import h5py
from h5py import h5a, h5d, h5g, h5l, h5o, h5s

from ... import limits
from ...errors import Log
from ..source import InputFile
from .values import Value, read_complex_fill, read_value, text_of, type_name

DAMAGE = (OSError, RuntimeError, KeyError, ValueError, TypeError, OverflowError, MemoryError)
"""What h5py raises for a damaged file."""


class Item:
    """A group or a dataset. What it holds is read on demand, while the file is open."""

    def __init__(self, path: str, handle: Any, log: Log) -> None:
        self.path, self.handle, self.log = path, handle, log
        self.is_group = isinstance(handle, h5g.GroupID)

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]

    @cached_property
    def shape(self) -> tuple[int, ...]:
        """The size of each axis of a dataset. `()` for a scalar."""
        shape = self.handle.shape
        return (0,) if shape is None else tuple(shape)

    @cached_property
    def dtype(self) -> str:
        """A dataset's type, as `type_name` gives it."""
        return type_name(self._type)

    @cached_property
    def attributes(self) -> dict[str, Value]:
        """By name. One that is too large or no plain value is left out, with a warning."""
        count = h5a.get_num_attrs(self.handle)
        if count > limits.HDF5_OBJECTS:
            raise self.log.fatal(
                "limit", f"has more than the limit of {limits.HDF5_OBJECTS} attributes", self.path
            )
        found = {}
        for index in range(count):
            attribute = h5a.open(self.handle, index=index)
            name, stored = text_of(attribute.name), attribute.get_type()
            count = attribute.get_space().get_simple_extent_npoints()
            value = None
            if count * stored.get_size() <= limits.HDF5_VALUE_BYTES:
                value = read_value(stored, count, attribute.read)
            if name == "_FillValue" and count == 1 and type_name(stored).startswith("complex"):
                value = read_complex_fill(stored, attribute.read)
            if value is not None:
                found[name] = value
            elif name not in ("DIMENSION_LIST", "REFERENCE_LIST"):
                self.log.warning(
                    "not-carried", f"the attribute {name} is too large or no plain value", self.path
                )
        return found

    @cached_property
    def value(self) -> Value | None:
        """All that a small dataset holds. None, with a warning, if that is not plain or not in the file."""
        if self.is_outside:
            self.log.warning(
                "external", "is stored in another file, which is not opened", self.path, needs_subject=True
            )
            return None
        count = prod(self.shape)
        if count * self._type.get_size() > limits.HDF5_VALUE_BYTES:
            message = f"is larger than the limit of {limits.HDF5_VALUE_BYTES >> 20} MiB for a metadata value"
            raise self.log.fatal("limit", message, self.path)
        if self.shape:
            self.require_filters()
        value = read_value(self._type, count, self._read)
        if value is None:
            self.log.warning(
                "not-carried",
                "is of a compound or other type that has no plain value",
                self.path,
                needs_subject=True,
            )
        return value

    @cached_property
    def is_outside(self) -> bool:
        """Whether a dataset's values are in another file, as external storage or a virtual dataset."""
        if self.handle.get_offset() is not None:
            return False
        properties = self.handle.get_create_plist()
        return bool(properties.get_external_count() or properties.get_layout() == h5d.VIRTUAL)

    def require_filters(self) -> None:
        """Raises if a dataset is compressed with a filter that is not installed."""
        properties = self.handle.get_create_plist()
        for index in range(properties.get_nfilters()):
            code, _, _, name = properties.get_filter(index)
            if not h5py.h5z.filter_avail(code) and not (_load_plugins() and h5py.h5z.filter_avail(code)):
                label = text_of(name).partition(";")[0] or "unnamed"
                remedy = (
                    "Repack the file with gzip" if _load_plugins() else "Install the extra isobridge[filters]"
                )
                message = f"is compressed with HDF5 filter {code} ({label}), which is not installed. {remedy}"
                raise self.log.fatal("missing-filter", message, self.path)

    @cached_property
    def _type(self) -> Any:
        return self.handle.get_type()

    def _read(self, array: Any, memory: Any) -> None:
        self.handle.read(h5s.ALL, h5s.ALL, array.reshape(self.shape), memory)


class Tree:
    """Every group and dataset of an open file, in `items` by path. A link that is passed over is logged."""

    def __init__(self, file: h5py.File, log: Log) -> None:
        self.log = log
        self.root = Item("/", h5g.open(file.id, b"/"), log)
        self.items: dict[str, Item] = {}
        self._soft_links: dict[str, str] = {}
        self._walk(self.root.handle, "", ())
        for path, target in self._soft_links.items():
            if (item := self.items.get(target)) and not item.is_group:
                self.items[path] = Item(path, item.handle, log)
            else:
                log.warning(
                    "link",
                    f"is a link to {target}, which is no dataset of this file: passed over",
                    path,
                    needs_subject=True,
                )

    def below(self, path: str) -> list[Item]:
        """The groups and datasets in a group, at any depth."""
        prefix = path.rstrip("/") + "/"
        return [item for item in self.items.values() if item.path.startswith(prefix)]

    def value(self, path: str) -> Value | None:
        """The `Item.value` of the dataset at a path, or None if there is no dataset."""
        item = self.items.get(path)
        return None if item is None or item.is_group else item.value

    def _walk(self, group: Any, path: str, ancestors: tuple[Any, ...]) -> None:
        if len(ancestors) >= limits.HDF5_DEPTH:
            raise self.log.fatal("limit", f"nests groups deeper than the limit of {limits.HDF5_DEPTH}", path)
        if len(self.items) + len(self._soft_links) + len(group) > limits.HDF5_OBJECTS:
            raise self.log.fatal(
                "limit", f"has more than the limit of {limits.HDF5_OBJECTS} objects", path or "/"
            )
        links: list[tuple[bytes, int]] = []
        group.links.iterate(lambda name, info: links.append((name, info.type)), info=True)
        for name, kind in links:
            child = f"{path}/{text_of(name)}"
            if kind == h5l.TYPE_SOFT:
                target = text_of(group.links.get_val(name))
                self._soft_links[child] = target if target.startswith("/") else f"{path}/{target}"
            elif kind != h5l.TYPE_HARD:
                self.log.warning(
                    "external", "is a link to another file, which is not followed", child, needs_subject=True
                )
            elif isinstance(handle := h5o.open(group, name), h5d.DatasetID):
                self.items[child] = Item(child, handle, self.log)
            elif isinstance(handle, h5g.GroupID):
                if handle == group or handle in ancestors:
                    self.log.warning(
                        "link", "is a link back to a group above it: passed over", child, needs_subject=True
                    )
                else:
                    self.items[child] = Item(child, handle, self.log)
                    self._walk(handle, child, (*ancestors, group))


@contextmanager
def opened(source: InputFile, log: Log) -> Iterator[h5py.File]:
    """The input as an HDF5 file, for reading. Damage that shows while it is open becomes one error."""
    if not source.is_hdf5:
        raise log.fatal("unknown-format", f"is no HDF5 file: {source.looks}")
    with ExitStack() as stack:
        try:
            if source.path:
                file = _local_file(source.path)
            else:
                file = h5py.File(stack.enter_context(source.open()), "r")
            yield stack.enter_context(file)
        except DAMAGE as error:
            raise log.fatal(*damage(error)) from error


def _local_file(path: Path) -> h5py.File:
    try:
        # Locks fail on some network disks, and nothing is written.
        return h5py.File(path, "r", locking=False)
    except OSError:
        # HDF5 refuses that for a file which this process, such as a notebook's, has open with a lock.
        return h5py.File(path, "r")


def damage(error: BaseException) -> tuple[str, str]:
    """The code and message for what h5py raised."""
    if sizes := re.search(r"truncated file: eof = (\d+).*stored_eof = (\d+)", str(error)):
        return "cut-off", f"is truncated: it has {sizes[1]} of its {sizes[2]} bytes. Download it again"
    cause = " ".join(str(error).split()) or type(error).__name__
    return "damaged", f"is a damaged or truncated HDF5 file ({cause}). Download it again"


def _load_plugins() -> bool:
    try:
        import hdf5plugin  # noqa: F401 (importing it registers its filters)
    except ImportError:
        return False
    return True
