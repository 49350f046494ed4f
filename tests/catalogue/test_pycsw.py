"""Against a real pycsw, started on loopback."""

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
    lines_of,
    run,
    saved,
)

GMD = "http://www.isotc211.org/2005/gmd"


def found(url, *constraints):
    client = CatalogueServiceWeb(url, skip_caps=True)
    client.getrecords2([list(constraints)] if len(constraints) > 1 else list(constraints), maxrecords=50)
    return set(client.records)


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
