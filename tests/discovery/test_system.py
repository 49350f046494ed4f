import pytest
from pyproj import CRS

import isobridge
from isobridge.discovery.system import system_of

from support import FOREIGN, NTDB, saved

OGC = "http://www.opengis.net/def/crs"


def text(name, value):
    return f"<gmd:{name}><gco:CharacterString>{value}</gco:CharacterString></gmd:{name}>"


def info(*parts):
    return (
        "<gmd:referenceSystemInfo><gmd:MD_ReferenceSystem><gmd:referenceSystemIdentifier><gmd:RS_Identifier>"
        f"{''.join(parts)}</gmd:RS_Identifier></gmd:referenceSystemIdentifier></gmd:MD_ReferenceSystem>"
        "</gmd:referenceSystemInfo>"
    )


def coded(code, space=None):
    return info(text("code", code), text("codeSpace", space) if space else "")


def found(tmp_path, *infos):
    record = f"""<gmd:MD_Metadata xmlns:gmd="http://www.isotc211.org/2005/gmd"
        xmlns:gco="http://www.isotc211.org/2005/gco" xmlns:gmx="http://www.isotc211.org/2005/gmx"
        xmlns:xlink="http://www.w3.org/1999/xlink">
        {text("fileIdentifier", "a")}{"".join(infos)}</gmd:MD_Metadata>"""
    system = system_of(isobridge.read(saved(tmp_path / "record.xml", record)))
    return system and str(system)


@pytest.mark.parametrize(
    ("code", "space", "expected"),
    [
        ("EPSG:26917", None, "EPSG:26917"),
        ("RGF93 / Lambert-93 (EPSG:2154)", "EPSG", "EPSG:2154"),
        ("EPSG 25832: ETRS89 / UTM 32N", None, "EPSG:25832"),
        ("urn:ogc:def:crs:EPSG::3035", None, "EPSG:3035"),
        ("urn:x-ogc:def:crs:EPSG:6.18.3:3035", None, "EPSG:3035"),
        (f"{OGC}/EPSG/0/3067", "INSPIRE", "EPSG:3067"),
        ("http://www.opengis.net/gml/srs/epsg.xml#27700", None, "EPSG:27700"),
        ("https://epsg.io/2056", None, "EPSG:2056"),
        ("26910", "urn:ogc:def:crs:EPSG", "EPSG:26910"),
        ("26910", "European Petroleum Survey Group", "EPSG:26910"),
        ("54009", "ESRI", "ESRI:54009"),
        ("ESRI:54009", "EPSG", "ESRI:54009"),
        ("LV95", "EPSG:2056", "EPSG:2056"),
        (f"{OGC}/OGC/1.3/CRS84", None, "OGC:CRS84"),
        ("CRS:84", None, "OGC:CRS84"),
        ("urn:ogc:def:crs:IGNF:1.1:LAMB93", None, "IGNF:LAMB93"),
        ("LAMB93", "IGNF", "IGNF:LAMB93"),
        ("urn:ogc:def:crs,crs:EPSG::5703,crs:EPSG::26917", None, "EPSG:26917"),
        ("ETRS89 (4258)", "EPSG", "EPSG:4258"),
        (CRS(3395).to_wkt("WKT1_GDAL"), None, "EPSG:3395"),
        (CRS(32632).to_wkt(), None, "EPSG:32632"),
        ("EPSG:7415", None, "EPSG:7415"),
        ("4326", None, "EPSG:4326"),
        ("WGS 84", None, None),
        ("54009", "EPSG", None),
        ("EPSG:99999", None, None),
        ("NAD83(2011)", "EPSG", None),
        ("EPSG:5703", None, None),
        ("EPSG:4978", None, None),
        ("urn:ogc:def:datum:EPSG::6269", None, None),
    ],
)
def test_a_code_counts_if_it_is_horizontal_and_has_its_authority(code, space, expected, tmp_path):
    assert found(tmp_path, coded(code, space)) == expected


@pytest.mark.parametrize(
    "stated",
    [
        info(f'<gmd:code><gmx:Anchor xlink:href="{OGC}/EPSG/0/28992">Dutch grid</gmx:Anchor></gmd:code>'),
        info(f'<gmd:code><gmx:Anchor xlink:href="{OGC}/EPSG/0/28992"/></gmd:code>'),
        info(
            "<gmd:code><gco:CharacterString>RD</gco:CharacterString><gmd:PT_FreeText><gmd:textGroup>"
            '<gmd:LocalisedCharacterString locale="#nl">RD (EPSG:28992)</gmd:LocalisedCharacterString>'
            "</gmd:textGroup></gmd:PT_FreeText></gmd:code>"
        ),
        info(
            f"<gmd:authority><gmd:CI_Citation>{text('title', 'EPSG registry')}</gmd:CI_Citation>"
            "</gmd:authority>",
            text("code", "28992"),
        ),
        f'<gmd:referenceSystemInfo xlink:href="{OGC}/EPSG/0/28992"/>',
    ],
    ids=["anchor", "empty anchor", "translation", "authority", "link"],
)
def test_the_first_horizontal_system_is_found_wherever_its_code_stands(stated, tmp_path):
    others = (coded("EPSG:5709"), coded("hours since 1990-01-01"))
    assert found(tmp_path, *others, stated, coded("EPSG:4326")) == "EPSG:28992"


def test_a_system_has_its_authority_and_code():
    system = system_of(isobridge.read(NTDB))
    assert (system.authority, system.code) == ("EPSG", "26918")
    record = isobridge.read(FOREIGN)
    record.reference_system_info = []
    assert system_of(record) is None
