"""Where a record keeps its place and its period."""

from __future__ import annotations

from ..model import DataIdentification, Extent, Metadata, Service


def extents_of(record: Metadata) -> list[Extent]:
    """Those of its data sets and services."""
    identifications = (
        part for part in record.identification_info if isinstance(part, DataIdentification | Service)
    )
    return [extent for identification in identifications for extent in identification.extent]
