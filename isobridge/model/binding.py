"""Turns the annotations of a class into the facts that the reader and the writer follow."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin

from .base import Attribute, CodeList, Element, Extra, Inline, Leaf, Node, Xml
from .values import Text

CHARACTER_STRING = Leaf("gco:CharacterString")
_DEFAULT_FORMS: dict[type, Leaf] = {
    Text: CHARACTER_STRING,
    int: Leaf("gco:Integer"),
    bool: Leaf("gco:Boolean"),
}
Form = Leaf | Inline | Attribute | CodeList


class Field(NamedTuple):
    name: str
    tag: str
    type: type
    form: Form | None
    """How a simple value is written. None where the value is a `Node`."""
    many: bool
    required: bool
    at_most: int


@cache
def tag_of(cls: type[Node]) -> str:
    """The element of a class, such as `gmd:CI_Citation`."""
    return str(cls.__struct_config__.tag)


def is_abstract(cls: type[Node]) -> bool:
    return ":Abstract" in tag_of(cls)


@cache
def fields_of(cls: type[Node]) -> dict[str, Field]:
    """The bound fields by name, in the order of the XSD."""
    if cls is Node:
        return {}
    fields = dict(fields_of(cls.__mro__[1]))
    for name, annotation in cls.__annotations__.items():
        if (
            name in cls.__struct_fields__
            and name not in fields
            and name not in ("findings", "prefixes", "data_address")
        ):
            hint = _resolved(annotation, cls.__module__)
            fields[name] = _bind(name, hint, tag_of(cls).partition(":")[0])
    return fields


@cache
def concrete_classes(cls: type[Node]) -> tuple[type[Node], ...]:
    """The classes that may stand where `cls` is declared, bases first."""
    itself = () if cls is Node or is_abstract(cls) else (cls,)
    ours = (sub for sub in cls.__subclasses__() if sub.__module__.startswith(__package__))
    return itself + tuple(found for sub in ours for found in concrete_classes(sub))


def code_list_of(annotation: object) -> CodeList:
    """The list behind one of `model.codes`, such as `RoleCode`."""
    form: CodeList = get_args(annotation)[1]
    return form


def values_of(node: Node, field: Field) -> list[Any]:
    """The field's values as a list, whether it takes one or many."""
    value = getattr(node, field.name)
    if isinstance(value, list):
        return value
    return [] if value is None else [value]


def walk(node: Node) -> Iterator[Node]:
    """The node and every node below it."""
    yield node
    for field in fields_of(type(node)).values():
        if field.form is None:
            for child in values_of(node, field):
                yield from walk(child)


def add_stand_in(node: Node, name: str, attributes: dict[str, str]) -> None:
    """Give a field a nil reason or a link in place of a value."""
    field = fields_of(type(node))[name]
    extra = Extra(name, len(values_of(node, field)), Element(field.tag, attributes))
    node.extras = [*(node.extras or ()), extra]


@cache
def _resolved(annotation: str, module: str) -> Any:
    """Annotations are resolved class by class, on first use, to keep start-up short."""
    return eval(annotation, _names(), vars(sys.modules[module]))


def _names() -> dict[str, Any]:
    # ISO's packages refer to each other in circles, so a name may come from any module of the model.
    return vars(sys.modules[__package__])


def _bind(name: str, hint: Any, prefix: str) -> Field:
    marks: list[Any] = []
    many = False
    while origin := get_origin(hint):
        if origin is Annotated:
            hint, *found = get_args(hint)
            marks += found
        elif origin in (Union, UnionType):
            hint = next(member for member in get_args(hint) if member is not NoneType)
        else:
            many, hint = True, get_args(hint)[0]
    xml = [mark for mark in marks if isinstance(mark, Xml)]
    first, *rest = name.rstrip("_").split("_")
    local = next((mark.name for mark in xml if mark.name), first + "".join(map(str.capitalize, rest)))
    form = next((mark for mark in marks if not isinstance(mark, Xml)), _DEFAULT_FORMS.get(hint))
    at_most = next((mark.at_most for mark in xml if mark.at_most), sys.maxsize if many else 1)
    tag = form.name if isinstance(form, Attribute) else f"{prefix}:{local}"
    return Field(name, tag, hint, form, many, any(mark.required for mark in xml), at_most)
