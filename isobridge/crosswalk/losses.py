"""Says what a record holds that a file written from it does not give back."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterator

from ..errors import Log, quoted
from ..model import Element, Measure, Node
from ..model.binding import fields_of, values_of

Fact = tuple[str, object]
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
            if isinstance(value, Node):
                yield from facts(value, here)
            elif isinstance(value, Element):
                yield from _raw_facts(value, here)
            elif isinstance(value, str):
                texts = (value, *getattr(value, "translations", {}).values(), getattr(value, "href", None))
                yield from ((here, _comparable(text)) for text in texts if text)
            elif value == value:
                yield (
                    here,
                    f"{float(value):.12g} {value.unit}" if isinstance(value, Measure) else float(value),
                )
    for extra in node.extras or ():
        yield from _raw_facts(
            extra.element, f"{path}/{extra.element.tag.rpartition(':')[2].rpartition('}')[2]}"
        )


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
