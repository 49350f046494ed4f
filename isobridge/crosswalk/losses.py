"""Says what a record holds that a file written from it does not give back."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Container, Iterator
from typing import Any

from ..errors import Log, quoted
from ..model import DataQuality, Element, Measure, Node, RangeElementDescription, Text
from ..model.binding import fields_of, values_of
from .named import measures, result_values

Fact = tuple[str, object]
_NAMED = "/contentInfo/rangeElementDescription"
_OF_THE_ENCODING = ("metadata_standard_name", "metadata_standard_version")
_MOST_NAMED = 40


def note_losses(
    record: Node,
    regained: Node | None,
    target: str,
    log: Log,
    *,
    elsewhere: Container[object] = (),
    repeats_facts: bool = False,
) -> None:
    """One warning that names each element with a value that is neither in `regained` nor `elsewhere`.

    `repeats_facts` says that the record was made from the target format.
    """
    lost = Counter(facts(record)) - Counter(facts(regained) if regained else ())
    by_path: dict[str, list[object]] = {}
    for (path, value), count in lost.items():
        if value not in elsewhere:
            by_path.setdefault(_short(path), []).extend([value] * count)
    if by_path:
        names = [_named(path, values, brief=len(by_path) > _MOST_NAMED) for path, values in by_path.items()]
        remedy = "Keep the ISO record for these"
        if repeats_facts and any("extent" in path or "title" in path for path in by_path):
            remedy += (
                ". A title, box or period only repeats other facts: `isobridge crosswalk` shows which to edit"
            )
        log.warning("not-carried", f"{target} has no place for: {'; '.join(names)}. {remedy}")


def facts(node: Node, path: str = "") -> Iterator[Fact]:
    for field in fields_of(type(node)).values():
        for value in values_of(node, field):
            here = f"{path}/{field.tag.rpartition(':')[2]}"
            if field.name in _OF_THE_ENCODING:
                continue
            if named := _named_values(value):
                for name, definition, held in named:
                    yield from (
                        fact for own in (name, definition, *held) for fact in _leaf_facts(own, _NAMED)
                    )
            elif isinstance(value, Node):
                yield from facts(value, here)
            else:
                yield from _leaf_facts(value, here)
    for extra in node.extras or ():
        yield from _raw_facts(
            extra.element, f"{path}/{extra.element.tag.rpartition(':')[2].rpartition('}')[2]}"
        )


def _named_values(value: object) -> list[tuple[Text | None, Text | None, list[Any]]]:
    """They are the same facts as range elements and, in plain gmd, as measures."""
    if isinstance(value, RangeElementDescription):
        return [(value.name, value.definition, value.range_element)]
    if (
        isinstance(value, DataQuality)
        and value.scope
        and value.scope.level == "attribute"
        and not value.lineage
    ):
        return [*measures(value)] if all(result_values(own) for own in value.report) else []
    return []


def _leaf_facts(value: object, path: str) -> Iterator[Fact]:
    if isinstance(value, Element):
        yield from _raw_facts(value, path)
    elif isinstance(value, str):
        if path.endswith(("/pos", "/posList")):
            value = re.sub(r"(\.\d*?)0*(?!\d)", lambda digits: digits[1].rstrip("."), value)
        texts = (value, *getattr(value, "translations", {}).values(), getattr(value, "href", None))
        yield from ((path, _comparable(text)) for text in texts if text)
    elif isinstance(value, int | float) and value == value:
        yield path, f"{float(value):.12g} {value.unit}" if isinstance(value, Measure) else float(value)


def _raw_facts(element: Element, path: str) -> Iterator[Fact]:
    if href := element.attributes.get("xlink:href"):
        yield path, href
    for part in element.content:
        yield from [(path, _comparable(part))] if isinstance(part, str) else _raw_facts(part, path)


def _comparable(text: str) -> str:
    return " ".join(text.split())


def _short(path: str) -> str:
    steps = path.split("/")[1:]
    return "/".join(steps if len(steps) <= 3 else [*steps[:2], "…", steps[-1]])


def _named(path: str, values: list[object], *, brief: bool) -> str:
    if brief:
        return path
    first = f"{values[0]:g}" if isinstance(values[0], float) else values[0]
    return f"{path} {quoted(first, 40)}" + " and more" * (len(set(values)) > 1)
