"""What is usual for a variable: its type, its attributes, and its value in the model."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from ...crosswalk.homes import MISSING, UNKNOWN, Nil
from ...model import Date, Measure, Number, Text
from ...model.values import unit_token
from .product import DEFINITION, NUMBER, UNSET_NUMBER, UNSET_TEXT, Layout, Variable
from .table import Spec

if TYPE_CHECKING:
    from ...io.hdf5.values import Scalar, Value

_EMPTY = Nil("other:empty")
_DECLARED = {"int": "int32", "integer": "int32", "long": "int32", "double": "float64", "float": "float64"}


def as_number(variable: Variable, spec: Spec | None) -> Variable:
    """The variable, changed in place if it is a number that is stored as a string."""
    text = variable.value
    if not isinstance(text, str):
        return variable
    dtype = spec.dtype if spec else _declared_dtype(variable)
    if dtype == "string" or not (NUMBER.fullmatch(text) or text.lower() in ("nan", "-nan")):
        return variable
    number = float(text)
    if dtype == "int32" and number.is_integer():
        # A long row of digits would lose some by way of a float.
        variable.value = int(text) if text.isdigit() else int(number)
    else:
        variable.value = number
    variable.dtype = usual_dtype(variable.value, None)
    return variable


def usual_dtype(value: object, spec: Spec | None) -> str:
    """The type in which ASF would store a value, whether that is plain or one of the model."""
    if isinstance(value, list):
        return usual_dtype(value[0] if value else 0.0, spec)
    if type(value) is Nil:
        return spec.dtype if spec and value != _EMPTY else "string"
    if isinstance(value, str):
        return "string"
    if isinstance(value, int) and not (spec and spec.dtype == "float64"):
        return "int32" if -(2**31) <= value < 2**31 else "int64"
    return "int32" if spec and spec.dtype == "int32" and float(str(value)).is_integer() else "float64"


def usual_attributes(
    layout: Layout, name: str, dtype: str, definition: str | None, unit: str | None
) -> dict[str, Value]:
    """The attributes that a variable has in this layout. A record holds only departures from them."""
    attributes: dict[str, Value] = {}
    if layout != "produced":
        attributes["type"] = _type_attribute(layout, name, dtype)
    if definition:
        attributes[DEFINITION[layout]] = definition
    if unit:
        attributes["units"] = unit
    return attributes


def to_leaves(value: Value, unit: str | None = None, *, markers: bool = False) -> list[Any]:
    """A plain value as values of the model. With `markers`, ASF's marks for an unset value become nil."""
    items = value if isinstance(value, list) else [value]
    return [_to_leaf(item, unit, markers) for item in items]


def from_leaves(leaves: list[Any], dtype: str | None = None) -> Value:
    """The inverse of `to_leaves`. A nil becomes ASF's mark for an unset value of the type `dtype`."""
    values = [_from_leaf(leaf, dtype or usual_dtype(leaf, None)) for leaf in leaves]
    return values[0] if len(values) == 1 else values


def unit_of(leaves: list[Any], spec: Spec | None) -> str | None:
    """The unit of the first value, or else the specification's."""
    if leaves and isinstance(leaves[0], Measure):
        return leaves[0].unit
    return spec.unit if spec else None


def _declared_dtype(variable: Variable) -> str:
    """By its `type` attribute. Without one that names a number, a variable with a unit is a number."""
    declared = str(variable.attributes.get("type")).removeprefix("xs:")
    if declared in _DECLARED:
        return _DECLARED[declared]
    return "float64" if "units" in variable.attributes else "string"


def _type_attribute(layout: Layout, name: str, dtype: str) -> str:
    if dtype == "string":
        declared = "date" if layout != "sidecar" and name.endswith("_datetime") else "string"
    else:
        declared = "double" if dtype.startswith("float") else "int"
    return declared if layout == "sidecar" else f"xs:{declared}"


def _to_leaf(value: Scalar, unit: str | None, markers: bool) -> Any:
    if value == "":
        return _EMPTY
    if markers:
        if value == UNSET_TEXT or value != value or (type(value) is int and value == UNSET_NUMBER):
            return UNKNOWN
        if value in (UNSET_NUMBER, str(UNSET_NUMBER)):
            return MISSING
    if isinstance(value, str):
        looks_like_time = len(value) >= len("2000-01-01T00:00:00") and value[10] == "T"
        return Date(value) if looks_like_time and Date(value).earliest else Text(value)
    if unit and abs(value) < 2**53:
        return Measure(str(value), unit_token(unit))
    return Number(value) if isinstance(value, float) else value


def _from_leaf(leaf: Any, dtype: str) -> Scalar:
    if type(leaf) is Nil:
        return _mark_for(leaf, dtype)
    if dtype == "string" or isinstance(leaf, str):
        return str(leaf)
    return float(leaf) if dtype.startswith("float") or not float(leaf).is_integer() else int(leaf)


def _mark_for(nil: Nil, dtype: str) -> Scalar:
    if nil == _EMPTY:
        return ""
    if dtype == "string":
        return str(UNSET_NUMBER) if nil == MISSING else UNSET_TEXT
    if dtype.startswith("float"):
        return float(UNSET_NUMBER) if nil == MISSING else math.nan
    return UNSET_NUMBER
