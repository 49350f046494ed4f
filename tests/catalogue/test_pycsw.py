"""Against a real pycsw, started on loopback."""

import subprocess
import sys

import pytest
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

CONFIGURATION = """
[server]
home={folder}
url=http://127.0.0.1:{{port}}/
mimetype=application/xml; charset=UTF-8
encoding=UTF-8
language=en-US
maxrecords=50
profiles=apiso
[manager]
transactions=true
allowed_ips=127.0.0.1
[metadata:main]
identification_title=Test
[repository]
database=sqlite:///{folder}/records.db
table=records
[metadata:inspire]
enabled=false
"""
SERVER = """
import os, pathlib, sys
from wsgiref.simple_server import make_server
from pycsw.core import admin
from pycsw.wsgi import application
folder = pathlib.Path(sys.argv[1])
admin.setup_db(f"sqlite:///{folder}/records.db", "records", str(folder))
server = make_server("127.0.0.1", 0, application)
(folder / "pycsw.cfg").write_text(sys.argv[2].format(port=server.server_port))
os.environ["PYCSW_CONFIG"] = str(folder / "pycsw.cfg")
print(server.server_port, flush=True)
server.serve_forever()
"""
GMD = "http://www.isotc211.org/2005/gmd"


@pytest.fixture
def url(tmp_path):
    arguments = [sys.executable, "-c", SERVER, tmp_path, CONFIGURATION.format(folder=tmp_path)]
    with (
        (tmp_path / "log").open("w") as log,
        subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=log, text=True) as server,
    ):
        port = server.stdout.readline().strip()
        assert port, (tmp_path / "log").read_text()
        yield f"http://127.0.0.1:{port}/"
        server.kill()


def found(url, *constraints):
    client = CatalogueServiceWeb(url, skip_caps=True)
    client.getrecords2([list(constraints)] if len(constraints) > 1 else list(constraints), maxrecords=50)
    return set(client.records)


def fetched(url, identifier, tmp_path):
    client = CatalogueServiceWeb(url, skip_caps=True)
    client.getrecordbyid([identifier], outputschema=GMD)
    return isobridge.read(saved(tmp_path / "fetched.xml", client.response))


def test_every_fixture_is_found_by_place_time_and_word_and_comes_back_whole(url, tmp_path):
    assert f"{len(INPUTS)} would be inserted" in run("publish", FIXTURES, "--csw", url, "--dry-run").err
    assert found(url) == set()
    assert f"{len(INPUTS)} inserted" in run("publish", FIXTURES, "--csw", url).err
    for path in INPUTS:
        record = isobridge.read(path)
        box, year = record.bbox, int(record.start[:4])
        place = fes.BBox([box.south, box.west, box.north, box.east], crs="urn:ogc:def:crs:EPSG::4326")
        time = fes.PropertyIsBetween("apiso:TempExtent_begin", f"{year - 1}-12-31", f"{year + 1}-01-01")
        word = fes.PropertyIsLike("csw:AnyText", f"%{record.title.split()[1].strip(':')}%")
        assert found(url, place, time, word) == {record.file_identifier}, path
        back = fetched(url, record.file_identifier, tmp_path)
        if path in KEYWORD_FILES:
            assert lines_of(isobridge.dumps(back, path.parent.name).decode()) == lines_of(
                path.read_text("utf-8")
            )
        elif path == ASF:
            assert h5_content(saved(tmp_path / "back.h5", isobridge.dumps(back, "asf-h5"))) == h5_content(ASF)
    assert f"{len(INPUTS)} unchanged" in run("publish", FIXTURES, "--csw", url).err


def test_a_changed_record_is_replaced_in_any_form(url, tmp_path):
    run("publish", CANMATRIX, "--csw", url)
    changed = saved(tmp_path / "a.txt", edited(CANMATRIX, DATA_SET_NAME="LÉVIS"))
    for options in ([], ["--to", "iso-gmd"], ["--to", "hnap", "--template", PORTAL]):
        assert "1 replaced" in run("publish", changed, "--csw", url, *options).err
        assert "1 unchanged" in run("publish", changed, "--csw", url, *options).err
    (identifier,) = found(url)
    assert "Lévis" in fetched(url, identifier, tmp_path).title


def test_a_refused_record_is_named_with_the_reason_and_stops_no_other(url, tmp_path):
    # pycsw cannot store a record whose identification is only a link.
    text = FOREIGN.read_text()
    start, end = text.index("<gmd:identificationInfo>"), text.index("</gmd:MD_Metadata>")
    bad = saved(
        tmp_path / "bad.xml",
        f'{text[:start]}<gmd:identificationInfo xlink:href="https://example.org/"/>{text[end:]}',
    )
    done = run("publish", CANMATRIX, bad, NTDB, "--csw", url, status=1)
    assert f"{bad}: error: the catalogue refused" in done.err and "Transaction (insert) failed" in done.err
    assert "2 inserted, 1 refused" in done.err and len(found(url)) == 2
