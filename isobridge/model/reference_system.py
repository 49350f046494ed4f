"""Identifiers and reference systems."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .base import Node, Required
from .citation import Citation
from .values import Text

if TYPE_CHECKING:
    from .extent import Extent


class ReferenceSystem(Node, tag="gmd:MD_ReferenceSystem"):
    """A coordinate reference system."""

    reference_system_identifier: ReferenceIdentifier | None = None


class Identifier(Node, tag="gmd:MD_Identifier"):
    """A code, and who issued it."""

    authority: Citation | None = None
    code: Required[Text] = None


class ReferenceIdentifier(Identifier, tag="gmd:RS_Identifier"):
    """The code of a reference system."""

    code_space: Text | None = None
    version: Text | None = None


class NamedReferenceSystem(Node, tag="gmd:AbstractRS_ReferenceSystem"):
    """A reference system, and where it holds."""

    name: Required[ReferenceIdentifier] = None
    domain_of_validity: list[Extent] = []
