import shutil

import pytest
from lxml import etree

import isobridge

from support import ASF, codes, compare, iso, needs_shared, samples, saved, texts, through_iso, valid

SIDECAR = ASF.with_suffix(".xml")


def leaves(data):
    def by_value(text):
        try:
            return float(text)
        except ValueError:
            return text

    root = etree.fromstring(data)
    paths = (
        ("/".join(ancestor.tag for ancestor in leaf.iterancestors()), leaf)
        for leaf in root.iter()
        if not len(leaf)
    )
    return sorted(str((path, leaf.tag, by_value(leaf.text), sorted(leaf.items()))) for path, leaf in paths)


def test_alone_it_goes_to_iso_and_back(tmp_path):
    odd = (
        "<note "
        "kind='x'>a</note><extent><insar><westBoundLongitude>-1.5</westBoundLongitude></insar></extent><root>"
    )
    text = (
        SIDECAR.read_text()
        .replace("<root>", odd)
        .replace("<geocoding>", "<geocoding>2014-03-05T10:00:00Z</geocoding><geocoding>")
    )
    path = saved(tmp_path / "alone.xml", text)
    valid(iso(path))
    data, findings = through_iso(path, "asf-xml", tmp_path)
    assert leaves(data) == leaves(text) and set(codes(findings)) == {"grid-mismatch"}


@needs_shared
@pytest.mark.parametrize("path", samples("asf/produced/*.xml"), ids=["produced"])
def test_the_samples_sidecar_comes_back(path, tmp_path):
    data, _ = through_iso(path, "asf-xml", tmp_path)
    assert compare().differences(path, saved(tmp_path / "back.xml", data)) == []
    assert leaves(data) == leaves(path.read_bytes())


def test_the_ill_formed_troposphere_kind_is_read(tmp_path):
    slip = "<statistics><troposphere><correction.variation>0.25</correction_variation></troposphere>"
    path = saved(tmp_path / "a.xml", SIDECAR.read_text().replace("<statistics>", slip))
    root = etree.fromstring(through_iso(path, "asf-xml", tmp_path)[0])
    assert root.findtext("statistics/troposphere/correction_variation") == "0.25"


def test_beside_its_product_it_adds_to_the_record_and_loses_a_disagreement(tmp_path):
    shutil.copy(ASF, tmp_path / "a.h5")
    saved(tmp_path / "a.xml", SIDECAR.read_text().replace(">2155.17<", ">1999<", 1))
    record = isobridge.read(tmp_path / "a.h5")
    root = valid(isobridge.dumps(record))
    assert "2014-03-05T09:58:00.000000Z" in texts(root, "//gmd:processStep/*/gmd:dateTime")
    assert texts(root, "//gmd:fileName") == ["ALPSR_08120_10804_1210.jpg"]
    assert texts(root, "//gmi:MI_Band[gmd:descriptor/*='coherence']/gmd:minValue") == ["0.078125"]
    assert "1999" not in texts(root, "//gco:Measure")
    assert [
        finding
        for finding in record.findings
        if finding.severity == "warning" and "prf of master_image is '1999'" in finding.message
    ]


@pytest.mark.parametrize(
    "change", [lambda text: text[:300], lambda text: text.replace("ALPSR_08120", "ALPSR_00001")]
)
def test_a_broken_or_foreign_sidecar_is_a_warning(change, tmp_path):
    shutil.copy(ASF, tmp_path / "a.h5")
    alone = iso(tmp_path / "a.h5")
    saved(tmp_path / "a.xml", change(SIDECAR.read_text()))
    assert iso(tmp_path / "a.h5") == alone and codes(isobridge.read(tmp_path / "a.h5").findings) == [
        "sidecar"
    ]


@pytest.mark.parametrize("content", ["", "<html><body>Log in</body></html>"])
def test_a_sidecar_whose_download_failed_is_a_warning(content, tmp_path):
    saved(tmp_path / SIDECAR.name, content)
    assert codes(isobridge.read(shutil.copy(ASF, tmp_path)).findings) == ["sidecar"]
