"""Paths through the model. One statement finds a node, makes it, and names it for the docs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ..model import Node, Text
from ..model.binding import fields_of, tag_of


class Step:
    """From a node to a child of one class."""

    def __init__(
        self,
        field: str,
        cls: type[Node],
        where: tuple[str, str] | None = None,
        *,
        new: Callable[[], Node] | None = None,
    ) -> None:
        """`where` is a dotted field of the child and its value. `new` makes a child that has it."""
        self.field, self.cls, self.where, self.new = field, cls, where, new or cls
        self._names = where[0].split(".") if where else []

    def all(self, node: Node) -> list[Any]:
        value = getattr(node, self.field)
        if not value:
            return []
        children = value if type(value) is list else [value]
        found = [child for child in children if isinstance(child, self.cls)]
        return [child for child in found if self._matches(child)] if self.where else found

    def add(self, node: Node) -> Any:
        child = self.new()
        if type(children := getattr(node, self.field)) is list:
            children.append(child)
        else:
            setattr(node, self.field, child)
        return child

    def _matches(self, child: Any) -> bool:
        for name in self._names:
            child = getattr(child, name, None)
            if type(child) is list:
                child = child[0] if child else None
        return bool(self.where and child == self.where[1])


class Path:
    """Steps from a record, or from another root, to a node."""

    def __init__(self, *steps: Step) -> None:
        self.steps = steps

    def __truediv__(self, step: Step | Path) -> Path:
        return Path(*self.steps, *(step.steps if isinstance(step, Path) else (step,)))

    def all(self, root: Node) -> list[Any]:
        nodes = [root]
        for step in self.steps:
            nodes = [child for node in nodes for child in step.all(node)]
        return nodes

    def first(self, root: Node) -> Any:
        return next(iter(self.all(root)), None)

    def make(self, root: Node) -> Any:
        """The first such node, made where it is not there yet."""
        node = root
        for step in self.steps:
            found = step.all(node)
            node = found[0] if found else step.add(node)
        return node

    def add(self, root: Node) -> Any:
        """One more such node."""
        return self.steps[-1].add(Path(*self.steps[:-1]).make(root))

    def describe(self, root: type[Node], field: str | None = None) -> str:
        return "/".join(self._described(root, field))

    def _described(self, cls: type[Node], field: str | None) -> Iterator[str]:
        for step in self.steps:
            bound = fields_of(cls)[step.field]
            name = _local(bound.tag)
            if step.cls is not bound.type:
                name += "/" + _local(tag_of(step.cls))
            yield f"{name}[{step.where[1]}]" if step.where else name
            cls = step.cls
        if field:
            yield _local(fields_of(cls)[field].tag)


def bilingual(english: str, french: str | None = None) -> Text:
    return Text(english, translations={"fra": french} if french else None)


def in_french(text: str) -> str:
    """The French of a text, or the text itself."""
    return text.translations.get("fra", text) if isinstance(text, Text) else text


def _local(tag: str) -> str:
    return tag.partition(":")[2]
