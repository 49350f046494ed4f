"""The elements that HNAP 2.3.1 makes mandatory. Its Schematron checks most of them only where they exist."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .....crosswalk.places import DISTRIBUTION, IDENTIFICATION
from .....discovery.place import stated_boxes
from .....discovery.view import NamedIn, View
from .....model import Citation, DataIdentification, Distribution, Format, Metadata, Text
from .lists import GOVERNMENT

_UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)
_CORE_SUBJECTS = ("Core Subject Thesaurus", "sujets de base")
_PARTIES: tuple[tuple[NamedIn, str, str], ...] = (
    ("record", "the record's contact", "contact"),
    ("citation", "a cited party", "publisher"),
    ("distribution", "a distributor", "contact"),
)

Check = tuple[object, str, str | None]


class Gap(NamedTuple):
    what: str
    key: str | None = None
    """The template's key that fills it. None for a fact that only the source can give."""


def gaps(record: Metadata) -> list[Gap]:
    """What a record must have before it is written. Its codes must be ISO's, not the register's."""
    view = View(record)
    return _unmet((*_beyond_the_rules(view), *_within_the_rules(view)))


def gaps_beyond_the_rules(record: Metadata) -> list[Gap]:
    """Those of `gaps` that no rule of the Schematron finds."""
    return _unmet(_beyond_the_rules(View(record)))


def _unmet(checks: Iterable[Check]) -> list[Gap]:
    return list(dict.fromkeys(Gap(what, key) for present, what, key in checks if not present))


def _beyond_the_rules(view: View) -> Iterator[Check]:
    record = view.record
    data = IDENTIFICATION.first(record) or DataIdentification()
    identification = next(iter(view.identifications), data)
    yield _UUID.fullmatch(record.file_identifier or ""), "a fileIdentifier that is a UUID", None
    language = getattr(record.language, "attributes", {}).get("codeListValue", record.language or "")
    yield language.partition(";")[0].strip() in ("eng", "fra"), "the language 'eng; CAN'", None
    yield record.character_set == "utf8", "the characterSet utf8", None
    yield record.hierarchy_level, "a hierarchyLevel", None
    yield record.date_stamp, "a dateStamp", None
    yield record.metadata_standard_name is not None, "the profile's metadataStandardName", None
    yield record.locale, "a locale for its second language", None
    yield view.system_names or not data.spatial_representation_type, "a reference system", None
    for kind, key in (("creation", "created"), ("publication", "published")):
        yield any(date.kind == kind for date in view.dates), f"a {kind} date", key
    yield identification.status, "a status", "status"
    if identification is data:  # A service has neither.
        yield data.language, "the data's language", None
        yield data.topic_category, "a topic category", "topic_categories"
    yield (
        any(each.maintenance_and_update_frequency for each in identification.resource_maintenance),
        "a maintenance frequency",
        "maintenance",
    )
    for field in ("access_constraints", "use_constraints"):
        is_stated = any(getattr(each, field, None) for each in view.constraints)
        yield is_stated, field.replace("_", " "), "licence.name"
    for named_in, who, key in _PARTIES:
        parties = [party for party in view.parties if party.named_in == named_in]
        yield (
            any(party.organisation for party in parties),
            f"the organisation of {who}",
            f"{key}.organisation",
        )
        yield any(party.email for party in parties), f"the email of {who}", f"{key}.email"
        yield all(party.role for party in parties), f"the role of {who}", None
    yield _formats(record), "a format's name", "format.name"
    yield view.links, "a download link (onLine resource)", "links.url"


def _within_the_rules(view: View) -> Iterator[Check]:
    data = IDENTIFICATION.first(view.record) or DataIdentification()
    # The view's title and abstract fall back on a translation, and the profile wants both texts.
    yield _is_bilingual((view.citation or Citation()).title), "a title in English and French", "title"
    abstract = next(iter(view.identifications), data).abstract
    yield _is_bilingual(abstract), "an abstract in English and French", "abstract"
    if data.spatial_representation_type:
        yield stated_boxes(view.record), "a bounding box", None
        yield view.period.spans, "a temporal extent", None
    has_subject = any(name in (word.thesaurus or "") for word in view.keywords for name in _CORE_SUBJECTS)
    yield has_subject, "a keyword of the Government of Canada Core Subject Thesaurus", "vocabularies"
    has_licence = any(_is_bilingual(text) for each in view.constraints for text in each.use_limitation)
    yield has_licence, "a licence (useLimitation) in English and French", "licence.name"
    starts = tuple(f"{name.lower()};" for name in GOVERNMENT)
    for named_in, who, key in _PARTIES:
        names = [party.organisation or "" for party in view.parties if party.named_in == named_in]
        is_federal = not any(names) or any(name.lower().startswith(starts) for name in names)
        yield is_federal, f"{who} named 'Government of Canada; <department>'", f"{key}.organisation"
    formats, links = _formats(view.record), view.links
    yield all(each.name for each in formats), "a format's name", "format.name"
    yield formats and all(each.version for each in formats), "a format's version", "format.version"
    yield all(link.protocol for link in links), "a link's protocol", "links.protocol"
    named = all(_is_bilingual(link.name) for link in links)
    yield links and named, "a link's name in English and French", "links.name"
    described = all((link.description or "").count(";") >= 2 for link in links)
    yield links and described, "a link's description as ContentType;Format;Lang", "links.description"


def _formats(record: Metadata) -> list[Format]:
    return (DISTRIBUTION.first(record) or Distribution()).distribution_format


def _is_bilingual(text: Text | None) -> bool:
    return bool(text) and any(getattr(text, "translations", {}).values())
