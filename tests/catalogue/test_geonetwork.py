"""Against a stand-in that behaves as GeoNetwork 4's source reads. No real one is run."""

from http.server import BaseHTTPRequestHandler
from types import SimpleNamespace

import pytest
from lxml import etree

import isobridge

from support import ASF, CANMATRIX, FOREIGN, KEYWORD_FILES, NS, NTDB, lines_of, run, saved, texts

REFUSAL = "<ExceptionReport><Exception><ExceptionText>{}</ExceptionText></Exception></ExceptionReport>"
DONE = (
    "<TransactionResponse><totalInserted>{}</totalInserted>"
    "<totalUpdated>{}</totalUpdated></TransactionResponse>"
)


@pytest.fixture
def geonetwork(serve):
    state = SimpleNamespace(records={}, roots=[], clients=set(), unwanted=set(), answers_to_lose=0)

    def transact(request):
        for action in request:
            (record,) = action
            (identifier,) = texts(record, "gmd:fileIdentifier")
            state.roots.append(etree.QName(record).localname)
            if record.tag != f"{{{NS['gmd']}}}MD_Metadata":
                return REFUSAL.format("no schema matches")
            if identifier in state.unwanted:
                return REFUSAL.format("not wanted here")
            if action.tag.endswith("Insert") and identifier in state.records:
                return REFUSAL.format("it exists already")
            record.find("gmd:dateStamp/*", NS).text = "2030-01-01"
            state.records[identifier] = etree.tostring(record, encoding="unicode")
        return DONE.format(len(request.findall("{*}Insert")), min(1, len(request.findall("{*}Update"))))

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        def do_POST(self):
            state.clients.add(self.client_address)
            request = etree.fromstring(self.rfile.read(int(self.headers["Content-Length"])))
            status = 200
            if request.tag.endswith("Transaction"):
                answer = transact(request)
                if state.answers_to_lose:
                    state.answers_to_lose -= 1
                    status, answer = 504, ""
            else:
                held = "".join(state.records.get(wanted.text, "") for wanted in request.findall("{*}Id"))
                answer = f"<GetRecordByIdResponse>{held}</GetRecordByIdResponse>"
            self.send_response(status)
            self.send_header("Content-Length", str(len(answer.encode())))
            self.end_headers()
            self.wfile.write(answer.encode())

    state.url = serve(Handler)
    return state


def test_the_refused_form_is_tried_and_named_once_and_a_second_run_replaces_all(geonetwork, tmp_path):
    inputs = [*KEYWORD_FILES, ASF, FOREIGN]
    for outcome in ("inserted", "replaced"):
        geonetwork.roots.clear()
        geonetwork.clients.clear()
        done = run("publish", *inputs, "--csw", geonetwork.url)
        assert f"{len(inputs)} {outcome}" in done.err
        assert done.err.count("[other-form]") == 1 and "go as iso-gmd" in done.err
        assert geonetwork.roots == ["MI_Metadata"] + ["MD_Metadata"] * len(inputs)
        assert len(geonetwork.records) == len(inputs) and len(geonetwork.clients) == 1
    after_refusal = dict(geonetwork.records)
    assert "other-form" not in run("publish", *inputs, "--csw", geonetwork.url, "--to", "iso-gmd").err
    assert geonetwork.records == after_refusal
    back = isobridge.read(saved(tmp_path / "a.xml", after_refusal[isobridge.read(NTDB).file_identifier]))
    assert lines_of(isobridge.dumps(back, "ntdb").decode()) == lines_of(NTDB.read_text("utf-8"))


def test_a_form_that_was_asked_for_is_the_only_one_sent(geonetwork):
    done = run("publish", CANMATRIX, "--csw", geonetwork.url, "--to", "iso", status=1)
    assert "no schema matches" in done.err and not geonetwork.records


def test_a_record_refused_in_every_form_is_named_with_the_last_reason(geonetwork):
    geonetwork.unwanted.add(isobridge.read(CANMATRIX).file_identifier)
    done = run("publish", CANMATRIX, NTDB, "--csw", geonetwork.url, status=1)
    assert "not wanted here" in done.err and "1 refused, 1 inserted" in done.err


def test_an_insert_whose_answer_was_lost_counts_as_inserted(geonetwork):
    geonetwork.answers_to_lose = 1
    assert "1 inserted" in run("publish", CANMATRIX, "--csw", geonetwork.url, "--to", "iso-gmd").err
