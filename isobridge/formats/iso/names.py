"""Namespaces, and names in the two spellings that we use: `gmd:title` and lxml's `{uri}title`."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

Tag = Any
"""A `str`. lxml allows bytes and QName too, which no parsed element has."""

_TC211 = "http://www.isotc211.org/2005/"

NAMESPACES = {
    **{prefix: _TC211 + prefix for prefix in ("gmi", "gmd", "gco", "gmx", "gts", "srv")},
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
    """A prefix for a foreign namespace whose source gave it none."""
    *_, address = uri.partition("://")
    host, *steps = (address or uri).replace(":", "/").split("/")
    words = [word for word in (*host.split(".")[-2:-1], *steps) if word.isascii() and word.isalpha()]
    word = words[-1].lower() if words else "ns"
    return "xs" if word.startswith("xml") else word


def shown(name: Tag, prefixes: Mapping[str, str] = {}) -> str:
    """A name for a message. `prefixes` are the source's, by namespace."""
    short = prefixed(name)
    if not is_foreign(short):
        return short
    uri = short[1:].partition("}")[0]
    return f"{prefixes.get(uri) or usual_prefix(uri)}:{local(short)}"


def is_foreign(name: str) -> bool:
    """Whether a name from `prefixed` is in a namespace that is not ISO's."""
    return name.startswith("{")


def is_extension(name: str) -> bool:
    """Whether a name from `prefixed` is in a namespace that the official XSDs lack."""
    return name.startswith(("{", "srv:"))


@lru_cache(maxsize=256)
def code_list_url(tag: str) -> str:
    """Where ISO publishes the list of a code's element."""
    name = local(tag)
    catalogue = "ML_gmxCodelists" if name in ("LanguageCode", "Country") else "gmxCodelists"
    return f"{_TC211}resources/Codelist/{catalogue}.xml#{name}"
