"""Typed and raw parts of a record in one form, so that one reader serves both."""

from __future__ import annotations

from collections.abc import Iterator

from ..model import Element, Node, Text


def as_element(node: Node) -> Element:
    """The node for reading only: its names have no prefix, and translations follow their text."""
    element = Element(str(node.__struct_config__.tag))
    for field in node.__struct_fields__:
        value = getattr(node, field)
        if value is None or field in Node.__struct_fields__:
            continue
        first, *others = field.split("_")
        name = first + "".join(word.title() for word in others)
        if field.startswith("srs_"):
            element.attributes[name] = value
        else:
            element.content += properties_of(node, field, name)
    filled = {field for field in node.__struct_fields__ if getattr(node, field) is not None}
    element.content += [extra.element for extra in node.extras or () if extra.field not in filled]
    return element


def properties_of(node: Node, field: str, name: str) -> list[Element]:
    """The typed and the raw values of one field, in the record's order."""
    value = getattr(node, field)
    properties = [_property(name, item) for item in (value if isinstance(value, list) else [value])]
    for extra in reversed(node.extras or ()):
        if extra.field == field:
            properties.insert(extra.position, extra.element)
    return properties


def name_of(element: Element) -> str:
    """Without its namespace. A profile's class has the name of the ISO class that it extends."""
    name = element.attributes.get("gco:isoType", element.tag)
    return name.rpartition("}")[2].rpartition(":")[2].removesuffix("_Type")


def children(element: Element, *names: str) -> list[Element]:
    """Those with one of the names, or all if none is given."""
    found = [child for child in element.content if isinstance(child, Element)]
    return [child for child in found if name_of(child) in names] if names else found


def outermost(element: Element, *names: str) -> Iterator[Element]:
    """The element itself if it has one of the names, and else the nearest below it that do."""
    if name_of(element) in names:
        yield element
    else:
        for child in children(element):
            yield from outermost(child, *names)


def texts_in(element: Element) -> Iterator[str]:
    """Every piece of text at any depth, stripped."""
    for child in element.content:
        if isinstance(child, Element):
            yield from texts_in(child)
        elif child.strip():
            yield child.strip()


def _property(name: str, value: object) -> Element:
    if isinstance(value, Node):
        return Element(name, dict(value.link or {}), [as_element(value)])
    if isinstance(value, Text):
        return Element(name, dict(value.attributes), [value, *value.translations.values()])
    return Element(name, {}, [str(value)])
