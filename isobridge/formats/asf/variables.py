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
    """A number that is stored as a string becomes a number."""
    value, declared = variable.value, str(variable.attributes.get("type")).removeprefix("xs:")
    dtype = (
        spec.dtype
        if spec
        else _DECLARED.get(declared, "float64" if "units" in variable.attributes else "string")
    )
    if (
        isinstance(value, str)
        and dtype != "string"
        and (NUMBER.fullmatch(value) or value.lower() in ("nan", "-nan"))
    ):
        number = float(value)
        whole = dtype == "int32" and number.is_integer()
        variable.value = (int(value) if value.isdigit() else int(number)) if whole else number
        variable.dtype = usual_dtype(variable.value, None)
    return variable


def usual_dtype(value: object, spec: Spec | None) -> str:
    """From a plain value or one of the model."""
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
    attributes: dict[str, Value] = {}
    if layout != "produced":
        declared = "string" if dtype == "string" else "double" if dtype.startswith("float") else "int"
        is_time = dtype == "string" and name.endswith("_datetime")
        attributes["type"] = declared if layout == "sidecar" else "xs:date" if is_time else f"xs:{declared}"
    if definition:
        attributes[DEFINITION[layout]] = definition
    if unit:
        attributes["units"] = unit
    return attributes


def to_leaves(value: Value, unit: str | None = None, *, markers: bool = False) -> list[Any]:
    """With `markers`, ASF's marks for an unset value become nil."""
    return [_to_leaf(item, unit, markers) for item in (value if isinstance(value, list) else [value])]


def from_leaves(leaves: list[Any], dtype: str | None = None) -> Value:
    values = [_from_leaf(leaf, dtype or usual_dtype(leaf, None)) for leaf in leaves]
    return values[0] if len(values) == 1 else values


def unit_of(leaves: list[Any], spec: Spec | None) -> str | None:
    if leaves and isinstance(leaves[0], Measure):
        return leaves[0].unit
    return spec.unit if spec else None


def _to_leaf(value: Scalar, unit: str | None, markers: bool) -> Any:
    if value == "":
        return _EMPTY
    if markers:
        if value == UNSET_TEXT or value != value or (type(value) is int and value == UNSET_NUMBER):
            return UNKNOWN
        if value in (UNSET_NUMBER, str(UNSET_NUMBER)):
            return MISSING
    if isinstance(value, str):
        return Date(value) if len(value) > 18 and value[10] == "T" and Date(value).earliest else Text(value)
    if unit and abs(value) < 2**53:
        return Measure(str(value), unit_token(unit))
    return Number(value) if isinstance(value, float) else value


def _from_leaf(leaf: Any, dtype: str) -> Scalar:
    is_text, is_real = dtype == "string", dtype.startswith("float")
    if type(leaf) is Nil:
        if leaf == _EMPTY:
            return ""
        if leaf == MISSING and (is_text or is_real):
            return str(UNSET_NUMBER) if is_text else float(UNSET_NUMBER)
        return UNSET_TEXT if is_text else math.nan if is_real else UNSET_NUMBER
    if is_text or isinstance(leaf, str):
        return str(leaf)
    return float(leaf) if is_real or not float(leaf).is_integer() else int(leaf)
