"""Follows the links by which one part of a record stands for another: `xlink:href="#id"`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .base import Element, Node
from .binding import fields_of, walk


class LocalLinks:
    """The links of one record. Its ids are gathered only when the first link is met."""

    def __init__(self, record: Node) -> None:
        self._record = record
        self._targets: dict[str, Node | Element] | None = None

    def all(self, node: Node, field: str) -> list[Any]:
        """The field's objects, held or linked, in the record's order. The list must not be changed."""
        held = getattr(node, field)
        if not isinstance(held, list):
            held = [] if held is None else [held]
        if not node.extras:
            return held
        values = held.copy()
        for extra in reversed(node.extras):
            if extra.field == field and extra.official:
                target = self.target(extra.element.attributes.get("xlink:href", ""))
                is_fit = target is not None and isinstance(target, fields_of(type(node))[field].type)
                if is_fit and not any(target is value for value in values):
                    values.insert(extra.position, target)
        return values

    def target(self, href: str) -> Node | Element | None:
        """What has the id that a link names. None for a link that leads elsewhere, or nowhere."""
        if not href.startswith("#"):
            return None
        if self._targets is None:
            self._targets = {}
            for identifier, target in _identified(self._record):
                self._targets.setdefault(identifier, target)
        return self._targets.get(href[1:])


def _identified(record: Node) -> Iterator[tuple[str, Node | Element]]:
    for node in walk(record):
        if node.id:
            yield node.id, node
        untyped = [extra.element for extra in node.extras or ()]
        while untyped:
            element = untyped.pop()
            if identifier := element.attributes.get("gml:id"):
                yield identifier, element
            untyped += [part for part in element.content if isinstance(part, Element)]
