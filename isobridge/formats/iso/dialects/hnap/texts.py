"""A record's XML as HNAP's Schematron sees it: each text in a main language and in the other one."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from lxml import etree

from .....io.xml import XmlElement
from ...names import NAMESPACES, clark

_NIL_REASON = clark("gco:nilReason")


class Texts(NamedTuple):
    """Untrimmed. One that is only white space is empty."""

    main: str
    other: str


class Languages:
    """The two languages of a record."""

    def __init__(self, record: XmlElement) -> None:
        stated = string(record, "gmd:language/gmd:LanguageCode/@codeListValue")
        self.main = stated or string(record, "gmd:language/gco:CharacterString").partition(";")[0].strip()
        self.other = other_language(self.main)
        locale = f"gmd:locale/gmd:PT_Locale[gmd:languageCode/*/@codeListValue = '{self.other}']/@id"
        self._locale = "#" + string(record, locale)

    def texts(self, element: XmlElement | None) -> Texts:
        """Those of a property, such as `gmd:title`."""
        if element is None:
            return Texts("", "")
        translations = select(element, "gmd:PT_FreeText/gmd:textGroup/gmd:LocalisedCharacterString")
        others = (string(each, ".") for each in translations if each.get("locale") == self._locale)
        return Texts(main_text(element), next(others, ""))

    def each(self, element: XmlElement | None) -> list[tuple[str, str]]:
        """The main text and the other text, each after its language."""
        return list(zip((self.main, self.other), self.texts(element), strict=True))


def other_language(main: str) -> str:
    return "fra" if main == "eng" else "eng"


def main_text(element: XmlElement | None) -> str:
    """An anchor has none, and neither has a property with a nil reason."""
    if element is None or element.get(_NIL_REASON):
        return ""
    return string(element, "gco:CharacterString")


def select(element: XmlElement, path: str) -> list[XmlElement]:
    """The elements at an XPath."""
    return list(_compiled(path)(element))


def first(element: XmlElement, path: str) -> XmlElement | None:
    return next(iter(select(element, path)), None)


def string(element: XmlElement, path: str) -> str:
    """The text at an XPath, or nothing if that is only white space."""
    text = str(_compiled(f"string({path})")(element))
    return text if text.strip() else ""


def normalised(text: str) -> str:
    return " ".join(text.split())


@cache
def _compiled(path: str) -> etree.XPath:
    return etree.XPath(path, namespaces=NAMESPACES)
