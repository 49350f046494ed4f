"""Two values of an NTDB file that cannot both hold."""

import re

import pytest

import isobridge

from support import FIXTURES, NTDB, edited, errors_of, saved

WHITEHORSE = FIXTURES / "ntdb/105d.txt"


def warnings_of(text, tmp_path):
    findings = isobridge.read(saved(tmp_path / "a.txt", text)).findings
    return [f"{found.code}: {found.message}" for found in findings if found.severity != "info"]


@pytest.mark.parametrize(
    ("change", "start"),
    [
        ({"PROVINCE": "BC"}, "off-sheet: PROVINCE is BC"),
        ({"PROVINCE": "QC"}, "repeated: PROVINCE"),
        ({"ZONE_NUMBER_2": "9"}, "off-sheet: ZONE_NUMBER_2 is 9"),
        ({"ZONE_NUMBER_2": "18"}, "contradiction: ZONE_NUMBER_2 is 18"),
        ({"PCT_OF_LAND": "0"}, "domain: PCT_OF_LAND 0"),
        ({"FORMAT": "CCOGIF-P3.0\n FORMAT         CCOGIF-P3.0"}, "repeated: FORMAT"),
        ({"CONTOUR_INTERV": "25"}, "contradiction: CONTOUR_INTERV is 25, but with UNIT_CONTOURS M"),
        ({"UNIT_CONTOURS": "P"}, "contradiction: CONTOUR_INTERV is 10, but with UNIT_CONTOURS P"),
        ({"UNIT_CONTOURS": "X"}, "contradiction: CONTOUR_INTERV is 10, but UNIT_CONTOURS"),
        ({"UNIT_CONTOURS": "X", "CONTOUR_INTERV": "-1", "NAME": "HP"}, "contradiction: UNIT_CONTOURS"),
        ({"CONT_AUXILIARY": "20"}, "contradiction: CONT_AUXILIARY is 20"),
        ({"MAP_EDITION": "5"}, "contradiction: MAP_EDITION is 5"),
        ({"VALID_DATE": "2001/06"}, "contradiction: VALID_DATE 2001/06 is after DATE_AVAILABLE"),
        ({"ID_POLYGON": "0002"}, "repeated: ID_POLYGON 0002"),
        ({"ID_POLYGON": "0003"}, "order: ID_POLYGON 0002 follows 0003"),
        ({"POL_ED_VER": "10.00"}, "contradiction: POL_ED_VER 10.00 is later than EDITION_VERSIO 4.03"),
        ({"EDITION_VERSIO": "5.00", "POL_ED_VER": "5.00"}, "order: POL_ED_VER 4.03 follows 5.00"),
        ({"ENTITIES": "P 20-10"}, "order: ENTITIES has 10 after 20"),
        ({"SOURCE_NAME": "SPOT"}, "contradiction: SOURCE_NAME 'SPOT' is no source of SOURCE_TYPE REPRO"),
        ({"SOURCE_TYPE": "SAT"}, "contradiction: SOURCE_NAME '031G05-ED4'"),
        ({"SOURCE_NAME": "092B06-ED4"}, "off-sheet: SOURCE_NAME names the map 092B06"),
        ({"SOURCE_NAME": "BDTC-PQ-1987+ON-2004"}, "contradiction: SOURCE_NAME has names validated in 2004"),
        ({"PLAN_ACCU_QUAL": "I"}, "contradiction: PLAN_ACCURACY is 20"),
        ({"ALTI_ACCU_QUAL": "I"}, "contradiction: ALTI_ACCURACY is 10"),
        ({"ACTION": "REH.COMP"}, "contradiction: IMPACT_ACT_P is N"),
        ({"ACTION": "ACQ.TO"}, "contradiction: ACTION is work on TO"),
        ({"NAME": "RR"}, "repeated: NAME 'Road network'"),
        ({"AVAIL_THEME": "N", "NB_KM": "0", "NB_POINTS": "0"}, "contradiction: RESOLUTION is 50000"),
        ({"AVAIL_THEME": "N", "RESOLUTION": "-1", "NB_KM": "0"}, "contradiction: NB_POINTS is 48"),
        ({"AVAIL_THEME": "N", "RESOLUTION": "-1", "NB_POINTS": "0"}, "contradiction: NB_KM is 2210"),
    ],
)
def test_a_contradiction_is_one_warning(change, start, tmp_path):
    (warning,) = warnings_of(edited(NTDB, **change), tmp_path)
    assert warning.startswith(start)


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"VALID_DATE": "2001/05"},
        {"VALID_DATE": "2001/-1"},
        {"UNIT_CONTOURS": "P", "CONTOUR_INTERV": "50", "CONT_AUXILIARY": "25"},
        {"SOURCE_NAME": "031G05-ED4+031G06-ED2"},
        {"SOURCE_TYPE": "BDN", "SOURCE_NAME": "PHOTOS.ON"},
        {"ACTION": "REH.COMP", "IMPACT_ACT_P": "O"},
        {"RESOLUTION": "250000"},
        dict.fromkeys(("MAP_EDITION", "EDITION_VERSIO", "UNIT_CONTOURS", "SOURCE_TYPE", "ID_POLYGON"), "-1"),
    ],
    ids=str,
)
def test_what_the_specification_allows_is_no_warning(change, tmp_path):
    assert warnings_of(edited(NTDB, **change), tmp_path) == []


def test_some_theme_is_at_the_sheets_scale(tmp_path):
    (warning,) = warnings_of(edited(WHITEHORSE, RESOLUTION="50000"), tmp_path)
    assert warning.startswith("contradiction: RESOLUTION is 50000 in every theme, but 105D")


def test_a_complete_enhancement_covers_the_sheet(tmp_path):
    (warning,) = warnings_of(re.sub(r"REV\.RR.*", "REH.COMP", edited(NTDB)), tmp_path)
    assert warning.startswith("contradiction: ACTION REH is an enhancement of all of 031G05")


@pytest.mark.parametrize("date", ["soon", "1987/13", "03/04/1987"])
def test_a_date_error_asks_for_the_keywords_own_form(date, tmp_path):
    (by_month,) = errors_of(saved(tmp_path / "a.txt", edited(NTDB, VALID_DATE=date)))
    (by_day,) = errors_of(saved(tmp_path / "b.txt", edited(NTDB, DATE_AVAILABLE=date)))
    assert "Write YYYY/MM" in by_month.message and "DD" not in by_month.message
    assert "Write YYYY/MM/DD" in by_day.message


def test_the_most_polygons_come_back(tmp_path):
    text = edited(WHITEHORSE, NB_POLYGONS=999)
    polygon = re.search(r"(?s) BEGIN +POLYGON\n.*? END +POLYGON\n", text)[0]
    polygons = "".join(polygon.replace("0001", f"{number + 1:04}") for number in range(999))
    path, findings = saved(tmp_path / "a.txt", text.replace(polygon, polygons)), []
    back = isobridge.dumps(isobridge.read(path), "ntdb", findings=findings)
    assert back.count(b"ID_POLYGON") == 999 and not findings


def test_there_are_no_half_sheets(tmp_path):
    assert warnings_of(edited(NTDB, NTS="031G05_E"), tmp_path)[0].startswith("domain: NTS is 031G05_E")
