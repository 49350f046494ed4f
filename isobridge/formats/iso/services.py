"""Reduces services to the classes that the official XSDs know, and keeps what they are found by."""

from __future__ import annotations

from collections.abc import Container, Iterator
from typing import TypeVar

from msgspec.structs import replace

from ...crosswalk.losses import facts
from ...model import (
    DataIdentification,
    DigitalTransferOptions,
    Distribution,
    Identification,
    Metadata,
    OnlineResource,
    Service,
    ServiceIdentification,
)
from ...model.binding import fields_of, tag_of
from .set_aside import SetAside

M = TypeVar("M", bound=Metadata)


def without_services(record: M, aside: SetAside) -> M:
    """The record with gmd's classes for srv's, and its services' addresses as links of its distribution."""
    services = [part for part in record.identification_info if isinstance(part, Service)]
    if not services:
        return record
    distribution = record.distribution_info or Distribution()
    linked = {link.linkage for option in distribution.transfer_options for link in option.on_line}
    links = []
    for link in _connect_points(services):
        if link.linkage and link.linkage not in linked:
            linked.add(link.linkage)
            links.append(link)
    options = [*distribution.transfer_options, DigitalTransferOptions(on_line=links)]
    return replace(
        record,
        identification_info=[
            _reduced(part, linked, aside) if isinstance(part, Service) else part
            for part in record.identification_info
        ],
        distribution_info=replace(distribution, transfer_options=options)
        if links
        else record.distribution_info,
    )


def _connect_points(services: list[Service]) -> Iterator[OnlineResource]:
    for service in services:
        for operation in service.contains_operations:
            yield from operation.connect_point


def _reduced(service: Service, linked: Container[object], aside: SetAside) -> Identification:
    # Of gmd's classes, only that of a data set has an extent. The record's hierarchyLevel still says service.
    plain = DataIdentification(extent=service.extent) if service.extent else ServiceIdentification()
    shared = fields_of(ServiceIdentification)
    for name in ("id", "uuid", "link", *shared):
        setattr(plain, name, getattr(service, name))
    plain.descriptive_keywords = [*service.descriptive_keywords, *service.keywords]
    plain.resource_constraints = [*service.resource_constraints, *filter(None, [service.restrictions])]
    plain.extras = [extra for extra in service.extras or () if extra.field in ("", *shared)]

    aside.reduce(service.extended_as.tag if service.extended_as else tag_of(Service), tag_of(type(plain)))
    left = [extra for extra in service.extras or () if extra.field not in ("", *shared)]
    rest = Service(
        service_type=service.service_type,
        service_type_version=service.service_type_version,
        access_properties=service.access_properties,
        coupled_resource=service.coupled_resource,
        coupling_type=service.coupling_type,
        contains_operations=service.contains_operations,
        operates_on=service.operates_on,
        extras=left,
    )
    srv_tags = {field.tag for field in fields_of(Service).values()}
    for path, value in facts(rest):
        name = path.split("/")[1]
        if value not in linked:
            aside.drop(f"srv:{name}" if f"srv:{name}" in srv_tags else name, tag_of(Service), [value])
    for extra in left:
        if "uuidref" in extra.element.attributes:
            aside.drop(extra.element.tag, tag_of(Service), [extra.element.attributes["uuidref"]])
    return plain
