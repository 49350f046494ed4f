import csv
import re

import pytest

import isobridge

from support import FOREIGN, SHARED, needs_shared, saved

TEXT = FOREIGN.read_text()


def line_of(words):
    return TEXT[: TEXT.index(words)].count("\n") + 1


@pytest.mark.parametrize(
    ("old", "new", "severity", "code", "words"),
    [
        (
            "gmd:abstract>",
            "gmd:abstrakt>",
            "error",
            "invalid",
            "identificationInfo/abstrakt: found gmd:abstrakt, expected gmd:abstract",
        ),
        ("gmd:MD_Keywords>", "gmd:Words>", "error", "invalid", "found gmd:Words, expected gmd:MD_Keywords"),
        (">-94.50<", ">west<", "error", "invalid", "found 'west' in gco:Decimal, expected a decimal number"),
        (">2019-05-06<", ">May 2019<", "error", "invalid", "found 'May 2019' in gco:Date, expected a date"),
        (">inlandWaters<", ">inlandWater<", "error", "invalid", "did you mean 'inlandWaters'"),
        ('codeListValue="place"', "", "error", "invalid", "lacks the attribute codeListValue"),
        ('"summers"', '"office"', "error", "invalid", "id 'office' again"),
        ('"pointOfContact"', '"pointOfContakt"', "warning", "code-list", "did you mean 'pointOfContact'"),
        ('"#office"', '"#ofice"', "warning", "broken-link", "'#ofice' leads to no id"),
    ],
)
def test_a_fault_is_explained_at_its_line(old, new, severity, code, words, tmp_path):
    path = saved(tmp_path / "a.xml", TEXT.replace(old, new))
    (finding,) = isobridge.validate(path)
    assert (finding.severity, finding.code, finding.location) == (severity, code, f"{path}:{line_of(old)}")
    assert words in finding.message


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (">49.75<", ">51<", "south 51 is above north 50"),
        (">50.00<", ">91<", "north is 91, past 90"),
        (">2016-06<", ">2018<", "before it begins"),
    ],
)
def test_what_the_xsds_cannot_see(old, new, words, tmp_path):
    (finding,) = isobridge.validate(saved(tmp_path / "a.xml", TEXT.replace(old, new)))
    assert finding.severity == "error" and words in finding.message


def test_a_box_across_the_antimeridian_and_a_year_around_its_own_day_are_sound(tmp_path):
    text = TEXT.replace("-94.50", "170").replace("2016-06", "2017-12-01").replace("2017-09-15", "2017")
    assert isobridge.validate(saved(tmp_path / "a.xml", text)) == []


def test_every_error_is_reported_even_after_a_misplaced_element(tmp_path):
    text = (
        TEXT.replace("gmd:hierarchyLevel>", "gmd:level>")
        .replace("-94.50", "west")
        .replace("2018-11-02", "soon")
    )
    assert len(isobridge.validate(saved(tmp_path / "a.xml", text))) == 3


@needs_shared
def test_the_verdict_on_real_records_is_that_of_their_source_list():
    with (SHARED / "samples/iso/SOURCES.csv").open() as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        findings = isobridge.validate(SHARED / "samples/iso" / row["file"])
        if row["xsd_valid"] == "yes":
            assert "invalid" not in [finding.code for finding in findings], row["file"]
        elif row["root"] in ("gmd:MD_Metadata", "gmi:MI_Metadata"):
            assert any(finding.severity == "error" for finding in findings), row["file"]


def test_every_missing_element_is_reported(tmp_path):
    text = re.sub(r"(?s)<gmd:(contact|dateStamp|abstract|language)>.*?</gmd:\1>", "", TEXT)
    messages = [
        finding.message
        for finding in isobridge.validate(saved(tmp_path / "a.xml", text))
        if finding.severity == "error"
    ]
    assert len(messages) == 4
    assert all(
        f"gmd:{name}" in " ".join(messages) for name in ("contact", "dateStamp", "abstract", "language")
    )


def test_gml_positions_that_are_no_dates(tmp_path):
    text = TEXT.replace(">2016-06<", ">20180601<")
    assert [finding.code for finding in isobridge.validate(saved(tmp_path / "a.xml", text))] == [
        "bad-date",
        "bad-period",
    ]
