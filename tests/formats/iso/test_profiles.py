"""Services, national profiles and damaged records, by default and with --drop-extensions."""

import copy
import random
import re

import pytest
from lxml import etree

import isobridge
from isobridge.model import Service

from support import FOREIGN, NS, codes, official, saved, texts, valid

SRV, LAND = "http://www.isotc211.org/2005/srv", "http://land.example.org"
TEXT = FOREIGN.read_text()
BODY = TEXT[TEXT.index("<gmd:MD_Metadata") :].replace(
    "<gmd:MD_Metadata",
    f'<gmd:MD_Metadata xmlns:srv="{SRV}" xmlns:lp="{LAND}" '
    'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"',
)
ALL = NS | {"srv": SRV, "lp": LAND}


def string(name, text):
    return f"<{name}><gco:CharacterString>{text}</gco:CharacterString></{name}>"


def link(address):
    return (
        f"<gmd:CI_OnlineResource><gmd:linkage><gmd:URL>{address}</gmd:URL></gmd:linkage>"
        "</gmd:CI_OnlineResource>"
    )


def distribution(resource):
    return (
        "<gmd:distributionInfo><gmd:MD_Distribution><gmd:transferOptions>"
        "<gmd:MD_DigitalTransferOptions><gmd:onLine>"
        f"{resource}</gmd:onLine></gmd:MD_DigitalTransferOptions></gmd:transferOptions></gmd:MD_Distribution>"
        "</gmd:distributionInfo>"
    )


def after_identification(text, body=BODY):
    return body.replace("</gmd:identificationInfo>", "</gmd:identificationInfo>" + text)


def after_abstract(text):
    return BODY.replace("</gmd:abstract>", "</gmd:abstract>" + text)


def renamed(text, old, new, attributes=""):
    return text.replace(f"<{old}", f"<{new} {attributes}").replace(f"</{old}>", f"</{new}>")


def converted(text, tmp_path, format="iso", **options):
    record, findings = isobridge.read(saved(tmp_path / "a.xml", text)), []
    root = etree.fromstring(isobridge.dumps(record, format, findings=findings, **options))
    if options.get("drop_extensions"):
        official().assertValid(root)
    return root, record.findings + findings


def found(root, path):
    return [part if isinstance(part, str) else part.text for part in root.xpath(path, namespaces=ALL)]


def said(findings):
    return " ".join(finding.message for finding in findings)


EXTENT = re.search(r"(?s)<gmd:EX_Extent>.*</gmd:EX_Extent>", BODY)[0]
SERVICE = re.sub(
    r"(?s)</gmd:abstract>.*</gmd:MD_DataIdentification>",
    "</gmd:abstract><srv:serviceType><gco:LocalName>download</gco:LocalName></srv:serviceType>"
    f"<srv:keywords><gmd:MD_Keywords>{string('gmd:keyword', 'bathymetry')}</gmd:MD_Keywords></srv:keywords>"
    f'<srv:extent>{EXTENT}</srv:extent><srv:couplingType><srv:SV_CouplingType codeList="x" '
    'codeListValue="tight"/>'
    "</srv:couplingType><srv:containsOperations>"
    f"<srv:SV_OperationMetadata>{string('srv:operationName', 'GetMap')}"
    '<srv:DCP><srv:DCPList codeList="x" codeListValue="WebServices"/></srv:DCP>'
    f"<srv:connectPoint>{link('https://example.org/wms')}</srv:connectPoint></srv:SV_OperationMetadata>"
    '</srv:containsOperations><srv:operatesOn uuidref="lakes-7"/></srv:SV_ServiceIdentification>',
    BODY,
).replace("<gmd:MD_DataIdentification", "<srv:SV_ServiceIdentification")


def test_a_service_is_typed_and_written_as_it_came(tmp_path):
    service = isobridge.read(saved(tmp_path / "a.xml", SERVICE)).identification_info[0]
    assert isinstance(service, Service) and (service.service_type, service.coupling_type) == (
        "download",
        "tight",
    )
    assert service.contains_operations[0].connect_point[0].linkage == "https://example.org/wms"
    root, findings = converted(SERVICE, tmp_path)
    assert found(root, "//srv:extent//gmd:westBoundLongitude/* | //srv:operatesOn/@uuidref") == [
        "-94.50",
        "lakes-7",
    ]
    assert codes(findings) == ["extensions"] and not found(root, "//gmd:distributionInfo")


@pytest.mark.parametrize("format", ["iso", "iso-gmd"])
def test_a_service_without_extensions_keeps_what_it_is_found_by(format, tmp_path):
    root, findings = converted(SERVICE, tmp_path, format, drop_extensions=True)
    kept = "//gmd:keyword | //gmd:westBoundLongitude | //gml:endPosition | //gmd:distributionInfo//gmd:URL"
    assert texts(root, kept) == ["bathymetry", "-94.50", "2017-09-15", "https://example.org/wms"]
    for dropped in ("'download'", "'tight'", "'GetMap'", "'lakes-7'"):
        assert dropped in said(findings)


PROFILE = renamed(BODY, "gmd:MD_Metadata", "lp:LP_MD_Metadata", 'gco:isoType="gmd:MD_Metadata"')
PROFILE = renamed(
    PROFILE,
    "gmd:MD_DataIdentification",
    "lp:MD_DataIdentification",
    'gco:isoType="gmd:MD_DataIdentification"',
)
PROFILE = PROFILE.replace(
    "</lp:MD_DataIdentification>", string("lp:parcel", "North 40") + "</lp:MD_DataIdentification>"
)
RESPONSE = f'<c:GetRecordsResponse xmlns:c="http://www.opengis.net/cat/csw/2.0.2"><c:SearchResults>{PROFILE}</c:SearchResults></c:GetRecordsResponse>'


@pytest.mark.parametrize("text", [PROFILE, RESPONSE], ids=["alone", "in a response"])
def test_a_profile_keeps_its_classes_and_prefix(text, tmp_path):
    root, findings = converted(text, tmp_path)
    assert (root.prefix, root.tag) == ("lp", f"{{{LAND}}}LP_MD_Metadata")
    assert found(root, "//lp:*/@gco:isoType") == ["gmd:MD_Metadata", "gmd:MD_DataIdentification"]
    assert found(root, "//lp:MD_DataIdentification/lp:parcel/*") == ["North 40"]
    assert codes(findings) == ["extensions"] and "lp:parcel" in said(findings)


def test_a_profile_is_reduced_and_what_goes_is_quoted(tmp_path):
    root, findings = converted(PROFILE, tmp_path, drop_extensions=True)
    assert texts(root, "//gmd:MD_DataIdentification//gmd:title") == ["Lake depths near Kenora"]
    assert codes(findings) == ["not-carried", "reduced", "reduced"] and "'North 40'" in said(findings)
    root, findings = converted(PROFILE, tmp_path, "iso-gmd")
    assert root.tag == f"{{{NS['gmd']}}}MD_Metadata" and "lp:LP_MD_Metadata is reduced" in said(findings)


@pytest.mark.parametrize("main", ["<gmd:URL>https://example.org/nl</gmd:URL>", "<gmd:URL/>", ""])
def test_a_localised_link_is_one_address(main, tmp_path):
    others = "".join(
        f'<lp:g><lp:URL locale="#{code}">https://example.org/{code}</lp:URL></lp:g>' for code in ("nl", "fy")
    )
    linkage = (
        f'<gmd:linkage i:type="lp:FreeURL_PropertyType">{main}<lp:FreeURL>{others}</lp:FreeURL></gmd:linkage>'
    )
    text = after_identification(distribution(f"<gmd:CI_OnlineResource>{linkage}</gmd:CI_OnlineResource>"))
    root, _ = converted(text, tmp_path)
    assert found(root, "//gmd:linkage/@*") == ["lp:FreeURL_PropertyType"]
    assert found(root, "//lp:URL") == ["https://example.org/nl", "https://example.org/fy"]
    root, findings = converted(text, tmp_path, drop_extensions=True)
    assert texts(root, "//gmd:linkage") == ["https://example.org/nl"] and "'https://example.org/fy'" in said(
        findings
    )


def test_a_profiles_code_is_kept_or_quoted(tmp_path):
    text = after_abstract(
        '<gmd:purpose><lp:Use codeList="x" codeListValue="808">Boating</lp:Use></gmd:purpose>'
    )
    assert found(converted(text, tmp_path)[0], "//lp:Use/@codeListValue") == ["808"]
    root, findings = converted(text, tmp_path, drop_extensions=True)
    assert texts(root, "//gmd:purpose") == ["Boating"] and "'808'" in said(findings)


UNIT = (
    "<gmd:contentInfo><gmd:MD_CoverageDescription><gmd:attributeDescription/>"
    '<gmd:contentType gco:nilReason="unknown"/>'
    '<gmd:dimension><gmd:MD_Band><gmd:units><gmx:ML_BaseUnit gml:id="u"><gml:identifier codeSpace="x">fathom'
    "</gml:identifier><gml:unitsSystem/><gmx:alternativeExpression/></gmx:ML_BaseUnit>"
    "</gmd:units>{}</gmd:MD_Band>"
    "</gmd:dimension></gmd:MD_CoverageDescription></gmd:contentInfo>"
)
HEIGHTS = (
    "<gmd:verticalElement><gmd:EX_VerticalExtent><gmd:minimumValue><gco:Real>1</gco:Real></gmd:minimumValue>"
    "<gmd:maximumValue><gco:Real>9</gco:Real></gmd:maximumValue><gmd:verticalCRS><gml:VerticalCRS gml:id='a'>"
    "<gml:identifier codeSpace='x'>a</gml:identifier><gml:scope/><gml:verticalCS><gml:VerticalCS gml:id='b'>"
    "<gml:identifier codeSpace='x'>b</gml:identifier><gml:axis><gml:CoordinateSystemAxis "
    "gml:id='c' gml:uom='ft'>"
    "<gml:identifier codeSpace='x'>c</gml:identifier><gml:axisAbbrev/><gml:axisDirection codeSpace='x'/>"
    "</gml:CoordinateSystemAxis></gml:axis></gml:VerticalCS></gml:verticalCS>"
    "<gml:verticalDatum/></gml:VerticalCRS>"
    "</gmd:verticalCRS></gmd:EX_VerticalExtent></gmd:verticalElement></gmd:EX_Extent>"
)
TOPIC = (
    "<gmd:topicCategory><gmd:MD_TopicCategoryCode>oceans_Tides</gmd:MD_TopicCategoryCode></gmd:topicCategory>"
)
CASES = {
    "a unit of gmx": (
        after_identification(UNIT.format("")),
        [],
        "//gmx:ML_BaseUnit/gml:identifier",
        ["fathom"],
    ),
    "an exponent in an integer": (
        after_identification(
            UNIT.format("<gmd:bitsPerValue><gco:Integer>1.6e1</gco:Integer></gmd:bitsPerValue>")
        ),
        ["repaired-value"],
        "//gmd:bitsPerValue",
        ["16"],
    ),
    "an integer whose point may part thousands": (
        after_identification(
            UNIT.format("<gmd:bitsPerValue><gco:Integer>2.000</gco:Integer></gmd:bitsPerValue>")
        ),
        ["not-carried"],
        "//gmd:bitsPerValue/@gco:nilReason",
        ["unknown"],
    ),
    "a scope of gmx": (
        BODY.replace(
            "<gmd:contact>",
            '<gmd:hierarchyLevel><gmx:MX_ScopeCode codeList="x" codeListValue="sensor"/>'
            "</gmd:hierarchyLevel><gmd:contact>",
        ),
        [],
        "//gmx:MX_ScopeCode/@codeListValue",
        ["sensor"],
    ),
    "a media type without a type": (
        after_abstract('<gmd:purpose><gmx:MimeFileType type="">Chart</gmx:MimeFileType></gmd:purpose>'),
        [],
        "//gmx:MimeFileType",
        ["Chart"],
    ),
    "an empty code": (
        after_abstract('<gmd:status><gmd:MD_ProgressCode codeList="x" codeListValue=""/></gmd:status>'),
        ["repaired-missing"],
        "//gmd:status/@gco:nilReason",
        ["missing"],
    ),
    "an empty property before a full one": (
        after_abstract("<gmd:purpose/>" + string("gmd:purpose", "Boating")),
        ["repaired-order"],
        "//gmd:purpose",
        ["Boating"],
    ),
    "a refined topic": (
        re.sub(
            "(?s)(<gmd:topicCategory>.*</gmd:topicCategory>)?\\s*<gmd:extent>",
            TOPIC + "<gmd:extent>",
            BODY,
            count=1,
        ),
        ["repaired-value"],
        "//gmd:topicCategory",
        ["oceans"],
    ),
    "a unit in old GML": (
        BODY.replace("gml/3.2", "gml").replace("</gmd:EX_Extent>", HEIGHTS),
        ["repaired-namespace"],
        "//gml:CoordinateSystemAxis/@uom",
        ["ft"],
    ),
    "two distributions": (
        after_identification(
            distribution(link("https://example.org/1")) + distribution(link("https://example.org/2"))
        ),
        ["repaired-order"],
        "//gmd:MD_Distribution//gmd:URL",
        ["https://example.org/1", "https://example.org/2"],
    ),
    **{
        f"{real} declared as Latin-1": (
            ('<?xml version="1.0" encoding="ISO-8859-1"?>' + BODY.replace("Kenora", "l’Œuf")).encode(real),
            ["encoding"],
            "//gmd:title",
            ["Lake depths near l’Œuf"],
        )
        for real in ("cp1252", "utf-8")
    },
}


@pytest.mark.parametrize("name", CASES)
def test_what_is_valid_stays_and_what_is_mended_has_a_finding(name, tmp_path):
    text, expected_codes, path, expected = CASES[name]
    root, findings = converted(text, tmp_path)
    official().assertValid(root)
    assert (codes(findings), texts(root, path)) == (expected_codes, expected)


def test_plain_gmd_keeps_the_standard_that_a_record_names(tmp_path):
    named = string("gmd:metadataStandardName", "Lakes profile of ISO 19115-2")
    root, _ = converted(BODY.replace("</gmd:dateStamp>", "</gmd:dateStamp>" + named), tmp_path, "iso-gmd")
    assert texts(root, "//gmd:metadataStandardName") == ["Lakes profile of ISO 19115-2"]


def test_a_record_that_was_read_is_written_however_its_elements_are_jumbled(tmp_path):
    sources = [SERVICE, PROFILE, *(text for text, *_ in CASES.values() if isinstance(text, str))]
    roots = [etree.fromstring(text) for text in sources]
    parts = [part for root in roots for part in root.iterdescendants("*")]
    for seed in range(150):
        dice = random.Random(seed)
        root = copy.deepcopy(dice.choice(roots))
        for element in dice.sample(list(root.iterdescendants("*")), 6):
            other = copy.deepcopy(dice.choice(parts))
            if dice.random() < 0.5:
                element.tag = other.tag
            else:
                dice.choice([element.append, element.addnext])(other)
        record = isobridge.read(saved(tmp_path / "a.xml", etree.tostring(root)))
        assert isobridge.dumps(record), seed
        valid(isobridge.dumps(record, drop_extensions=True))
