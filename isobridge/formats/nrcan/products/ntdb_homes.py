"""The homes of NTDB's facts that need more than a path: the marks that tell them from a catalogue's."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from ....crosswalk.homes import At, Home, Marked, Nil, known, others_than, values_in
from ....crosswalk.paths import Path, Step
from ....crosswalk.places import LINEAGE, cited
from ....model import (
    BoundingPolygon,
    Citation,
    Date,
    Extent,
    Geometry,
    Node,
    ProcessStep,
    Scope,
    ScopeDescription,
    Source,
    TemporalExtent,
    Text,
    TimeInstant,
)
from ..engine.described import Described
from ..values import code_lists
from ..values.coded import Compound

_CODE_AFTER_ITS_MEANING = re.compile(r"(?:.* \()?([^\s()]+)\)?")
_POLYGON_NUMBER = re.compile(r"Polygone? \d{4,}")


class Claim(Home[Any]):
    """A fact whose home asserts something by being there, such as a source. A nil goes to `if_unknown`."""

    def __init__(self, if_known: Home[Any], if_unknown: Home[Any]) -> None:
        self.if_known, self.if_unknown = if_known, if_unknown

    def put(self, root: Node, values: Sequence[Any]) -> None:
        home = self.if_unknown if known(values) is None else self.if_known
        home.put(root, values)

    def get(self, root: Node) -> list[Any]:
        return self.if_known.get(root) or self.if_unknown.get(root)

    def rivals(self, root: Node) -> list[Any]:
        stated = [*self.if_known.rivals(root), *self.if_unknown.get(root), *self.if_unknown.rivals(root)]
        return others_than(self.get(root), stated)

    def describe(self, root: type[Node]) -> str:
        return f"{self.if_known.describe(root)}, or a nil named value for -1"


def code_in(label: object, codes: Compound) -> str | None:
    """The code in a label such as `Updating of road network (REV.RR)`, if the specification has its parts."""
    found = _CODE_AFTER_ITS_MEANING.fullmatch(" ".join(str(label).split()))
    return found[1] if found and codes.term(found[1]) else codes.code_of(str(label))


def _is_nil(node: Node, field: str) -> bool:
    return any(isinstance(value, Nil) for value in values_in(node, field))


def _extent_marks(extent: Extent) -> int:
    return int(bool(_POLYGON_NUMBER.fullmatch(extent.description or "")))


def _source_marks(source: Source) -> int:
    """The polygon's number is the surer sign, as a catalogue's source may be a paper map too."""
    is_numbered = any(map(_extent_marks, source.source_extent))
    has_code = code_in(source.description, code_lists.SOURCE_TYPES) is not None
    return 2 if is_numbered else int(has_code)


def _step_marks(step: ProcessStep) -> int:
    """An action has the specification's code, or is nil. It never has a time or a processor."""
    if code_in(step.description, code_lists.ACTIONS):
        return 3
    if step.date_time or step.processor:
        return 0
    return 2 if _is_nil(step, "description") else 1


def _name_marks(description: ScopeDescription) -> int:
    return 2 if code_lists.THEMES.code_of(description.other) else int(_is_nil(description, "other"))


_SOURCE = LINEAGE / Step("source", Source, marks=_source_marks)
_CITATION = _SOURCE / Step("source_citation", Citation, new=lambda: cited(Text(nil_reason="unknown")))
_EXTENT = _SOURCE / Step("source_extent", Extent, marks=_extent_marks)

POLYGON_NUMBER = Marked[Text](_EXTENT, "description")
POLYGON_SHAPE = At[Geometry](_EXTENT / Step("geographic_element", BoundingPolygon), "polygon")
POLYGON_DATE = Marked[Date](
    _EXTENT / Step("temporal_element", TemporalExtent) / Step("extent", TimeInstant), "time_position"
)
SOURCE_TYPE = Marked[Text](_SOURCE, "description")
SOURCE_NAME = Marked[Text](_CITATION, "title")
ACTION = Marked[Text](LINEAGE / Step("process_step", ProcessStep, marks=_step_marks), "description")
FEATURE_CODES = Described("NTDB feature codes", "Codes d'entités de la BNDT")
POLYGON_EDITION = Described("Edition that added the polygon", "Édition qui a ajouté le polygone")

THEME_SCALE = Described("Scale of the data", "Échelle des données", before="1:")
THEME_LENGTH = Described("Length of lines and outlines", "Longueur des lignes et des périmètres", after=" km")
THEME_POINTS = Described("Number of point features", "Nombre d'entités ponctuelles")
_FIGURES = (THEME_SCALE, THEME_LENGTH, THEME_POINTS)


class _ThemeName(Marked[Text]):
    """The description of a theme's scope that is none of its figures."""

    def held_by(self, node: Node) -> list[Text | Nil]:
        texts = super().held_by(node)
        return [text for text in texts if all(figure.value_in(text) is None for figure in _FIGURES)]


THEME_NAME = _ThemeName(
    Path(Step("scope", Scope)) / Step("level_description", ScopeDescription, marks=_name_marks), "other"
)
