import datetime
import io

import openpyxl
import pytest

import isobridge
from isobridge.io.sheets import read_sheet
from isobridge.io.source import MemoryFile

from support import codes

PLAIN = 'Sheet,Title FR\n21L/14,"Québec; Lévis, Île d\'Orléans"\n'
CELLS = {"sheet": "21L/14", "title_fr": "Québec; Lévis, Île d'Orléans"}
SEMICOLONS = PLAIN.replace(",T", ";T").replace(',"', ';"')


def sheet_of(data):
    return read_sheet(MemoryFile(data.encode() if isinstance(data, str) else data, "v"), ("sheet", "file"))


def workbook(*rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


FORMS = {
    "plain": PLAIN,
    "a mark and CRLF": PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
    "semicolons in Windows-1252": SEMICOLONS.encode("cp1252"),
    "old Mac": PLAIN.replace("\n", "\r").encode("mac_roman"),
    "DOS": PLAIN.encode("cp850"),
    "tabs in UTF-16": PLAIN.replace(",T", "\tT").replace(',"', '\t"').encode("utf-16"),
    "a line that names the separator": "sep=;\n" + SEMICOLONS,
    "a title and empty rows": "Sheet;\n;\n" + SEMICOLONS.replace("\n", ";;\n;;\n"),
    "a workbook": workbook(["Our maps"], [], [None, "SHEET", "title-fr"], [], [None, *CELLS.values()]),
}


@pytest.mark.parametrize("name", FORMS)
def test_every_form_gives_the_same_cells(name):
    sheet = sheet_of(FORMS[name])
    assert (sheet.columns, [row.cells for row in sheet.rows]) == (["sheet", "title_fr"], [CELLS])
    assert codes(sheet.findings) == []


def test_a_row_knows_its_line_and_loses_its_protection():
    rows = sheet_of('sheet,title\n="021E05","two\nlines"\n\n31G5,\'=1+1\n').rows
    assert rows == [(2, {"sheet": "021E05", "title": "two\nlines"}), (5, {"sheet": "31G5", "title": "=1+1"})]


def test_a_workbooks_numbers_and_dates_are_as_shown():
    sheet = sheet_of(workbook(["sheet", "scanned", "url"], [2.1e6, datetime.date(2020, 3, 4), '="a"&A2']))
    assert sheet.rows == [(2, {"sheet": "2100000", "scanned": "2020-03-04"})]
    assert "have no results" in sheet.findings[0].message


def test_a_shifted_row_and_an_error_value_are_named_and_not_used():
    sheet = sheet_of("sheet,title\n21L14,Quebec, Levis\n31G5,#N/A\n")
    assert sheet.rows == [(3, {"sheet": "31G5"})]
    assert [finding.location for finding in sheet.findings] == ["v:2", "v:3"]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("map,title\n21L14,a", "no header with a column sheet or file"),
        ("sheet,url,URL\n", "the column url twice"),
        ('sheet,title\n21L14,"a\n31G5,b', "v:2: error: has a quotation mark"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "Save it as"),
        (workbook(["sheet", "title"])[:200], "damaged"),
    ],
    ids=["no key", "twice", "open quote", "xls", "cut off"],
)
def test_what_cannot_be_read_is_one_error(data, words):
    with pytest.raises(isobridge.IsobridgeError, match=words):
        sheet_of(data)
