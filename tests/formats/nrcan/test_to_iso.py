import pytest
from pyproj import Transformer

import isobridge

from support import (
    CANIMAGE,
    CANMATRIX,
    HALF_SHEET,
    KEYWORD_FILES,
    MOSAIC,
    NTDB,
    SHARED,
    codes,
    edited,
    iso,
    name_of,
    needs_shared,
    owslib,
    samples,
    saved,
    texts,
    valid,
)


def measure(root, name):
    return texts(root, f"//gmd:report/*[gmd:nameOfMeasure/gco:CharacterString='{name}']//gco:Record/*[1]")


@pytest.mark.parametrize("path", KEYWORD_FILES + samples("nrcan/*"), ids=name_of)
def test_the_record_is_valid_and_an_independent_client_reads_it(path):
    data = iso(path)
    root, seen = valid(data), owslib(data).identificationinfo[0]
    assert root.tag.endswith("gmi}MI_Metadata")
    assert seen.title and len(seen.abstract) > 80 and seen.topiccategory and seen.temporalextent_start
    assert -141 < float(seen.bbox.minx) < float(seen.bbox.maxx) < -52
    assert len(texts(root, "//gmd:abstract//gmd:LocalisedCharacterString[@locale='#fra']")) == 1
    assert not texts(root, "//gmd:URL | //gmd:resourceConstraints"), "no source states a link or a licence"


@pytest.mark.parametrize("path", KEYWORD_FILES, ids=name_of)
def test_a_sound_file_draws_no_warning(path):
    assert codes(isobridge.read(path).findings) == []


@pytest.mark.parametrize(
    ("path", "english", "french", "keywords"),
    [
        (
            CANMATRIX,
            "CanMatrix 021L14: Québec",
            "CanMatrix 021L14 : Québec",
            {"CanMatrix", "Topographic map"},
        ),
        (
            CANIMAGE,
            "CanImage 082O04: Banff",
            "CanImage 082O04 : Banff",
            {"CanImage", "Orthoimage", "Alberta"},
        ),
        (NTDB, "NTDB 031G05: Ottawa", "BNDT 031G05 : Ottawa", {"NTDB", "Topographic data", "Ontario"}),
    ],
    ids=["canmatrix", "canimage", "ntdb"],
)
def test_a_sheet_is_found_by_its_title_in_either_language_and_its_keywords(path, english, french, keywords):
    root, title = valid(iso(path)), "gmd:identificationInfo/*/gmd:citation/*/gmd:title"
    titles = texts(root, f"{title}/gco:CharacterString | {title}//gmd:LocalisedCharacterString")
    assert [text.split(", ")[:2] for text in titles] == [[english, "1:50 000"], [french, "1:50 000"]]
    assert keywords <= set(texts(root, "//gmd:keyword/*[1]"))


def test_canmatrix_facts_are_where_catalogues_look():
    data = iso(CANMATRIX)
    record, root = owslib(data), valid(data)
    seen = record.identificationinfo[0]
    assert seen.title == "CanMatrix 021L14: Québec, 1:50 000"
    assert (record.datestamp, seen.edition, seen.temporalextent_start) == ("2003-04-09", "3.01", "1996-08-21")
    assert (seen.denominators, seen.distance, seen.uom) == (["50000"], ["4.2330"], ["m"])
    assert record.referencesystem.code == "EPSG:26919"
    assert {"Quebec", "021L14", "Polychrome map"} <= {
        word for group in seen.keywords for word in group["keywords"]
    }
    assert seen.supplementalinformation.startswith("Île d'Orléans is on an inset (north-east corner).\nL'île")
    assert texts(root, "//gmd:bitsPerValue") == ["8"]
    assert "-1" not in texts(root, "//gco:Record/*"), "-1 is never a measurement"


@pytest.mark.parametrize(
    ("sheet", "code", "metres"),
    [
        ("021L14", "A", "25"),
        ("021L", "A", "75"),
        ("021L", "C", "375"),
        ("021L14", "D", "more than 100 m"),
        ("021L", "D", "more than 500 m"),
    ],
)
def test_an_accuracy_class_is_in_metres_at_the_sheets_scale(sheet, code, metres, tmp_path):
    root = valid(iso(saved(tmp_path / "a.txt", edited(CANMATRIX, NTS=sheet, PLAN_ACCURACY=code))))
    assert measure(root, "Planimetric accuracy") == [metres]


def test_nad27_has_its_own_codes_and_none_in_zone_23(tmp_path):
    assert owslib(iso(HALF_SHEET)).referencesystem.code == "EPSG:26710"
    path = saved(tmp_path / "a.txt", edited(HALF_SHEET, ZONE_NUMBER_1="23"))
    assert owslib(iso(path)).referencesystem.code == "NAD27 / UTM zone 23N"


def test_a_utm_box_holds_the_whole_of_each_edge():
    corners = [line.split()[1:] for line in MOSAIC.read_text().splitlines() if line.startswith(" CORNER")]
    (left, top), _, (right, bottom), _ = [map(float, corner) for corner in corners]
    expected = Transformer.from_crs(26920, 4269, always_xy=True).transform_bounds(
        left, bottom, right, top, densify_pts=200
    )
    assert isobridge.read(MOSAIC).bbox == pytest.approx(expected, abs=1e-6)


def test_geographic_polygons_have_latitude_first_and_clouds_their_element():
    root = valid(iso(CANIMAGE))
    assert texts(root, "//gml:Polygon/@srsName") == ["urn:ogc:def:crs:EPSG::4269"]
    assert texts(root, "//gml:posList")[0].startswith("51.2500000 -116.0000000 51.2500000 -115.5000000")
    assert texts(root, "//gmd:cloudCoverPercentage | //gmd:dimensionSize") == ["1860", "3720", "0"]


def test_ntdb_polygons_have_their_holes_source_date_and_accuracy():
    root = valid(iso(NTDB))
    first, second = root.xpath("//*[local-name()='DQ_DataQuality'][.//*[local-name()='Polygon']]")
    assert len(texts(first, ".//gml:interior")) == 1 and not texts(second, ".//gml:interior")
    assert texts(first, ".//gml:Polygon/@srsName | .//gml:timePosition") == [
        "urn:ogc:def:crs:EPSG::26918",
        "1987",
    ]
    assert texts(first, ".//gmd:LI_ProcessStep/gmd:description/gco:CharacterString") == [
        "Complete acquisition of entities by scanning (ACQ.COMP.SCAN)"
    ]
    assert measure(root, "Planimetric accuracy") == ["20", "5"]
    assert texts(root, "//gmd:featureTypes") == ["Hydrography", "Road network"]
    assert texts(root, "//gml:beginPosition | //gml:endPosition") == ["1987", "1999-10"]


def test_ntdb_starred_keywords_may_be_absent(tmp_path):
    starred = [
        "DATA_SET_NAME",
        "ZONE_NUMBER_1",
        "ZONE_NUMBER_2",
        "PCT_OF_LAND",
        "EDITION_VERSIO",
        "DATE_AVAILABLE",
    ]
    path = saved(tmp_path / "a.txt", edited(NTDB, **dict.fromkeys(starred)))
    record = isobridge.read(path)
    assert (record.title, record.date_stamp) == ("NTDB 031G05, 1:50 000", "1999-10")
    assert owslib(iso(path)).referencesystem.code == "EPSG:26918"
    assert [finding.code for finding in record.findings].count("assumed") == 3


@pytest.mark.parametrize(
    ("path", "change", "code", "words"),
    [
        (NTDB, {"NB_POLYGONS": "5"}, "count", "says 5, but there are 2"),
        (CANIMAGE, {"NB_COORD": "4"}, "count", "says 4, but there are 5"),
        (CANIMAGE, {"PCT_NTS": "60"}, "count", "adds up to 60"),
        (CANIMAGE, {"CORNER_NE": "-115.0 51.25"}, "off-sheet", "CORNER_NE is 35.0 km"),
        (MOSAIC, {"NTS": "023H06"}, "off-sheet", "of sheet 023H06"),
        (NTDB, {"ZONE_NUMBER_1": "17"}, "off-sheet", "reach beyond sheet 031G05"),
        (CANMATRIX, {"ZONE_NUMBER_1": "9"}, "off-sheet", "lies in zone 19"),
        (CANMATRIX, {"PROVINCE": "NL (Labrador)"}, "domain", "'NL' is not among"),
        (CANMATRIX, {"PROVINCE": "ON (Quebec)"}, "contradiction", "ON means 'Ontario'"),
        (CANMATRIX, {"PCT_OF_LAND": "140"}, "domain", "140 is outside"),
        (CANMATRIX, {"DATUM": None}, "missing-keyword", "has no DATUM"),
    ],
)
def test_doubtful_values_are_warnings(path, change, code, words, tmp_path):
    findings = isobridge.read(saved(tmp_path / "a.txt", edited(path, **change))).findings
    warnings = [finding for finding in findings if finding.severity == "warning"]
    assert any(warning.code == code and words in warning.message for warning in warnings)


@pytest.mark.parametrize(
    ("name", "readable"),
    [
        ("LAC À L'EAU-CLAIRE", "Lac à l'Eau-Claire"),
        ("ST. JOHN'S", "St. John's"),
        ("MCBRIDE", "McBride"),
        ("deGrau Bay", "deGrau Bay"),
    ],
)
def test_names_are_readable_in_the_title(name, readable, tmp_path):
    title = isobridge.read(saved(tmp_path / "a.txt", edited(CANMATRIX, DATA_SET_NAME=name))).title
    assert title == f"CanMatrix 021L14: {readable}, 1:50 000"


@needs_shared
def test_the_specifications_examples():
    folder = SHARED / "samples/nrcan"
    assert (
        isobridge.read(folder / "canmatrix-069H13.txt").title == "CanMatrix 069H13: Meighen Islands, 1:50 000"
    )
    geographic, mosaic = map(isobridge.read, sorted(folder.glob("canimage*")))
    assert geographic.file_identifier != mosaic.file_identifier
    assert geographic.bbox == (-85, 49.25, -84.5, 49.5)
    assert codes(geographic.findings + mosaic.findings) == []
    assert codes(isobridge.read(folder / "ntdb-031D01.txt").findings) == ["abridged", "count"]
