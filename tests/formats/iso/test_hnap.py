import copy
import csv
import gzip
import re

import pytest
from lxml import etree

import isobridge
from isobridge.formats.iso.dialects.hnap import lists
from isobridge.formats.iso.dialects.hnap.codes import has_list, register_codes, to_nap
from isobridge.formats.iso.dialects.hnap.rules import RULES, breaches
from isobridge.formats.iso.names import NAMESPACES
from isobridge.model import Code, Text

from support import (
    ASF,
    CANMATRIX,
    KEYWORD_FILES,
    NTDB,
    PORTAL,
    ROOT,
    SHARED,
    codes,
    compare,
    iso,
    lines_of,
    name_of,
    needs_shared,
    samples,
    saved,
    texts,
    valid,
)


def hnap(path):
    return isobridge.dumps(isobridge.read(path, template=PORTAL), "hnap")


def written(record):
    findings = []
    return valid(isobridge.dumps(record, "hnap", findings=findings)), findings


def messages(findings, code):
    return [finding.message for finding in findings if finding.code == code]


@pytest.mark.parametrize("path", [*KEYWORD_FILES, *samples("nrcan/*")], ids=name_of)
def test_hnap_is_valid_meets_the_profile_and_gives_the_file_back(path, tmp_path):
    output = saved(tmp_path / "a.xml", hnap(path))
    valid(output.read_bytes())
    assert isobridge.validate(output, profile="hnap") == []
    record = isobridge.read(output)
    assert record.hierarchy_level == ["dataset"]
    product = path.parent.name if path in KEYWORD_FILES else path.name.partition("-")[0]
    back = isobridge.dumps(record, product)
    assert back == isobridge.dumps(isobridge.read(path), product)
    if path in KEYWORD_FILES:
        assert lines_of(back.decode()) == lines_of(path.read_text("utf-8"))
    assert isobridge.dumps(record, "hnap") == output.read_bytes()


def test_hnap_has_the_profiles_forms():
    root = valid(hnap(CANMATRIX))
    level = root.find("{*}hierarchyLevel/*")
    assert (level.get("codeList"), level.get("codeListValue"), level.text) == (
        "https://schemas.metadata.geo.ca/register/napMetadataRegister.xml#IC_108",
        "RI_622",
        "dataset; jeuDonnées",
    )
    assert texts(root, "/*/gmd:language | //gmd:linkage") == [
        "eng; CAN",
        "https://example.org/canmatrix/021l14.zip",
    ]
    assert not texts(
        root, "//gmd:keyword[not(gmd:PT_FreeText)] | //gmd:electronicMailAddress[not(gmd:PT_FreeText)]"
    )


def test_hnap_puts_the_government_before_a_department_in_both_languages():
    record = isobridge.read(CANMATRIX, template=PORTAL)
    record.contact[0].organisation_name = Text(
        "Natural Resources Canada, Maps", translations={"fra": "Ressources naturelles Canada, Cartes"}
    )
    assert texts(valid(isobridge.dumps(record, "hnap")), "gmd:contact/*/gmd:organisationName/*") == [
        "Government of Canada; Natural Resources Canada; Maps",
        "Gouvernement du Canada; Ressources naturelles Canada; Cartes",
    ]


def test_hnap_without_a_template_lists_every_missing_key():
    with pytest.raises(isobridge.IsobridgeError) as raised:
        isobridge.dumps(isobridge.read(CANMATRIX), "hnap")
    for key in ("contact.email", "publisher.email", "licence.name", "links.url", "format.version", "created"):
        assert key in str(raised.value)


def test_the_profile_check_names_what_a_record_lacks(tmp_path):
    text = re.sub(r"(?s)<gmd:status>.*?</gmd:status>", "", hnap(CANMATRIX).decode())
    assert [
        finding.message for finding in isobridge.validate(saved(tmp_path / "a.xml", text), profile="hnap")
    ] == ["HNAP requires a status, which the record lacks"]
    plain = isobridge.validate(saved(tmp_path / "b.xml", iso(CANMATRIX)), profile="hnap")
    assert "gmd:MD_Metadata" in plain[0].message and len(plain) > 10


@needs_shared
def test_hnap_codes_are_the_registers():
    with (SHARED / "specs/hnap-code-lists.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if has_list(row["codelist"])]
    assert len(rows) > 150
    for row in rows:
        english, french = (word.strip() for word in row["value"].split(";"))
        code = to_nap(row["codelist"], Code(english))
        assert (code, code.label) == (row["code"], f"{english}; {french}")


@needs_shared
def test_a_real_hnap_record_survives_the_profile(tmp_path):
    path = SHARED / "samples/hnap/canvec-series.xml"
    record = isobridge.read(path)
    assert (record.hierarchy_level, record.character_set) == (["series"], "utf8")
    lost = compare().differences(path, saved(tmp_path / "a.xml", isobridge.dumps(record, "hnap")))
    assert len(lost) / compare().iso_facts(path).total() < 0.02, lost


def test_an_asf_style_record_does_not_pass_for_hnap(tmp_path):
    path = saved(tmp_path / "a.xml", isobridge.dumps(isobridge.read(ASF), "asf-iso").decode())
    assert isobridge.validate(path) == []
    [finding] = isobridge.validate(path, profile="hnap")
    assert finding.severity == "error" and "no gmd:MD_Metadata" in finding.message


def fragment(xml):
    prefixes = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in NAMESPACES.items())
    return etree.fromstring(f"<wrapper {prefixes}>{xml}</wrapper>")[0]


def words(tag, english, french=""):
    return (
        f"<gmd:{tag}><gco:CharacterString>{english}</gco:CharacterString><gmd:PT_FreeText><gmd:textGroup>"
        f'<gmd:LocalisedCharacterString locale="#fra">{french}</gmd:LocalisedCharacterString>'
        f"</gmd:textGroup></gmd:PT_FreeText></gmd:{tag}>"
    )


def nested(path, xml):
    for tag in reversed(path.split("/")):
        xml = f"<gmd:{tag}>{xml}</gmd:{tag}>"
    return xml


def at(root, path):
    return root.xpath(path, namespaces=NAMESPACES)[0]


def drop(path):
    def edit(root):
        for element in root.xpath(path, namespaces=NAMESPACES):
            element.getparent().remove(element)

    return edit


def text(path, value):
    return lambda root: setattr(at(root, path), "text", value)


def attribute(path, name, value):
    return lambda root: at(root, path).set(name, value)


def code(path, value):
    return attribute(f"{path}/*", "codeListValue", value)


def add(path, xml):
    return lambda root: at(root, path).append(fragment(xml))


def repeat(path):
    return lambda root: at(root, path).addnext(copy.deepcopy(at(root, path)))


def rename(path, tag):
    return lambda root: setattr(at(root, path), "tag", fragment(f"<{tag}/>").tag)


MAIN, OTHER = "/gco:CharacterString", "//gmd:LocalisedCharacterString"
CONTACT, CITED, DISTRIBUTOR = (
    "gmd:contact/*",
    "//gmd:citation/*/gmd:citedResponsibleParty/*",
    "//gmd:distributorContact/*",
)
DATA, LEGAL, LINK = "//gmd:MD_DataIdentification", "//gmd:MD_LegalConstraints", "//gmd:onLine/*"
ADDRESS = f"{CONTACT}//gmd:CI_Address"
CREATED = "//gmd:citation//gmd:CI_Date[*/*/@codeListValue = 'RI_366']"
PUBLISHED = CREATED.replace("366", "367")
WMS = text(f"{LINK}/gmd:protocol{MAIN}", "OGC:WMS")
ENGLISH_ROLE = attribute("//gmd:onLine", f"{{{NAMESPACES['xlink']}}}role", "urn:xml:lang:eng-CAN")


def security(english, french):
    note = words("userNote", english, french)
    return add(
        DATA,
        nested("resourceConstraints/MD_SecurityConstraints", note),
    )


# The rules that the edits break, and no other.
BREAKS = [
    ("contact-email", drop(f"{ADDRESS}/gmd:electronicMailAddress")),
    ("level", code("gmd:hierarchyLevel", "dataset")),
    ("service", code("gmd:hierarchyLevel", "RI_631")),
    ("service", rename(DATA, "srv:SV_ServiceIdentification")),
    ("standard", text(f"gmd:metadataStandardName{OTHER}", "ISO 19115")),
    ("reference-system", text(f"gmd:referenceSystemInfo//gmd:code{MAIN}", "26919")),
    ("citation", drop("//gmd:citation/*")),
    ("title", drop("//gmd:citation/*/gmd:title/gmd:PT_FreeText")),
    ("title", attribute(f"//gmd:citation/*/gmd:title{OTHER}", "locale", "#spa")),
    ("abstract", text(f"//gmd:abstract{MAIN}", "")),
    ("date", text(f"{CREATED}/gmd:date/*", "")),
    ("date-type", code(f"{CREATED}/gmd:dateType", "creation")),
    ("date-order", text(f"{CREATED}/gmd:date/*", "2999")),
    ("status", code("//gmd:status", "RI_622")),
    ("topic", text("//gmd:topicCategory/*", "")),
    ("language", rename(f"{DATA}/gmd:language/*", "gmd:LanguageCode")),
    ("representation", code("//gmd:spatialRepresentationType", "grid")),
    ("frequency", code("//gmd:maintenanceAndUpdateFrequency", "")),
    ("remarks", drop("//gmd:supplementalInformation/gmd:PT_FreeText")),
    (
        "preview",
        add(
            DATA,
            nested("graphicOverview/MD_BrowseGraphic", words("fileDescription", "Small")),
        ),
    ),
    ("keyword", rename(f"//gmd:keyword{MAIN}", "gmx:Anchor")),
    ("core-subjects", drop("//gmd:thesaurusName[contains(., 'Core Subject')]")),
    (
        "thesaurus-organisation",
        add(
            "//gmd:thesaurusName/*",
            nested("citedResponsibleParty/CI_ResponsibleParty", words("organisationName", "Library")),
        ),
    ),
    ("period", drop("//gmd:temporalElement")),
    ("box", drop("//gmd:EX_GeographicBoundingBox")),
    ("box box-order", text("//gmd:northBoundLatitude/*", "")),
    ("box-order", text("//gmd:westBoundLongitude/*", "179")),
    ("box-order", text("//gmd:southBoundLatitude/*", "47"), text("//gmd:northBoundLatitude/*", "47.0")),
    ("begin", text("//gml:beginPosition", "")),
    ("begin", text("//gml:beginPosition", "June 1954")),
    ("period-order", text("//gml:endPosition", "1800")),
    ("licence", text(f"{LEGAL}/gmd:useLimitation{OTHER}", "Licence ouverte")),
    ("licence limitation", rename(f"{LEGAL}/gmd:useLimitation{MAIN}", "gmx:Anchor")),
    ("limitation", add(LEGAL, words("useLimitation", "Not for navigation"))),
    ("access", code("//gmd:accessConstraints", "license")),
    ("use", code("//gmd:useConstraints", "license")),
    (
        "other-constraints",
        code("//gmd:useConstraints", "RI_609"),
        add(LEGAL, words("otherConstraints", "Ask")),
    ),
    ("other-restrictions", add(LEGAL, words("otherConstraints", "Ask", "Demander"))),
    ("other-restrictions", code("//gmd:useConstraints", "RI_609"), add(LEGAL, words("otherConstraints", ""))),
    ("security-note security-level", security("Secret", "")),
    ("security-level", security("Protected A", "Protégé B")),
    ("role", code(f"{DISTRIBUTOR}/gmd:role", "distributor")),
    ("organisation", drop(f"{CITED}/gmd:organisationName/gmd:PT_FreeText")),
    ("government", text(f"{CONTACT}/gmd:organisationName{MAIN}", "Canada; Health Canada")),
    ("department", text(f"{DISTRIBUTOR}/gmd:organisationName{OTHER}", "Gouvernement du Canada; Cartes")),
    ("email", drop(f"{ADDRESS}/gmd:electronicMailAddress/gmd:PT_FreeText")),
    ("email-form", text(f"{ADDRESS}/gmd:electronicMailAddress{OTHER}", "géo@example.org")),
    ("position", add(CONTACT, words("positionName", "Librarian"))),
    (
        "voice",
        add(
            f"{CONTACT}//gmd:CI_Contact",
            nested("phone/CI_Telephone", words("voice", "555")),
        ),
    ),
    ("delivery-point", add(ADDRESS, words("deliveryPoint", "", "1, rue King"))),
    ("hours", add(f"{CONTACT}//gmd:CI_Contact", words("hoursOfService", "9 to 5"))),
    ("country", add(ADDRESS, words("country", "Canada", "Canada"))),
    ("province", add(ADDRESS, words("administrativeArea", "Quebec ", "Québec"))),
    ("format", text(f"//gmd:MD_Format/gmd:name{MAIN}", "GeoTIFF")),
    ("format-version", text(f"//gmd:MD_Format/gmd:version{MAIN}", "")),
    ("link-url", text(f"{LINK}//gmd:URL", "")),
    ("link-protocol", text(f"{LINK}/gmd:protocol{MAIN}", "https")),
    ("link-name", drop(f"{LINK}/gmd:name")),
    ("link-description", text(f"{LINK}/gmd:description{OTHER}", "Dataset;ZIP;eng")),
    ("link-description", text(f"{LINK}/gmd:description{MAIN}", "Dataset;other;eng")),
    ("link-description", text(f"{LINK}/gmd:description{MAIN}", "Dataset;ZIP;eng, fra")),
    ("map-role", WMS),
    ("map-pair", WMS, ENGLISH_ROLE),
    ("link-repeated", repeat("//gmd:onLine")),
    # What the rules allow.
    ("", drop("//gmd:spatialRepresentationType | //gmd:temporalElement | //gmd:EX_GeographicBoundingBox")),
    ("", code("//gmd:spatialRepresentationType", ""), code(f"{CREATED}/gmd:dateType", "")),
    ("", text(f"{CREATED}/gmd:date/*", "2001-12-31"), text(f"{PUBLISHED}/gmd:date/*", "2001")),
    ("", text("//gml:endPosition", "")),
    ("", text(f"{CONTACT}/gmd:organisationName{OTHER}", "Cartothèque")),
    ("", text(f"{CITED}/gmd:organisationName{MAIN}", "GOUVERNEMENT  du Canada;health canada; Maps")),
    ("", text(f"{ADDRESS}/gmd:electronicMailAddress{MAIN}", "maps@localhost")),
    ("", code(f"{DATA}/gmd:pointOfContact/*/gmd:role", "author")),
    ("", add(ADDRESS, words("country", "FRANCE", "Canada (le)"))),
    ("", security("Protected A", "Protégé A")),
    ("", text(f"{LINK}/gmd:description{MAIN}", "Web Service;Other;zxx;more")),
    ("", WMS, ENGLISH_ROLE, repeat("//gmd:onLine"), text(f"{LINK}//gmd:URL", "https://example.org/wms")),
]


@pytest.fixture(scope="module")
def sheet():
    return hnap(CANMATRIX)


@pytest.mark.parametrize("case", BREAKS, ids=lambda case: case[0] or "allowed")
def test_an_edit_breaks_just_its_rules(case, sheet):
    names, *edits = case
    root = etree.fromstring(sheet)
    for edit in edits:
        edit(root)
    assert {breach.rule.name for breach in breaches(root)} == set(names.split())


def test_every_rule_is_broken_by_some_edit():
    assert {name for names, *_ in BREAKS for name in names.split()} == {rule.name for rule in RULES}


def test_validate_gives_a_broken_rule_with_its_line_and_value(sheet, tmp_path):
    broken = sheet.decode().replace(">GeoTIF<", ">GeoTIFF<")
    [finding] = isobridge.validate(saved(tmp_path / "a.xml", broken), profile="hnap")
    assert (finding.severity, finding.code) == ("error", "hnap") and "has 'GeoTIFF'" in finding.message
    assert "<gmd:name>" in broken.splitlines()[int(finding.location.rpartition(":")[2]) - 1]


def test_validate_sees_the_xml_before_it_is_mended(sheet, tmp_path):
    old_gml = sheet.replace(b'"http://www.opengis.net/gml/3.2"', b'"http://www.opengis.net/gml"')
    [message] = messages(isobridge.validate(saved(tmp_path / "a.xml", old_gml), profile="hnap"), "hnap")
    assert "GML 3.2" in message


def test_no_spatial_representation_type_is_demanded(tmp_path):
    record = isobridge.read(CANMATRIX, template=PORTAL)
    record.identification_info[0].spatial_representation_type = []
    assert (
        isobridge.validate(saved(tmp_path / "a.xml", isobridge.dumps(record, "hnap")), profile="hnap") == []
    )


def test_formats_have_listed_names_and_keep_their_own(tmp_path):
    record = isobridge.read(CANMATRIX, template=PORTAL)
    assert texts(written(record)[0], "//gmd:MD_Format/gmd:name") == ["GeoTIF"]
    stated = record.distribution_info.distribution_format[0]
    stated.name = Text("Tape", translations={"fra": "Bande"}, href="https://example.org/tape")
    root, findings = written(record)
    assert texts(root, f"//gmd:MD_Format/gmd:name{MAIN}") == ["other"]
    assert "'Tape'" in messages(findings, "adapted")[0]
    back = isobridge.read(
        saved(tmp_path / "a.xml", etree.tostring(root))
    ).distribution_info.distribution_format[0]
    assert (back.name, back.name.translations, back.name.href, back.specification) == (
        "Tape",
        {"fra": "Bande"},
        "https://example.org/tape",
        "GeoTIFF",
    )


def test_a_template_with_an_unlisted_licence_converts_with_a_warning_for_each_rule(tmp_path):
    template = PORTAL.read_text("utf-8").replace('licence = "OGL-Canada-2.0"', "").replace('"HTTPS"', '"web"')
    template += '[licence]\nname = { en = "Ours", fr = "La nôtre" }\nurl = "https://example.org/licence"\n'
    root, findings = written(isobridge.read(NTDB, template=saved(tmp_path / "a.toml", template)))
    licence, protocol = (finding for finding in findings if finding.code == "hnap")
    assert (licence.severity, protocol.severity) == ("warning", "warning")
    assert "template's licence" in licence.message and "links.protocol" in protocol.message
    assert texts(root, f"{LEGAL}/gmd:useLimitation{MAIN}") == ["Ours"]


def test_a_stored_anchor_becomes_plain_and_keeps_its_address(tmp_path):
    stored = gzip.decompress((ROOT / "tests/stored/0.1.0/031g05.hnap.xml.gz").read_bytes())
    path = saved(tmp_path / "a.xml", stored)
    assert {breach.rule.name for breach in breaches(etree.fromstring(stored))} == {
        "licence",
        "limitation",
        "format",
        "remarks",
    }
    root, _ = written(isobridge.read(path))
    assert [breach.rule.name for breach in breaches(root)] == ["licence"]
    assert texts(root, f"//gmd:useLimitation{MAIN}") == ["Example Open Licence"]
    assert texts(root, "//gmd:otherConstraints/*/@xlink:href") == ["https://example.org/licence"]


def test_an_address_gets_the_lists_french():
    record = isobridge.read(CANMATRIX, template=PORTAL)
    address = record.contact[0].contact_info.address
    address.country, address.administrative_area = Text("Canada"), Text("Nova Scotia")
    address.delivery_point = [Text("1 King Street")]
    root, findings = written(record)
    assert {"Canada (le)", "Nouvelle-Écosse"} <= set(texts(root, ADDRESS + OTHER))
    assert messages(findings, "hnap") == []


def test_what_is_overwritten_in_a_foreign_record_is_named():
    record = isobridge.read(CANMATRIX, template=PORTAL)
    assert codes(written(record)[1]) == []
    record.metadata_standard_name, record.metadata_standard_version = Text("House rules"), Text("7b")
    record.character_set, record.language = Code("8859part1"), Text("eng; USA")
    record.contact[0].organisation_name = Text("Natural Resources Canada, Maps")
    warnings = " ".join(
        f.message for f in written(record)[1] if (f.severity, f.code) == ("warning", "adapted")
    )
    for old in ("House rules", "7b", "8859part1", "eng; USA", "Natural Resources Canada, Maps"):
        assert f"'{old}'" in warnings


@pytest.mark.parametrize("size", [7_500, 8_100, 50_000])
@pytest.mark.parametrize("before", [b"<gmd:MD_Metadata", b"<gmd:fileIdentifier"])
def test_a_record_after_a_long_comment_is_recognised(size, before, sheet, tmp_path):
    path = saved(tmp_path / "a.xml", sheet.replace(before, b"<!--" + b"x" * size + b"-->" + before, 1))
    assert isobridge.read(path).hierarchy_level == ["dataset"]


@needs_shared
def test_the_lists_are_the_profiles():
    with (SHARED / "specs/hnap-lists.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))

    def column(name, *fields):
        return [tuple(row[field] for field in fields) for row in rows if row["list"] == name]

    for name, labels in {
        "licence": lists.LICENCES,
        "content_type": lists.CONTENT_TYPES,
        "department": lists.DEPARTMENTS,
        "country": lists.COUNTRIES,
        "province": lists.PROVINCES,
        "security_level": lists.SECURITY_LEVELS,
    }.items():
        assert labels == column(name, "english", "french")
    assert {(key, *label) for key, label in lists.FORMATS.items()} == set(
        column("format", "id", "english", "french")
    )
    assert [(protocol,) for protocol in lists.PROTOCOLS] == column("protocol", "id")
    for name in {row["list"] for row in rows if row["list"].endswith("Code")}:
        assert {(value,) for value in register_codes(f"gmd:{name}")} == set(column(name, "id"))


@needs_shared
@pytest.mark.parametrize(
    ("name", "rules"),
    [
        # Both have 'Canada' as the French of Canada. This one has its licence at http://.
        ("canvec-series.xml", "country licence"),
        ("geochronology.xml", "country licence reference-system date-order government department"),
    ],
)
def test_real_records_break_only_the_rules_that_they_should(name, rules):
    path = SHARED / "samples/hnap" / name
    found = list(breaches(etree.parse(path).getroot()))
    assert {breach.rule.name for breach in found} == set(rules.split())
    assert len(messages(isobridge.validate(path, profile="hnap"), "hnap")) == len(found)
