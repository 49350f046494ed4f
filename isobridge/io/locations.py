"""Reads from and writes to a location, which is a path or a URL."""

from __future__ import annotations

import os
import re
from pathlib import Path

from ..errors import Log
from .outputs import Payload, save_file
from .source import InputFile, LocalFile, piped


def is_url(path: str | os.PathLike[str]) -> bool:
    return isinstance(path, str) and bool(re.match(r"[a-z][a-z0-9+]+://", path))


def source_at(path: str | os.PathLike[str]) -> InputFile:
    """The source for a path. A pipe can be read only once, so it is read now."""
    if is_url(path):
        from .remote import RemoteFile

        return RemoteFile(os.fspath(path))
    source = LocalFile(path)
    if os.path.exists(path) and not os.path.isfile(path):
        with source.open() as file:
            return piped(file, source.name)
    return source


def save(payload: Payload, target: str | os.PathLike[str]) -> None:
    """Writes an output whole or not at all."""
    if is_url(target):
        from .remote import upload

        upload(payload, os.fspath(target))
    else:
        save_file(payload, target)


def is_file(location: str) -> bool:
    """Whether a file is there. Raises `IsobridgeError` where a store does not say."""
    if not is_url(location):
        return os.path.isfile(location)
    from .fetching import Failure, is_web, without_secrets
    from .stores import StoredFile

    if is_web(location):
        return False  # Nothing is written there.
    try:
        StoredFile(location)
    except Failure as failure:
        if failure.is_absence or failure.doubt:
            return False
        raise Log(without_secrets(location)).fatal("unreadable", f"cannot be looked for: {failure}") from None
    return True


def files_in(folder: str) -> set[str]:
    """The path from the folder to every file below it."""
    if is_url(folder):
        from .remote import files_under

        return set(files_under(folder))
    return {path.relative_to(folder).as_posix() for path in Path(folder).rglob("*") if path.is_file()}
