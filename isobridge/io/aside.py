"""Keeps a copy of a file that somebody else made or changed, before an output takes its place."""

from __future__ import annotations

import io
import os
import zlib
from collections.abc import Container
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import IO

from ..errors import IsobridgeError, Log
from .locations import is_file, is_url, save, source_at
from .outputs import Payload, unwritable
from .source import InputFile

FOLDER = ".isobridge-aside"
_PIECE_BYTES = 2**20

Fingerprint = tuple[int, int]
"""A file's size and CRC-32."""


def save_keeping(
    payload: Payload, folder: str, name: str, ours: Container[Fingerprint], log: Log
) -> Fingerprint:
    """Writes `name` in `folder`, after `set_aside`. Returns the fingerprint of what was written."""
    if isinstance(payload, bytes):
        set_aside(folder, name, io.BytesIO(payload), ours, log)
        save(payload, f"{folder}/{name}")
        return len(payload), zlib.crc32(payload)
    written: list[Fingerprint] = []

    def write_draft(draft: IO[bytes]) -> None:
        # A streamed output can be compared only once it is whole. The old file is still in place then.
        payload(draft)
        written.append(fingerprint_of(draft))
        set_aside(folder, name, draft, ours, log)

    save(write_draft, f"{folder}/{name}")
    return written[0]


def set_aside(folder: str, name: str, new: IO[bytes], ours: Container[Fingerprint], log: Log) -> None:
    """Copies the file `name` of `folder` to safety, unless it is one of `ours` or has the bytes of `new`.

    Raises `IsobridgeError` where that fails, and the file must then not be replaced.
    """
    old = source_at(f"{folder}/{name}") if is_file(f"{folder}/{name}") else None
    if old is None:
        return
    try:
        with old.open() as file:
            if fingerprint_of(file) in ours or _have_same_bytes(file, new):
                return
        copy = _copied(old, f"{folder}/{FOLDER}/{name}")
    except IsobridgeError as error:
        cause = error.findings[-1]
        message = f"is not replaced, since no copy of it can be kept: {cause.location} {cause.message}"
        raise Log(old.name).fatal("overwrite", message) from None
    reason = "has changed since isobridge wrote it" if ours else "is not known to be isobridge's"
    log.warning("set-aside", f"{old.name} {reason}. It is replaced, and kept as {copy}")


def fingerprint_of(file: IO[bytes]) -> Fingerprint:
    """That of the whole file, which is read piece by piece."""
    file.seek(0)
    size = checksum = 0
    while piece := file.read(_PIECE_BYTES):
        size, checksum = size + len(piece), zlib.crc32(piece, checksum)
    return size, checksum


def _have_same_bytes(first: IO[bytes], second: IO[bytes]) -> bool:
    if first.seek(0, os.SEEK_END) != second.seek(0, os.SEEK_END):
        return False
    first.seek(0)
    second.seek(0)
    while piece := first.read(_PIECE_BYTES):
        if piece != second.read(_PIECE_BYTES):
            return False
    return True


def _copied(old: InputFile, stem: str) -> str:
    """Returns the copy's name. Its suffix is one that no harvester takes for a record's."""
    import shutil

    names = (f"{stem}.{number}.kept" for number in count(1))
    copy = next(name for name in names if not is_file(name))
    with old.open() as file:
        if is_url(copy):
            save(lambda target: shutil.copyfileobj(file, target), copy)
            return source_at(copy).name
        with unwritable(copy):
            _copy_to_new_file(file, Path(copy))
    with suppress(OSError):  # Some disks have no modes or times.
        shutil.copystat(old.name, copy)
    return copy


def _copy_to_new_file(file: IO[bytes], path: Path) -> None:
    import shutil

    path.parent.mkdir(parents=True, exist_ok=True)
    target = path.open("xb")  # It fails if another run has just taken the name.
    try:
        with target:
            shutil.copyfileobj(file, target)
            target.flush()
            os.fsync(target.fileno())
    except BaseException:
        path.unlink()
        raise
