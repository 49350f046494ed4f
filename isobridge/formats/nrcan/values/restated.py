"""Values that their description says again in other terms, so that the two can disagree."""

from __future__ import annotations

import re

from ....errors import quoted
from ....model import Text
from ..context import Context
from .plain import Real, Word

_METRES_PER_INCH = 0.0254
_NUMBER = r"\d{1,9}(?:\.\d+)?"


class ScanResolution(Real):
    """Metres on the ground, described by the dots per inch that they make at the sheet's scale."""

    def __init__(self) -> None:
        super().__init__(0.001, 999, "m", describe=_in_dots)

    def read(self, text: str, description: str, context: Context) -> object:
        stated = re.search(rf"(?i)({_NUMBER}) ?(dpi|ppp|ppi)", description.replace(",", "."))
        dots = _dots_per_inch(self.digits(text), context)
        # The metres are rounded, as in 4.2 for 300 dpi.
        if stated and dots and abs(float(stated[1]) - dots) > 0.5 + dots / 100:
            message = (
                f"{text} m is {dots:.0f} dpi at the scale of sheet {context.sheet}, "
                f"but its description says {stated[0]}. The metres are taken"
            )
            context.warn("contradiction", message)
        return super().read(text, description, context)


class Cover(Real):
    """A percentage in tens, described by the range that it stands for."""

    def __init__(self, unit: str | None = None) -> None:
        super().__init__(0, 100, unit, among=range(0, 101, 10), describe=_as_range)

    def read(self, text: str, description: str, context: Context) -> object:
        stated = re.search(rf"({_NUMBER}) ?%? ?[-–à] ?({_NUMBER})", description.replace(",", "."))
        if stated and not float(stated[1]) <= self.digits(text) <= float(stated[2]):
            message = f"{text} is outside its description's {quoted(description)}. The number is taken"
            context.warn("contradiction", message)
        return super().read(text, description, context)


class StandardVersion(Word):
    """The version of CanImage's or CanMatrix's standard, described as `Standards 1.0`."""

    def __init__(self) -> None:
        super().__init__(r"1\.0", "the specification's 1.0", "Standards {}")

    def read(self, text: str, description: str, context: Context) -> Text:
        version = super().read(text, description, context)
        stated = re.search(_NUMBER, description.replace(",", "."))
        if version == "1.0" and stated and float(stated[0]) != 1:
            context.warn("contradiction", f"1.0 is described as {quoted(description)}. The 1.0 is taken")
        return version


def _dots_per_inch(metres: float, context: Context) -> float | None:
    return context.sheet.scale * _METRES_PER_INCH / metres if context.sheet and metres > 0 else None


def _in_dots(metres: float, context: Context) -> str | None:
    dots = _dots_per_inch(metres, context)
    return f"m. ({dots:.0f} dpi)" if dots else None


def _as_range(percent: float, context: Context) -> str | None:
    if percent % 10 or not 0 <= percent <= 100:
        return None
    return "95-100 %" if percent == 100 else f"{max(percent - 5, 0):g}-{percent + 4.999:g} %"
