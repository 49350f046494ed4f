"""What HNAP makes mandatory."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ....crosswalk.places import (
    CITATION,
    DISTRIBUTION,
    EXTENT,
    IDENTIFICATION,
    dated,
    distribution_links,
    system_codes,
)
from ....model import (
    Citation,
    DataIdentification,
    Distribution,
    GeographicBoundingBox,
    Metadata,
    ResponsibleParty,
    Text,
)

STANDARD = Text(
    "North American Profile of ISO 19115:2003 - Geographic information - Metadata",
    translations={
        "fra": "Profil nord-américain de la norme ISO 19115:2003 - Information géographique - Métadonnées"
    },
)
GOVERNMENT = Text("Government of Canada", translations={"fra": "Gouvernement du Canada"})
_UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)
_CORE_SUBJECTS = ("Core Subject Thesaurus", "sujets de base")


class Gap(NamedTuple):
    what: str
    key: str | None = None
    """The template's key that fills it. None for a fact that only the source can give."""


def gaps(record: Metadata) -> list[Gap]:
    """What the profile requires and the record lacks. Its codes must be ISO's, not the register's."""
    identification = IDENTIFICATION.first(record) or DataIdentification()
    checks = (
        *_record(record),
        *_citation(record, identification.citation or Citation()),
        *_identification(record, identification),
        *_distribution(record, DISTRIBUTION.first(record) or Distribution()),
    )
    return list(dict.fromkeys(Gap(what, key) for present, what, key in checks if not present))


Check = tuple[object, str, str | None]


def _record(record: Metadata) -> Iterator[Check]:
    yield _UUID.fullmatch(record.file_identifier or ""), "a fileIdentifier that is a UUID", None
    yield record.language in ("eng; CAN", "fra; CAN"), "the language 'eng; CAN'", None
    yield record.character_set == "utf8", "the characterSet utf8", None
    yield record.hierarchy_level, "a hierarchyLevel", None
    yield from _parties(record.contact, "the record's contact", "contact")
    yield record.date_stamp, "a dateStamp", None
    names = (STANDARD, STANDARD.translations["fra"])
    yield record.metadata_standard_name in names, "the profile's metadataStandardName", None
    yield record.locale, "a locale for its second language", None
    yield any(system_codes(record)), "a reference system", None


def _citation(record: Metadata, citation: Citation) -> Iterator[Check]:
    yield _is_bilingual(citation.title), "a title in English and French", "title"
    for kind, key in (("creation", "created"), ("publication", "published")):
        yield any(date.date for date in (CITATION / dated(kind)).all(record)), f"a {kind} date", key
    yield from _parties(citation.cited_responsible_party, "a cited party", "publisher")


def _identification(record: Metadata, identification: DataIdentification) -> Iterator[Check]:
    yield _is_bilingual(identification.abstract), "an abstract in English and French", "abstract"
    yield identification.status, "a status", "status"
    yield any(identification.language), "the data's language", None
    yield identification.spatial_representation_type, "a spatialRepresentationType", None
    yield identification.topic_category, "a topic category", "topic_categories"
    extents = EXTENT.all(record)
    places = (place for extent in extents for place in extent.geographic_element)
    yield any(isinstance(place, GeographicBoundingBox) for place in places), "a bounding box", None
    yield (
        any(time.extent for extent in extents for time in extent.temporal_element),
        "a temporal extent",
        None,
    )
    yield (
        any(each.maintenance_and_update_frequency for each in identification.resource_maintenance),
        "a maintenance frequency",
        "maintenance",
    )
    titles = (
        group.thesaurus_name.title
        for group in identification.descriptive_keywords
        if group.thesaurus_name and any(group.keyword)
    )
    has_subject = any(name in (title or "") for title in titles for name in _CORE_SUBJECTS)
    yield has_subject, "a keyword of the Government of Canada Core Subject Thesaurus", "vocabularies"
    constraints = identification.resource_constraints
    limitations = (text for each in constraints for text in each.use_limitation)
    yield (
        any(map(_is_bilingual, limitations)),
        "a licence (useLimitation) in English and French",
        "licence.name",
    )
    for field in ("access_constraints", "use_constraints"):
        yield any(getattr(each, field, None) for each in constraints), field.replace("_", " "), "licence.name"


def _distribution(record: Metadata, distribution: Distribution) -> Iterator[Check]:
    distributors = [each.distributor_contact for each in distribution.distributor if each.distributor_contact]
    yield from _parties(distributors, "a distributor", "contact")
    formats = distribution.distribution_format
    yield formats and all(each.name for each in formats), "a format's name", "format.name"
    yield formats and all(each.version for each in formats), "a format's version", "format.version"
    links = distribution_links(record)
    yield links, "a download link (onLine resource)", "links.url"
    yield all(link.protocol for link in links), "a link's protocol", "links.protocol"
    yield (
        links and all(_is_bilingual(link.name) for link in links),
        "a link's name in English and French",
        "links.name",
    )
    described = all((link.description or "").count(";") == 2 for link in links)
    yield links and described, "a link's description as ContentType;Format;Lang", "links.description"


def _parties(parties: list[ResponsibleParty], who: str, key: str) -> Iterator[Check]:
    starts = (f"{GOVERNMENT};", f"{GOVERNMENT.translations['fra']};")
    federal = [party for party in parties if (party.organisation_name or "").startswith(starts)]
    yield federal, f"{who} named 'Government of Canada; <department>'", f"{key}.organisation"
    addresses = (party.contact_info.address for party in federal or parties if party.contact_info)
    yield (
        any(address and any(address.electronic_mail_address) for address in addresses),
        f"the email of {who}",
        f"{key}.email",
    )
    yield all(party.role for party in parties), f"the role of {who}", None


def _is_bilingual(text: Text | None) -> bool:
    return bool(text) and any(getattr(text, "translations", {}).values())
