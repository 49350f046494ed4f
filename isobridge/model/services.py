"""Services, of ISO 19119 (srv). The official XSDs that we ship lack them."""

from __future__ import annotations

from typing import Annotated

from .base import Leaf, Node, OneOrMore, Required, Xml
from .basic import GenericName, TypeName
from .citation import OnlineResource
from .codes import ComputingPlatformCode, CouplingTypeCode
from .constraints import Constraints
from .distribution import StandardOrderProcess
from .extent import Extent
from .identification import DataIdentification, Keywords, ServiceIdentification
from .values import Text


class Service(ServiceIdentification, tag="srv:SV_ServiceIdentification"):
    """What a service is, where and when its data are, and how it is called."""

    service_type: Required[GenericName] = None
    service_type_version: list[Text] = []
    access_properties: StandardOrderProcess | None = None
    restrictions: Constraints | None = None
    keywords: list[Keywords] = []
    extent: list[Extent] = []
    coupled_resource: list[CoupledResource] = []
    coupling_type: Required[CouplingTypeCode] = None
    contains_operations: OneOrMore[OperationMetadata] = []
    operates_on: list[DataIdentification] = []


class OperationMetadata(Node, tag="srv:SV_OperationMetadata"):
    """One request that a service answers, and its address."""

    operation_name: Required[Text] = None
    dcp: Annotated[OneOrMore[ComputingPlatformCode], Xml("DCP")] = []
    operation_description: Text | None = None
    invocation_name: Text | None = None
    parameters: list[Parameter] = []
    connect_point: OneOrMore[OnlineResource] = []
    depends_on: list[OperationMetadata] = []


class Parameter(Node, tag="srv:SV_Parameter"):
    """What a request takes or gives. Its `srv:name`, which has no class around it, stays in `extras`."""

    direction: Annotated[Text, Leaf("srv:SV_ParameterDirection")] | None = None
    description: Text | None = None
    optionality: Required[Text] = None
    repeatability: Required[bool] = None
    value_type: Required[TypeName] = None


class CoupledResource(Node, tag="srv:SV_CoupledResource"):
    """A data set, and the request that gives it."""

    operation_name: Required[Text] = None
    identifier: Required[Text] = None
