import json

import pystac
import pystac.validation
import pytest
from shapely.geometry import shape

import isobridge

from make_products import asf_pixels, asf_sections, write_asf, write_opera
from support import ASF, CANIMAGE, FOREIGN, HALF_SHEET, INPUTS, PORTAL, codes, name_of, samples, saved


def item_of(path, findings=None, **options):
    data = json.loads(isobridge.dumps(isobridge.read(path, **options), "stac", findings=findings))
    pystac.validation.validate_dict(data)
    return pystac.Item.from_dict(data)


@pytest.mark.parametrize("path", INPUTS + samples("radar/*"), ids=name_of)
def test_pystac_validates_the_item_and_its_extensions(path):
    item, box = item_of(path), isobridge.read(path).bbox
    assert (
        item.geometry is None if box is None else shape(item.geometry).bounds == pytest.approx(box, abs=1e-6)
    )


def test_the_item_is_named_and_described_as_its_record_is():
    item = item_of(FOREIGN)
    assert item.id == "0b5c1f0e-7a44-4c1d-9d52-3e8a6f21c907"
    assert item.bbox == [-94.5, 49.75, -94, 50]
    assert item.properties == {
        "title": "Lake depths near Kenora",
        "description": "Soundings of the lakes on one map sheet.",
        "keywords": ["Ontario"],
        "datetime": None,
        "start_datetime": "2016-06-01T00:00:00Z",
        "end_datetime": "2017-09-15T23:59:59Z",
    }


def test_a_sheets_item_has_its_keywords_and_its_publisher():
    properties = item_of(CANIMAGE, template=PORTAL).properties
    assert properties["title"].startswith("CanImage 082O04: Banff")
    assert {"082O04", "Alberta", "British Columbia"} <= set(properties["keywords"])
    assert properties["providers"] == [
        {"name": "Government of Canada; Natural Resources Canada", "roles": ["producer"]}
    ]


def test_each_cited_organisation_is_one_provider_with_all_its_roles(tmp_path):
    party = """<gmd:citedResponsibleParty><gmd:CI_ResponsibleParty>
        <gmd:organisationName><gco:CharacterString>{}</gco:CharacterString></gmd:organisationName>
        <gmd:role><gmd:CI_RoleCode codeList="https://example.org/codes" codeListValue="{}"/></gmd:role>
        </gmd:CI_ResponsibleParty></gmd:citedResponsibleParty>"""
    roles = [("Survey", "originator"), ("Lab", "processor"), ("Survey", "distributor"), ("Club", "user")]
    cited = "".join(party.format(name, role) for name, role in roles)
    text = FOREIGN.read_text().replace("</gmd:CI_Citation>", cited + "</gmd:CI_Citation>")
    assert item_of(saved(tmp_path / "a.xml", text)).properties["providers"] == [
        {"name": "Survey", "roles": ["host", "producer"]},
        {"name": "Lab", "roles": ["processor"]},
    ]


def test_radar_fields():
    item = item_of(ASF)
    assert (item.ext.sar.frequency_band, item.ext.sar.polarizations) == ("L", ["HH"])
    assert item.ext.sar.center_frequency == pytest.approx(1.27, abs=0.001)
    assert (item.ext.sat.orbit_state, item.ext.sat.absolute_orbit) == ("ascending", 8120)
    assert (item.ext.proj.epsg, item.ext.proj.shape, item.common_metadata.platform) == (
        4326,
        [150, 160],
        "alos",
    )
    assert item.assets["data"].href == "ALPSR_08120_10804_1210.h5"


def test_cloud_cover_licence_and_link():
    item = item_of(CANIMAGE, template=PORTAL)
    assert (
        item.ext.eo.cloud_cover == 0 and item.assets["data"].href == "https://example.org/canimage/082o04.zip"
    )
    assert item.get_single_link("license").href == "https://example.org/licence"


def test_a_year_widens_to_the_whole_year_with_a_finding():
    findings = []
    properties = item_of(HALF_SHEET, findings).properties
    assert (properties["start_datetime"], properties["end_datetime"]) == (
        "1954-01-01T00:00:00Z",
        "1954-12-31T23:59:59Z",
    )
    assert "widened" in codes(findings)


def test_a_footprint_is_split_at_the_antimeridian(tmp_path):
    paths = [
        write_asf(tmp_path / "a.h5", asf_sections(asf_pixels(12, 10), west=179.98)),
        write_opera(
            tmp_path / "b.h5",
            bounding_polygon="POLYGON ((179.5 51, -179.25 51.2, -179.25 52, 179.5 52, 179.5 51))",
        ),
        saved(tmp_path / "c.xml", FOREIGN.read_text().replace("-94.50", "179.5").replace("-94.00", "-179")),
    ]
    for item in map(item_of, paths):
        parts = shape(item.geometry).geoms
        assert item.bbox[0] > item.bbox[2] and len(parts) == 2
        assert all(part.bounds[2] - part.bounds[0] <= 1 and part.exterior.is_ccw for part in parts)
