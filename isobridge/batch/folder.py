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
    suffix = formats.FORMATS[settings.to].suffix

    def tasks() -> Iterator[Task]:
        for job in inputs.jobs:
            if inputs.holds(target := f"{settings.folder}/{job.stem}{suffix}"):
                job.findings = (overwriting(target, work.name_of(job)),)
            yield job, None if force else state.get(f"{job.stem}{suffix}")

    owners: dict[int, Job] = {}
    try:
        for job, result in zip(
            inputs.jobs,
            results(work.convert, tasks(), len(inputs.jobs), settings, jobs, scheduler),
            strict=True,
        ):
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
    """For each output, whether an earlier one has its identifier."""
    repeats = []
    for output in result.outputs:
        identifier = output.summary.identifier
        repeats.append(bool(identifier) and hash(identifier) in owners)
        first = owners.setdefault(hash(identifier), job)
        if repeats[-1]:
            message = (
                f"has the identifier {identifier}, as {work.name_of(first)} has. "
                "A catalogue keeps only one of them"
            )
            Log(result.input, result.findings).warning("same-identifier", message, needs_subject=True)
    return repeats


def overwriting(target: str, name: str) -> Finding:
    return Finding(
        "error", "overwrite", f"its output would replace the input {target}. Write it elsewhere", name
    )


def outputs_in(folder: str, state: State, arguments: Sequence[str]) -> Callable[[str], bool]:
    """Tells the output folder and its records, so that they do not come back as inputs."""
    top = _real(folder)
    if all(_real(argument) != top for argument in arguments):
        return lambda path: (
            path.startswith(top + "/") if is_url(path) else os.path.isdir(path) and _real(path) == top
        )
    ours = {hash(f"{top}/{output.name}") for done in state.all() for output in done.outputs}
    return lambda path: hash(_real(path)) in ours


def _real(location: str) -> str:
    return location.rstrip("/") if is_url(location) else os.path.realpath(location)


def _remove_partials(folder: str) -> None:
    """Those of workers that were stopped."""
    with suppress(OSError):
        for partial in () if is_url(folder) else Path(folder).rglob(".isobridge-*.partial"):
            partial.unlink()
