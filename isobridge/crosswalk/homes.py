"""Homes: the one place in a record where a fact is put, and from which it is read back."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from ..errors import Log, listed_briefly, quoted
from ..model import Date, Element, Node, Text
from ..model.base import Inline
from ..model.binding import CHARACTER_STRING, add_stand_in, fields_of
from .paths import Path

V = TypeVar("V")


class Nil(NamedTuple):
    """A value that the source has a place for, and does not give."""

    reason: str


UNKNOWN = Nil("unknown")
MISSING = Nil("missing")
INAPPLICABLE = Nil("inapplicable")
NOT_STATED = Nil("other:notStated")
"""The source is silent, though the rest of the record implies a value."""


class Home(Generic[V]):
    """The place of one fact, whose values are of the type `V`."""

    notes_absence = False
    """Whether `put` is also told that the source has no value."""

    def put(self, root: Node, values: Sequence[V | Nil]) -> None:
        """Stores the values in `root`, making the nodes on the way."""
        raise NotImplementedError

    def get(self, root: Node) -> list[V | Nil]:
        """The values that `root` holds. No values where it is silent."""
        raise NotImplementedError

    def rivals(self, root: Node) -> list[V | Nil]:
        """The other values that `get` passed over, though nothing marks them as less the product's own."""
        return []

    def describe(self, root: type[Node]) -> str:
        """The place in ISO's names, for the docs."""
        raise NotImplementedError


class At(Home[V]):
    """A field of the node at a path. With `each`, every value has a node of its own."""

    def __init__(self, path: Path[Node], field: str, *, each: bool = False) -> None:
        self.path, self.field, self.each = path, field, each

    def put(self, root: Node, values: Sequence[V | Nil]) -> None:
        node = None if self.each else self.path.make(root)
        for value in values:
            put_value(node or self.path.add(root), self.field, value)

    def get(self, root: Node) -> list[V | Nil]:
        found = (self.held_by(node) for node in self.path.all(root))
        if self.each:
            return [value for values in found for value in values]
        return next(filter(None, found), [])

    def held_by(self, node: Node) -> list[V | Nil]:
        """The values in one of the nodes that the path leads to."""
        return values_in(node, self.field)

    def rivals(self, root: Node) -> list[V | Nil]:
        nodes = self.path.marked(root)
        if self.each or len(nodes) < 2:
            return []
        return others_than(self.get(root), (value for node in nodes for value in self.held_by(node)))

    def describe(self, root: type[Node]) -> str:
        return self.path.describe(root, self.field)


class Marked(At[V]):
    """A fact of one value, in a place where a catalogue may add others."""

    def __init__(
        self, path: Path[Node], field: str, marks: Callable[[Any, Any, V], tuple[bool, ...]] | None = None
    ) -> None:
        """`marks` takes a root, a node and a value. It gives the signs of the product's own, surest first."""
        super().__init__(path, field)
        self.marks = marks

    def get(self, root: Node) -> list[V | Nil]:
        return self._best(root)[:1]

    def rivals(self, root: Node) -> list[V | Nil]:
        best = self._best(root)
        return others_than(best[:1], best)

    def _best(self, root: Node) -> list[V | Nil]:
        held = [(node, value) for node in self.path.marked(root) for value in self.held_by(node)]
        real = [(node, value) for node, value in held if not isinstance(value, Nil)]
        if len(real) < 2 or not self.marks:
            return [value for _, value in real or held]
        signs = [self.marks(root, node, value) for node, value in real]
        return [value for (_, value), found in zip(real, signs, strict=True) if found == max(signs)]


class Implied(Home[V]):
    """A fact that the rest of the record implies. Only a source that says otherwise fills `exception`."""

    notes_absence = True

    def __init__(self, implied: Callable[[Any], V | None], described: str, exception: Home[V]) -> None:
        """`implied` works the fact out from a root, and `described` tells the docs how."""
        self.implied, self.described, self.exception = implied, described, exception

    def put(self, root: Node, values: Sequence[V | Nil]) -> None:
        if list(values) != self._implied(root):
            self.exception.put(root, values or [NOT_STATED])

    def get(self, root: Node) -> list[V | Nil]:
        stated = self.exception.get(root)
        if stated == [NOT_STATED]:
            return []
        return stated or self._implied(root)

    def rivals(self, root: Node) -> list[V | Nil]:
        return self.exception.rivals(root)

    def describe(self, root: type[Node]) -> str:
        return self.described

    def _implied(self, root: Node) -> list[V | Nil]:
        value = self.implied(root)
        return [] if value is None else [value]


def others_than(taken: Sequence[V | Nil], values: Iterable[V | Nil]) -> list[V | Nil]:
    """The values that are neither nil nor among `taken`, each once."""
    others: list[V | Nil] = []
    for value in values:
        if not isinstance(value, Nil) and value not in taken and value not in others:
            others.append(value)
    return others


def note_choice(fact: str, taken: object, rivals: Sequence[object], log: Log) -> None:
    """Says which value was taken for a fact, if it had rivals."""
    if rivals:
        shown = "unknown" if taken is None or isinstance(taken, Nil) else quoted(taken)
        others = listed_briefly([quoted(rival) for rival in rivals], 3)
        log.warning(
            "ambiguous",
            f"the record has several values for {fact}: {shown} is taken, and not {others}. "
            "If that is wrong, put the right one first",
        )


def chosen(home: Home[V], root: Node, fact: str, log: Log) -> V | None:
    """The one value of a fact. If several compete, a warning says which is taken."""
    values = home.get(root)
    taken = known(values)
    note_choice(fact, taken, others_than([taken], [*values, *home.rivals(root)]), log)
    return taken


def put_value(node: Node, name: str, value: object) -> None:
    """Gives a field one more value, or a nil in the form that its element takes."""
    field = fields_of(type(node))[name]
    if type(value) is Nil:
        if field.form is CHARACTER_STRING:
            value = Text(nil_reason=value.reason)
        elif isinstance(field.form, Inline):
            value = Date(attributes={"indeterminatePosition": "unknown"} if value != MISSING else None)
        else:
            add_stand_in(node, name, {"gco:nilReason": value.reason})
            return
    if field.many:
        getattr(node, name).append(value)
    else:
        setattr(node, name, value)


def values_in(node: Node, name: str) -> list[Any]:
    """A field's values and nils, in the order of the XML."""
    held = getattr(node, name)
    if held is not None and type(held) is not list:
        return [_or_nil(held)]
    values = [_or_nil(value) for value in held or ()]
    for extra in reversed(node.extras or ()):
        if extra.official and extra.field == name:
            reason = extra.element.attributes.get("gco:nilReason")
            if reason:
                values.insert(extra.position, Nil(reason))
    return values


def known(values: Sequence[V | Nil] | None) -> V | None:
    """The first value that is no nil, or None."""
    return next((value for value in values or () if not isinstance(value, Nil)), None)


def _or_nil(value: object) -> object:
    """An empty text as its first translation, or else as a nil. Any other value as it is."""
    if isinstance(value, Element):  # A record whose content a catalogue rewrote.
        value = Text(_text_in(value).strip())
    if isinstance(value, Text) and not value:
        if translation := next(iter(value.translations.values()), None):
            return Text(translation)
        unknown = "indeterminatePosition" in value.attributes
        return Nil(value.nil_reason or ("unknown" if unknown else "missing"))
    return value


def _text_in(element: Element) -> str:
    return "".join(part if isinstance(part, str) else _text_in(part) for part in element.content)
