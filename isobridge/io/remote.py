"""Inputs and outputs at URLs. A file is read by ranges, where its server gives them."""

from __future__ import annotations

import io
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import IO, Any

from ..errors import IsobridgeError, Log
from .fetching import BLOCK_BYTES, Failure, Fetcher, is_web, without_secrets
from .outputs import Payload, unwritable
from .source import AssumedAbsent, InputFile, Unfetched
from .stores import StoredFile, ask, failure_of, file_system

_CACHED_BLOCKS = 256
_LONGEST_READ = BLOCK_BYTES * _CACHED_BLOCKS // 4


class RemoteFile(InputFile):
    """An input at a URL. Its `name` is fit for messages, and its `url` may hold secrets."""

    def __init__(self, url: str) -> None:
        self.url, self.name = url, without_secrets(url)
        self._blocks: dict[int, bytes] = {}
        """By number, with the last used at the end."""
        self._neighbours: dict[str, InputFile | None] = {}
        self._failures: list[Unfetched] = []

    def beside(self, suffix: str) -> InputFile | None:
        """Raises `Unfetched` where the server does not say whether there is such a file.

        The answer is kept, so that an output is made from the same file as its stamp.
        """
        if suffix not in self._neighbours:
            self._neighbours[suffix] = self._neighbour(suffix)
        return self._neighbours[suffix]

    def stamp(self) -> str:
        if not self.is_hdf5:
            return super().stamp()
        # Without a mark from the server, nothing shows that the file is unchanged.
        return f"{self._fetcher.size} {self._fetcher.marks or uuid.uuid4()}"

    def stream(self) -> IO[bytes]:
        with self._reported():
            return io.BufferedReader(_View(self, self._fetcher.size))

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        """A failed request is the error, even where HDF5 has taken it for damage or for a missing name."""
        earlier = len(self._failures)
        try:
            with super().open() as file:
                yield file
        except Exception:
            if len(self._failures) == earlier:
                raise
        if len(self._failures) > earlier:
            raise self._failures[earlier]

    def bytes_at(self, start: int, end: int) -> bytes:
        """A range within the file. The blocks that it lacks are fetched in one request, and kept."""
        numbers = range(start // BLOCK_BYTES, (end - 1) // BLOCK_BYTES + 1)
        if lacking := [number for number in numbers if number not in self._blocks]:
            first = lacking[0] * BLOCK_BYTES
            with self._reported():
                data = self._fetcher.fetch(first, min((lacking[-1] + 1) * BLOCK_BYTES, self._fetcher.size))
            for offset in range(0, len(data), BLOCK_BYTES):
                self._blocks[(first + offset) // BLOCK_BYTES] = data[offset : offset + BLOCK_BYTES]
        blocks = {number: self._blocks.pop(number) for number in numbers}
        self._blocks |= blocks
        while len(self._blocks) > _CACHED_BLOCKS:
            del self._blocks[next(iter(self._blocks))]
        return b"".join(blocks.values())[start % BLOCK_BYTES :][: end - start]

    @cached_property
    def _fetcher(self) -> Fetcher:
        return _fetcher_for(self.url)

    def _neighbour(self, suffix: str) -> InputFile | None:
        path, mark, query = self.url.partition("?")
        folder, _, name = path.rpartition("/")
        stem = name.rpartition(".")[0] or name
        neighbour = RemoteFile(f"{folder}/{stem}{suffix}{mark}{query}")
        if neighbour.url == self.url or folder.endswith(":/"):
            return None
        try:
            neighbour._fetcher = _fetcher_for(neighbour.url)
        except Failure as failure:
            if failure.is_absence:
                return None
            if failure.doubt:
                return AssumedAbsent(neighbour.name, f"{failure.cause}, and {failure.doubt}")
            raise _unfetched(neighbour.name, failure) from None
        return neighbour

    @contextmanager
    def _reported(self) -> Iterator[None]:
        try:
            yield
        except Failure as failure:
            self._failures.append(_unfetched(self.name, failure))
            raise self._failures[-1] from None


def _fetcher_for(url: str) -> Fetcher:
    if is_web(url):
        from .web import WebFile

        return WebFile(url)
    return StoredFile(url)


def _unfetched(name: str, failure: Failure) -> Unfetched:
    return Unfetched(Log(name).fatal("unreadable", f"cannot be fetched: {failure}").findings)


class _View(io.RawIOBase):
    """A position of its own in a shared file."""

    def __init__(self, file: RemoteFile, size: int) -> None:
        self._file, self._size = file, size
        self._position = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        position = offset + {io.SEEK_SET: 0, io.SEEK_CUR: self._position, io.SEEK_END: self._size}[whence]
        if position < 0:
            raise OSError("a position before the file's start")
        self._position = position
        return position

    def readinto(self, buffer: Any) -> int:
        end = min(self._position + min(len(buffer), _LONGEST_READ), self._size)
        if end <= self._position:
            return 0
        data = self._file.bytes_at(self._position, end)
        buffer[: len(data)] = data
        self._position = end
        return len(data)


def is_folder(url: str) -> bool:
    """Whether an object store has a folder there. A web address is never one."""
    if is_web(url):
        return False
    try:
        return bool(ask(url, lambda system, path: system.isdir(path)))
    except Failure:
        return False  # Opening it as a file then says what is wrong.


def files_under(url: str) -> dict[str, str]:
    """The URL of each file below a folder, by its relative path."""

    def names_in(system: Any, path: str) -> list[str]:
        return sorted(name.removeprefix(path.rstrip("/") + "/") for name in system.find(path))

    try:
        names = ask(url, names_in)
    except Failure as failure:
        raise Log(without_secrets(url)).fatal("unreadable", f"cannot be listed: {failure}") from None
    return {name: f"{url.rstrip('/')}/{name}" for name in names if name and not name.endswith("/")}


def size_at(url: str) -> int | None:
    """The size of a file in bytes, or None where there is none or its server does not answer."""
    try:
        return int(ask(url, lambda system, path: system.size(path)))
    except Failure:
        return None


def upload(payload: Payload, url: str) -> None:
    """Writes an output to an object store, which shows it only once it is whole."""
    name = without_secrets(url)
    if is_web(url):
        raise Log(name).fatal("unwritable", "cannot be written: web addresses are for inputs only")
    system, path = file_system(url)
    if not url.startswith("s3"):
        with _writing(name):
            system.makedirs(path.rpartition("/")[0], exist_ok=True)
    if isinstance(payload, bytes):
        with _writing(name):
            system.pipe_file(path, payload)
        return
    with unwritable(name), tempfile.NamedTemporaryFile() as file:
        payload(file)
        file.flush()
        with _writing(name):
            system.put_file(file.name, path)


@contextmanager
def _writing(name: str) -> Iterator[None]:
    try:
        yield
    except IsobridgeError:
        raise
    except Exception as error:
        raise Log(name).fatal("unwritable", f"cannot be written: {failure_of(error)}") from None
