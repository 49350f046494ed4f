"""`--values`: a sheet of corrections and additions."""

import csv
import pickle
import shutil

import pytest
from lxml import etree

import isobridge
from isobridge.discovery.view import View
from isobridge.formats.values import file

from support import (
    ASF,
    CANIMAGE,
    CANMATRIX,
    FOREIGN,
    HALF_SHEET,
    INPUTS,
    NTDB,
    PORTAL,
    codes,
    h5_content,
    iso,
    json_lines,
    lines_of,
    name_of,
    run,
    saved,
    texts,
    valid,
)

CODES = "//gmd:identificationInfo/*/gmd:citation/*/gmd:identifier/*/gmd:code"
EVERYTHING = {
    "title": "A {sheet} [[map]]",
    "title_fr": "Une carte",
    "abstract": "Rivers.",
    "keywords": "eels; weirs",
    "keywords_fr": "anguilles; barrages",
    "url": "https://example.org/a b.zip;v=1; https://example.org/b.zip",
    "thumbnail": "https://example.org/a.png",
    "doi": "doi:10.5555/A1",
    "licence": "cc-by-4.0",
    "new_identifier": "ours-1",
}


@pytest.fixture
def sheet(tmp_path):
    def write(*rows):
        path = tmp_path / "values.csv"
        with path.open("w", newline="", encoding="utf-8") as stream:
            writer = csv.DictWriter(stream, list({column: None for row in rows for column in row}))
            writer.writeheader()
            writer.writerows(rows)
        return path

    return write


@pytest.mark.parametrize(
    ("path", "key", "matches"),
    [
        (CANMATRIX, {"sheet": "21L/14"}, True),
        (CANMATRIX, {"sheet": "21 l 14"}, True),
        (CANMATRIX, {"sheet": "21L"}, False),
        (CANMATRIX, {"sheet": "21L14", "product": "NTDB"}, False),
        (HALF_SHEET, {"sheet": "92B/6 W"}, True),
        (HALF_SHEET, {"sheet": "92B/6"}, True),
        (HALF_SHEET, {"sheet": "92B/6 E"}, False),
        (CANMATRIX, {"file": "021L14"}, True),
        (CANMATRIX, {"file": ".\\canmatrix\\021l14.txt"}, True),
        (CANMATRIX, {"file": "ntdb/021l14.txt"}, False),
        (CANMATRIX, {"file": "other.txt", "sheet": "021L14"}, False),
        (CANMATRIX, {"file": "021l14.txt", "sheet": "2.10E+06"}, True),
        (ASF, {"code": ASF.stem.lower()}, True),
    ],
)
def test_a_row_is_matched_by_its_most_specific_key(sheet, path, key, matches):
    assert (isobridge.read(path, values=sheet(key | {"title": "Ours"})).title == "Ours") == matches


@pytest.mark.parametrize("path", [CANMATRIX, CANIMAGE, NTDB, ASF, FOREIGN], ids=name_of)
def test_every_column_is_applied_once(sheet, tmp_path, path):
    values = sheet({"identifier": isobridge.read(path).file_identifier} | EVERYTHING)
    data = iso(path, values=values)
    root = valid(data)
    assert texts(root, "gmd:fileIdentifier") == ["ours-1"]
    assert texts(root, "//gmd:citation/*/gmd:title/gco:CharacterString") == ["A {sheet} [[map]]"]
    assert texts(root, "//gmd:citation/*/gmd:title//gmd:LocalisedCharacterString") == ["Une carte"]
    assert texts(root, "//gmd:keyword[*='weirs']//gmd:LocalisedCharacterString") == ["barrages"]
    assert texts(root, "//gmd:onLine//gmd:URL")[-2:] == [
        "https://example.org/a%20b.zip;v=1",
        "https://example.org/b.zip",
    ]
    assert texts(root, "//gmd:graphicOverview//gmd:fileName")[0] == "https://example.org/a.png"
    assert texts(root, CODES)[-1] == "https://doi.org/10.5555/A1"
    assert "Creative Commons Attribution 4.0" in texts(root, "//gmd:useLimitation")[0]
    assert iso(saved(tmp_path / "a.xml", data), values=values) == data


@pytest.mark.parametrize(
    ("path", "format"), [(CANMATRIX, "canmatrix"), (CANIMAGE, "canimage"), (NTDB, "ntdb"), (ASF, "asf-h5")]
)
def test_the_source_still_comes_back(sheet, tmp_path, path, format):
    record = isobridge.loads(iso(path, values=sheet({"file": path.name} | EVERYTHING)))
    if path == ASF:
        isobridge.write(record, tmp_path / "back.h5", format, data=ASF)
        assert h5_content(tmp_path / "back.h5") == h5_content(ASF)
    else:
        assert lines_of(isobridge.dumps(record, format).decode()) == lines_of(path.read_text("utf-8"))


@pytest.mark.parametrize("path", INPUTS, ids=name_of)
def test_what_a_record_already_says_changes_nothing(sheet, path):
    view = View(isobridge.read(path))
    words = [keyword.text for keyword in view.keywords]
    row = {
        "identifier": view.identifier,
        "title": view.title,
        "title_fr": view.title.translations.get("fra"),
        "abstract": view.abstract,
        "keywords": "; ".join(words),
        "keywords_fr": "; ".join(word.translations.get("fra", "") for word in words),
        "url": "; ".join(link.url for link in view.links),
        "licence": view.licence and view.licence.text,
        "start": "1066",
    }
    assert iso(path, values=sheet(row)) == iso(path)


def test_a_licence_replaces_the_templates(sheet):
    root = valid(iso(CANMATRIX, template=PORTAL, values=sheet({"sheet": "21L14", "licence": "Ask us"})))
    assert set(texts(root, "//gmd:useLimitation")) == {"Ask us"}


def test_other_columns_are_fields(sheet, tmp_path):
    template = saved(tmp_path / "t.toml", 'title = { en = "Map {shelf}", fr = "Carte {shelf}" }')
    values = sheet({"sheet": "21L14", "Shelf": "{one}", "shelf_fr": "un", "titel": "x"})
    record = isobridge.read(CANMATRIX, template=template, values=values)
    assert (record.title, record.title.translations) == ("Map {one}", {"fra": "Carte un"})
    assert codes(record.findings) == ["unused-column"]


def test_bad_cells_and_repeated_rows_are_named(sheet):
    values = sheet(
        {"file": "021l14", "title": "B", "doi": "soon"}, {"sheet": "21L14", "title": "A", "url": "a.zip"}
    )
    record = isobridge.read(CANMATRIX, values=values)
    found = [(each.code, each.location[-2:]) for each in record.findings if each.severity == "warning"]
    assert found == [("repeated-row", ":2"), ("bad-cell", ":3"), ("bad-cell", ":2")]
    assert record.title == "B" and "a.zip" not in record.urls


def test_only_a_changed_row_converts_again(sheet, tmp_path):
    for path in (CANMATRIX, CANIMAGE, NTDB):
        shutil.copy(path, tmp_path)

    def converted(*rows):
        report = tmp_path / "out/report.jsonl"
        report.parent.mkdir(exist_ok=True)
        done = run(
            "convert",
            tmp_path,
            "-o",
            report.parent,
            "--values",
            sheet(*rows),
            "--report",
            report,
            "--jobs",
            2,
        )
        lines = json_lines(report.read_text())
        assert "passed over" not in done.err
        return [line["input"][-10:-4] for line in lines if line["status"] == "converted"], done.err

    first, second = {"sheet": "21L/14", "title": "A"}, {"sheet": "31G/5", "title": "B"}
    assert converted(first, second)[0] == ["021l14", "031g05", "082o04"]
    names, said = converted(
        {"sheet": "2.10E+06", "title": "C"}, second, first, {"sheet": "1A1", "title": "D"}
    )
    assert names == [] and said.count("[unmatched-row]") == 2
    assert "values.csv:2" in said and "'2.10E+06'" in said and "021E05" in said and "values.csv:5" in said
    assert converted(first | {"title": "E"}, second)[0] == ["021l14"]
    assert converted(first | {"title": "E"}, {"file": "082o04", "title": "F"})[0] == ["031g05", "082o04"]


def test_the_sheet_is_not_overwritten_and_strict_counts_its_rows(sheet):
    values = sheet({"sheet": "1A1", "title": "A"})
    assert "[overwrite]" in run("convert", CANMATRIX, "--values", values, "-o", values, status=1).err
    assert (
        "[unmatched-row]" in run("convert", CANMATRIX, values, "--values", values, "--strict", status=1).err
    )


def test_a_worker_reads_the_sheet_itself(sheet):
    rows = [{"file": number, "title": "A", "shelf": "B"} for number in range(500)]
    sent = pickle.dumps(file.Values.open(str(sheet(*rows))))
    assert len(sent) < 1000
    file._parsed.clear()
    assert pickle.loads(sent).rows.fields == ["shelf"]
    file._parsed.clear()
    sheet(*rows[1:])
    with pytest.raises(isobridge.IsobridgeError, match="changed during the run"):
        _ = pickle.loads(sent).rows


def test_a_named_link_meets_hnap(sheet):
    row = {"sheet": "21L14", "url": "https://example.org/a.zip", "doi": "10.5555/a", "keywords": "eels"}
    row |= {"url_name": "Scan", "url_name_fr": "Image", "keywords_fr": "anguilles"}
    row |= {"url_description": "Dataset;ZIP;eng", "url_description_fr": "Données;ZIP;eng"}
    row |= {"thumbnail": "https://example.org/a.png", "licence": "OGL-Ontario"}
    data = isobridge.dumps(isobridge.read(CANMATRIX, template=PORTAL, values=sheet(row)), "hnap")
    link = "//gmd:onLine/*[gmd:linkage/gmd:URL='https://example.org/a.zip']"
    assert texts(etree.fromstring(data), f"{link}/gmd:name//gmd:LocalisedCharacterString") == ["Image"]


def test_a_rows_link_is_worded_like_the_templates_so_that_hnap_takes_it(sheet):
    values = sheet({"sheet": "21L14", "url": "https://example.org/a.zip, https://example.org/b.zip"})
    root = valid(isobridge.dumps(isobridge.read(CANMATRIX, template=PORTAL, values=values), "hnap"))
    assert texts(root, "//gmd:onLine//gmd:URL")[1:] == [
        "https://example.org/a.zip",
        "https://example.org/b.zip",
    ]
    assert texts(root, "//gmd:onLine//gmd:name/gco:*") == ["Download CanMatrix 021L14"] * 3


def test_a_doi_is_corrected_and_an_edited_box_is_named(sheet):
    data = iso(CANMATRIX, values=sheet({"sheet": "21L14", "doi": "10.5555/old"}))
    row = {"sheet": "21L14", "doi": "10.5555/new", "west": "-75", "north": "47", "start": "1900"}
    record = isobridge.loads(data, values=sheet(row))
    assert b"10.5555/old" not in isobridge.dumps(record)
    assert b'"https://doi.org/10.5555/new"' in isobridge.dumps(record, "stac")
    assert record.findings[-1].message.startswith("west and start cannot be changed")


def test_a_field_in_an_address_is_escaped(sheet, tmp_path):
    template = saved(
        tmp_path / "t.toml", 'thumbnail = "https://example.org/{call}.png#top"\n[[links]]\nurl = "{page}"'
    )
    values = sheet({"sheet": "21L14", "call": "G3400 #2", "page": "https://example.org/?id=2"})
    root = valid(iso(CANMATRIX, template=template, values=values))
    assert texts(root, "//gmd:fileName | //gmd:onLine//gmd:URL") == [
        "https://example.org/G3400%20%232.png#top",
        "https://example.org/?id=2",
    ]


def test_a_column_of_addresses_that_nothing_uses_is_a_warning(sheet):
    values = sheet({"sheet": "21L14", "Preview": "https://example.org/a.png", "Notes": "torn"})
    said = run("convert", CANMATRIX, "--values", values).err
    assert "warning: the column 'preview'" in said and "info: the column 'notes'" in said


def test_a_thumbnail_does_not_enter_the_sidecar(sheet):
    sidecar = ASF.with_suffix(".xml")
    record = isobridge.read(
        sidecar, values=sheet({"file": sidecar.name, "thumbnail": "https://example.org/a.png"})
    )
    assert isobridge.dumps(record, "asf-xml") == isobridge.dumps(isobridge.read(sidecar), "asf-xml")
