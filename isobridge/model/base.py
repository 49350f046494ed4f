"""What every class of the model has, and the marks with which a field states its XML binding."""

from __future__ import annotations

from typing import Annotated, ClassVar, NamedTuple, TypeVar

from msgspec import Struct


class Xml(NamedTuple):
    """A field's binding, where convention does not give it."""

    name: str | None = None
    """The element's name, if it is not the field's in camel case."""
    required: bool = False
    at_most: int | None = None


class Leaf(NamedTuple):
    """The element inside the property that holds a simple value."""

    tag: str
    attributes: tuple[str, ...] = ()


class Inline(NamedTuple):
    """The property holds its text itself, as in GML."""

    attributes: tuple[str, ...] = ()


class Attribute(NamedTuple):
    """The field is an XML attribute."""

    name: str


class CodeList(NamedTuple):
    """A list of codes. The XSDs enforce only a closed one."""

    tag: str
    values: str
    """Parted by blanks."""
    closed: bool = False

    @property
    def choices(self) -> list[str]:
        return self.values.split()


T = TypeVar("T")
Required = Annotated[T | None, Xml(required=True)]
"""ISO wants a value. Without one, the element is written with a nil reason."""
OneOrMore = Annotated[list[T], Xml(required=True)]


class Element(Struct):
    """XML kept as it came. Names are `gmd:name` in ISO's namespaces and `{uri}name` in others."""

    tag: str
    attributes: dict[str, str] = {}
    content: list[Element | str] = []


class Extra(Struct):
    """A child element that has no typed value: a nil, a link, or an extension of the standard."""

    field: str
    """The field that it fills or, for an extension, follows. Empty for the very first child."""
    position: int
    """How many of that field's values come before it."""
    element: Element
    official: bool = True
    """Whether the official XSDs accept it here."""


class Node(Struct, kw_only=True, repr_omit_defaults=True, tag_field="xml"):
    """An ISO object. A class's `tag` is its element; abstract classes have `Abstract` in theirs."""

    one_of: ClassVar[tuple[tuple[str, ...], ...]] = ()
    """Groups of fields of which exactly one must have a value."""
    identified_by: ClassVar[tuple[str, ...]] = ("id", "uuid")
    """The XML attributes that hold `id` and `uuid`, as far as the class has them."""

    id: str | None = None
    uuid: str | None = None
    link: dict[str, str] | None = None
    """The attributes of the property that holds this object, such as `xlink:title`."""
    extras: list[Extra] | None = None
    extended_as: Element | None = None
    """The extension class, such as `che:CHE_CI_Address`, that this object was read from."""

    def nil_reason(self, field: str) -> str | None:
        """Why `field` has no value, if the record says."""
        reasons = (element.attributes.get("gco:nilReason") for element in self._stand_ins(field))
        return next(filter(None, reasons), None) or getattr(getattr(self, field), "nil_reason", None)

    def hrefs(self, field: str) -> list[str]:
        """The links that stand in `field` in place of a value."""
        return [href for element in self._stand_ins(field) if (href := element.attributes.get("xlink:href"))]

    def _stand_ins(self, field: str) -> list[Element]:
        return [extra.element for extra in self.extras or () if extra.official and extra.field == field]


class Reference(Node, tag="gco:AbstractReference"):
    """A property that can only link to its object, so it never has a typed value: see `Node.hrefs`."""
