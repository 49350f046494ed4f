"""Finds the outputs of earlier runs that have the identifier of one of this run's."""

from __future__ import annotations

import os
from collections.abc import Container, Iterable
from contextlib import suppress

from ..errors import IsobridgeError, Log
from ..io.locations import is_file, is_url, source_at
from .inputs import Job
from .work import Done, Output, Result

REMEDY = (
    "A catalogue keeps only one of them. "
    "If they are different data sets, give one a new_identifier in the sheet of --values"
)


class EarlierOutputs:
    """The outputs in a folder that this run does not write, of the formats that it does write."""

    def __init__(self, folder: str, suffixes: Iterable[str], others: Iterable[Done]) -> None:
        self._folder, self._suffixes = folder, tuple(suffixes)
        self._real_folder = os.path.realpath(folder)
        self._by_identifier: dict[int, list[tuple[str, str | None]]] = {}
        """By its hash: each output's name, and its input. None is an input that no longer gives it."""
        for done in others:
            self._add(done.outputs, done.input)
            self._add(done.former, None)

    def input_of(self, job: Job) -> str:
        """Where an input is, as the state keeps it: from the folder, so that the two can move together."""
        if job.data is not None:
            return ""
        if is_url(job.location):
            return source_at(job.location).name
        path = os.path.abspath(job.location)
        if not is_url(self._folder):
            with suppress(ValueError):  # They are on two drives.
                return os.path.relpath(path, self._real_folder)
        return path

    def note_repeats(self, done: Done, result: Result, seen: Container[int]) -> None:
        """Warns of those that share an identifier with `done`. `seen` has the hashes of this run's so far."""
        log = Log(result.input, result.notes)
        names = {output.name for output in done.outputs}
        for output in done.outputs:
            for name, source in self._by_identifier.get(hash(output.summary.identifier), ()):
                if name not in names:
                    self._note(name, None if source == done.input != "" else source, output, log)
        for output in done.former:
            if output.summary.identifier and hash(output.summary.identifier) in seen:
                self._note(output.name, None, output, log)
        self._add(done.former, None)

    def _add(self, outputs: list[Output], source: str | None) -> None:
        for output in outputs:
            if output.summary.identifier and output.name.endswith(self._suffixes):
                known = self._by_identifier.setdefault(hash(output.summary.identifier), [])
                known.append((output.name, source))

    def _note(self, name: str, source: str | None, output: Output, log: Log) -> None:
        path, identifier = f"{self._folder}/{name}", output.summary.identifier
        if not _may_exist(path):
            return
        if source and not is_url(source):
            source = os.path.normpath(os.path.join(self._real_folder, source))
        if source and _may_exist(source):
            message = f"has the identifier {identifier}, as {source} has, which gave {path}. {REMEDY}"
            log.warning("same-identifier", message, needs_subject=True)
            return
        if source is None:
            origin = "is left from an earlier run"
        elif source:
            origin = f"was made from {source}, which is gone"
        else:
            origin = "was made from an input that is not in this run"
        log.warning(
            "stale-output",
            f"{path} {origin}, and another output now has its identifier {identifier}. "
            "Remove it if it is outdated, or a harvester may take it for the record",
        )


def _may_exist(location: str) -> bool:
    if location.startswith(("http://", "https://")):
        return True  # The state has no login for it.
    try:
        return is_file(location)
    except IsobridgeError:
        return True
