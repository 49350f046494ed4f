import csv
import re

import pytest
from lxml import etree

import isobridge
from isobridge.formats.iso.dialects.hnap_codes import has_list, to_nap
from isobridge.io.resources import resource
from isobridge.model import Code, Text

from support import (
    ASF,
    CANIMAGE,
    CANMATRIX,
    INPUTS,
    KEYWORD_FILES,
    PORTAL,
    SHARED,
    codes,
    compare,
    iso,
    lines_of,
    name_of,
    needs_shared,
    owslib,
    samples,
    saved,
    texts,
    valid,
)


def hnap(path):
    return isobridge.dumps(isobridge.read(path, template=PORTAL), "hnap")


@pytest.mark.parametrize("path", INPUTS, ids=name_of)
def test_plain_gmd_is_valid_and_has_nothing_of_gmi(path):
    record = isobridge.read(path)
    before, data = isobridge.dumps(record), isobridge.dumps(record, "iso-gmd")
    assert valid(data).tag.endswith("gmd}MD_Metadata") and b"gmi:" not in data and b"/gmi" not in data
    assert owslib(data).identificationinfo[0].title == record.title
    assert isobridge.dumps(record) == before, "the caller's record is left as it was"


def test_plain_gmd_has_the_mission_as_keywords_and_names_its_losses():
    findings = []
    root = valid(isobridge.dumps(isobridge.read(CANIMAGE), "iso-gmd", findings=findings))
    assert {"Landsat 7", "ETM+"} <= set(texts(root, "//gmd:keyword/gco:CharacterString"))
    assert codes(findings) == ["not-carried"] and "Optical imager" in findings[-1].message


def test_plain_gmd_names_its_own_standard_and_keeps_named_values_as_measures():
    root = valid(isobridge.dumps(isobridge.read(ASF), "iso-gmd"))
    assert texts(root, "gmd:metadataStandardVersion") == ["ISO 19115:2003"]
    assert "19115-2" not in texts(root, "gmd:metadataStandardName")[0]
    orbits = texts(root, "//gmd:report/*[gmd:nameOfMeasure/*='absolute_orbit']//gco:Record")
    assert orbits == ["8120", "10804"]


@pytest.mark.parametrize("path", KEYWORD_FILES, ids=name_of)
def test_hnap_is_valid_meets_the_profile_and_gives_the_file_back(path, tmp_path):
    output = saved(tmp_path / "a.xml", hnap(path))
    valid(output.read_bytes())
    assert isobridge.validate(output, profile="hnap") == []
    record = isobridge.read(output)
    assert record.hierarchy_level == ["dataset"]
    assert lines_of(isobridge.dumps(record, path.parent.name).decode()) == lines_of(path.read_text("utf-8"))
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
def test_a_real_hnap_record_meets_the_profile_and_survives_it(tmp_path):
    path = SHARED / "samples/hnap/canvec-series.xml"
    assert codes(isobridge.validate(path, profile="hnap"), "error") == []
    record = isobridge.read(path)
    assert (record.hierarchy_level, record.character_set) == (["series"], "utf8")
    lost = compare().differences(path, saved(tmp_path / "a.xml", isobridge.dumps(record, "hnap")))
    assert len(lost) / compare().iso_facts(path).total() < 0.02, lost


def asf_schema():
    return etree.XMLSchema(etree.parse(resource("schemas", "insar_iso.xsd")))


def test_asf_style_has_the_specifications_departures():
    findings = []
    root = etree.fromstring(isobridge.dumps(isobridge.read(ASF), "asf-iso", findings=findings))
    asf_schema().assertValid(root)
    record = root.find("composedOf/DS_DataSet/has/MI_Metadata")
    assert record.findtext("fileIdentifier/CharacterString") == "ALPSR_08120_10804_1210.h5"
    assert record.find("dataQualityInfo/DQ_Quality") is not None
    assert record.xpath("//MI_Band[descriptor/*='coherence']/meanValue/Real/text()")[0].startswith("0.7231")
    assert record.xpath("//MI_PolarizationOrientationCode/@codeListValue")[0] == "horizontal"
    assert "imageBaseMapsEarthCover" in record.xpath("//MD_TopicCategoryCode/@codeListValue")
    assert "Copyright Example Space Agency (2008)" in record.xpath("//useConstraints/CharacterString/text()")
    assert record.xpath("//LI_Source/description/*[starts-with(., 'Reference scene: ')]")
    assert record.xpath("//mountedOn/@href") == ["#" + record.find(".//MI_Platform").get("id")]
    assert codes(findings) == ["not-carried"] and "rangeElementDescription" in findings[0].message


def test_asf_style_is_read_and_validated_by_its_own_schema(tmp_path):
    original = isobridge.read(ASF)
    path = saved(tmp_path / "a.xml", isobridge.dumps(original, "asf-iso"))
    record = isobridge.read(path)
    assert (record.file_identifier, record.bbox, record.end) == (
        original.file_identifier,
        original.bbox,
        original.end,
    )
    assert codes(record.findings) == [] and isobridge.validate(path) == []
    valid(isobridge.dumps(record))
    assert isobridge.dumps(record, "asf-iso") == path.read_bytes()
    (error,) = isobridge.validate(
        saved(path, path.read_text().replace('Value="completed"', 'Value="complete"'))
    )
    assert "did you mean 'completed'" in error.message


def test_any_record_gives_valid_asf_style_and_plain_gmd():
    for path in INPUTS + [path for path in samples("iso/*/*") if b"19115/-3" not in path.read_bytes()]:
        for record in isobridge.read_all(path):
            asf_schema().assertValid(etree.fromstring(isobridge.dumps(record, "asf-iso")))
            valid(isobridge.dumps(record, "iso-gmd", drop_extensions=True))


@pytest.mark.parametrize("form", ["iso", "iso-gmd", "hnap", "asf-iso"])
def test_an_impossible_box_is_named_in_every_form(form):
    record, findings = isobridge.read(CANMATRIX, template=PORTAL), []
    record.identification_info[0].extent[0].geographic_element[0].north_bound_latitude = 95.0
    isobridge.dumps(record, form, findings=findings)
    [message] = [finding.message for finding in findings if finding.code == "bad-box"]
    assert "north is 95" in message


def test_an_asf_style_record_does_not_pass_for_hnap(tmp_path):
    path = saved(tmp_path / "a.xml", isobridge.dumps(isobridge.read(ASF), "asf-iso").decode())
    assert isobridge.validate(path) == []
    [finding] = isobridge.validate(path, profile="hnap")
    assert finding.severity == "error" and "no gmd:MD_Metadata" in finding.message
