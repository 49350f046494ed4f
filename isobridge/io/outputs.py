"""Writes an output whole or not at all."""

from __future__ import annotations

import io
import os
import stat
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from ..errors import Log

Payload = bytes | Callable[[IO[bytes]], None]
"""An output's bytes or, for one that may be large, what writes them to a file."""


def as_bytes(payload: Payload) -> bytes:
    if isinstance(payload, bytes):
        return payload
    buffer = io.BytesIO()
    payload(buffer)
    return buffer.getvalue()


def save_file(payload: Payload, target: str | os.PathLike[str]) -> None:
    """Writes a local file under a temporary name, which is then renamed. Folders are made as needed."""
    path = Path(target)
    with unwritable(os.fspath(target)):
        mode = None
        with suppress(FileNotFoundError):
            mode = path.stat().st_mode
        if mode is not None and not stat.S_ISREG(mode):
            path.write_bytes(as_bytes(payload))  # A device or a pipe must not be replaced.
            return
        if mode is not None and path.is_symlink():
            path = path.resolve()
        partial = partial_of(path)
        try:
            with _created(partial) as file:
                if isinstance(payload, bytes):
                    file.write(payload)
                else:
                    payload(file)
            if mode is not None:
                partial.chmod(stat.S_IMODE(mode))
            partial.replace(path)
        except BaseException:
            with suppress(OSError):
                partial.unlink()
            raise


def partial_of(path: Path) -> Path:
    """A path's temporary name. It never varies, so the next run replaces what a killed one left."""
    return path.with_name(f".isobridge-{zlib.crc32(os.fsencode(path.name)):08x}.partial")


@contextmanager
def unwritable(name: str) -> Iterator[None]:
    """Turns a failure to write into our own error."""
    try:
        yield
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else " ".join(str(error).split())
        if isinstance(error, NotADirectoryError | FileExistsError):
            cause = "a file stands where its folder should be"
        raise Log(name).fatal(
            "unwritable", f"cannot be written: {cause}. Make room, or choose another place"
        ) from error


def same_file(first: str | os.PathLike[str], second: str | os.PathLike[str]) -> bool:
    """Whether two paths lead to one existing file."""
    try:
        return Path(first).samefile(second)
    except (OSError, ValueError):
        return False


def _created(path: Path) -> IO[bytes]:
    try:
        return path.open("x+b")
    except FileExistsError:
        path.unlink()
    except FileNotFoundError:
        path.parent.mkdir(parents=True, exist_ok=True)
    return path.open("x+b")
