"""What HNAP makes mandatory."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ....crosswalk.places import DISTRIBUTION, IDENTIFICATION
from ....discovery.place import stated_boxes
from ....discovery.view import NamedIn, View
from ....model import (
    Citation,
    DataIdentification,
    Distribution,
    Metadata,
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
    view = View(record)
    checks = (*_record(view), *_citation(view), *_identification(view), *_distribution(view))
    return list(dict.fromkeys(Gap(what, key) for present, what, key in checks if not present))


Check = tuple[object, str, str | None]


def _record(view: View) -> Iterator[Check]:
    record = view.record
    yield _UUID.fullmatch(record.file_identifier or ""), "a fileIdentifier that is a UUID", None
    yield record.language in ("eng; CAN", "fra; CAN"), "the language 'eng; CAN'", None
    yield record.character_set == "utf8", "the characterSet utf8", None
    yield record.hierarchy_level, "a hierarchyLevel", None
    yield from _parties(view, "record", "the record's contact", "contact")
    yield record.date_stamp, "a dateStamp", None
    names = (STANDARD, STANDARD.translations["fra"])
    yield record.metadata_standard_name in names, "the profile's metadataStandardName", None
    yield record.locale, "a locale for its second language", None
    yield view.system_names, "a reference system", None


def _citation(view: View) -> Iterator[Check]:
    # The view's title and abstract fall back on a translation, and the profile wants both texts.
    citation = view.citation or Citation()
    yield _is_bilingual(citation.title), "a title in English and French", "title"
    for kind, key in (("creation", "created"), ("publication", "published")):
        yield any(date.kind == kind for date in view.dates), f"a {kind} date", key
    yield from _parties(view, "citation", "a cited party", "publisher")


def _identification(view: View) -> Iterator[Check]:
    data = IDENTIFICATION.first(view.record) or DataIdentification()
    identification = next(iter(view.identifications), data)
    yield _is_bilingual(identification.abstract), "an abstract in English and French", "abstract"
    yield identification.status, "a status", "status"
    yield any(data.language), "the data's language", None
    yield data.spatial_representation_type, "a spatialRepresentationType", None
    yield data.topic_category, "a topic category", "topic_categories"
    yield stated_boxes(view.record), "a bounding box", None
    yield view.period.spans, "a temporal extent", None
    yield (
        any(each.maintenance_and_update_frequency for each in identification.resource_maintenance),
        "a maintenance frequency",
        "maintenance",
    )
    has_subject = any(name in (word.thesaurus or "") for word in view.keywords for name in _CORE_SUBJECTS)
    yield has_subject, "a keyword of the Government of Canada Core Subject Thesaurus", "vocabularies"
    constraints = view.constraints
    limitations = (text for each in constraints for text in each.use_limitation)
    yield (
        any(map(_is_bilingual, limitations)),
        "a licence (useLimitation) in English and French",
        "licence.name",
    )
    for field in ("access_constraints", "use_constraints"):
        yield any(getattr(each, field, None) for each in constraints), field.replace("_", " "), "licence.name"


def _distribution(view: View) -> Iterator[Check]:
    yield from _parties(view, "distribution", "a distributor", "contact")
    formats = (DISTRIBUTION.first(view.record) or Distribution()).distribution_format
    yield formats and all(each.name for each in formats), "a format's name", "format.name"
    yield formats and all(each.version for each in formats), "a format's version", "format.version"
    links = view.links
    yield links, "a download link (onLine resource)", "links.url"
    yield all(link.protocol for link in links), "a link's protocol", "links.protocol"
    yield (
        links and all(_is_bilingual(link.name) for link in links),
        "a link's name in English and French",
        "links.name",
    )
    described = all((link.description or "").count(";") == 2 for link in links)
    yield links and described, "a link's description as ContentType;Format;Lang", "links.description"


def _parties(view: View, named_in: NamedIn, who: str, key: str) -> Iterator[Check]:
    parties = [party for party in view.parties if party.named_in == named_in]
    starts = (f"{GOVERNMENT};", f"{GOVERNMENT.translations['fra']};")
    federal = [party for party in parties if (party.organisation or "").startswith(starts)]
    yield federal, f"{who} named 'Government of Canada; <department>'", f"{key}.organisation"
    yield any(party.email for party in federal or parties), f"the email of {who}", f"{key}.email"
    yield all(party.role for party in parties), f"the role of {who}", None


def _is_bilingual(text: Text | None) -> bool:
    return bool(text) and any(getattr(text, "translations", {}).values())
