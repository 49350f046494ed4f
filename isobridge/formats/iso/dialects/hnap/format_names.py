"""Gives formats the names of HNAP's list. The source's name waits in `specification`, to be read back."""

from __future__ import annotations

import re

from .....crosswalk.places import DATA_FORMATS
from .....errors import Log, quoted
from .....model import Format, Metadata, Text
from .lists import FORMATS

_NOTE = "Format name in the source: "
_NOTED = re.compile(rf"(?:(?P<specification>.*)\. )?{_NOTE}(?P<name>.+?)(?: <(?P<href>[^<>]+)>)?", re.DOTALL)
_SYNONYMS = {
    "GeoTIF": ("GeoTIFF", "COG", "Cloud Optimized GeoTIFF"),
    "GPKG": ("GeoPackage",),
    "HDF": ("HDF4", "HDF5", "HDF-EOS", "HDF-EOS5"),
    "JP2": ("JPEG 2000",),
    "JPG": ("JPEG",),
    "NetCDF": ("NetCDF-3", "NetCDF-4"),
    "SHP": ("Shapefile", "ESRI Shapefile"),
    "TIFF": ("TIF",),
}


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()


_LISTED = {
    _letters(spelling): name
    for name, label in FORMATS.items()
    for spelling in (name, *label, *_SYNONYMS.get(name, ()))
}


def to_listed(record: Metadata, log: Log) -> None:
    """Renames each format that is outside the list: to its name there, or else to `other`."""
    for stated in DATA_FORMATS.all(record):
        name = stated.name
        href = getattr(name, "href", None)
        if not name or (name in FORMATS and not href):
            continue
        stated.name = Text(_LISTED.get(_letters(name), "other"))
        stated.specification = _with_note(stated.specification or Text(), name, href)
        message = (
            f"the format {quoted(name)} is '{stated.name}' in HNAP's list. Its specification keeps the name"
        )
        log.info("adapted", message)


def from_listed(record: Metadata) -> None:
    """Undoes `to_listed`."""
    for stated in DATA_FORMATS.all(record):
        noted = _NOTED.fullmatch(stated.specification or "")
        # A name that somebody has changed since is the newer fact.
        if noted and stated.name == _LISTED.get(_letters(noted["name"]), "other"):
            _restore(stated, noted)


def _with_note(specification: Text, name: Text, href: str | None) -> Text:
    def joined(before: str, named: str) -> str:
        return ". ".join(filter(None, (before, _NOTE + named)))

    translations = dict(getattr(specification, "translations", {}))
    for locale, translated in getattr(name, "translations", {}).items():
        if translated:
            translations[locale] = joined(translations.get(locale, ""), translated)
    text = joined(specification, f"{name} <{href}>" if href else name)
    return Text(text, translations=translations, attributes=getattr(specification, "attributes", None))


def _restore(stated: Format, noted: re.Match[str]) -> None:
    names, specifications = {}, {}
    for locale, text in getattr(stated.specification, "translations", {}).items():
        if translated := _NOTED.fullmatch(text):
            names[locale], text = translated["name"], translated["specification"]
        if text:
            specifications[locale] = text
    attributes = getattr(stated.specification, "attributes", None)
    specification = Text(noted["specification"] or "", translations=specifications, attributes=attributes)
    stated.name = Text(noted["name"], translations=names, href=noted["href"])
    stated.specification = specification if specification or specifications else None
