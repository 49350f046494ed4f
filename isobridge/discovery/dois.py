"""Digital object identifiers."""

import re
from urllib.parse import quote, unquote

_DOI = re.compile(
    r"(?i)(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/|(?:urn:|info:)?doi[:/ ] ?)?(10\.\d{4,}[.\d]*/\S+)"
)


def doi_in(text: str) -> str | None:
    """The DOI itself, such as `10.5555/a1`, from any usual way to write one."""
    match = _DOI.fullmatch(unquote(text) if "doi.org/" in text.lower() else text)
    return match[1] if match else None


def address_of_doi(doi: str) -> str:
    return "https://doi.org/" + quote(doi, safe="/:;()")
