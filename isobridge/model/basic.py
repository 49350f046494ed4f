"""The basic types of ISO 19103 (gco)."""

from __future__ import annotations

from typing import Annotated

from .base import Element, Leaf, Node, OneOrMore, Required
from .values import Date, Measure, Number, Text

XLINK = tuple(f"xlink:{name}" for name in ("type", "href", "role", "arcrole", "title", "show", "actuate"))

Real = Annotated[Number, Leaf("gco:Real")]
Decimal = Annotated[Number, Leaf("gco:Decimal")]
Quantity = Annotated[Measure, Leaf("gco:Measure")]
Distance = Annotated[Measure, Leaf("gco:Distance")]
AnyDate = Annotated[Date, Leaf("gco:Date")]
DateTime = Annotated[Date, Leaf("gco:DateTime")]
Duration = Annotated[Text, Leaf("gts:TM_PeriodDuration")]
Url = Annotated[Text, Leaf("gmd:URL")]
Binary = Annotated[Text, Leaf("gco:Binary", ("src",))]
GenericName = Annotated[Text, Leaf("gco:LocalName", ("codeSpace",))]
RecordType = Annotated[Text, Leaf("gco:RecordType", XLINK)]
UnlimitedInteger = Annotated[Text, Leaf("gco:UnlimitedInteger", ("isInfinite", "xsi:nil"))]
LocalisedString = Annotated[Text, Leaf("gmd:LocalisedCharacterString", ("id", "locale"))]

AnyValue = Annotated[Text | Number | int | bool | Element, Leaf("gco:Record")]
"""The content of a `gco:Record`: one simple value, or else the element as it came."""


class TypeName(Node, tag="gco:TypeName"):
    """The name of a data type."""

    a_name: Required[Text] = None


class MemberName(Node, tag="gco:MemberName"):
    """The name of a member of a record, with its type."""

    a_name: Required[Text] = None
    attribute_type: Required[TypeName] = None


class MultiplicityRange(Node, tag="gco:MultiplicityRange"):
    """The least and the most that something may occur."""

    lower: Required[int] = None
    upper: Required[UnlimitedInteger] = None


class Multiplicity(Node, tag="gco:Multiplicity"):
    """How often something may occur."""

    range: OneOrMore[MultiplicityRange] = []
