"""Keyword files as people really have them."""

import re

import pytest

import isobridge

from support import (
    CANIMAGE,
    CANMATRIX,
    KEYWORD_FILES,
    NTDB,
    codes,
    edited,
    errors_of,
    iso,
    name_of,
    saved,
    valid,
)

DESCRIPTION = re.compile(r"(?m)^( (?!COMMENT)\w+ +\S+) \(.*")
VARIANTS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian, unmarked": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "DOS": lambda text: text.replace("\n", "\r\n").encode("cp850") + b"\x1a",
    "CR": lambda text: text.replace("\n", "\r"),
    "doubled CR": lambda text: text.replace("\n", "\r\r\n"),
    "tabs": lambda text: re.sub(" {2,}", "\t", text),
    "padding": lambda text: "".join(f"{line:<80}\n" for line in text.splitlines()),
    "non-breaking spaces": lambda text: text.replace(" ", "\xa0"),
    "non-breaking spaces in Windows-1252": lambda text: text.replace(" ", "\xa0").encode("cp1252"),
    "blank lines": lambda text: text.replace("\n", "\n\n"),
    "no last line end": str.rstrip,
    "a title above": lambda text: "Metadata for the sheet\n======\n" + text,
    "lower case": lambda text: re.sub(
        r"(?m)^ (?!COMMENT|DATA_SET_NAME|SOURCE_NAME).*", lambda line: line[0].lower(), text
    ),
    "no descriptions": lambda text: DESCRIPTION.sub(r"\1", text),
    "French descriptions": lambda text: DESCRIPTION.sub(r"\1 (en français)", text),
    "cut descriptions": lambda text: DESCRIPTION.sub(r"\1 (cut of", text),
    "dashes in dates": lambda text: re.sub(r"(\d{4})/(\d\d)/(\d\d)", r"\1-\2-\3", text),
    "decimal commas": lambda text: re.sub(
        r"(?m)^ (CORNER|COORD|SCAN|PCT_NTS|EDITION).*", lambda line: line[0].replace(".", ","), text
    ),
    "en dashes": lambda text: text.replace(" -1\n", " –1\n"),
    "short sheet": lambda text: re.sub(r"(NTS {12})0(\d\d\w)(\d\d)", r"\1\2/\3", text),
    "misspelt names": lambda text: (
        text.replace("NORTH_E", "NORHT_E")
        .replace("DATA_SET_SEC", "DATASET_SEC")
        .replace("CONTOURS ", "CONTOUR ")
    ),
    "the other code for Quebec": lambda text: re.sub(
        "(PQ|QC) ", lambda code: "QC " if code[1] == "PQ" else "PQ ", text
    ),
}


@pytest.mark.parametrize("path", KEYWORD_FILES, ids=name_of)
def test_every_variant_gives_the_bytes_of_the_clean_file(path, tmp_path):
    clean = iso(path)
    for name, change in VARIANTS.items():
        variant = saved(tmp_path / "any name.dat", change(path.read_text("utf-8")))
        assert iso(variant) == clean, name
        assert codes(isobridge.read(variant).findings) == [], name


@pytest.mark.parametrize("encoding", ["cp1252", "cp850"])
@pytest.mark.parametrize(
    "name",
    [
        "RIVIÈRE",
        "LAC DU PROPHÈTE",
        "SAINTE-ADÈLE",
        "ST-EUGÈNE",
        "STE-THÈCLE",
        "LAC DES CÈDRES",
        "ST-CÔME",
        "Petite île",
        "HÔPITAL",
        "SACRÉ-COEUR",
        "CÔTE-NORD",
        "BAIE-DES-CHÊNES",
        "ÎLE",
        "LAC À JIM",
        "Lac Brûlé",
        "Noël",
        "CHÂTEAU",
        "FRANÇOIS",
    ],
)
def test_the_code_page_is_the_one_that_gives_french(name, encoding, tmp_path):
    text = edited(CANIMAGE, DATA_SET_NAME=name)
    assert f">{name}<".encode() in iso(saved(tmp_path / "a.txt", text.encode(encoding)))


def test_an_encoding_that_cannot_be_told_is_asked_for(tmp_path):
    path = saved(tmp_path / "a.txt", edited(CANIMAGE, DATA_SET_NAME="Łódź").encode("cp1250"))
    assert "--encoding" in errors_of(path)[0].message
    assert "Łódź" in isobridge.read(path, encoding="cp1250").title


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        ("", "empty", None),
        (CANMATRIX.read_text("utf-8")[:500], "cut-off", 20),
        (CANMATRIX.read_text("utf-8").replace(" END            TERRITORY_SECTION\n", ""), "unbalanced", 12),
        (edited(CANMATRIX, NTS="021L17"), "no-such-sheet", 5),
        (edited(CANMATRIX, NTS="069P01"), "no-such-sheet", 5),
        (edited(CANMATRIX, NTS=None), "missing-keyword", 2),
        (edited(CANMATRIX, NTS="021L14_E", EAST_WEST="W"), "contradiction", 18),
        (edited(CANMATRIX, DATE_AVAILABLE="2003/02/30"), "bad-date", 16),
        (edited(CANMATRIX, DATE_AVAILABLE="04/09/2003"), "bad-date", 16),
        (edited(CANMATRIX, PCT_OF_LAND="most"), "not-a-number", 10),
        (edited(CANMATRIX, PCT_OF_LAND="nan"), "not-a-number", 10),
        (edited(CANMATRIX, PCT_OF_LAND="95\n PCT_OF_LAND 90"), "repeated", 11),
        (edited(CANIMAGE, NB_LINES="1,860"), "bad-value", 23),
        (edited(CANIMAGE, CORNER_NW="51.25 -116"), "bad-coordinates", 19),
        (edited(NTDB, COORDINATES="421000 5011000 441000"), "bad-coordinates", 40),
    ],
    ids=lambda value: value if isinstance(value, str) and 0 < len(value) < 20 else "",
)
def test_a_broken_file_gets_one_error_with_its_line(text, code, line, tmp_path):
    path = saved(tmp_path / "a.txt", text)
    assert [(error.code, error.location) for error in errors_of(path)] == [
        (code, f"{path}:{line}" if line else str(path))
    ]


def test_all_errors_come_at_once(tmp_path):
    text = edited(NTDB, NTS="031G99", DATE_AVAILABLE="2001/13/01", NB_KM="far").replace(
        " END            FILE", ""
    )
    assert [error.code for error in errors_of(saved(tmp_path / "a.txt", text))] == [
        "cut-off",
        "no-such-sheet",
        "bad-date",
        "not-a-number",
    ]


def test_a_control_character_is_replaced_and_named(tmp_path):
    path = saved(tmp_path / "a.txt", edited(CANMATRIX, COMMENT="bell\x07here"))
    valid(iso(path))
    assert codes(isobridge.read(path).findings) == ["control-character"]


def test_files_that_were_joined_give_a_record_each(tmp_path):
    text = CANMATRIX.read_text("utf-8")
    path = saved(tmp_path / "a.txt", text + text.replace("021L14", "021L13"))
    assert [record.bbox.west for record in isobridge.read_all(path)] == [-71.5, -72]


def test_joined_files_are_each_of_their_own_product_and_all_their_errors_are_listed(tmp_path):
    path = saved(tmp_path / "a.txt", CANMATRIX.read_bytes() + NTDB.read_bytes())
    assert [isobridge.dumps(record) for record in isobridge.read_all(path)] == [iso(CANMATRIX), iso(NTDB)]
    assert len(errors_of(saved(path, edited(CANMATRIX, NTS="0") + edited(NTDB, NTS="0")))) == 2


@pytest.mark.parametrize(
    "change", [{"VALID_DATE": "1954 (photos 1948)"}, {"NTS": "021L14 (West)"}, {"PCT_OF_LAND": "9 (about)"}]
)
def test_words_in_parentheses_where_no_description_belongs_are_named(change, tmp_path):
    assert codes(isobridge.read(saved(tmp_path / "a.txt", edited(CANMATRIX, **change))).findings) == [
        "not-carried"
    ]
