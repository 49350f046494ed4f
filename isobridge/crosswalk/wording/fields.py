"""The `{fields}` that a template's texts may use, and how they are filled."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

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
    """What stands in each pair of braces, as in `sheet` or `sheet:lower`."""
    return _PLACEHOLDER.findall(text)


def record_fields(record: Record) -> dict[str, str | None]:
    """The values of the fields that any record has. None for one that it does not give."""
    citation = CITATION.first(record)
    start, end = record.start, record.end
    return {
        "identifier": record.file_identifier,
        "product": known(PRODUCT_NAME.get(record)),
        "code": citation.identifier[0].code if citation and citation.identifier else None,
        "sheet": known(SHEET.get(record)),
        "edition": citation.edition if citation else None,
        "published": known(At(CITATION / dated("publication"), "date").get(record)),
        "start": start and start.without_time,
        "end": end and end.without_time,
    }


def filled(text: str, fields: TemplateFields, *, french: bool = False) -> str:
    """The text with each `{field}` replaced by its value.

    A field without a value raises `Unfilled`. In `[[double brackets]]` it only leaves that part out.
    """
    result = ""
    for part in _parts(text):
        words = part.opening
        for name, lower, following in part.fields:
            value = fields.get(name)
            if not value:
                if not part.optional:
                    raise Unfilled(name)
                words = ""
                break
            if french:
                value = in_french(value)
            words += (value.lower() if lower else value) + following
        result += words
    return result.strip()


class _Part(NamedTuple):
    """What stands within double brackets, or between them."""

    optional: bool
    opening: str
    """The words before the first field."""
    fields: list[tuple[str, bool, str]]
    """Each field's name, whether it is put in small letters, and the words that follow it."""


@lru_cache(maxsize=512)
def _parts(text: str) -> list[_Part]:
    parts = []
    # `split` gives what is outside a match and what is inside by turns.
    for index, part in enumerate(_OPTIONAL.split(text)):
        opening, *pieces = _PLACEHOLDER.split(part)
        fields = []
        for placeholder, following in zip(pieces[::2], pieces[1::2], strict=True):
            name, _, case = placeholder.partition(":")
            fields.append((name, bool(case), following))
        parts.append(_Part(optional=index % 2 == 1, opening=opening, fields=fields))
    return parts
