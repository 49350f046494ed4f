"""Makes every translation that a program gives lead to a locale of the record."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...model import Code, Locale, Text

_PAIRS = (
    "ar:ara bg:bul ca:cat cs:ces cy:cym da:dan de:deu el:ell en:eng es:spa et:est eu:eus fi:fin fr:fra "
    "ga:gle he:heb hi:hin hr:hrv hu:hun id:ind is:isl it:ita iu:iku ja:jpn ko:kor lt:lit lv:lav mt:mlt "
    "nl:nld no:nor pl:pol pt:por rm:roh ro:ron ru:rus sk:slk sl:slv sv:swe tr:tur uk:ukr zh:zho "
    "cze:ces chi:zho dut:nld fre:fra ger:deu gre:ell rum:ron slo:slk"
)
_THREE_LETTERS = dict(pair.split(":") for pair in _PAIRS.split())
"""ISO 639-2's code for one of ISO 639-1, or for its own second code of a language."""


class Translation(Text):
    """One that was read from XML. It keeps its key, wherever that leads."""


def id_for(key: str, locales: Iterable[Locale]) -> str | None:
    """The id of the locale that a translation's key names, by that id or by its language."""
    by_language: dict[str, str] = {}
    for locale in locales:
        if locale.id == key:
            return key
        if locale.id and locale.language_code:
            by_language.setdefault(_language_of(locale.language_code), locale.id)
    return by_language.get(_language_of(key))


def locale_for(key: str) -> Locale:
    """A locale for a key that names none yet."""
    return Locale(id=key, language_code=Code(_language_of(key)), character_encoding=Code("utf8"))


def _language_of(key: str) -> str:
    language = re.split(r"[-_; ]", key.lower())[0]
    return _THREE_LETTERS.get(language, language)
