import pytest
from lxml import etree

import isobridge
from isobridge.io.resources import resource

from support import (
    ASF,
    CANIMAGE,
    CANMATRIX,
    INPUTS,
    PORTAL,
    codes,
    name_of,
    owslib,
    samples,
    saved,
    texts,
    valid,
)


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
