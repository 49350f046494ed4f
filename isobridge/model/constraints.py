"""Constraints on access and use."""

from __future__ import annotations

from .base import Node, Required
from .codes import ClassificationCode, RestrictionCode
from .values import Text


class Constraints(Node, tag="gmd:MD_Constraints"):
    """Limits on use."""

    use_limitation: list[Text] = []


class LegalConstraints(Constraints, tag="gmd:MD_LegalConstraints"):
    """Copyright, licence and other legal limits."""

    access_constraints: list[RestrictionCode] = []
    use_constraints: list[RestrictionCode] = []
    other_constraints: list[Text] = []


class SecurityConstraints(Constraints, tag="gmd:MD_SecurityConstraints"):
    """A security classification."""

    classification: Required[ClassificationCode] = None
    user_note: Text | None = None
    classification_system: Text | None = None
    handling_description: Text | None = None
