"""Two values of a CanImage or CanMatrix file that cannot both hold."""

import pytest

import isobridge

from support import (
    CANIMAGE,
    CANMATRIX,
    HALF_SHEET,
    MOSAIC,
    edited,
    iso,
    name_of,
    needs_shared,
    samples,
    saved,
    texts,
    valid,
)


def warnings_of(text, tmp_path):
    findings = isobridge.validate(saved(tmp_path / "a.txt", text))
    return [f"{found.code}: {found.message}" for found in findings if found.severity != "info"]


@pytest.mark.parametrize(
    ("path", "change", "start"),
    [
        (
            CANMATRIX,
            {"SCAN_RESOLUTIO": "4.2330 (m. (600 dpi))"},
            "contradiction: SCAN_RESOLUTIO 4.2330 m is 300",
        ),
        (CANMATRIX, {"NTS": "021L"}, "contradiction: SCAN_RESOLUTIO 4.2330 m is 1500 dpi"),
        (CANMATRIX, {"NTS": "021L_E", "EAST_WEST": "E", "SCAN_RESOLUTIO": "21"}, "domain: NTS is a half"),
        (CANMATRIX, {"VALID_DATE": "2001"}, "contradiction: VALID_DATE 2001 is after PUBLISH_DATE 2000"),
        (
            CANMATRIX,
            {"VALID_DATE": "2004", "PUBLISH_DATE": "-1"},
            "contradiction: VALID_DATE 2004 is after DATE_",
        ),
        (CANMATRIX, {"PUBLISH_DATE": "2003/05"}, "contradiction: PUBLISH_DATE 2003/05 is after DATE_"),
        (CANMATRIX, {"ZONE_NUMBER_2": "9"}, "off-sheet: ZONE_NUMBER_2 is 9"),
        (CANMATRIX, {"ZONE_NUMBER_2": "19"}, "contradiction: ZONE_NUMBER_2 is 19"),
        (CANMATRIX, {"PROVINCE": "SK"}, "off-sheet: PROVINCE is SK"),
        (HALF_SHEET, {"PROVINCE": "US"}, "repeated: PROVINCE names US"),
        (CANMATRIX, {"CONT_AUXILIARY": "10"}, "contradiction: CONT_AUXILIARY is 10"),
        (CANMATRIX, {"STYLE_CODE": "L"}, "contradiction: CONTOUR_INTERV is 10"),
        (CANMATRIX, {"PLAN_ACCURACY": "A (50 m)"}, "contradiction: PLAN_ACCURACY A means 25 m"),
        (CANMATRIX, {"SPEC": "1.0 (Standards 2.0)"}, "contradiction: SPEC 1.0"),
        (MOSAIC, {"MOSAIC": "0"}, "contradiction: MOSAIC says no mosaic"),
        (CANIMAGE, {"MOSAIC": "1"}, "contradiction: MOSAIC says a mosaic"),
        (CANIMAGE, {"PCT_CLOUDS": "0 (25-34.999 %)"}, "contradiction: PCT_CLOUDS 0"),
        (CANIMAGE, {"PCT_ICE": "20 (0-4.999 %)"}, "contradiction: PCT_ICE 20"),
        (CANIMAGE, {"NB_LINES": "1680"}, "contradiction: NB_COLUMNS is 3720"),
        (
            MOSAIC,
            {"NB_COLUMNS": "2624"},
            "contradiction: NB_COLUMNS is 2624, but the corners and NB_LINES 1924 give 2264",
        ),
        (MOSAIC, {"CORNER_NE": "368130 5958715"}, "contradiction: CORNER_NW and the other corners"),
        (CANIMAGE, {"ACQUIS_DATE": "2003/02/18"}, "contradiction: ACQUIS_DATE 2003/02/18 is after"),
        (
            CANIMAGE,
            {"ACQUIS_DATE": "1998/09/14"},
            "contradiction: ACQUIS_DATE 1998/09/14 is before the launch",
        ),
        (CANIMAGE, {"ID_SCENE": "024043"}, "off-sheet: ID_SCENE 024043"),
        (CANIMAGE, {"ID_SCENE": "430024"}, "domain: ID_SCENE is 430024"),
        (CANIMAGE, {"REF_CORNER_NTS": "0"}, "contradiction: REF_CORNER_NTS is 0 in every"),
        (MOSAIC, {"NO_POLYGON": "2"}, "repeated: NO_POLYGON 000002"),
    ],
)
def test_a_contradiction_gets_one_warning(path, change, start, tmp_path):
    (warning,) = warnings_of(edited(path, **change), tmp_path)
    assert warning.startswith(start)


@pytest.mark.parametrize(
    ("changes", "start"),
    [
        ({"0 (No)": "1 (Yes)"}, "contradiction: REF_CORNER_NTS is 1"),
        ({" 70.000": " 60", " 30.000": " 40"}, "contradiction: PCT_NTS is 60, but the polygon covers 70.0 %"),
        ({" 70.000": " 40", " 30.000": " 60"}, "order: PCT_NTS is 60 after 40"),
        ({"011023": "012023", "2002/08/13": "2000/07/29"}, "contradiction: PRECISION is 27, but 20"),
        ({"011023": "012023", "MOSAIC         1 (Yes)": "MOSAIC 0"}, "contradiction: MOSAIC says no mosaic"),
        ({"023H11": "023H"}, "domain: NTS is 023H"),
    ],
)
def test_polygons_must_agree_with_each_other_and_the_data_set(changes, start, tmp_path):
    text = MOSAIC.read_text("utf-8")
    for old, new in changes.items():
        text = text.replace(old, new)
    assert any(warning.startswith(start) for warning in warnings_of(text, tmp_path))


@pytest.mark.parametrize(
    ("path", "change"),
    [
        (CANMATRIX, {"VALID_DATE": "2000/12/31"}),
        (CANMATRIX, {"PUBLISH_DATE": "2003"}),
        (CANMATRIX, {"SCAN_RESOLUTIO": "4.2 (m. (300 dpi))"}),
        (CANMATRIX, {"VALID_DATE": "-1", "CONTOUR_INTERV": "-1", "STYLE_CODE": "L"}),
        (CANIMAGE, {"NB_LINES": "-1", "ID_SCENE": "-1", "REF_CORNER_NTS": "-1", "MOSAIC": "-1"}),
        (MOSAIC, {"NB_COLUMNS": "2265", "PCT_NTS": "-1"}),
    ],
)
def test_rounding_and_unknown_values_contradict_nothing(path, change, tmp_path):
    assert warnings_of(edited(path, **change), tmp_path) == []


def test_a_grid_that_contradicts_itself_gives_no_pixel_size(tmp_path):
    assert b'uom="m">15<' in iso(MOSAIC)
    assert b"gco:Distance" not in iso(saved(tmp_path / "a.txt", edited(MOSAIC, NB_COLUMNS="2624")))


@pytest.mark.parametrize("path", [CANIMAGE, CANMATRIX], ids=name_of)
def test_an_unknown_standard_is_no_claim_of_conformance(path, tmp_path):
    assert texts(valid(iso(path)), "//gmd:pass") == ["true"]
    data = iso(saved(tmp_path / "a.txt", edited(path, SPEC="-1")))
    assert texts(valid(data), "//gmd:pass/@gco:nilReason") == ["unknown"]
    assert b"states this conformance" not in data
    assert b" SPEC           -1" in isobridge.dumps(isobridge.loads(data), path.parent.name)


@pytest.mark.parametrize(("sheet", "reason"), [("021L14", "inapplicable"), ("340C", "unknown")])
def test_no_second_zone_is_inapplicable_where_the_sheet_lies_in_one(sheet, reason, tmp_path):
    root = valid(iso(saved(tmp_path / "a.txt", edited(CANMATRIX, NTS=sheet))))
    path = "//*[gmi:name/*='Secondary UTM zone']/gmi:rangeElement/@gco:nilReason"
    assert texts(root, path) == [reason]


@needs_shared
@pytest.mark.parametrize("path", samples("nrcan/can*"), ids=name_of)
def test_the_specifications_examples_contradict_nothing(path):
    assert not {"contradiction", "off-sheet", "order"} & {found.code for found in isobridge.validate(path)}
