"""The rules of HNAP's Schematron (iso19139.ca.HNAP 4.2), checked on the XML as it is.

As there, most rules apply only where their element exists.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from .....errors import listed, quoted
from .....io.xml import XmlElement
from .....model import Date
from ...names import local
from . import lists
from .codes import register_codes
from .lists import Label
from .texts import Languages, first, main_text, normalised, select, string

_ID = "gmd:identificationInfo/*"
_DATA = f"{_ID}[self::gmd:MD_DataIdentification or @gco:isoType = 'gmd:MD_DataIdentification']"
_CITATION = f"{_ID}/gmd:citation/*"
_LEGAL = f"{_ID}/gmd:resourceConstraints/gmd:MD_LegalConstraints"
_DISTRIBUTION = "gmd:distributionInfo/gmd:MD_Distribution"
_ONLINE = "gmd:transferOptions//gmd:onLine"
_LINK = f"{_DISTRIBUTION}/{_ONLINE}"
_CONTACT = ".//gmd:contact/*"
_CITED = f"{_CITATION}/gmd:citedResponsibleParty/*"
_DISTRIBUTOR = f"{_DISTRIBUTION}//gmd:distributorContact/*"
_PARTY = f"({_CONTACT} | {_CITED} | {_DISTRIBUTOR})"
_ORGANISATION = f"{_PARTY}/gmd:organisationName"
_ADDRESS = f"{_PARTY}/gmd:contactInfo/*/gmd:address/*"
_SIDES = ("westBoundLongitude", "eastBoundLongitude", "southBoundLatitude", "northBoundLatitude")

_CREATION, _PUBLICATION, _OTHER_RESTRICTIONS, _SERVICE = "RI_366", "RI_367", "RI_609", "RI_631"
_MAP_SERVICES = ("ogc:wms", "esri rest: map service")
_LANGUAGE_ROLES = ("urn:xml:lang:eng-CAN", "urn:xml:lang:fra-CAN")
_SYSTEM = re.compile(r"Proj4|unknown|(EPSG|SR-ORG):[0-9]+")
_DOMAIN_PART = r"[a-zA-Z0-9]([a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?"
_EMAIL = re.compile(rf"[a-zA-Z0-9.!#$%&'*+/=?^_`{{|}}~-]+@{_DOMAIN_PART}(\.{_DOMAIN_PART})*")
_ISO_DATE = re.compile(r"\d{4}(-\d\d(-\d\d(T\d\d:\d\d.*)?)?)?(Z|[+-]\d\d:\d\d)?")
_DEPARTMENTS = {normalised(name).lower() for label in lists.DEPARTMENTS for name in label}

Test = Callable[[XmlElement, Languages], object]


class Rule(NamedTuple):
    name: str
    path: str
    """From the record to each element that must pass the test."""
    passes: Test
    demand: str
    """What HNAP requires. `{element}` stands for the element's name."""
    keys: str = ""
    """The template's keys that bear on it."""


class Breach(NamedTuple):
    rule: Rule
    element: XmlElement

    @property
    def message(self) -> str:
        message = f"HNAP requires {self.rule.demand.format(element=local(self.element.tag))}"
        stated = string(self.element, "*/@codeListValue") or string(self.element, "gco:CharacterString")
        if stated:
            translation = string(self.element, "gmd:PT_FreeText//gmd:LocalisedCharacterString")
            return f"{message}. The record has {listed(map(quoted, filter(None, (stated, translation))))}"
        if select(self.element, "gmx:Anchor"):
            return f"{message}, and takes a gmx:Anchor for empty"
        return message


def breaches(record: XmlElement) -> Iterator[Breach]:
    """Each element of a record that breaks a rule."""
    languages = Languages(record)
    for rule in RULES:
        for element in select(record, rule.path):
            if not rule.passes(element, languages):
                yield Breach(rule, element)


def _both(name: str, path: str, keys: str = "") -> Rule:
    return Rule(name, path, _has_both, "{element} in English and French", keys)


def _pair(name: str, path: str, keys: str = "") -> Rule:
    return Rule(name, path, _is_pair, "{element} in both English and French, or in neither", keys)


def _code(name: str, path: str, tag: str, *, may_be_empty: bool = False) -> Rule:
    def passes(element: XmlElement, _: Languages) -> bool:
        code = _code_of(element)
        return code in register_codes(tag) if code else may_be_empty

    return Rule(name, path, passes, f"as {{element}} a code (RI_…) of its register's {local(tag)}")


def _place(name: str, path: str, labels: list[Label], example: str, keys: str) -> Rule:
    def passes(element: XmlElement, languages: Languages) -> bool:
        return not any(languages.texts(element)) or all(
            text.lower() in map(str.lower, _in_language(labels, language))
            for language, text in languages.each(element)
        )

    return Rule(name, path, passes, f"{{element}} from its list in each language, such as {example}", keys)


def _has(path: str) -> Test:
    return lambda element, _: select(element, path)


def _has_both(element: XmlElement | None, languages: Languages) -> bool:
    return all(languages.texts(element))


def _is_pair(element: XmlElement, languages: Languages) -> bool:
    main, other = languages.texts(element)
    return bool(main) == bool(other)


def _code_of(element: XmlElement) -> str:
    return string(element, "*/@codeListValue")


def _in_language(labels: Iterable[Label], language: str) -> list[str]:
    return [label.in_language(language) for label in labels]


def _level_fits(identification: XmlElement, _: Languages) -> bool:
    level = f"../gmd:hierarchyLevel/*[@codeListValue = '{_SERVICE}'][normalize-space()]"
    service = "../gmd:identificationInfo/srv:SV_ServiceIdentification"
    return bool(select(identification, level)) == bool(select(identification, service))


def _is_in_order(earlier: str, later: str) -> bool:
    """A partial date stands for all of its span. What is no date passes."""
    start, end = Date(earlier.strip()).earliest, Date(later.strip()).latest
    return start is None or end is None or start <= end


def _follows_creation(publication: XmlElement, _: Languages) -> bool:
    creation = f"../../gmd:date/*[gmd:dateType/*/@codeListValue = '{_CREATION}']/gmd:date/*"
    return _is_in_order(string(publication, creation), string(publication, "gmd:date/*"))


def _has_core_subjects(data: XmlElement, languages: Languages) -> bool:
    titles = select(data, "gmd:descriptiveKeywords/*/gmd:thesaurusName/*/gmd:title")
    return any(text in lists.CORE_SUBJECTS for title in titles for text in languages.texts(title))


def _has_whole_boxes(data: XmlElement, _: Languages) -> bool:
    boxes = select(data, ".//gmd:EX_GeographicBoundingBox")
    return bool(boxes) and all(string(box, f"gmd:{side}") for box in boxes for side in _SIDES)


def _has_area(box: XmlElement, _: Languages) -> bool:
    try:
        west, east, south, north = (float(string(box, f"gmd:{side}")) for side in _SIDES)
    except ValueError:
        return False
    return west < east and south < north


def _is_date(position: XmlElement, _: Languages) -> bool:
    text = string(position, ".").strip()
    return bool(_ISO_DATE.fullmatch(text) and Date(text).earliest)


def _ends_after_it_begins(extent: XmlElement, _: Languages) -> bool:
    return _is_in_order(string(extent, ".//gml:beginPosition"), string(extent, ".//gml:endPosition"))


def _has_listed_licence(data: XmlElement, languages: Languages) -> bool:
    limitations = select(data, "gmd:resourceConstraints/gmd:MD_LegalConstraints/gmd:useLimitation")
    listed_in = {
        language
        for limitation in limitations
        for language, text in languages.each(limitation)
        if normalised(text) in _in_language(lists.LICENCES, language)
    }
    return listed_in == {languages.main, languages.other}


def _fits_restrictions(other: XmlElement, languages: Languages) -> bool:
    access, use = (
        {*map(_code_of, select(other, f"../gmd:{kind}Constraints[*/@codeListValue]"))}
        for kind in ("access", "use")
    )
    if any(languages.texts(other)):
        return _OTHER_RESTRICTIONS in access | use
    return bool(access - {_OTHER_RESTRICTIONS} and use - {_OTHER_RESTRICTIONS})


def _is_security_level(note: XmlElement, languages: Languages) -> bool:
    return not any(languages.texts(note)) or any(
        all(text == level.in_language(language) for language, text in languages.each(note))
        for level in lists.SECURITY_LEVELS
    )


def _name_parts(organisation: XmlElement, languages: Languages) -> list[list[str]]:
    """Of each text that is checked. Of a `contact`, that is only the main one."""
    main, other = languages.texts(organisation)
    names = [main] if select(organisation, "../parent::gmd:contact") else [main, other]
    return [normalised(name).lower().split(";") for name in names if name]


def _names_government(organisation: XmlElement, languages: Languages) -> bool:
    starts = [name.lower() for name in lists.GOVERNMENT]
    return all(len(parts) > 1 and parts[0] in starts for parts in _name_parts(organisation, languages))


def _names_department(organisation: XmlElement, languages: Languages) -> bool:
    names = _name_parts(organisation, languages)
    return all(len(parts) > 1 and parts[1].strip() in _DEPARTMENTS for parts in names)


def _is_email(address: XmlElement, languages: Languages) -> bool:
    return all(_EMAIL.fullmatch(text) for text in languages.texts(address) if text)


def _has_url(link: XmlElement, languages: Languages) -> bool:
    parts = select(link, "*/gmd:protocol | */gmd:name | */gmd:description")
    return bool(string(link, "*/gmd:linkage/gmd:URL")) or not any(any(languages.texts(p)) for p in parts)


def _protocol(link: XmlElement) -> str:
    return main_text(first(link, "*/gmd:protocol"))


def _is_described(link: XmlElement, languages: Languages) -> bool:
    for language, text in languages.each(first(link, "*/gmd:description")):
        content, data_format, spoken, *_ = [*text.split(";"), "", ""]
        if not (
            content in _in_language(lists.CONTENT_TYPES, language)
            and data_format in _in_language(lists.FORMATS.values(), language)
            and all(code in lists.LINK_LANGUAGES for code in spoken.split(","))
        ):
            return False
    return True


def _has_role_if_a_map(link: XmlElement, _: Languages) -> bool:
    return _protocol(link).lower() not in _MAP_SERVICES or bool(string(link, "@xlink:role"))


def _has_maps_in_pairs(distribution: XmlElement, _: Languages) -> bool:
    links = (link for link in select(distribution, _ONLINE) if string(link, "@xlink:role") in _LANGUAGE_ROLES)
    protocols = [_protocol(link).lower() for link in links]
    return all(protocols.count(service) in (0, 2) for service in _MAP_SERVICES)


def _has_distinct_links(distribution: XmlElement, _: Languages) -> bool:
    links = [
        (string(link, "*/gmd:linkage/gmd:URL"), *main_text(first(link, "*/gmd:description")).split(";")[2:3])
        for link in select(distribution, _ONLINE)
    ]
    return len(set(links)) == len(links)


_OF_THE_RECORD = (
    Rule(
        "contact-email",
        ".",
        _has("gmd:contact//gmd:electronicMailAddress"),
        "a contact with an electronicMailAddress",
        "contact.email",
    ),
    _code("level", "gmd:hierarchyLevel", "gmd:MD_ScopeCode"),
    Rule(
        "service",
        "gmd:identificationInfo",
        _level_fits,
        "the hierarchyLevel RI_631, with its label, exactly when there is an SV_ServiceIdentification",
    ),
    Rule(
        "standard",
        "gmd:metadataStandardName",
        lambda name, languages: all(text in lists.STANDARD for text in languages.texts(name)),
        f"the metadataStandardName '{lists.STANDARD.english}' in English and French",
    ),
    Rule(
        "reference-system",
        "gmd:referenceSystemInfo//gmd:RS_Identifier/gmd:code",
        lambda code, _: _SYSTEM.fullmatch(main_text(code)),
        "a reference system's code to be EPSG:<number>, SR-ORG:<number>, Proj4 or unknown",
    ),
)
_OF_THE_RESOURCE = (
    Rule("citation", _ID, _has("gmd:citation/gmd:CI_Citation"), "a citation that holds a CI_Citation"),
    _both("title", f"{_CITATION}/gmd:title", "title"),
    _both("abstract", f"{_ID}/gmd:abstract", "abstract"),
    Rule(
        "date",
        f"{_CITATION}/gmd:date/gmd:CI_Date",
        _has("gmd:date/*[self::gco:Date or self::gco:DateTime][normalize-space()]"),
        "a Date or DateTime in each date of the citation",
    ),
    _code("date-type", f"{_CITATION}/gmd:date/*/gmd:dateType", "gmd:CI_DateTypeCode", may_be_empty=True),
    Rule(
        "date-order",
        f"{_CITATION}/gmd:date/*[gmd:dateType/*/@codeListValue = '{_PUBLICATION}']",
        _follows_creation,
        "a publication date that is not before the creation date",
        "created and published",
    ),
    _code("status", f"{_ID}/gmd:status", "gmd:MD_ProgressCode"),
    Rule("topic", f"{_ID}/gmd:topicCategory", _has("*[normalize-space()]"), "a value in each topicCategory"),
    Rule(
        "language",
        f"{_ID}/gmd:language",
        lambda language, _: main_text(language),
        "the data's language as a CharacterString, such as 'eng; CAN'",
    ),
    _code(
        "representation",
        f"{_ID}/gmd:spatialRepresentationType",
        "gmd:MD_SpatialRepresentationTypeCode",
        may_be_empty=True,
    ),
    _code("frequency", f"{_ID}//gmd:maintenanceAndUpdateFrequency", "gmd:MD_MaintenanceFrequencyCode"),
    _pair("remarks", f"{_ID}/gmd:supplementalInformation"),
    _pair("preview", f"{_ID}/gmd:graphicOverview/*/gmd:fileDescription"),
    Rule(
        "keyword",
        f"{_ID}/gmd:descriptiveKeywords",
        lambda group, languages: _has_both(first(group, "*/gmd:keyword"), languages),
        "the first keyword of each group in English and French, and not as an anchor",
        "keywords and vocabularies",
    ),
    Rule(
        "core-subjects",
        _DATA,
        _has_core_subjects,
        f"keywords from a thesaurus with exactly the title '{lists.CORE_SUBJECTS.english}'",
        "vocabularies",
    ),
    Rule(
        "thesaurus-organisation",
        f"{_ID}//gmd:thesaurusName/*/gmd:citedResponsibleParty/*/gmd:organisationName",
        _has_both,
        "a thesaurus's organisationName in English and French",
    ),
)
_OF_THE_EXTENT = (
    Rule(
        "period",
        f"{_DATA}[gmd:spatialRepresentationType]",
        _has(".//gml:TimePeriod"),
        "a TimePeriod of GML 3.2 for data with a spatialRepresentationType",
    ),
    Rule(
        "box",
        f"{_DATA}[gmd:spatialRepresentationType]",
        _has_whole_boxes,
        "a bounding box, and four values in every box, for data with a spatialRepresentationType",
    ),
    Rule(
        "box-order",
        f"{_ID}//gmd:EX_GeographicBoundingBox",
        _has_area,
        "a box with west < east and south < north: no point, and none across the antimeridian",
    ),
    Rule(
        "begin",
        f"{_ID}//gml:TimePeriod/gml:beginPosition",
        _is_date,
        "a beginPosition that is a year, a month, a date or a date with a time",
    ),
    Rule(
        "period-order",
        f"{_ID}//gmd:EX_TemporalExtent",
        _ends_after_it_begins,
        "a period that does not end before it begins",
    ),
)
_OF_CONSTRAINTS = (
    Rule(
        "licence",
        _DATA,
        _has_listed_licence,
        "a useLimitation that names a licence of its list in English and French, such as "
        f"'{lists.LICENCES[0].english}'",
        "licence",
    ),
    _both("limitation", f"{_LEGAL}/gmd:useLimitation", "licence"),
    _code("access", f"{_LEGAL}/gmd:accessConstraints", "gmd:MD_RestrictionCode"),
    _code("use", f"{_LEGAL}/gmd:useConstraints", "gmd:MD_RestrictionCode"),
    _pair("other-constraints", f"{_LEGAL}/gmd:otherConstraints"),
    Rule(
        "other-restrictions",
        f"{_LEGAL}/gmd:otherConstraints",
        _fits_restrictions,
        "the code otherRestrictions (RI_609) beside otherConstraints that have a text, and other access and "
        "use codes beside those that have none",
    ),
    _pair("security-note", f"{_ID}/gmd:resourceConstraints/gmd:MD_SecurityConstraints/gmd:userNote"),
    Rule(
        "security-level",
        f"{_ID}/gmd:resourceConstraints/gmd:MD_SecurityConstraints/gmd:userNote",
        _is_security_level,
        "a userNote that is one of its security levels in both languages, such as Protected A and Protégé A",
    ),
)
_OF_PARTIES = (
    _code("role", f"{_PARTY}/gmd:role", "gmd:CI_RoleCode"),
    _both("organisation", _ORGANISATION, "organisation"),
    Rule(
        "government",
        _ORGANISATION,
        _names_government,
        "an organisationName that begins 'Government of Canada;' or 'Gouvernement du Canada;'",
        "organisation",
    ),
    Rule(
        "department",
        _ORGANISATION,
        _names_department,
        "a department of its list after the first ';' of an organisationName, in English and French",
        "organisation",
    ),
    _both("email", f"{_ADDRESS}/gmd:electronicMailAddress", "email"),
    Rule("email-form", f"{_ADDRESS}/gmd:electronicMailAddress", _is_email, "a valid email address", "email"),
    _pair("position", f"{_PARTY}/gmd:positionName", "position"),
    _pair("voice", f"{_PARTY}/gmd:contactInfo/*/gmd:phone/*/gmd:voice", "phone"),
    _pair("delivery-point", f"{_ADDRESS}/gmd:deliveryPoint", "address"),
    _pair("hours", f"{_PARTY}/gmd:contactInfo/*/gmd:hoursOfService"),
    _place("country", f"{_ADDRESS}/gmd:country", lists.COUNTRIES, "'Canada' and 'Canada (le)'", "country"),
    _place("province", f"{_ADDRESS}/gmd:administrativeArea", lists.PROVINCES, "Quebec and Québec", "region"),
)
_OF_DISTRIBUTION = (
    Rule(
        "format",
        f"{_DISTRIBUTION}/gmd:distributionFormat/*/gmd:name",
        lambda name, _: main_text(name) in lists.FORMATS,
        "a format's name from its list, such as GeoTIF, GPKG or other",
        "format.name",
    ),
    Rule(
        "format-version",
        f"{_DISTRIBUTION}/gmd:distributionFormat/*/gmd:version",
        lambda version, _: main_text(version),
        "a format's version",
        "format.version",
    ),
    Rule("link-url", _LINK, _has_url, "a URL in each link", "links.url"),
    Rule(
        "link-protocol",
        _LINK,
        lambda link, _: _protocol(link) in lists.PROTOCOLS,
        f"a link's protocol to be {listed(lists.PROTOCOLS, 'or')}",
        "links.protocol",
    ),
    Rule(
        "link-name",
        _LINK,
        lambda link, languages: _has_both(first(link, "*/gmd:name"), languages),
        "a link's name in English and French",
        "links.name",
    ),
    Rule(
        "link-description",
        _LINK,
        _is_described,
        "a link's description as type;format;languages from its lists and without blanks between them, "
        "such as 'Dataset;ZIP;eng,fra' and 'Données;ZIP;eng,fra'",
        "links.description",
    ),
    Rule(
        "map-role",
        _LINK,
        _has_role_if_a_map,
        f"an xlink:role, such as {_LANGUAGE_ROLES[0]}, on the onLine of a WMS or an ESRI map service",
    ),
    Rule(
        "map-pair",
        _DISTRIBUTION,
        _has_maps_in_pairs,
        "two links or none, of WMS and of ESRI map services, whose xlink:role is English or French",
    ),
    Rule(
        "link-repeated",
        _DISTRIBUTION,
        _has_distinct_links,
        "that no two links have the same URL and the same languages in their description",
        "links",
    ),
)
RULES = (
    *_OF_THE_RECORD,
    *_OF_THE_RESOURCE,
    *_OF_THE_EXTENT,
    *_OF_CONSTRAINTS,
    *_OF_PARTIES,
    *_OF_DISTRIBUTION,
)
