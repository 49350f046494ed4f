"""A home for a group's facts that are neither quality nor lineage, but say what the group covers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ....crosswalk.homes import MISSING, UNKNOWN, Home, Nil, values_in
from ....crosswalk.paths import Path, Step, bilingual, in_french
from ....model import Node, Scope, ScopeDescription, Text

_DESCRIPTION = Path(Step("scope", Scope)) / Step("level_description", ScopeDescription)
# In parentheses, with which no keyword's value can begin.
_UNKNOWN = bilingual("(unknown or not applicable)", "(inconnu ou sans objet)")
_MISSING = bilingual("(not given)", "(non fourni)")
_NILS = {_UNKNOWN: UNKNOWN, in_french(_UNKNOWN): UNKNOWN, _MISSING: MISSING, in_french(_MISSING): MISSING}


class Described(Home[Any]):
    """A description of a `DataQuality`'s scope for each value, as in `Number of point features: 48`."""

    def __init__(self, english: str, french: str, *, before: str = "", after: str = "") -> None:
        """`before` and `after` stand around a value, as a unit does."""
        self.english, self.french, self.before, self.after = english, french, before, after

    def put(self, root: Node, values: Sequence[Any]) -> None:
        for value in values:
            words = self._words(value)
            _DESCRIPTION.add(root).other = bilingual(
                f"{self.english}: {words}", f"{self.french} : {in_french(words)}"
            )

    def get(self, root: Node) -> list[Any]:
        texts = (text for node in _DESCRIPTION.all(root) for text in values_in(node, "other"))
        return [value for value in map(self.value_in, texts) if value is not None]

    def value_in(self, text: object) -> Text | Nil | None:
        """The value that a description states. None if it is not about this fact."""
        label, colon, words = " ".join(str(text).split()).partition(":")
        if not colon or label.strip() not in (self.english, self.french):
            return None
        words = words.strip() or _MISSING
        return _NILS.get(Text(words)) or Text(words.removeprefix(self.before).removesuffix(self.after))

    def describe(self, root: type[Node]) -> str:
        return f"{_DESCRIPTION.describe(root, 'other')}[{self.english}]"

    def _words(self, value: object) -> Text:
        if isinstance(value, Nil):
            return _MISSING if value == MISSING else _UNKNOWN
        return value if isinstance(value, Text) else Text(f"{self.before}{value}{self.after}")
