import csv
import io
import shutil
import zipfile

import pytest

import isobridge
from isobridge.batch.inventory import Entry
from isobridge.batch.inventory_csv import HEADER, csv_row
from isobridge.model import Text

from support import (
    CANMATRIX,
    FIXTURES,
    FOREIGN,
    INPUTS,
    NTDB,
    SHARED,
    iso,
    json_lines,
    needs_shared,
    run,
    saved,
    texts,
    valid,
)

COLUMNS = (
    "file identifier format product code sheet title title_fr abstract abstract_fr keywords keywords_fr "
    "url thumbnail doi licence start end west south east north"
)


def rows_of(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def row_of(**facts):
    return rows_of((HEADER + csv_row(Entry(**facts))).encode())[0]


@pytest.fixture
def archive(tmp_path):
    folder = tmp_path / "archive"
    saved(folder / "maps/021l14.txt", CANMATRIX.read_bytes())
    saved(folder / "broken.h5", "not HDF5")
    saved(folder / "page.xml", "<html><body/></html>")
    with zipfile.ZipFile(folder / "more.zip", "w") as packed:
        packed.write(NTDB, "031g05.txt")
    records = b"".join(iso(path).partition(b"?>")[2] for path in (FOREIGN, FIXTURES / "ntdb/105d.txt"))
    opening = b'<GetRecordByIdResponse xmlns="http://www.opengis.net/cat/csw/2.0.2">'
    saved(folder / "response.xml", opening + records + b"</GetRecordByIdResponse>")
    return folder


@pytest.mark.parametrize("width", [80, 120])
def test_each_record_has_one_aligned_line(archive, width):
    done = run("inspect", archive, status=1, env={"COLUMNS": str(width)})
    heading, *lines = done.out.splitlines()
    assert [line[: heading.index("Format")].strip() for line in lines] == [
        "maps/021l14.txt",
        "more.zip/031g05.txt",
        "response.xml",
        "response.xml",
    ]
    assert [line[heading.index("Format") :].split()[0] for line in lines] == [
        "canmatrix",
        "ntdb",
        "iso",
        "iso",
    ]
    assert max(map(len, lines)) <= width
    assert "broken.h5" in done.err and "page.xml" in done.err and "4 listed" in done.err


def test_json_lines_have_the_failed_input_too(archive):
    broken, sheet, *others = json_lines(run("inspect", archive, "--json", status=1).out)
    assert list(broken) == list(sheet) == [*COLUMNS.split(), "findings"]
    assert (broken["file"], broken["findings"][0]["severity"]) == ("broken.h5", "error")
    assert (sheet["sheet"], len(others)) == ("021L14", 3)


def test_a_lone_zip_is_listed(archive):
    assert json_lines(run("inspect", archive / "more.zip", "--json").out)[0]["format"] == "ntdb"


def test_the_sheet_says_what_the_iso_record_says():
    data = run("inspect", CANMATRIX, "--csv").stdout
    assert data.startswith(b"\xef\xbb\xbf")
    (row,) = rows_of(data)
    assert list(row) == COLUMNS.split()
    root = valid(iso(CANMATRIX))
    title = "gmd:identificationInfo/*/gmd:citation/*/gmd:title"
    assert [row["title"]] == texts(root, f"{title}/gco:CharacterString")
    assert [row["title_fr"]] == texts(root, f"{title}//gmd:LocalisedCharacterString")
    assert float(row["west"]) == float(texts(root, "//gmd:westBoundLongitude")[0])
    assert row["sheet"] == "021L/14"


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@A1", "\tx", "\rx", "'=1", "''-1"])
def test_no_text_becomes_a_formula(text):
    row = row_of(file=text, title=text, keywords=[text, "b"], west=-71.5)
    assert (row["file"], row["title"], row["keywords"]) == (f"'{text}", f"'{text}", f"'{text}; b")
    assert row["west"] == "-71.5"


def test_no_sheet_becomes_a_number_and_other_text_stays():
    row = row_of(code="021E05", sheet="021E05", title="'Tis 021E05")
    assert (row["code"], row["sheet"], row["title"]) == ("021E/05", "021E/05", "'Tis 021E05")


def test_an_untouched_sheet_changes_no_record(tmp_path):
    folder = shutil.copytree(FIXTURES, tmp_path / "in")
    paths = [folder / path.relative_to(FIXTURES) for path in INPUTS]
    for number in range(24):  # Enough for workers.
        record = isobridge.read(FOREIGN)
        record.file_identifier = Text(f"lake-{number}")
        record.identification_info[0].descriptive_keywords[0].keyword.append(Text("on two\n lines"))
        record.identification_info[0].citation.title = Text("'" * (number % 3) + "=1+1, « été »")
        paths.append(saved(folder / f"{number}.xml", isobridge.dumps(record)))
    sheet = saved(tmp_path / "inventory.csv", run("inspect", folder, "--csv").stdout)
    assert len(rows_of(sheet.read_bytes())) == len(paths)
    for path in paths:
        assert iso(path, values=sheet) == iso(path)


@pytest.mark.parametrize("options", [["--stats"], ["--html", "a.html"], ["--csv", "--json"]])
def test_options_that_do_not_fit_are_wrong_usage(options):
    done = run("inspect", FIXTURES, *options, status=2)
    assert options[0] in done.err and not done.out


def test_an_empty_folder_is_an_error(tmp_path):
    done = run("inspect", tmp_path, "--csv", status=1)
    assert "[no-input]" in done.err and not done.out


@needs_shared
def test_an_untouched_inventory_of_real_records_changes_none(tmp_path):
    folder = SHARED / "samples/iso-wide"
    sheet = saved(tmp_path / "sheet.csv", run("inspect", folder, "--csv").stdout)
    run("convert", folder, "-o", f"{tmp_path}/plain/")
    run("convert", folder, "-o", f"{tmp_path}/again/", "--values", sheet)
    plain, again = (
        {path.relative_to(tmp_path / name): path.read_bytes() for path in (tmp_path / name).rglob("*.xml")}
        for name in ("plain", "again")
    )
    assert len(plain) > 200 and [name for name in plain if plain[name] != again[name]] == []
