import random
import re

import pytest

import isobridge
from isobridge.formats.nrcan.values import code_lists

from support import (
    CANIMAGE,
    CANMATRIX,
    FOREIGN,
    HALF_SHEET,
    KEYWORD_FILES,
    MOSAIC,
    NTDB,
    codes,
    compare,
    edited,
    iso,
    lines_of,
    name_of,
    needs_shared,
    samples,
    saved,
    texts,
    through_iso,
    valid,
)


def assert_comes_back(text, format, tmp_path):
    data, findings = through_iso(saved(tmp_path / "source.txt", text), format, tmp_path)
    assert lines_of(data.decode()) == lines_of(text)
    assert "not-carried" not in codes(findings)
    assert through_iso(saved(tmp_path / "ours.txt", data), format, tmp_path)[0] == data


@pytest.mark.parametrize("path", KEYWORD_FILES, ids=name_of)
def test_a_file_in_the_specifications_columns_comes_back_line_for_line(path, tmp_path):
    assert_comes_back(path.read_text("utf-8"), path.parent.name, tmp_path)


@needs_shared
@pytest.mark.parametrize("path", samples("nrcan/*"), ids=name_of)
def test_the_specifications_examples_differ_only_by_their_slips(path, tmp_path):
    data, _ = through_iso(path, path.name.split("-")[0], tmp_path)
    differences = compare().differences(path, saved(tmp_path / "back.txt", data))
    keywords = {re.search(r"'(\w+)'", line)[1] for line in differences}
    slips = {"MAP_EDITION", "NORHT_EDGE", "NORTH_EDGE", "NB_THEMES", "BEGIN", "END"}
    assert keywords == (slips if "ntdb" in path.name else set())
    assert max(map(len, data.decode().splitlines())) <= 80


@pytest.mark.parametrize(
    ("path", "change"),
    [
        (
            NTDB,
            dict.fromkeys(["DATA_SET_NAME", "ZONE_NUMBER_1", "EDITION_VERSIO", "DATE_AVAILABLE", "COMMENT"]),
        ),
        (
            NTDB,
            {
                "NB_POLYGONS": "7",
                "ZONE_NUMBER_1": "-1",
                "VALID_DATE": "-1",
                "SOURCE_NAME": "-1",
                "NAME": "ZZ (Mines)",
            },
        ),
        (
            NTDB,
            {
                "ACTION": "REV.HD< (Updating of entities; Hydrography in part)",
                "DIMENSION": "4D",
            },
        ),
        (NTDB, {"ACTION": "REV.AD+CH+CO+FO+GE+HD", "SOURCE_TYPE": "LIDAR (Laser scan)"}),
        (
            CANMATRIX,
            {"PROVINCE": "NL (Labrador (and the island))", "PLAN_ACCURACY": "-1", "ALTI_ACCURACY": "9"},
        ),
        (
            CANMATRIX,
            {"DATUM": "WGS84 (World Geodetic System)", "SPEC": "2.0 (Standards 2.0)", "MAP_EDITION": "-1"},
        ),
        (
            CANMATRIX,
            {"ZONE_NUMBER_1": "23", "DATUM": "NAD27 (North American Datum of 1927)", "DATE_AVAILABLE": "-1"},
        ),
        (
            CANMATRIX,
            {"DATA_SET_NAME": "A & B (<C>)", "PUBLISH_DATE": "-1", "RADIOMETRY": "-1", "FORMAT": "-1"},
        ),
        (
            CANIMAGE,
            {"NB_COORD": "9", "NB_LINES": "-1", "PCT_CLOUDS": "-1", "CORNER_SE": "-1", "ID_SCENE": "-1"},
        ),
        (CANMATRIX, {"FORMAT": "MrSID"}),
        (MOSAIC, {"ZONE_NUMBER": "-1", "PCT_CLOUDS": "100 (95-100 %)", "PCT_ICE": "37", "PRECISION": "-1"}),
    ],
)
def test_unknown_absent_and_unusual_values_come_back(path, change, tmp_path):
    assert_comes_back(edited(path, **change), path.parent.name, tmp_path)


def test_unknown_keywords_and_sections_come_back_in_their_places(tmp_path):
    text = NTDB.read_text("utf-8")
    for after, added in {
        " BEGIN          TERRITORY_SECTION\n": " REGION         EAST (Eastern)\n",
        " PLAN_ACCU_RES  8\n": " OPERATOR       42\n OPERATOR       43\n",
        " END            POLYGON\n": " BETWEEN        polygons\n",
        " END            INTEGRATION_SECTION\n": " BEGIN          Q\n SCORE          9\n END            Q\n",
    }.items():
        text = text.replace(after, after + added, 1)
    assert codes(isobridge.read(saved(tmp_path / "a.txt", text)).findings) == ["unknown-keyword"] * 5
    assert_comes_back(text, "ntdb", tmp_path)


def square(x, y, size):
    x, y = 430000 + x, 5015000 + y
    return f"{x} {y} {x + size} {y} {x + size} {y + size} {x} {y + size} {x} {y}"


def with_rings(*rings):
    start = NTDB.read_text("utf-8")
    return re.sub(r"( COORDINATES.*\n)+", f" COORDINATES {' ## '.join(rings)}\n", start, count=1)


def test_rings_are_nested_by_containment_and_come_back_in_their_order(tmp_path):
    hole, outer, island, other = (
        square(1000, 1000, 3000),
        square(0, 0, 5000),
        square(2000, 2000, 500),
        square(8000, 0, 900),
    )
    path = saved(tmp_path / "a.txt", with_rings(hole, other, island, outer))
    first = valid(iso(path)).xpath("(//*[local-name()='EX_BoundingPolygon'])[1]")[0]
    assert sorted(texts(first, ".//gml:exterior")) == sorted([outer, island, other])
    assert texts(first, ".//gml:Polygon[gml:interior]//gml:posList") == [outer, hole]
    lines = through_iso(path, "ntdb", tmp_path)[0].decode().split("ENTITIES")[0].splitlines()
    assert " ".join(line[16:] for line in lines if "COORDINATES" in line) == " # # ".join(
        [hole, other, island, outer]
    )


def test_an_open_ring_is_closed_in_iso_and_comes_back_open(tmp_path):
    ring = square(0, 0, 900).rsplit(" ", 2)[0]
    path = saved(tmp_path / "a.txt", with_rings(ring))
    assert codes(isobridge.read(path).findings) == ["open-ring"]
    assert texts(valid(iso(path)), "//gml:posList")[0] == square(0, 0, 900)
    assert f" COORDINATES    {ring}\n ENTITIES" in through_iso(path, "ntdb", tmp_path)[0].decode()


@pytest.mark.parametrize(
    ("path", "old", "new", "line"),
    [
        (CANMATRIX, ">3.01<", ">3.02<", "EDITION_VERSIO 3.02"),
        (CANMATRIX, ">Quebec<", ">Ontario<", "PROVINCE       ON (Ontario)"),
        (CANMATRIX, "EPSG:26919", "EPSG:26719", "DATUM          NAD27 (North American Datum of 1927)"),
        (CANMATRIX, "<gco:Real>25<", "<gco:Real>60<", "PLAN_ACCURACY  C (75m. (50K)/375m. (250K))"),
        (CANMATRIX, ">2003-04-09<", ">2005-01-31<", "DATE_AVAILABLE 2005/01/31"),
        (CANMATRIX, ">QUÉBEC<", ">Lévis<", "DATA_SET_NAME  Lévis"),
        (CANIMAGE, "<gco:Real>0<", "<gco:Real>30<", "PCT_CLOUDS     30 (25-34.999 %)"),
        (CANIMAGE, "Snow above", "word " * 13 + "snow above", "COMMENT        snow above the tree line."),
        (
            CANIMAGE,
            "<gml:pos>51.2500000 -116.0000000",
            "<gml:pos>51.251 -116",
            "CORNER_NW      -116.0000000 51.2510000",
        ),
        (HALF_SHEET, "more than 100 m", "30 m", "PLAN_ACCURACY  B (50m. (50K)/250m. (250K))"),
        (NTDB, ">NTDB<", ">BNDT<", "NB_POLYGONS    2"),
        (NTDB, ">1987<", ">1988-03<", "VALID_DATE     1988/03"),
        (NTDB, "(REV.RR)", "(REV.HP)", "ACTION         REV.HP (Updating of hypsography)"),
    ],
)
def test_an_edit_in_the_iso_record_arrives(path, old, new, line, tmp_path):
    data, _ = through_iso(path, path.parent.name, tmp_path, lambda text: text.replace(old, new))
    assert f" {line}" in data.decode().splitlines()


def test_an_edit_that_has_no_keyword_is_named_and_one_that_cannot_fit_is_an_error(tmp_path):
    _, findings = through_iso(
        CANMATRIX, "canmatrix", tmp_path, lambda text: text.replace("Scanned and", "Old and")
    )
    assert [finding.code for finding in findings] == ["not-carried"]
    assert "identificationInfo/abstract 'Old and" in findings[0].message
    with pytest.raises(isobridge.IsobridgeError, match="PROVINCE has no code for 'Atlantis Major'"):
        through_iso(
            CANMATRIX, "canmatrix", tmp_path, lambda text: text.replace(">Quebec<", ">Atlantis Major<")
        )


@pytest.mark.parametrize("format", ["canimage", "canmatrix", "ntdb"])
def test_a_foreign_record_gives_what_it_can(format):
    findings = []
    lines = [
        line.split(None, 1)
        for line in lines_of(isobridge.dumps(isobridge.read(FOREIGN), format, findings=findings).decode())
    ]
    for line in (
        ["NTS", "052E16"],
        ["PROVINCE", "ON (Ontario)"],
        ["DATE_AVAILABLE", "2018/11/02"],
        ["PCT_OF_LAND", "-1"],
    ):
        assert line in lines
    assert any(finding.code == "not-carried" and "abstract" in finding.message for finding in findings)


def test_every_required_keyword_without_a_source_is_listed():
    with pytest.raises(
        isobridge.IsobridgeError, match=r"NTS.*SYSTEM_COORD.*CORNER_NW.*CORNER_NE.*CORNER_SE.*CORNER_SW"
    ):
        isobridge.dumps(isobridge.Record(), "canimage")


def coded(dice, kind):
    code, term = dice.choice(list(kind.terms.items()))
    text = f"{code} ({term.description or term.english})"
    return text if len(text) <= 64 else code


def generated(dice):
    def number(low, high):
        return dice.choice([str(dice.randint(low, high)), "-1"])

    day = f"{dice.randint(1950, 2005)}/{dice.randint(1, 12):02}/{dice.randint(1, 28):02}"
    words = " ".join(dice.choices(["ÎLE", "(EST)", "&", "<B>", "L'ANSE", "100", "!"], k=4))
    common = {"DATA_SET_NAME": words, "PCT_OF_LAND": number(0, 100), "DATE_AVAILABLE": day, "COMMENT": words}
    common["EDITION_VERSIO"] = f"{dice.randint(1, 99)}.{dice.randint(0, 99):02}"
    yield (
        CANMATRIX,
        common
        | {
            "NTS": f"{dice.randint(0, 119):03}{dice.choice('ABCDEFGH')}{dice.randint(1, 16):02}",
            "PROVINCE": coded(dice, code_lists.PROVINCES),
            "ZONE_NUMBER_1": number(7, 23),
            "EAST_WEST": coded(dice, code_lists.PORTIONS),
            "STYLE_CODE": coded(dice, code_lists.STYLES),
            "VALID_DATE": dice.choice([day, day[:4], day[:7], "-1"]),
            "PLAN_ACCURACY": coded(dice, code_lists.PLANIMETRIC_CLASSES),
            "ALTI_ACCURACY": coded(dice, code_lists.ALTIMETRIC_CLASSES),
            "UNIT_CONTOURS": coded(dice, code_lists.CONTOUR_UNITS),
            "CONT_AUXILIARY": number(0, 200),
        },
    )
    yield (
        dice.choice([CANIMAGE, MOSAIC]),
        common
        | {
            "MOSAIC": coded(dice, code_lists.ONE_OR_ZERO),
            "NB_COLUMNS": number(1, 99999),
            "ACQUIS_DATE": dice.choice([day, "-1"]),
            "PRECISION": number(1, 999),
            "PCT_NTS": f"{dice.uniform(0.001, 100):.3f}",
            "COORDINATES": None,
        },
    )
    yield (
        NTDB,
        common
        | {
            "PROVINCE": coded(dice, code_lists.NTDB_PROVINCES),
            "WEST_EDGE": coded(dice, code_lists.EDGES),
            "SOURCE_TYPE": coded(dice, code_lists.SOURCE_TYPES),
            "ACTION": coded(dice, code_lists.ACTIONS),
            "VALID_DATE": dice.choice([day[:7], day[:5] + "-1"]),
            "PLAN_ACCU_QUAL": coded(dice, code_lists.QUALIFIERS),
            "PLAN_ACCURACY": number(1, 999),
            "NAME": coded(dice, code_lists.THEMES),
            "NB_KM": number(0, 999999),
        },
    )


@pytest.mark.parametrize("seed", range(25))
def test_generated_files_are_valid_on_the_way_and_come_back(seed, tmp_path):
    for path, change in generated(random.Random(seed)):
        text = edited(path, **change)
        valid(iso(saved(tmp_path / "a.txt", text)))
        assert_comes_back(text, path.parent.name, tmp_path)


@pytest.mark.parametrize(
    ("old", "new"), [('uom="ft">100', 'uom="m">30'), ("more than 100 m", "more than 50 m")]
)
def test_an_edit_that_would_arrive_with_another_meaning_is_an_error(old, new, tmp_path):
    with pytest.raises(isobridge.IsobridgeError, match=r"CONTOUR_INTERV is in ft|PLAN_ACCURACY has no class"):
        through_iso(HALF_SHEET, "canmatrix", tmp_path, lambda text: text.replace(old, new))


@pytest.mark.parametrize(
    ("title", "west", "east", "sheet"),
    [
        ("Canada DEM 100m grid", "-141", "-52", None),
        ("Geology of 52E/15 and 52E/16", "-95", "-94", None),
        ("Part of 52 E/16", "-94.3", "-94.1", "052E16"),
        ("NTS 52E, north-east", "-94.9", "-94.1", "052E"),
        ("A half", "-94.25", "-94", "052E16_E"),
    ],
)
def test_a_foreign_records_sheet_must_agree_with_its_box(title, west, east, sheet, tmp_path):
    text = (
        FOREIGN.read_text()
        .replace("Lake depths near Kenora", title)
        .replace("-94.50", west)
        .replace("-94.00", east)
    )
    record, findings = isobridge.read(saved(tmp_path / "a.xml", text)), []
    if sheet is None:
        with pytest.raises(isobridge.IsobridgeError, match="nothing for NTS"):
            isobridge.dumps(record, "canmatrix")
    else:
        assert (
            f" NTS            {sheet}\n" in isobridge.dumps(record, "canmatrix", findings=findings).decode()
        )
        assert "assumed" in codes(findings)


def test_nothing_is_called_lost_that_comes_back(tmp_path):
    short = saved(tmp_path / "a.txt", edited(CANIMAGE, CORNER_NW="-116 51.25"))
    assert through_iso(short, "canimage", tmp_path)[1] == []
    plain, findings = saved(tmp_path / "a.xml", isobridge.dumps(isobridge.read(HALF_SHEET), "iso-gmd")), []
    isobridge.dumps(isobridge.read(plain), "canmatrix", findings=findings)
    assert findings == []
