"""Inputs and outputs at fsspec URLs. A file is read by ranges, where its server gives them."""

from __future__ import annotations

import io
import re
import tempfile
import uuid
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import IO, Any
from urllib.parse import urlsplit, urlunsplit

from .. import limits
from ..errors import IsobridgeError, Log
from .outputs import Payload, unwritable
from .source import InputFile

_BLOCK_BYTES = 64 * 1024
_CACHED_BLOCKS = 256


class RemoteFile(InputFile):
    """An input at a URL. Its `name` is fit for messages, and its `url` may hold secrets."""

    def __init__(self, url: str) -> None:
        self.url, self.name = url, without_secrets(url)

    def beside(self, suffix: str) -> InputFile | None:
        parts = urlsplit(self.url)
        folder, _, name = parts.path.rpartition("/")
        stem = name.rpartition(".")[0] or name
        url = urlunsplit(parts._replace(path=f"{folder}/{stem}{suffix}"))
        system, path = file_system(url)
        try:
            with as_os_errors():
                return RemoteFile(url) if url != self.url and system.isfile(path) else None
        except OSError:
            return None

    def stamp(self) -> str:
        if not self.is_hdf5:
            return super().stamp()
        system, path = file_system(self.url)
        with self.open(), as_os_errors():
            facts = system.info(path)
        marks = [
            facts[key] for key in ("ETag", "etag", "LastModified", "Last-Modified", "mtime") if facts.get(key)
        ]
        # Without a mark from the server, nothing shows that the file is unchanged.
        return f"{facts.get('size')} {marks or uuid.uuid4()}"

    def stream(self) -> IO[bytes]:
        return io.BufferedReader(_View(self._file))

    @cached_property
    def _file(self) -> Any:
        """Kept open, so that each block is fetched once."""
        system, path = file_system(self.url)
        with as_os_errors():
            file = system.open(
                path,
                "rb",
                block_size=_BLOCK_BYTES,
                cache_type="blockcache",
                cache_options={"maxblocks": _CACHED_BLOCKS},
            )
            if not self.url.startswith("http") or _gives_ranges(file):
                return file
            copy = tempfile.TemporaryFile()  # noqa: SIM115 (closed with this source)
            weakref.finalize(self, copy.close)
            with system.open(path, "rb", block_size=0) as whole:
                while part := whole.read(2**20):
                    copy.write(part)
                    if copy.tell() > limits.COPIED_BYTES:
                        message = (
                            f"is larger than the limit of {limits.COPIED_BYTES >> 30} GiB for a "
                            "server without ranges"
                        )
                        raise Log(self.name).fatal("limit", f"{message}. Download it")
            return copy


def _gives_ranges(file: Any) -> bool:
    """A web server may not, and its file must then be fetched whole."""
    try:
        file.seek(max(0, file.size - 1))
        return bool(file.read(1))
    except (ValueError, TypeError):
        return False


class _View(io.RawIOBase):
    """A position of its own in a shared file, whose failures are `OSError`."""

    def __init__(self, file: Any) -> None:
        self._file = file
        self._position = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        with as_os_errors():
            self._file.seek(self._position)
            self._file.seek(offset, whence)
            self._position = int(self._file.tell())
        return self._position

    def readinto(self, buffer: Any) -> int:
        with as_os_errors():
            self._file.seek(self._position)
            data = self._file.read(min(len(buffer), _BLOCK_BYTES * _CACHED_BLOCKS // 4))
        buffer[: len(data)] = data
        self._position += len(data)
        return len(data)


def file_system(url: str) -> tuple[Any, str]:
    """The fsspec file system for a URL, and the URL's path in it."""
    options = {"use_listings_cache": False} if url.startswith("s3") else {}
    try:
        from fsspec.core import url_to_fs

        system, path = url_to_fs(url, **options)
    except ImportError as error:
        message = f"is a URL, which needs the extra isobridge[remote] ({error})"
        raise Log(without_secrets(url)).fatal("not-installed", message) from None
    except ValueError as error:
        raise Log(without_secrets(url)).fatal(
            "unreadable", f"is no URL that can be opened: {error}"
        ) from None
    return system, path


def is_folder(url: str) -> bool:
    """Whether an object store has a folder there. A web address is never one."""
    if url.startswith(("http://", "https://")):
        return False
    system, path = file_system(url)
    try:
        with as_os_errors():
            return bool(system.isdir(path))
    except OSError:
        return False  # Opening it as a file then says what is wrong.


def files_under(url: str) -> dict[str, str]:
    """The URL of each file below a folder, by its relative path."""
    system, path = file_system(url)
    try:
        with as_os_errors():
            names = sorted(name.removeprefix(path.rstrip("/") + "/") for name in system.find(path))
    except OSError as error:
        raise Log(url).fatal(
            "unreadable", f"cannot be listed: {error}. Check your right to read it"
        ) from None
    return {name: f"{url.rstrip('/')}/{name}" for name in names if name and not name.endswith("/")}


def size_at(url: str) -> int | None:
    """The size of a file in bytes, or None where there is none or its server does not answer."""
    system, path = file_system(url)
    try:
        with as_os_errors():
            return int(system.size(path))
    except OSError:
        return None


def upload(payload: Payload, url: str) -> None:
    """Writes an output to an object store, which shows it only once it is whole."""
    if url.startswith(("http://", "https://")):
        raise Log(without_secrets(url)).fatal(
            "unwritable", "cannot be written: web addresses are for inputs only"
        )
    system, path = file_system(url)
    with unwritable(without_secrets(url)), as_os_errors():
        if not url.startswith("s3"):
            system.makedirs(path.rpartition("/")[0], exist_ok=True)
        if isinstance(payload, bytes):
            system.pipe_file(path, payload)
            return
        with tempfile.NamedTemporaryFile() as file:
            payload(file)
            file.flush()
            system.put_file(file.name, path)


def without_secrets(url: str) -> str:
    """The URL without its password, and without the query in which a signed address has its key."""
    if url.startswith("http"):
        url = url.partition("?")[0]
    return re.sub(r"(?<=://)[^/]*@", "", url)


@contextmanager
def as_os_errors() -> Iterator[None]:
    """Turns the exceptions of each store's library into `OSError`, with no secrets in the message."""
    try:
        yield
    except FileNotFoundError:
        raise OSError("no such file, or no answer from its server") from None
    except IsobridgeError:
        raise
    except Exception as error:
        one_line = " ".join(str(error).split())
        cause = re.sub(r"\w+://\S+", lambda url: without_secrets(url[0]), one_line)
        raise OSError(cause or type(error).__name__) from None
