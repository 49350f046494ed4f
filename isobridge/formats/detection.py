"""Tells a file's format from its content, never its name, by asking the formats of the table."""

from __future__ import annotations

from functools import cache

from ..errors import Log, listed
from ..io.source import InputFile
from .table import FORMATS, FileFormat


def may_be_metadata(source: InputFile) -> bool:
    """Whether a file in a folder is worth reading. The others are passed over."""
    if source.is_hdf5:
        return True
    readers = (format.text_reader() for format in _candidates(source.is_markup))
    return any((reader.resembles or reader.recognises)(source) for reader in readers)


def sidecar_format(source: InputFile) -> FileFormat | None:
    """Its format, for a file that is part of the HDF5 product of the same name."""
    sidecars = (format for format in _candidates(source.is_markup) if format.is_sidecar)
    return next((format for format in sidecars if format.text_reader().recognises(source)), None)


def detect(source: InputFile) -> FileFormat:
    """The format of a file. Raises `IsobridgeError` where it has none of ours."""
    log = Log(source.name)
    if source.is_hdf5:
        return _radar_family(source, log)
    for format in _candidates(source.is_markup):
        if format.text_reader().recognises(source):
            return format
    if not source.opening:
        raise log.fatal("empty", "is empty. Fetch it again")
    raise log.fatal(
        "unknown-format",
        f"is no keyword file (it has no BEGIN FILE), XML record or HDF5 product: {source.looks}",
    )


def format_of(source: InputFile, stated: FileFormat | None) -> FileFormat:
    """The format that the user stated, or else the one that is detected."""
    if stated is None:
        return detect(source)
    # A description takes what it finds, so it would make an empty record of another family's file.
    if stated.hdf5 and not stated.radar_reader().read:
        log = Log(source.name)
        if (found := _radar_family(source, log)) is not stated:
            raise log.fatal("unknown-format", f"is {found.name}, not {stated.name}. Leave out --from")
    return stated


@cache
def _candidates(is_markup: bool) -> list[FileFormat]:
    """Formats of XML are not even imported for a file that does not begin like XML."""
    syntaxes = ("xml", "text") if is_markup else ("text",)
    found = [format for syntax in syntaxes for format in FORMATS.values() if format.reads == syntax]
    return sorted(found, key=lambda format: format.is_general)


def _radar_family(source: InputFile, log: Log) -> FileFormat:
    from ..io.hdf5.probe import Probe
    from ..io.hdf5.tree import opened

    families = [format for format in FORMATS.values() if format.hdf5]
    with opened(source, log) as file:
        probe = Probe(file)
        for family in families:
            if family.radar_reader().recognises(probe):
                return family
    signs = listed(f"{family.radar_reader().signs} ({family.name})" for family in families)
    raise log.fatal("unknown-hdf5", f"is an HDF5 file of an unknown kind. Looked for {signs}")
