"""Says what a record holds that a file written from it does not give back."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Container, Iterator

from ..errors import Log, listed_briefly, quoted
from ..model import DataQuality, Element, Measure, Node, RangeElementDescription
from ..model.binding import fields_of, values_of
from .named import named_values, result_values

ValueAtPath = tuple[str, object]
"""The path of an element, and one of its values in a form that can be compared."""
_NAMED = "/contentInfo/rangeElementDescription"
_OF_THE_ENCODING = ("metadata_standard_name", "metadata_standard_version")
_MADE_BY_US = ("/fileIdentifier", "/dateStamp", "/identificationInfo/citation/title")
_MOST_WITH_EXAMPLES = 6
_MOST_BY_NAME = 20


def note_losses(
    record: Node,
    regained: Node | None,
    target: str,
    log: Log,
    *,
    elsewhere: Container[object] = (),
    repeats_facts: bool = False,
) -> None:
    """One warning that names the elements with a value that is neither in `regained` nor `elsewhere`.

    `repeats_facts` says that the record was made from the target format.
    """
    held, given_back = Counter(facts(record)), Counter(facts(regained) if regained else ())
    reworded = {path for path, _ in given_back - held}
    lost = [(path, value) for path, value in held - given_back if value not in elsewhere]
    # What the user added leads. Then comes what is worded anew, and last what we make ourselves.
    lost.sort(key=lambda fact: (fact[0] in _MADE_BY_US, fact[0] in reworded))
    by_path: dict[str, list[object]] = {}
    for path, value in lost:
        by_path.setdefault(_short(path), []).append(value)
    if by_path:
        paths = list(by_path)
        names = [f"{path} {_example(by_path[path])}" for path in paths[:_MOST_WITH_EXAMPLES]]
        if rest := list(dict.fromkeys(path.rpartition("/")[2] for path in paths[_MOST_WITH_EXAMPLES:])):
            names.append(f"also {listed_briefly(rest, _MOST_BY_NAME)}")
        remedy = "Keep the ISO record for these"
        if repeats_facts and any("extent" in path or "title" in path for path in by_path):
            remedy += (
                ". A title, box or period only repeats other facts: `isobridge crosswalk` shows which to edit"
            )
        log.warning("not-carried", f"{target} has no place for: {'; '.join(names)}. {remedy}")


def facts(node: Node, path: str = "") -> Iterator[ValueAtPath]:
    """Every value below a node, with its path. Two records say the same if these are the same."""
    for field in fields_of(type(node)).values():
        if field.name in _OF_THE_ENCODING:
            continue
        for value in values_of(node, field):
            here = f"{path}/{field.tag.rpartition(':')[2]}"
            if not isinstance(value, Node):
                yield from _leaf_facts(value, here)
            elif isinstance(value, RangeElementDescription) or _is_only_named_values(value):
                yield from _named_facts(value)
            else:
                yield from facts(value, here)
    for extra in node.extras or ():
        local_name = extra.element.tag.rpartition(":")[2].rpartition("}")[2]
        yield from _raw_facts(extra.element, f"{path}/{local_name}")


def _is_only_named_values(value: Node) -> bool:
    """Whether it is a quality section that stands for range elements, as in plain gmd."""
    if not isinstance(value, DataQuality) or value.lineage:
        return False
    return bool(named_values(value)) and all(result_values(measure) for measure in value.report)


def _named_facts(holder: Node) -> Iterator[ValueAtPath]:
    """All at one path, so that a range element equals the measure that plain gmd makes of it."""
    for name, definition, values in named_values(holder, verbatim=True):
        for part in (name, definition, *values):
            yield from _leaf_facts(part, _NAMED)


def _leaf_facts(value: object, path: str) -> Iterator[ValueAtPath]:
    if isinstance(value, Element):
        yield from _raw_facts(value, path)
    elif isinstance(value, str):
        if path.endswith(("/pos", "/posList")):
            # Trailing zeros do not move a point.
            value = re.sub(r"(\.\d*?)0*(?!\d)", lambda digits: digits[1].rstrip("."), value)
        texts = (value, *getattr(value, "translations", {}).values(), getattr(value, "href", None))
        for text in texts:
            if text:
                yield path, _comparable(text)
    elif isinstance(value, int | float) and value == value:  # NaN would differ from itself.
        comparable = f"{float(value):.12g} {value.unit}" if isinstance(value, Measure) else float(value)
        yield path, comparable


def _raw_facts(element: Element, path: str) -> Iterator[ValueAtPath]:
    if href := element.attributes.get("xlink:href"):
        yield path, href
    for part in element.content:
        if isinstance(part, str):
            yield path, _comparable(part)
        else:
            yield from _raw_facts(part, path)


def _comparable(text: str) -> str:
    return " ".join(text.split())


def _short(path: str) -> str:
    steps = path.split("/")[1:]
    return "/".join(steps if len(steps) <= 3 else [*steps[:2], "…", steps[-1]])


def _example(values: list[object]) -> str:
    first = f"{values[0]:g}" if isinstance(values[0], float) else values[0]
    shown = quoted(first, 40)
    return f"{shown} and more" if len(set(values)) > 1 else shown
