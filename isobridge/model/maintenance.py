"""Maintenance."""

from __future__ import annotations

from typing import ClassVar

from .base import Node, Reference, Required
from .basic import AnyDate, Duration
from .citation import ResponsibleParty
from .codes import MaintenanceFrequencyCode, ScopeCode
from .values import Text


class MaintenanceInformation(Node, tag="gmd:MD_MaintenanceInformation"):
    """How often the data are updated."""

    maintenance_and_update_frequency: Required[MaintenanceFrequencyCode] = None
    date_of_next_update: AnyDate | None = None
    user_defined_maintenance_frequency: Duration | None = None
    update_scope: list[ScopeCode] = []
    update_scope_description: list[ScopeDescription] = []
    maintenance_note: list[Text] = []
    contact: list[ResponsibleParty] = []


class ScopeDescription(Node, tag="gmd:MD_ScopeDescription"):
    """Names the part of the data that is meant."""

    one_of: ClassVar[tuple[tuple[str, ...], ...]] = (
        ("attributes", "features", "feature_instances", "attribute_instances", "dataset", "other"),
    )
    identified_by: ClassVar[tuple[str, ...]] = ()

    attributes: list[Reference] = []
    features: list[Reference] = []
    feature_instances: list[Reference] = []
    attribute_instances: list[Reference] = []
    dataset: Text | None = None
    other: Text | None = None
