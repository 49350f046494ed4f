"""The types of value that keywords take. Each turns lines into values of the model, and back."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable, Collection

from ....crosswalk.homes import MISSING, UNKNOWN, Nil
from ....errors import listed, quoted
from ....model import Date, Measure, Number, Text
from ....model.values import without_exponent
from ..context import Context
from ..nts import NoSuchSheet, parse_sheet
from ..syntax.blocks import VALUE_WIDTH, Line

_DASHES = str.maketrans("–—−‐‑", "-----")
_NUMBER = re.compile(r"[-+]?(\d{1,18}\.?\d{0,18}|\.\d{1,18})", re.ASCII)
_MINUS_ONE = re.compile(r"(- )?-1([.,]0*)?")
_DATE = re.compile(r"(\d{4})(?:([-/.])(\d\d?|-1)(?:\2(\d\d?|-1))?)?|(\d{4})(\d\d)(\d\d)", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})", re.ASCII)


class Bad(Exception):
    """A value that cannot be read or written. The message follows the keyword's name."""

    def __init__(self, message: str, code: str = "bad-value") -> None:
        super().__init__(message)
        self.code = code


class Kind:
    """One value on each line, with an optional description."""

    unknown = UNKNOWN
    """What -1 is read as."""
    takes_description = False
    """Whether words in parentheses may follow the value. Otherwise they are warned of."""

    def parse(self, lines: list[Line], context: Context) -> list[object]:
        """The values of one keyword's lines. Raises `Bad` for one that cannot be read."""
        values: list[object] = []
        for line in lines:
            context.line = line.number
            text, _, description = line.value.partition("(")
            text = plain_dashes(text.strip())
            if description.count(")") > description.count("("):
                description = description.removesuffix(")")
            if not text and description:
                raise Bad(f"has the description {quoted(description)} and no value. Add the value, or -1")
            if text.startswith("-") and _MINUS_ONE.fullmatch(text):
                if line.value.partition("(")[0].strip() != "-1":
                    context.log.info(
                        "slip", f"{line.keyword} {quoted(line.value)} is read as -1", line.number
                    )
                values.append(self.unknown)
            else:
                values.append(self.read(text, description.strip(), context) if text else MISSING)
                if description and not self.takes_description and description not in str(values[-1]):
                    context.warn("not-carried", f"takes no description: {quoted(description)} is passed over")
        return values

    def format(self, values: list[object], context: Context) -> list[str]:
        """What stands after the keyword on each line. Raises `Bad` for a value that does not fit."""
        lines = []
        for value in values:
            if type(value) is Nil:
                lines.append("" if value == MISSING else "-1")
            else:
                lines.append(described(*self.write(value, context)))
        return lines

    def read(self, text: str, description: str, context: Context) -> object:
        """The value of one line's text, which is neither empty nor -1."""
        raise NotImplementedError

    def write(self, value: object, context: Context) -> tuple[str, str | None]:
        """The value's text and its description."""
        raise NotImplementedError


class Real(Kind):
    """A number. One outside `low` to `high`, or not `among` those listed, is kept with a warning."""

    def __init__(
        self,
        low: float,
        high: float,
        unit: str | Callable[[Context], str | None] | None = None,
        *,
        among: Collection[int] = (),
        describe: Callable[[float, Context], str | None] | None = None,
    ) -> None:
        """`describe` gives the words that a written file has in parentheses after the number."""
        self.low, self.high, self.unit, self.among, self.describe = low, high, unit, among, describe
        self.takes_description = describe is not None

    def read(self, text: str, description: str, context: Context) -> object:
        number = self.digits(text)
        if not self.low <= number <= self.high or (self.among and number not in self.among):
            domain = listed(map(str, self.among), "or") if self.among else f"{self.low} to {self.high}"
            context.warn("domain", f"{number} is outside the specification's {domain}. It is kept")
        unit = self._unit_in(context)
        return Measure(str(number), unit) if unit else number

    def write(self, value: object, context: Context) -> tuple[str, str | None]:
        number = self.digits(without_exponent(value) if isinstance(value, float) else str(value))
        unit = self._unit_in(context)
        if unit and isinstance(value, Measure) and not same_unit(value.unit, unit):
            raise Bad(f"is in {unit}, and the record has it in {quoted(value.unit)}. Make the two agree")
        description = self.describe(number, context) if self.describe else None
        return str(number), description

    def digits(self, text: str) -> float:
        return Number(decimal_digits(text))

    def _unit_in(self, context: Context) -> str | None:
        return self.unit(context) if callable(self.unit) else self.unit


class Integer(Real):
    def digits(self, text: str) -> int:
        return _whole_number(text)


class Serial(Kind):
    """A polygon's number, which ISO holds as `Polygon 0001`."""

    def __init__(self, width: int) -> None:
        self.width = width

    def read(self, text: str, description: str, context: Context) -> Text:
        number = self._padded(text)
        return Text(f"Polygon {number}", translations={"fra": f"Polygone {number}"})

    def write(self, value: object, context: Context) -> tuple[str, None]:
        return self._padded(str(value).split()[-1]), None

    def _padded(self, text: str) -> str:
        return f"{_whole_number(text):0{self.width}}"


class Word(Kind):
    """A version, an identifier or a format's name."""

    def __init__(
        self, pattern: str, expected: str, usual_description: str = "", *, others: str = "(?!)"
    ) -> None:
        """A match of `pattern` is put in capitals. One of `others` is as good, and keeps its case.

        `expected` says both in words. `usual_description` has `{}` for the value.
        """
        self.pattern, self.expected, self.others = pattern, expected, others
        self.usual_description = usual_description
        self.takes_description = bool(usual_description)

    def read(self, text: str, description: str, context: Context) -> Text:
        usual = text.upper().replace(",", ".")
        if re.fullmatch(self.pattern, usual):
            return Text(usual)
        if not re.fullmatch(self.others, text):
            context.warn("domain", f"{quoted(text)} is not {self.expected}. It is kept")
        if description and description != self.usual_description.format(text):
            return Text(f"{text} ({description})")
        return Text(text)

    def write(self, value: object, context: Context) -> tuple[str, str | None]:
        text, _, description = " ".join(str(value).split()).partition("(")
        text = text.strip()
        if not text or len(text) > VALUE_WIDTH:
            raise Bad(f"takes {self.expected}, not {quoted(value)}")
        return text, description.removesuffix(")") or self.usual_description.format(text)


class SheetNumber(Kind):
    """An NTS sheet. Reading or writing it sets the context's sheet."""

    def read(self, text: str, description: str, context: Context) -> Text:
        try:
            context.sheet = parse_sheet(text)
        except NoSuchSheet as reason:
            raise Bad(f"{quoted(text)} is no sheet: {reason}. Correct the number", "no-such-sheet") from None
        return Text(str(context.sheet))

    def write(self, value: object, context: Context) -> tuple[str, None]:
        return self.read(str(value), "", context), None


class Day(Kind):
    """A date. With `by_month`, a year is written as `1984/-1`."""

    def __init__(self, *, by_month: bool = False) -> None:
        self.by_month = by_month
        self.form = "YYYY/MM" if by_month else "YYYY/MM/DD"

    def read(self, text: str, description: str, context: Context) -> Date:
        if match := _DATE.fullmatch(text):
            year, month, day = match.group(1, 3, 4) if match[1] else match.group(5, 6, 7)
        elif match := _YEAR_LAST.fullmatch(text):
            year = match[3]
            month, day = sorted(match.group(1, 2), key=int)
            if int(day) <= 12 and int(day) != int(month):
                raise Bad(
                    f"{quoted(text)} does not show which is day and which is month. Write {self.form}",
                    "bad-date",
                )
            context.warn("slip", f"{quoted(text)} is read as {year}/{month:0>2}/{day:0>2}")
        else:
            raise Bad(f"takes a date, not {quoted(text)}. Write {self.form}, or -1 for unknown", "bad-date")
        date = Date("-".join(f"{part:0>2}" for part in (year, month, day) if part not in (None, "-1")))
        if not date.earliest or (month == "-1" and day not in (None, "-1")):
            unit = "month" if self.by_month and day is None else "day"
            raise Bad(f"{quoted(text)} is no {unit} of the calendar. Write {self.form}", "bad-date")
        if not "1800" <= year <= "2100":
            context.warn("domain", f"{quoted(text)} is an unlikely year. It is kept")
        return date

    def write(self, value: object, context: Context) -> tuple[str, None]:
        match = re.match(r"\d{4}(-\d\d(?!:)){0,2}", str(value))
        if not match or not Date(str(value)).earliest:
            raise Bad(f"takes a date, not {quoted(value)}", "bad-date")
        text = match[0].replace("-", "/")
        if self.by_month and len(text) == 4:
            text += "/-1"
        return text, None


class Name(Kind):
    """One line of free text."""

    def __init__(self, width: int) -> None:
        self.width = width

    def parse(self, lines: list[Line], context: Context) -> list[object]:
        text = lines[0].value
        if len(text) > self.width:
            context.warn("domain", f"is longer than the specification's {self.width} characters. It is kept")
        if not text:
            return [MISSING]
        return [UNKNOWN if plain_dashes(text) == "-1" else Text(text)]

    def write(self, value: object, context: Context) -> tuple[str, None]:
        return " ".join(str(value).split()), None


class Comment(Kind):
    """Lines of free text."""

    def parse(self, lines: list[Line], context: Context) -> list[object]:
        text = "\n".join(line.value for line in lines).strip()
        return [Text(text) if text else MISSING]

    def format(self, values: list[object], context: Context) -> list[str]:
        text = "" if type(values[0]) is Nil else str(values[0]).strip()
        wrapper = textwrap.TextWrapper(VALUE_WIDTH, break_long_words=False, break_on_hyphens=False)
        lines = []
        for paragraph in text.split("\n"):
            lines += wrapper.wrap(" ".join(paragraph.split())) or [""]
        return lines


def described(text: str, description: str | None) -> str:
    """`text (description)`. The description is left out where it would pass column 80."""
    whole = f"{text} ({description})"
    return whole if description and len(whole) <= VALUE_WIDTH else text


def plain_dashes(text: str) -> str:
    """With a hyphen for each dash or minus sign that a word processor put in."""
    return text if text.isascii() else text.translate(_DASHES)


def decimal_digits(text: str) -> str:
    """A number's digits, with a point for a decimal comma and a zero before a bare point."""
    digits = text.replace(",", ".")
    if not _NUMBER.fullmatch(digits):
        raise Bad(f"takes a number, not {quoted(text)}. Correct it, or write -1 for unknown", "not-a-number")
    sign = "-" if digits[0] == "-" else ""
    digits = digits.lstrip("+-").rstrip(".")
    return f"{sign}0{digits}" if digits[0] == "." else sign + digits


def same_unit(given: str, wanted: str) -> bool:
    """Whether a record's unit is a spelling of ours, as `metres` is of `m`."""
    spellings = {"m": r"m|met(er|re)s?|.*[#/:](m|met(er|re)s?|9001)", "%": "%|percent"}
    return bool(re.fullmatch(spellings.get(wanted, re.escape(wanted)), given, re.IGNORECASE))


def _whole_number(text: str) -> int:
    whole, _, fraction = decimal_digits(text).partition(".")
    if fraction.strip("0") or re.search(r",\d{3}$", text):
        raise Bad(f"takes a whole number, not {quoted(text)}. Correct it, or write -1 for unknown")
    return int(whole)
