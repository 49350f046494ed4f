"""Where a record keeps its place and its period."""

from __future__ import annotations

from typing import Any

from msgspec.structs import replace

from ..model import BoundingPolygon, DataIdentification, Extent, Metadata, Service, SpatialTemporalExtent
from ..model.local_links import LocalLinks

_PARTS: dict[type, tuple[str, ...]] = {
    Extent: ("geographic_element", "temporal_element"),
    SpatialTemporalExtent: ("spatial_extent",),
    BoundingPolygon: ("polygon",),
}


def extents_of(record: Metadata) -> list[Extent]:
    """Those of its data sets and services. One that links to a part is a copy that holds the part."""
    links = LocalLinks(record)
    return [
        _whole(extent, links)
        for identification in links.all(record, "identification_info")
        if isinstance(identification, DataIdentification | Service)
        for extent in links.all(identification, "extent")
    ]


def _whole(node: Any, links: LocalLinks) -> Any:
    for field in _PARTS.get(type(node), ()):
        parts = [_whole(part, links) if type(part) in _PARTS else part for part in links.all(node, field)]
        if parts != getattr(node, field):
            node = replace(node, **{field: parts})
    return node
