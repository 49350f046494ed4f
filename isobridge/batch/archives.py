"""The members of a zip, read in place."""

from __future__ import annotations

import os
import shutil
import tempfile
import threading
import weakref
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from lzma import LZMAError
from typing import IO

from .. import limits
from ..errors import Log
from ..io.locations import is_url, source_at
from ..io.source import InputFile, has_hdf5_signature

_DAMAGE = (zipfile.BadZipFile, zlib.error, LZMAError, EOFError, RuntimeError, ValueError)


class Member(InputFile):
    """A file inside a zip. `archive` is the zip's path or URL."""

    def __init__(self, archive: str, member: str) -> None:
        self.archive, self.member = archive, member
        self.name = f"{source_at(archive).name}/{member}"

    def beside(self, suffix: str) -> InputFile | None:
        name = (self.member.rpartition(".")[0] or self.member) + suffix
        if name == self.member or name not in _zip(self.archive).NameToInfo:
            return None
        return Member(self.archive, name)

    def stamp(self) -> str:
        entry = _zip(self.archive).getinfo(self.member)
        return f"{entry.file_size} {entry.CRC}"

    @cached_property
    def is_hdf5(self) -> bool:
        """From the first bytes alone: looking further would unpack every image."""
        return has_hdf5_signature(self.head)

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        try:
            with super().open() as file:
                yield file
        except _DAMAGE as error:
            raise Log(self.name).fatal(
                "damaged", f"cannot be read from its zip ({_cause(error)}). Fetch the zip again"
            ) from None

    def stream(self) -> IO[bytes]:
        # `is_hdf5` needs the head, which is itself read through this method.
        has_read_head = "head" in self.__dict__
        if has_read_head and self.is_hdf5:
            return open(os.dup(self._seekable.fileno()), "rb")
        return _zip(self.archive).open(self.member)

    @cached_property
    def _seekable(self) -> IO[bytes]:
        """HDF5 is read here and there, and a compressed stream can only start again. The copy has no name."""
        if _zip(self.archive).getinfo(self.member).file_size > limits.COPIED_BYTES:
            message = f"is larger than the limit of {limits.COPIED_BYTES >> 30} GiB inside a zip. Unpack it"
            raise Log(self.name).fatal("limit", message)
        copy = tempfile.TemporaryFile()  # noqa: SIM115 (closed with this source)
        weakref.finalize(self, copy.close)
        with _zip(self.archive).open(self.member) as packed:
            shutil.copyfileobj(packed, copy)
        copy.flush()
        return copy


def is_zip(source: InputFile) -> bool:
    return source.head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def members(location: str) -> list[str]:
    """The names of the files in a zip, sorted."""
    names = sorted({entry.filename for entry in _zip(location).infolist() if not entry.is_dir()})
    if len(names) > limits.ZIP_MEMBERS:
        raise Log(location).fatal(
            "limit", f"has more than the limit of {limits.ZIP_MEMBERS} members. Split the zip"
        )
    return names


def _zip(location: str) -> zipfile.ZipFile:
    changed = None if is_url(location) else os.stat(location).st_mtime_ns
    # A forked worker must not share its parent's position in the file.
    return _opened(location, os.getpid(), threading.get_ident(), changed)


@lru_cache(maxsize=4)
def _opened(location: str, *_: object) -> zipfile.ZipFile:
    source = source_at(location)
    try:
        return zipfile.ZipFile(source.path or source.stream())
    except (*_DAMAGE, OSError) as error:
        raise Log(source.name).fatal(
            "damaged", f"is a damaged or truncated zip ({_cause(error)}). Fetch it again"
        ) from None


def _cause(error: Exception) -> str:
    if type(error) is RuntimeError:  # zipfile has no exception of its own for a missing password.
        return "it is encrypted"
    return str(error) or "it ends too early"
