import json
import re
from datetime import UTC, datetime

import pytest

import isobridge
from isobridge.discovery.view import View
from isobridge.model import Date
from isobridge.model.loose_dates import certain_date

from support import FOREIGN, codes, saved, texts, valid

TEXT = FOREIGN.read_text()
NOW, UNKNOWN = 'indeterminatePosition="now"', 'indeterminatePosition="unknown"'


def period(begin, end, begin_is="", end_is="", more=""):
    return (
        f"<gml:TimePeriod><gml:beginPosition {begin_is}>{begin}</gml:beginPosition>"
        f"<gml:endPosition {end_is}>{end}</gml:endPosition>{more}</gml:TimePeriod>"
    )


def instant(position, attributes=""):
    return f"<gml:TimeInstant {attributes}><gml:timePosition>{position}</gml:timePosition></gml:TimeInstant>"


def file_with(tmp_path, *times, holder="gmd:EX_TemporalExtent"):
    element = "<gmd:temporalElement><{0}><gmd:extent>{1}</gmd:extent></{0}></gmd:temporalElement>"
    elements = "".join(
        element.format(holder, time.replace("<gml:TimePeriod>", f'<gml:TimePeriod gml:id="t{number}">'))
        for number, time in enumerate(times)
    )
    text = re.sub(r"(?s)<gmd:temporalElement>.*</gmd:temporalElement>", elements, TEXT)
    return saved(tmp_path / "a.xml", text)


LINKED = f'<gml:TimePeriod><gml:begin>{instant(1990)}</gml:begin><gml:end xlink:href="#z"/></gml:TimePeriod>'
EDGE = '<gml:TimeEdge gml:id="e"><gml:start xlink:href="#y"/><gml:end xlink:href="#z"/></gml:TimeEdge>'
NODE = '<gml:TimeNode gml:id="y"><gml:position>' + instant(1985) + "</gml:position></gml:TimeNode>"


@pytest.mark.parametrize(
    ("times", "start", "end", "ongoing"),
    [
        ([period(1990, 1995), instant(2001), instant(1980)], "1980", "2001", False),
        ([period(1990, 1995), period(2004, "", end_is=NOW)], "1990", None, True),
        ([period(1990, 1995), period(2004, "", end_is=UNKNOWN)], "1990", None, False),
        ([period(1990, "")], "1990", None, False),
        ([period(1990, 1995), period("", "")], "1990", "1995", False),
        ([period("", 1998, UNKNOWN)], None, "1998", False),
        ([period(2001, 2002), period("", 2003)], "2001", "2003", False),
        ([period("-0500", "0100"), period("-12000", "-0900")], "-12000", "0100", False),
        ([period(2001, "12000-01-01"), instant(9000)], "2001", "12000-01-01", False),
        ([instant("2001-01-01T24:00:00"), instant("2001-01-01")], "2001-01-01", "2001-01-01T24:00:00", False),
        (
            [period("2001-01-01T0600+00", "20021231T18Z")],
            "2001-01-01T06:00:00Z",
            "2002-12-31T18:00:00Z",
            False,
        ),
        ([LINKED, instant(1999, 'gml:id="z"')], "1990", "1999", False),
        ([EDGE, NODE, instant(1999, 'gml:id="z"')], "1985", "1999", False),
        ([period(1990, 1995, more="<gml:unheardOf/>")], "1990", "1995", False),
    ],
)
def test_the_period_spans_all_that_is_stated(times, start, end, ongoing, tmp_path):
    record = isobridge.read(file_with(tmp_path, *times))
    assert (record.start, record.end, View(record).period.ongoing) == (start, end, ongoing)
    assert not View(record).doubts


def test_a_spatial_temporal_extent_counts(tmp_path):
    record = isobridge.read(file_with(tmp_path, period(1990, 1995), holder="gmd:EX_SpatialTemporalExtent"))
    assert (record.start, record.end) == ("1990", "1995")


@pytest.mark.parametrize("word", ["present", "Now", "on-going", "Continuous", "à ce jour", "bis heute"])
def test_an_open_end_in_words_or_a_misspelt_attribute(word, tmp_path):
    for time in (period(2004, word), period(2004, "", end_is=f'indeterminatePosition="{word}"')):
        record = isobridge.read(file_with(tmp_path, period(1990, 1995), time))
        (finding,) = record.findings
        assert f"'{word}'" in finding.message
        written = isobridge.dumps(record)
        valid(written)
        for each in (record, isobridge.read(saved(tmp_path / "b.xml", written))):
            assert (each.start, each.end, View(each).period.ongoing) == ("1990", None, True)


@pytest.mark.parametrize(
    ("begin", "end", "duration", "expected"),
    [
        # The first two are examples of XML Schema's appendix on adding durations.
        ("2000-01-12T12:13:14Z", "", "P1Y3M5DT7H10M3.3S", "2001-04-17T19:23:17.300000Z"),
        ("2000-01-12", "", "PT33H", "2000-01-13T09:00:00Z"),
        ("2000-01-31", "", "P1M", "2000-02-29"),
        ("2000", "", "P2Y", "2002"),
        ("", "2000-01", "P3M", "1999-10"),
    ],
)
def test_a_duration_gives_the_other_end(begin, end, duration, expected, tmp_path):
    time = period(begin, end, more=f"<gml:duration>{duration}</gml:duration>")
    record = isobridge.read(file_with(tmp_path, time))
    assert (record.start, record.end) == (begin or expected, end or expected)
    assert codes(record.findings) == ["assumed"]


@pytest.mark.parametrize(
    ("time", "ends", "code", "words"),
    [
        (period(1990, 1995, 'indeterminatePosition="before"'), ("1990", "1995"), "assumed", "'before'"),
        (period(1990, "soon"), ("1990", None), "bad-date", "'soon'"),
        (period(1990, "soon", more="<gml:unheardOf/>"), ("1990", None), "bad-date", "'soon'"),
        (period(1200, 1995, 'frame="#before-present"'), (None, "1995"), "bad-date", "'1200'"),
        (period(1995, 1990), ("1995", "1990"), "bad-period", "before it begins"),
        (period("-0400", "-0500"), ("-0400", "-0500"), "bad-period", "before it begins"),
        (
            LINKED.replace("<gml:TimeInstant ", '<gml:TimeInstant gml:id="a"'),
            ("1990", None),
            "broken-link",
            "#z",
        ),
    ],
)
def test_a_doubt_is_said_once_by_reading_and_by_validating(time, ends, code, words, tmp_path):
    path = file_with(tmp_path, time)
    record = isobridge.read(path)
    assert (record.start, record.end) == ends
    for findings in (record.findings, isobridge.validate(path)):
        (message,) = [finding.message for finding in findings if finding.code == code]
        assert words in message


@pytest.mark.parametrize(
    ("times", "first", "last", "words"),
    [
        ([period("", "1998-12-31", UNKNOWN)], "1998-12-31T00:00:00Z", "1998-12-31T23:59:59Z", "is unknown"),
        ([period(1990, 1995), period(2004, "now")], "1990-01-01T00:00:00Z", "2004-12-31T23:59:59Z", "open"),
        ([period(1990, "")], "1990-01-01T00:00:00Z", "1990-12-31T23:59:59Z", "end is unknown"),
        ([period("-0500", 1950)], "0001-01-01T00:00:00Z", "1950-12-31T23:59:59Z", "-0500"),
        ([period("", "")], "2018-11-02T00:00:00Z", "2018-11-02T23:59:59Z", "citation"),
    ],
)
def test_an_item_has_the_dates_that_are_known(times, first, last, words, tmp_path):
    findings = []
    item = json.loads(isobridge.dumps(isobridge.read(file_with(tmp_path, *times)), "stac", findings=findings))
    assert (item["properties"]["start_datetime"], item["properties"]["end_datetime"]) == (first, last)
    assert any(words in finding.message for finding in findings)


def test_a_period_that_stac_cannot_hold_is_refused(tmp_path):
    with pytest.raises(isobridge.IsobridgeError, match="only the years 1 to 9999"):
        isobridge.dumps(isobridge.read(file_with(tmp_path, period("-9000", "-0500"))), "stac")


@pytest.mark.parametrize(
    ("stated", "meant"),
    [
        *((text, "2010-05-12") for text in ("20100512", "2010/5/12", "2010.05.12", "2010-132", "2010-W19-3")),
        *((text, "2010-05-12") for text in ("May 12, 2010", "12th May 2010", "12-MAY-2010", "12. Mai 2010")),
        *((text, "2010-05-25") for text in ("25.05.2010", "05/25/2010", "2010W212")),
        *((text, "2010-05") for text in ("201005", "2010-05-00", "2010-05T00:00:00", "May 2010", "5/2010")),
        ("2010032", "2010-02-01"),
        ("1er févr. 2010", "2010-02-01"),
        ("1990-00-00Z", "1990Z"),
        ("1990-00-00T00:00:00", "1990"),
        ("-500", "-0500"),
        ("1995-01-01TUnknown", "1995-01-01"),
        ("20100512-05:00", "2010-05-12-05:00"),
        ("2010-05-12 6:00 UTC", "2010-05-12T06:00:00Z"),
        ("2010-05-12 0600", "2010-05-12T06:00:00"),
        ("20100512T060708,5-0330", "2010-05-12T06:07:08.5-03:30"),
        ("2010-05-12T24:00", "2010-05-12T24:00:00"),
    ],
)
def test_a_date_with_one_reading_is_mended_and_quoted(stated, meant, tmp_path):
    record = isobridge.read(saved(tmp_path / "a.xml", TEXT.replace("2018-11-02", stated)))
    assert texts(valid(isobridge.dumps(record)), "//gmd:CI_Date/gmd:date") == [meant]
    assert any(f"'{stated}'" in finding.message for finding in record.findings)


@pytest.mark.parametrize(
    "text",
    [
        "04/09/2003",
        "1990-1995",
        "1000-1200",
        "201513",
        "20010230",
        "2001123",
        "2001-366",
        "2001-W54-1",
        "2001-00-05",
        "0000-00-00",
        "0000",
        "2001-01T06:00:00",
        "2001-01-01T24:00:01",
        "12 jui 2010",
        "Summer 2010",
        "May 12",
        "10-05-12",
        "-01-01",
        "",
    ],
)
def test_no_date_is_guessed(text):
    assert certain_date(text) is None


def test_dates_of_any_year_sort():
    ordered = ["-12000", "-0401-12-31", "-0400", "-0001", "0001", "1999-12-31", "2000", "2400", "10000"]
    assert sorted(ordered[1::2] + ordered[::2], key=lambda text: Date(text).span) == ordered
    assert Date("2001-12-31T24:00:00").earliest == datetime(2002, 1, 1, tzinfo=UTC)


def test_a_time_without_its_t_and_a_leap_second_are_dates():
    assert certain_date("20010101060000") == "2001-01-01T06:00:00"
    assert certain_date("2016-12-31T23:59:60Z") == "2016-12-31T23:59:59Z"


def test_an_end_that_stands_in_for_the_start_is_a_warning(tmp_path):
    record = isobridge.read(file_with(tmp_path, period("", 1990, UNKNOWN), period(2001, 2002)))
    assert (record.start, codes(record.findings)) == ("1990", ["assumed"])
