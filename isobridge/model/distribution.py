"""Distribution."""

from __future__ import annotations

from .base import Node, Required
from .basic import DateTime, Real
from .citation import OnlineResource, ResponsibleParty
from .codes import MediumFormatCode, MediumNameCode
from .values import Text


class Medium(Node, tag="gmd:MD_Medium"):
    """A physical carrier."""

    name: MediumNameCode | None = None
    density: list[Real] = []
    density_units: Text | None = None
    volumes: int | None = None
    medium_format: list[MediumFormatCode] = []
    medium_note: Text | None = None


class DigitalTransferOptions(Node, tag="gmd:MD_DigitalTransferOptions"):
    """Where and how to get the data."""

    units_of_distribution: Text | None = None
    transfer_size: Real | None = None
    on_line: list[OnlineResource] = []
    off_line: Medium | None = None


class StandardOrderProcess(Node, tag="gmd:MD_StandardOrderProcess"):
    """How to order, and at what price."""

    fees: Text | None = None
    planned_available_date_time: DateTime | None = None
    ordering_instructions: Text | None = None
    turnaround: Text | None = None


class Distributor(Node, tag="gmd:MD_Distributor"):
    """A party that hands out the data."""

    distributor_contact: Required[ResponsibleParty] = None
    distribution_order_process: list[StandardOrderProcess] = []
    distributor_format: list[Format] = []
    distributor_transfer_options: list[DigitalTransferOptions] = []


class Distribution(Node, tag="gmd:MD_Distribution"):
    """Formats, distributors and links."""

    distribution_format: list[Format] = []
    distributor: list[Distributor] = []
    transfer_options: list[DigitalTransferOptions] = []


class Format(Node, tag="gmd:MD_Format"):
    """A file format."""

    name: Required[Text] = None
    version: Required[Text] = None
    amendment_number: Text | None = None
    specification: Text | None = None
    file_decompression_technique: Text | None = None
    format_distributor: list[Distributor] = []
