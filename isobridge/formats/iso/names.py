"""Namespaces, and names in the two spellings that we use: `gmd:title` and lxml's `{uri}title`."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

Tag = Any
"""A `str`. lxml allows bytes and QName too, which no parsed element has."""

_TC211 = "http://www.isotc211.org/2005/"

NAMESPACES = {
    **{prefix: _TC211 + prefix for prefix in ("gmi", "gmd", "gco", "gmx", "gts")},
    "gml": "http://www.opengis.net/gml/3.2",
    "xlink": "http://www.w3.org/1999/xlink",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
}
_PREFIXES = {uri: prefix for prefix, uri in NAMESPACES.items()}
_PREFIXES["http://www.w3.org/XML/1998/namespace"] = "xml"

RENAMED = {
    "http://www.opengis.net/gml": NAMESPACES["gml"],
    "http://www.opengis.net/gml/3.2.1": NAMESPACES["gml"],
    "http://standards.iso.org/iso/19115/-2/gmi/1.0": NAMESPACES["gmi"],
    "https://standards.iso.org/iso/19115/-2/gmi/1.0": NAMESPACES["gmi"],
    **{uri.replace("http:", "https:"): uri for uri in NAMESPACES.values() if _TC211 in uri or "gml" in uri},
}
"""Namespaces that hold the same elements as one of ours."""

ISO_19115_3 = "://standards.iso.org/iso/19115/-3/"


def clark(name: str) -> str:
    """lxml's spelling of `gmd:title`."""
    prefix, colon, rest = name.partition(":")
    return f"{{{NAMESPACES[prefix]}}}{rest}" if colon else name


def _prefixed(name: Tag) -> str:
    """`gmd:title` for a name in one of our namespaces. Any other name is returned as it is."""
    uri, _, rest = name[1:].partition("}")
    return f"{_PREFIXES[uri]}:{rest}" if uri in _PREFIXES else str(name)


prefixed: Callable[[Tag], str] = lru_cache(maxsize=4096)(_prefixed)


def local(name: Tag) -> str:
    """The name without its prefix or namespace."""
    return str(name.rpartition("}")[2].rpartition(":")[2])


def usual_prefix(uri: str) -> str:
    """A prefix for a foreign namespace that depends on the namespace alone."""
    words = [word for word in uri.replace(":", "/").split("/") if word.isascii() and word.isalpha()]
    word = words[-1].lower() if words else "ns"
    return "xs" if word.startswith("xml") else word


def shown(name: Tag) -> str:
    """A name for a message."""
    name = prefixed(name)
    return f"{usual_prefix(name[1:].partition('}')[0])}:{local(name)}" if name[0] == "{" else name


@lru_cache(maxsize=256)
def code_list_url(tag: str) -> str:
    """Where ISO publishes the list of a code's element."""
    name = local(tag)
    catalogue = "ML_gmxCodelists" if name in ("LanguageCode", "Country") else "gmxCodelists"
    return f"{_TC211}resources/Codelist/{catalogue}.xml#{name}"
