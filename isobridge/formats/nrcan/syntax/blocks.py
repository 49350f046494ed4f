"""The lines and blocks of a keyword file. Nothing here knows what a keyword means."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from msgspec import Struct

from .... import limits
from ....errors import Log, quoted
from ....io.xml import without_controls

VALUE_WIDTH = 64
KEYWORD = re.compile(r"[A-Z][A-Z0-9_-]*")
_LINE_END = re.compile(r"\r*\n|\r")
_MISSPELT = {
    "NORHT_EDGE": "NORTH_EDGE",
    "UNIT_CONTOUR": "UNIT_CONTOURS",
    "DATASET_SECTION": "DATA_SET_SECTION",
    "THEME_SECTION": "THEMES_SECTION",
}


class Line(NamedTuple):
    """A keyword and its value. `number` counts the file's lines from 1."""

    keyword: str
    value: str
    number: int = 0


class Block(Struct):
    """What stands between a BEGIN and its END."""

    name: str
    items: list[Line | Block] = []
    number: int = 0
    abridged: bool = False
    """Dots stand for something left out."""

    def lines(self) -> Iterator[Line]:
        """All lines from its BEGIN to its END, with those of the blocks inside."""
        yield Line("BEGIN", self.name, self.number)
        for item in self.items:
            if isinstance(item, Block):
                yield from item.lines()
            else:
                yield item
        yield Line("END", self.name, self.number)


def parse(text: str, log: Log) -> list[Block]:
    """Each FILE block. Errors are logged, and the structure is what can be made out despite them."""
    rows = _LINE_END.split(text, limits.KEYWORD_LINES)
    if len(rows) > limits.KEYWORD_LINES:
        raise log.fatal("limit", f"has more than the limit of {limits.KEYWORD_LINES} lines. Split the file")
    files: list[Block] = []
    stack: list[Block] = []
    outside: list[Line] = []
    number = 0
    for number, row in enumerate(rows, 1):
        words = row.split()
        if not words or words[0][0] == "!":
            continue
        keyword, value = words[0].upper(), " ".join(words[1:])
        if not value.isprintable():
            value = without_controls(value, log, number)
        if not stack:
            if keyword == "BEGIN" and value.upper() == "FILE":
                files.append(Block("FILE", number=number))
                stack.append(files[-1])
            else:
                outside.append(Line(words[0], value, number))
        elif keyword == "BEGIN":
            _begin(Block(_spelt(value.upper(), number, log), number=number), stack, log)
        elif keyword == "END":
            if number < len(rows) or any(block.name == value.upper() for block in stack):
                _end(_MISSPELT.get(value.upper(), value.upper()), number, stack, log)
        elif KEYWORD.fullmatch(keyword):
            if number < len(rows):  # The last line of a file that was cut off may be half a line.
                stack[-1].items.append(Line(_spelt(keyword, number, log), value, number))
        elif not row.strip().strip(".… "):
            stack[-1].abridged = True
        else:
            message = f"{quoted(row)} does not begin with a keyword. Join it to its line, or put ! before it"
            log.error("keyword-syntax", message, number)
            log.stop_when_flooded()
    if stack:
        message = f"is cut off: it ends before END {stack[-1].name}. Fetch the whole file again"
        log.error("cut-off", message, number)
    _note_outside(outside, files, log)
    return files


def render(file: Block) -> bytes:
    """A FILE block as UTF-8, in the specification's columns."""
    rows = []
    for keyword, value, _ in file.lines():
        if keyword == "BEGIN" and value != "FILE":
            rows.append("!")
        rows.append(f" {keyword:<14} {value}".rstrip())
    rows.insert(-1, "!")
    return "\n".join([*rows, ""]).encode()


def _spelt(name: str, number: int, log: Log) -> str:
    if name in _MISSPELT:
        log.info("slip", f"{name} is read as {_MISSPELT[name]}", number)
    return _MISSPELT.get(name, name)


def _begin(block: Block, stack: list[Block], log: Log) -> None:
    if len(stack) >= limits.SECTION_DEPTH:
        message = f"nests sections deeper than the limit of {limits.SECTION_DEPTH}. Add the END lines"
        raise log.fatal("limit", message, block.number)
    if block.name == "FILE":
        message = f"BEGIN FILE comes before the END FILE of line {stack[0].number}. Add that line"
        raise log.fatal("unbalanced", message, block.number)
    while len(stack) > 1 and (block.name.endswith("_SECTION") or block.name == stack[-1].name):
        _note_unclosed(stack.pop(), block.number, log)
    stack[-1].items.append(block)
    stack.append(block)


def _end(name: str, number: int, stack: list[Block], log: Log) -> None:
    if all(block.name != name for block in stack):
        inner = stack[-1]
        message = (
            f"END {name} has no BEGIN: {inner.name} is open, since line {inner.number}. Correct one of them"
        )
        log.error("unbalanced", message, number)
        log.stop_when_flooded()
        return
    while (block := stack.pop()).name != name:
        _note_unclosed(block, number, log)


def _note_unclosed(block: Block, number: int, log: Log) -> None:
    message = (
        f"BEGIN {block.name} of line {block.number} is never closed. Add END {block.name} before this line"
    )
    log.error("unbalanced", message, number)
    log.stop_when_flooded()


def _note_outside(lines: list[Line], files: list[Block], log: Log) -> None:
    if not files:
        message = "has no BEGIN FILE line, with which a keyword file begins. Add it, or fetch the file again"
        raise log.fatal("unbalanced", message, lines[0].number if lines else 1)
    for line in lines:
        if line.keyword.upper() in ("BEGIN", "END") and line.value.upper().endswith(("_SECTION", "FILE")):
            message = f"{line.keyword} {line.value} stands outside BEGIN FILE and END FILE. Move it inside"
            log.error("unbalanced", message, line.number)
            return
    above = [line for line in lines if line.number < files[0].number]
    below = lines[len(above) :]
    if above:
        log.info("not-carried", _passed_over(above, "above BEGIN"), above[0].number)
    if below:
        log.warning("not-carried", _passed_over(below, "below END"), below[0].number)


def _passed_over(lines: list[Line], place: str) -> str:
    first = quoted(f"{lines[0].keyword} {lines[0].value}")
    return f"{len(lines)} line(s) {place} FILE are passed over: {first}"
