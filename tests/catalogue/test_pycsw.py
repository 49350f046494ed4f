"""Against a real pycsw, started on loopback."""

import re

import httpx
import pytest
from lxml import etree
from owslib import fes
from owslib.csw import CatalogueServiceWeb

import isobridge

from support import (
    ASF,
    CANMATRIX,
    FIXTURES,
    FOREIGN,
    INPUTS,
    KEYWORD_FILES,
    NTDB,
    PORTAL,
    edited,
    h5_content,
    iso,
    lines_of,
    run,
    saved,
    valid,
)

GMD = "http://www.isotc211.org/2005/gmd"


def found(url, *constraints):
    client = CatalogueServiceWeb(url, skip_caps=True)
    client.getrecords2([list(constraints)] if len(constraints) > 1 else list(constraints), maxrecords=50)
    return set(client.records)


def with_word(url, word):
    return found(url, fes.PropertyIsLike("csw:AnyText", f"%{word}%"))


def during(url, first, last):
    return found(
        url,
        fes.PropertyIsLessThanOrEqualTo("apiso:TempExtent_begin", last),
        fes.PropertyIsGreaterThanOrEqualTo("apiso:TempExtent_end", first),
    )


def survey(identifier, time=None):
    """Another producer's record, with this identifier and GML time."""
    text = re.sub(r"(fileIdentifier>\s*<[^>]+>)[^<]+", rf"\g<1>{identifier}", FOREIGN.read_text(), count=1)
    if time:
        text, count = re.subn(r"(?s)<gml:TimePeriod.*?</gml:TimePeriod>", time, text, count=1)
        assert count
    return text


def fetched(url, identifier, tmp_path):
    client = CatalogueServiceWeb(url, skip_caps=True)
    client.getrecordbyid([identifier], outputschema=GMD)
    return isobridge.read(saved(tmp_path / "fetched.xml", client.response))


def test_every_fixture_is_found_by_place_time_and_word_and_comes_back_whole(pycsw, tmp_path):
    assert f"{len(INPUTS)} would be inserted" in run("publish", FIXTURES, "--csw", pycsw, "--dry-run").err
    assert found(pycsw) == set()
    assert f"{len(INPUTS)} inserted" in run("publish", FIXTURES, "--csw", pycsw).err
    for path in INPUTS:
        record = isobridge.read(path)
        box, year = record.bbox, int(record.start[:4])
        place = fes.BBox([box.south, box.west, box.north, box.east], crs="urn:ogc:def:crs:EPSG::4326")
        time = fes.PropertyIsBetween("apiso:TempExtent_begin", f"{year - 1}-12-31", f"{year + 1}-01-01")
        word = fes.PropertyIsLike("csw:AnyText", f"%{record.title.split()[1].strip(':')}%")
        assert found(pycsw, place, time, word) == {record.file_identifier}, path
        back = fetched(pycsw, record.file_identifier, tmp_path)
        assert isobridge.dumps(back) == iso(saved(tmp_path / "sent.xml", iso(path))), path
        if path in KEYWORD_FILES:
            assert lines_of(isobridge.dumps(back, path.parent.name).decode()) == lines_of(
                path.read_text("utf-8")
            )
        elif path == ASF:
            assert h5_content(saved(tmp_path / "back.h5", isobridge.dumps(back, "asf-h5"))) == h5_content(ASF)
    assert f"{len(INPUTS)} unchanged" in run("publish", FIXTURES, "--csw", pycsw).err


def test_a_changed_record_is_replaced_in_any_form(pycsw, tmp_path):
    run("publish", CANMATRIX, "--csw", pycsw)
    changed = saved(tmp_path / "a.txt", edited(CANMATRIX, DATA_SET_NAME="LÉVIS"))
    for options in ([], ["--to", "iso-gmd"], ["--to", "hnap", "--template", PORTAL]):
        assert "1 replaced" in run("publish", changed, "--csw", pycsw, *options).err
        assert "1 unchanged" in run("publish", changed, "--csw", pycsw, *options).err
    (identifier,) = found(pycsw)
    assert "Lévis" in fetched(pycsw, identifier, tmp_path).title


def test_a_refused_record_is_named_with_the_reason_and_stops_no_other(pycsw, tmp_path):
    # pycsw cannot store a record whose identification is only a link.
    text = FOREIGN.read_text()
    start, end = text.index("<gmd:identificationInfo>"), text.index("</gmd:MD_Metadata>")
    bad = saved(
        tmp_path / "bad.xml",
        f'{text[:start]}<gmd:identificationInfo xlink:href="https://example.org/"/>{text[end:]}',
    )
    done = run("publish", CANMATRIX, bad, NTDB, "--csw", pycsw, status=1)
    assert f"{bad}: error: the catalogue refused" in done.err and "Transaction (insert) failed" in done.err
    assert "2 inserted, 1 refused" in done.err and len(found(pycsw)) == 2


def test_a_word_finds_only_its_record_and_force_mends_what_was_sent_in_a_batch(pycsw, tmp_path):
    exact = (
        '<gml:TimePeriod gml:id="t"><gml:beginPosition>2001-01-01T10:00:00Z</gml:beginPosition>'
        "<gml:endPosition>2001-01-01T11:00:00Z</gml:endPosition></gml:TimePeriod>"
    )
    words = ("walrus", "narwhal", "beluga")
    paths = [saved(tmp_path / f"in/{word}.xml", survey(word, exact)) for word in words]
    records = b"".join(iso(path).partition(b"?>")[2] for path in paths[:2])
    batch = (
        b'<Transaction xmlns="http://www.opengis.net/cat/csw/2.0.2" service="CSW" version="2.0.2">'
        b"<Insert>%s</Insert></Transaction>"
    )
    httpx.post(pycsw, content=batch % records, headers={"Content-Type": "application/xml"})
    command = ("publish", tmp_path / "in", "--csw", pycsw)
    assert "1 inserted, 2 unchanged" in run(*command).err
    assert with_word(pycsw, "walrus") == {"walrus", "narwhal"}
    assert "3 replaced" in run(*command, "--force").err
    assert [with_word(pycsw, word) for word in words] == [{word} for word in words]
    assert "3 unchanged" in run(*command).err


def test_a_year_a_month_and_a_day_are_found_within_them_and_come_back_as_they_were(pycsw, tmp_path):
    sheets = {}
    for edition, (name, date) in enumerate(
        {"year": "1954", "month": "1993/07", "day": "2001/09/14"}.items(), 1
    ):
        text = edited(CANMATRIX, VALID_DATE=date, PUBLISH_DATE=2002).replace("3.01", f"{edition}.00")
        sheets[name] = saved(tmp_path / f"in/{name}.txt", text)
    instant = '<gml:TimeInstant gml:id="t"><gml:timePosition>{}</gml:timePosition></gml:TimeInstant>'
    saved(tmp_path / "in/instant.xml", survey("instant", instant.format("1970-02")))
    saved(tmp_path / "in/zoned.xml", survey("zoned", instant.format("1980-05-01T22:00:00-05:00")))
    assert "5 inserted" in run("publish", tmp_path / "in", "--csw", pycsw).err
    year, month, day = (isobridge.read(path).file_identifier for path in sheets.values())
    for first, last, expected in (
        ("1954-06-01", "1954-06-30", {year}),
        ("1953-01-01", "1954-01-01", {year}),
        ("1954-12-31T12:00:00Z", "1955-06-01", {year}),
        ("1953-01-01", "1953-12-31T23:59:59Z", set()),
        ("1955-01-01", "1955-12-31", set()),
        ("1993-07-01", "1993-07-31", {month}),
        ("1993-07-31", "1993-07-31", {month}),
        ("1993-08-01", "2001-09-13T23:59:59Z", set()),
        ("2001-09-14T10:00:00Z", "2001-09-14T11:00:00Z", {day}),
        ("2001-09-14", "2001-09-14", {day}),
        ("2001-09-15T00:00:00Z", "2002-01-01", set()),
        ("1970-02-28", "1970-02-28", {"instant"}),
        ("1980-05-02T02:00:00Z", "1980-05-02T04:00:00Z", {"zoned"}),
        ("1980-05-01T00:00:00Z", "1980-05-01T23:59:59Z", set()),
    ):
        assert during(pycsw, first, last) == expected, (first, last)
    for identifier, path in zip((year, month, day), sheets.values(), strict=True):
        findings = []
        back = isobridge.dumps(fetched(pycsw, identifier, tmp_path), "canmatrix", findings=findings)
        assert lines_of(back.decode()) == lines_of(path.read_text("utf-8")) and not findings
    answer = (tmp_path / "fetched.xml").read_text("utf-8")
    valid(etree.tostring(etree.fromstring(answer.encode())[0]))
    corrected = saved(tmp_path / "corrected.xml", answer.replace("2001-09-14T23:59:59Z", "2003"))
    assert isobridge.read(corrected).end == "2003"

    run("publish", sheets["year"], "--csw", pycsw, "--to", "hnap", "--template", PORTAL)
    assert during(pycsw, "1954-06-01", "1954-06-30") == {year}
    assert fetched(pycsw, year, tmp_path).end == "1954"
    assert not isobridge.validate(tmp_path / "fetched.xml", profile="hnap")


@pytest.mark.parametrize("classes", ["MD_Metadata", "MD_Metadata|MD_DataIdentification"])
def test_a_national_profile_is_published_in_a_form_that_pycsw_knows(classes, pycsw, tmp_path):
    for name in ("first", "second"):
        text = re.sub(
            rf"<gmd:({classes})\b", r'<mcp:\1 xmlns:mcp="urn:mcp" gco:isoType="gmd:\1"', survey(name)
        )
        saved(tmp_path / f"in/{name}.xml", re.sub(rf"</gmd:({classes})>", r"</mcp:\1>", text))
    command = ("publish", tmp_path / "in", CANMATRIX, "--csw", pycsw)
    done = run(*command)
    assert "3 inserted" in done.err and done.err.count("[other-form]") == 1
    assert fetched(pycsw, "second", tmp_path).title == isobridge.read(FOREIGN).title
    fetched(pycsw, isobridge.read(CANMATRIX).file_identifier, tmp_path)
    assert b"<gmi:MI_Metadata" in (tmp_path / "fetched.xml").read_bytes()
    assert "3 unchanged" in run(*command).err
