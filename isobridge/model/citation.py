"""Citations and responsible parties."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

from .base import Node, OneOrMore, Required, Xml
from .basic import AnyDate, Url
from .codes import DateTypeCode, OnLineFunctionCode, PresentationFormCode, RoleCode
from .values import Text

if TYPE_CHECKING:
    from .reference_system import Identifier


class ResponsibleParty(Node, tag="gmd:CI_ResponsibleParty"):
    """A person or an organisation, with its role."""

    individual_name: Text | None = None
    organisation_name: Text | None = None
    position_name: Text | None = None
    contact_info: Contact | None = None
    role: Required[RoleCode] = None


class Citation(Node, tag="gmd:CI_Citation"):
    """A reference to a data set or a document."""

    title: Required[Text] = None
    alternate_title: list[Text] = []
    date: OneOrMore[CitationDate] = []
    edition: Text | None = None
    edition_date: AnyDate | None = None
    identifier: list[Identifier] = []
    cited_responsible_party: list[ResponsibleParty] = []
    presentation_form: list[PresentationFormCode] = []
    series: Series | None = None
    other_citation_details: Text | None = None
    collective_title: Text | None = None
    isbn: Annotated[Text | None, Xml("ISBN")] = None
    issn: Annotated[Text | None, Xml("ISSN")] = None


class Address(Node, tag="gmd:CI_Address"):
    """A postal and electronic address."""

    delivery_point: list[Text] = []
    city: Text | None = None
    administrative_area: Text | None = None
    postal_code: Text | None = None
    country: Text | None = None
    electronic_mail_address: list[Text] = []


class OnlineResource(Node, tag="gmd:CI_OnlineResource"):
    """A link, and what is behind it."""

    linkage: Required[Url] = None
    protocol: Text | None = None
    application_profile: Text | None = None
    name: Text | None = None
    description: Text | None = None
    function: OnLineFunctionCode | None = None


class Contact(Node, tag="gmd:CI_Contact"):
    """The ways to reach a party."""

    phone: Telephone | None = None
    address: Address | None = None
    online_resource: OnlineResource | None = None
    hours_of_service: Text | None = None
    contact_instructions: Text | None = None


class Telephone(Node, tag="gmd:CI_Telephone"):
    """Voice and fax numbers."""

    voice: list[Text] = []
    facsimile: list[Text] = []


class CitationDate(Node, tag="gmd:CI_Date"):
    """A date, and what happened on it."""

    date: Required[AnyDate] = None
    date_type: Required[DateTypeCode] = None


class Series(Node, tag="gmd:CI_Series"):
    """The series that a resource is part of."""

    name: Text | None = None
    issue_identification: Text | None = None
    page: Text | None = None
