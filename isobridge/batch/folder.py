"""Converts many inputs into one output folder."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from .. import formats
from ..errors import Log
from ..io.locations import is_url
from ..model import Finding
from . import work
from .inputs import Inputs, Job
from .state import State
from .work import Done, Result, Settings, Task
from .workers import results


def convert_all(
    inputs: Inputs, settings: Settings, state: State, *, force: bool, jobs: int | None, scheduler: str | None
) -> Generator[Result, None, None]:
    """Converts the inputs into `settings.folder`, and gives each one's result, in their order.

    What `state` shows to be unchanged is skipped, unless `force`. What is converted is added to it.
    """
    suffix = formats.FORMATS[settings.to].suffix

    def tasks() -> Iterator[Task]:
        for job in inputs.jobs:
            if inputs.holds(target := f"{settings.folder}/{job.stem}{suffix}"):
                job.findings = (overwriting(target, work.name_of(job)),)
            done = None if force else state.get(f"{job.stem}{suffix}")
            yield job, done

    owners: dict[int, Job] = {}
    try:
        converted = results(work.convert, tasks(), len(inputs.jobs), settings, jobs, scheduler)
        for job, result in zip(inputs.jobs, converted, strict=True):
            if result.status == "converted":
                state.add(Done(f"{job.stem}{suffix}", result.stamp, result.outputs, result.findings))
            log = Log(result.input, result.findings)
            if job.renamed_from and result.outputs:
                log.warning(
                    "renamed", f"another input has the name {job.renamed_from}, so this one's is {job.stem}"
                )
            note_repeats(job, result, owners)
            yield result
    except BaseException:
        _remove_partials(settings.folder or "")
        raise


def note_repeats(job: Job, result: Result, owners: dict[int, Job]) -> list[bool]:
    """Warns of each output that has the identifier of an earlier one, and says for each whether it has.

    `owners` has the first job for the hash of each identifier so far, and is added to.
    """
    repeats = []
    for output in result.outputs:
        identifier = output.summary.identifier
        is_repeat = bool(identifier) and hash(identifier) in owners
        repeats.append(is_repeat)
        first = owners.setdefault(hash(identifier), job)
        if is_repeat:
            message = (
                f"has the identifier {identifier}, as {work.name_of(first)} has. "
                "A catalogue keeps only one of them"
            )
            Log(result.input, result.findings).warning("same-identifier", message, needs_subject=True)
    return repeats


def overwriting(target: str, name: str) -> Finding:
    """The error for `name`, whose output would be written over the input at `target`."""
    return Finding(
        "error", "overwrite", f"its output would replace the input {target}. Write it elsewhere", name
    )


def outputs_in(folder: str, state: State, arguments: Sequence[str]) -> Callable[[str], bool]:
    """A test of whether a path is the output folder or one of its records, which must not become inputs."""
    top = _real(folder)

    def is_output_folder(path: str) -> bool:
        if is_url(path):  # An object store lists only files.
            return path.startswith(top + "/")
        return os.path.isdir(path) and _real(path) == top

    if all(_real(argument) != top for argument in arguments):
        return is_output_folder
    # The folder has inputs too, so only what an earlier run wrote is left out.
    written = {hash(f"{top}/{output.name}") for done in state.all() for output in done.outputs}
    return lambda path: hash(_real(path)) in written


def _real(location: str) -> str:
    return location.rstrip("/") if is_url(location) else os.path.realpath(location)


def _remove_partials(folder: str) -> None:
    """Those of workers that were stopped."""
    if is_url(folder):
        return
    with suppress(OSError):
        for partial in Path(folder).rglob(".isobridge-*.partial"):
            partial.unlink()
