"""A record that was edited in a catalogue, on its way back to a keyword file."""

import copy

import pytest

import isobridge
from isobridge.crosswalk.places import CITATION, SHEET, quality_of, reference_system
from isobridge.model import CitationDate, Code, Date, Lineage, Text

from support import CANMATRIX, KEYWORD_FILES, MOSAIC, NTDB, codes, lines_of, name_of, saved, through_iso


def back(record, path):
    findings = []
    lines = lines_of(isobridge.dumps(record, path.parent.name, findings=findings).decode())
    return lines, {found.code: found.message for found in findings if found.severity == "warning"}


@pytest.mark.parametrize("path", [CANMATRIX, MOSAIC, NTDB], ids=name_of)
def test_of_two_publication_dates_a_finding_says_which_was_taken(path):
    record = isobridge.read(path)
    CITATION.first(record).date.insert(
        0, CitationDate(date=Date("2024-05-06"), date_type=Code("publication"))
    )
    lines, warnings = back(record, path)
    assert " DATE_AVAILABLE 2024/05/06" in lines
    assert "DATE_AVAILABLE: '2024-05-06' is taken" in warnings["ambiguous"]


def test_of_two_utm_systems_a_finding_says_which_was_taken():
    record = isobridge.read(CANMATRIX)
    record.reference_system_info.append(reference_system(26718))
    assert "'EPSG:26919' is taken, and not 'EPSG:26718'" in back(record, CANMATRIX)[1]["ambiguous"]


@pytest.mark.parametrize("path", KEYWORD_FILES, ids=name_of)
def test_a_foreign_quality_section_is_no_polygon_or_theme(path):
    record = isobridge.read(path)
    for level in {quality.scope.level for quality in record.data_quality_info}:
        added = quality_of(level)
        added.lineage = Lineage(statement=Text("Checked by the library"))
        record.data_quality_info.insert(0, added)
    lines, warnings = back(record, path)
    assert lines == lines_of(path.read_text("utf-8"))
    assert list(warnings) == ["not-carried"]


@pytest.mark.parametrize(("metres", "code"), [("75", "C"), ("90", "E"), ("100", "E"), ("101", "D")])
def test_metres_never_get_a_class_that_is_untrue_of_them(metres, code, tmp_path):
    data, findings = through_iso(
        CANMATRIX, "canmatrix", tmp_path, lambda text: text.replace("<gco:Real>25<", f"<gco:Real>{metres}<")
    )
    assert f" PLAN_ACCURACY  {code} (" in data.decode()
    assert any(f"no class that fits {metres} m" in found.message for found in findings) == (code == "E")


def test_another_sheet_number_is_named_by_writing_reading_and_validating(tmp_path):
    record = isobridge.read(CANMATRIX)
    SHEET.path.first(record).code = Text("021L13")
    lines, warnings = back(copy.deepcopy(record), CANMATRIX)
    assert " NTS            021L13" in lines
    for part in ("title (021L14)", "identifier (021L14)", "keyword (021L14)", "bounding box"):
        assert part in warnings["contradiction"]
    path = saved(tmp_path / "a.xml", isobridge.dumps(record))
    assert codes(isobridge.validate(path)) == codes(isobridge.read(path).findings) == ["contradiction"]


@pytest.mark.parametrize("path", KEYWORD_FILES, ids=name_of)
def test_an_unedited_record_has_no_warning(path, tmp_path):
    assert codes(through_iso(path, path.parent.name, tmp_path)[1]) == []
    assert codes(isobridge.validate(tmp_path / "between.xml")) == []
