"""The `{fields}` that a template's texts may use, and how they are filled."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache

from ...model import Record
from ..homes import At, known
from ..paths import in_french
from ..places import CITATION, PRODUCT_NAME, SHEET, dated

FIELDS = (
    # Of any record.
    "identifier",
    "product",
    "code",
    "sheet",
    "edition",
    "published",
    "start",
    "end",
    # Of NRCan's products.
    "name",
    "scale",
    "provinces",
    "dates",
    "style",
    "mosaic",
    "system",
    "themes",
    # Of radar products.
    "kind",
    "mission",
    "direction",
    "polarisation",
    "layers",
    "processor",
    "institution",
)
_PLACEHOLDER = re.compile(r"\{([^{}\s]*)\}")
_OPTIONAL = re.compile(r"\[\[(.*?)\]\]", re.DOTALL)

TemplateFields = Mapping[str, str | None]


class Unfilled(Exception):
    """The record has no value for the field that the argument names."""


def placeholders(text: str) -> list[str]:
    return _PLACEHOLDER.findall(text)


def record_fields(record: Record) -> dict[str, str | None]:
    citation = CITATION.first(record)
    start, end = record.start, record.end
    return {
        "identifier": record.file_identifier,
        "product": known(PRODUCT_NAME.get(record)),
        "code": citation.identifier[0].code if citation and citation.identifier else None,
        "sheet": known(SHEET.get(record)),
        "edition": citation.edition if citation else None,
        "published": known(At(CITATION / dated("publication"), "date").get(record)),
        "start": start and start[:10],
        "end": end and end[:10],
    }


def filled(text: str, fields: TemplateFields, *, french: bool = False) -> str:
    """A part in `[[double brackets]]` is left out where one of its fields has no value."""
    result = ""
    for index, pieces in enumerate(_parts(text)):
        part = pieces[0]
        for position in range(1, len(pieces), 2):
            name, _, case = pieces[position].partition(":")
            if not (value := fields.get(name)):
                if index % 2 == 0:
                    raise Unfilled(name)
                part = ""
                break
            value = in_french(value) if french else value
            part += (value.lower() if case else value) + pieces[position + 1]
        result += part
    return result.strip()


@lru_cache(maxsize=512)
def _parts(text: str) -> list[list[str]]:
    """Required and optional parts by turns, and in each, words and field names by turns."""
    return [_PLACEHOLDER.split(part) for part in _OPTIONAL.split(text)]
