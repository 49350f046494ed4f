"""Values that are codes. ISO holds them spelled out, in English and French."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ....crosswalk.homes import INAPPLICABLE, MISSING, UNKNOWN, Nil
from ....crosswalk.paths import bilingual
from ....errors import listed, quoted
from ....model import Measure, Text
from ..context import Context
from ..syntax.blocks import Line
from .plain import Bad, Kind, described, plain_dashes, same_unit

_LABEL_AND_CODE = re.compile(r"(.*) \(([^\s()]+)\)")
_METRES = re.compile(r"(?P<more_than>more than |plus de |> ?)?(?P<number>\d{1,9}\.?\d*) ?m")


class Term(NamedTuple):
    """What a code means."""

    english: str
    french: str
    description: str | None = None
    """What a file says in parentheses, where that is not the English."""


def terms(table: str) -> dict[str, Term]:
    """From lines of `CODE | English | French`, with an optional description after them."""
    rows = ([cell.strip() for cell in row.split("|")] for row in table.strip().splitlines())
    return {code: Term(*words) for code, *words in rows}


class Codes(Kind):
    """A code of a table. One that the table lacks is kept, with a warning."""

    takes_description = True

    def __init__(self, table: Mapping[str, Term], same: Mapping[str, str] | None = None) -> None:
        """`same` has other spellings of codes."""
        self.terms, self.same = table, same or {}
        self.by_words = {words.lower(): code for code, term in table.items() for words in term if words}

    def label(self, code: str) -> Text:
        """What ISO holds for a code: its meaning, in English and French."""
        term = self.terms[code]
        return bilingual(term.english, term.french)

    def code_of(self, label: str | None) -> str | None:
        """The code that has this meaning, in either language and any case."""
        return self.by_words.get(str(label).lower())

    def read(self, text: str, description: str, context: Context) -> object:
        code = self.same.get(text.upper(), text.upper())
        if code not in self.terms:
            return self.outside(text, description, context)
        if (other := self.code_of(description)) not in (None, code):
            message = f"{code} means '{self.terms[code].english}', but its description is that of {other}"
            context.warn("contradiction", message + ". The code is taken")
        return self.label(code)

    def outside(self, text: str, description: str, context: Context) -> Text:
        """What ISO holds for a code that the table lacks."""
        codes = listed(self.terms, "or") if len(self.terms) <= 16 else "codes"
        if " " in text:
            raise Bad(f"takes one code ({codes}), not {quoted(text)}. Put a description in parentheses")
        context.warn("domain", f"{quoted(text)} is not among the specification's {codes}. It is kept")
        if description:
            return Text(f"{description} ({text})")
        if self.code_of(text):  # Alone, it would come back as the code that it is the meaning of.
            return Text(f"{text} ({text})")
        return Text(text)

    def write(self, value: object, context: Context) -> tuple[str, str | None]:
        text, description = " ".join(str(value).split()), None
        if not self.code_of(text) and (match := _LABEL_AND_CODE.fullmatch(text)):
            description, code = match.groups()
        else:
            code = self.code_of(text) or self.same.get(text, text)
        if term := self.terms.get(code):
            return code, term.description or term.english
        if re.search(r"[\s()]", code):
            choices = listed((term.english for term in self.terms.values()), "or")
            raise Bad(f"has no code for {quoted(text)}. Use {choices}")
        return code, (description if description != code else None)


class Compound(Codes):
    """Codes made of parts, as in `ACQ.COMP.SCAN`. ISO holds the meaning, then the code in parentheses."""

    def __init__(self, table: Mapping[str, Term], parts: Mapping[str, Term]) -> None:
        super().__init__(table)
        self.parts = parts

    def term(self, code: str) -> Term | None:
        """What a code means, as a whole or part by part. `<` after a part means 'in part'."""
        if term := self.terms.get(code) or self.terms.get(code.replace("BDNT", "BNDT")):
            return term
        english, french = [], []
        for part in re.split(r"[.+]", code.replace("BDNT", "BNDT")):
            if not (term := self.parts.get(part.removesuffix("<"))):
                return None
            if part.endswith("<"):
                term = Term(f"{term.english} in part", f"{term.french} en partie")
            english.append(term.english)
            french.append(term.french)
        return Term("; ".join(english), "; ".join(french))

    def read(self, text: str, description: str, context: Context) -> Text:
        code = re.sub(r" ?([.+<]) ?", r"\1", text.upper())
        if term := self.term(code):
            return bilingual(f"{term.english} ({code})", f"{term.french} ({code})")
        return self.outside(text, description, context)

    def write(self, value: object, context: Context) -> tuple[str, str | None]:
        code, description = super().write(value, context)
        term = self.term(code)
        return code, (term.english if term else description)


class AccuracyClass(Codes):
    """A class of accuracy, which means other metres at each scale."""

    unknown = INAPPLICABLE

    def __init__(self, codes: str, at_50k: Sequence[str], at_250k: Sequence[str]) -> None:
        """The last code means unknown. Metres are as `25` or `>100`."""
        words = [f"{large}m. (50K)/{small}m. (250K)" for large, small in zip(at_50k, at_250k, strict=True)]
        super().__init__(
            {code: Term(text, text) for code, text in zip(codes, [*words, "Unknown"], strict=True)}
        )
        self.codes, self.metres = codes, {50_000: at_50k, 250_000: at_250k}

    def read(self, text: str, description: str, context: Context) -> object:
        label = super().read(text, description, context)
        if text.upper() not in self.terms or not context.sheet:
            return label
        if text.upper() == self.codes[-1]:
            return UNKNOWN
        metres = self.metres[context.sheet.scale][self.codes.index(text.upper())]
        described_metres = re.findall(r"(\d+) ?m", description)
        if described_metres and not self.code_of(description) and metres.lstrip(">") not in described_metres:
            message = f"{text} means {metres} m at this scale, unlike its description. The code is taken"
            context.warn("contradiction", message)
        if metres[0] == ">":
            return bilingual(f"more than {metres[1:]} m", f"plus de {metres[1:]} m")
        return Measure(metres, "m")

    def format(self, values: list[object], context: Context) -> list[str]:
        if values == [UNKNOWN]:
            return [described(self.codes[-1], "Unknown")]
        return super().format(values, context)

    def write(self, value: object, context: Context) -> tuple[str, str | None]:
        classes = self.metres[context.sheet.scale if context.sheet else 50_000]
        if isinstance(value, Measure) and not same_unit(value.unit, "m"):
            raise Bad(f"is in m, and the record has it in {quoted(value.unit)}")
        stated = _METRES.fullmatch(value) if isinstance(value, str) else None
        if stated and stated["more_than"]:
            last_bound = classes[-1].removeprefix(">")
            if float(stated["number"]) < int(last_bound):
                raise Bad(
                    f"has no class for {quoted(value)}: its last is more than {last_bound} m. Give metres"
                )
            value = self.codes[-2]
        elif stated:
            value = self._class_of(float(stated["number"]), classes, context)
        elif isinstance(value, int | float):
            value = self._class_of(float(value), classes, context)
        return super().write(value, context)

    def _class_of(self, metres: float, classes: Sequence[str], context: Context) -> str:
        """The code of the best class that is true of an error of so many metres."""
        for code, bound in zip(self.codes, classes, strict=False):
            fits = metres > int(bound[1:]) if bound.startswith(">") else 0 <= metres <= int(bound)
            if fits:
                return code
        message = (
            f"has no class that fits {metres:g} m: at this scale they are {listed(classes)} m. "
            f"It is written as {self.codes[-1]}, unknown"
        )
        context.warn("not-carried", message)
        return self.codes[-1]


class Entities(Kind):
    """NTDB's lists of feature codes, one for each geometry."""

    _GEOMETRIES = terms("P | Points | Points \n L | Lines | Lignes \n S | Areas | Surfaces")
    _WIDTH = 60

    def parse(self, lines: list[Line], context: Context) -> list[object]:
        lists: list[tuple[Term, list[str]]] = []
        for line in lines:
            context.line = line.number
            for word in plain_dashes(line.value).upper().replace(",", " ").split():
                if word in self._GEOMETRIES:
                    lists.append((self._GEOMETRIES[word], []))
                elif word == "-1" and len(lines) == 1 and not lists:
                    return [UNKNOWN]
                elif lists and re.fullmatch(r"\d{1,9}(-\d{1,9})?", word, re.ASCII):
                    lists[-1][1].append(word)
                    if not all(1 <= int(code) <= 2047 for code in word.split("-")):
                        context.warn("domain", f"{word} is outside the specification's 1 to 2047. It is kept")
                else:
                    raise Bad(
                        f"takes P, L or S and then codes such as 1-10,15, not {quoted(word)}", "not-a-number"
                    )
        texts: list[object] = []
        for term, codes in lists:
            joined = ", ".join(codes)
            texts.append(bilingual(f"{term.english}: {joined}".strip(), f"{term.french} : {joined}".strip()))
        return texts or [MISSING]

    def format(self, values: list[object], context: Context) -> list[str]:
        if type(values[0]) is Nil:
            return super().format(values[:1], context)
        letters = {words: letter for letter, term in self._GEOMETRIES.items() for words in term}
        lines = []
        for value in values:
            geometry, _, codes = str(value).partition(":")
            if geometry.strip() not in letters:
                raise Bad(f"takes lists such as 'Points: 1-10, 15', not {quoted(value)}")
            lines.append(letters[geometry.strip()] + " ")
            for code in codes.replace(",", " ").split():
                if len(lines[-1]) + len(code) >= self._WIDTH:
                    lines.append("")
                lines[-1] += code + ","
            lines[-1] = lines[-1].rstrip(", ")
        return lines
