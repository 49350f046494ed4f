"""Web servers and S3 that refuse, fail and ask for logins. All are stand-ins on loopback."""

import base64
import gc
import io
import os
import re
import socket
import zipfile
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from http.server import BaseHTTPRequestHandler
from types import SimpleNamespace
from urllib.parse import urlsplit

import httpx
import pytest
import s3fs

import isobridge
from isobridge.io import fetching, remote, web
from isobridge.io.logins import Logins

from support import ASF, FIXTURES, NTDB, iso, run

FILES = {
    "a.txt": NTDB.read_bytes(),
    "p.h5": ASF.read_bytes(),
    "p.xml": ASF.with_suffix(".xml").read_bytes(),
    "n.h5": (FIXTURES / "radar/nisar-gunw.h5").read_bytes(),
}
PAGE = b"<!DOCTYPE html><html><form>Log in</form></html>"
BASIC = "Basic " + base64.b64encode(b"ann:SECRET").decode()


@pytest.fixture(autouse=True)
def waits(monkeypatch, tmp_path):
    """The waits between attempts, which are not made. None of this machine's settings is in force."""
    for name in list(os.environ):
        if name.lower().endswith("_proxy") or name.startswith("AWS_") or name == "NETRC":
            monkeypatch.delenv(name)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    web._client.cache_clear()
    waits = []
    monkeypatch.setattr(fetching, "time", SimpleNamespace(sleep=waits.append))
    # A server's thread that collects an HDF5 object waits for h5py's lock, which the reader holds.
    gc.disable()
    yield waits
    gc.enable()


@pytest.fixture
def site(serve):
    """Starts a server of `FILES`. `rule` may give a request another status, headers and body."""

    def start(rule=lambda request: None, files=FILES):
        seen = []

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                self.name = urlsplit(self.path).path.rpartition("/")[2]
                self.number = len(seen)
                seen.append(self)
                status, headers, body = rule(self) or self.file()
                self.send_response(status)
                for name, value in ({"Content-Length": len(body)} | headers).items():
                    self.send_header(name, str(value))
                self.end_headers()
                if self.command == "GET":
                    self.wfile.write(body)

            do_HEAD = do_GET

            def file(self):
                if (data := files.get(self.name)) is None:
                    return 404, {}, b""
                if "Range" not in self.headers:
                    return 200, {"ETag": '"1"'}, data
                first, last = map(int, re.findall(r"\d+", self.headers["Range"]))
                part = data[first : last + 1]
                stated = f"bytes {first}-{first + len(part) - 1}/{len(data)}"
                return 206, {"ETag": '"1"', "Content-Range": stated}, part

        return serve(Handler), seen

    return start


@pytest.fixture
def bucket(site, monkeypatch):
    """Starts a `site` as S3's endpoint."""

    def start(rule):
        address, seen = site(rule)
        monkeypatch.setenv("AWS_ENDPOINT_URL", address)
        s3fs.S3FileSystem.clear_instance_cache()
        return seen

    yield start
    s3fs.S3FileSystem.clear_instance_cache()


@pytest.fixture
def netrc(tmp_path, monkeypatch):
    def write(text):
        (tmp_path / "netrc").write_text(text)
        monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))

    return write


def failure(url):
    with pytest.raises(isobridge.IsobridgeError) as caught:
        isobridge.read(url)
    assert caught.value.findings[-1].code == "unreadable"
    assert "SECRET" not in str(caught.value)
    return str(caught.value)


def only(name, status, headers=None, body=b""):
    return lambda request: (status, headers or {}, body) if request.name == name else None


def with_password(address):
    return address.replace("//", "//ann:SECRET@")


@pytest.mark.parametrize(
    ("status", "words", "requests"),
    [
        (401, "401 Unauthorized. If it needs a login, put `machine 127.0.0.1", 1),
        (403, "403 Forbidden", 1),
        (404, "404 Not Found. There is no such file", 1),
        (429, "429 Too Many Requests (4 attempts). The server limits requests", 4),
        (500, "500 Internal Server Error (4 attempts)", 4),
        (503, "503 Service Unavailable (4 attempts)", 4),
        (200, "probably a login page", 1),
    ],
)
def test_the_real_status_is_named(site, waits, status, words, requests):
    address, seen = site(only("a.txt", status, body=PAGE))
    assert words in failure(f"{address}/a.txt")
    assert len(seen) == requests and waits == [0.5, 1, 2][: requests - 1]


def test_a_refused_connection_and_a_time_out_are_named(monkeypatch):
    monkeypatch.setenv("ISOBRIDGE_HTTP_TIMEOUT", "0.05")
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        url = f"http://ann:SECRET@127.0.0.1:{silent.getsockname()[1]}/a.txt?key=SECRET"
        assert "is refused (4 attempts)" in failure(url)
        silent.listen()
        assert "timed out after 0.05 s (4 attempts)" in failure(url)


def test_retry_after_is_kept_to_within_a_bound(site, waits):
    stated = ["7", format_datetime(datetime.now(UTC) + timedelta(seconds=40), usegmt=True)]
    address, _ = site(lambda request: stated and (429, {"Retry-After": stated.pop(0)}, b""))
    assert iso(f"{address}/a.txt") == iso(NTDB)
    assert waits == [7, pytest.approx(37, abs=3)]
    stated.append("3600")
    assert "asks for a wait of 3600 s" in failure(f"{address}/a.txt") and len(waits) == 2


@pytest.fixture
def small_blocks(monkeypatch):
    """So that a small product takes many requests."""
    monkeypatch.setattr(remote, "BLOCK_BYTES", 8192)
    monkeypatch.setattr(web, "BLOCK_BYTES", 8192)


@pytest.mark.parametrize("fault", ["busy", "cut"])
def test_every_request_of_an_hdf5_read_is_retried(site, small_blocks, fault):
    def every_other(request):
        if request.number % 2:
            return None
        status, headers, body = request.file()
        return (
            (503, {}, b"") if fault == "busy" else (status, headers | {"Content-Length": len(body)}, body[:9])
        )

    address, seen = site(every_other)
    assert iso(f"{address}/p.h5") == iso(ASF) and len(seen) > 8


def test_a_lasting_failure_at_any_request_is_not_taken_for_damage_or_absence(site, small_blocks):
    good = 1000
    address, seen = site(lambda request: request.number >= good and (503, {}, b""))
    isobridge.read(f"{address}/p.h5")
    for good in range(len(seen)):
        seen.clear()
        assert "HTTP 503" in failure(f"{address}/p.h5")
        assert len(seen) == good + 4


def test_ranges_of_two_versions_are_not_mixed(site, small_blocks):
    def replaced(request):
        status, headers, body = request.file()
        return status, headers | {"ETag": f'"{request.number}"'}, body

    assert "changed on the server" in failure(f"{site(replaced)[0]}/p.h5")


@pytest.mark.parametrize("stated", ["bytes 0-8/*", "bytes 5-13/999"])
def test_a_range_that_cannot_be_used_leads_to_the_whole_file(site, stated):
    address, _ = site(
        lambda request: "Range" in request.headers and (206, {"Content-Range": stated}, b"x" * 9)
    )
    assert iso(f"{address}/a.txt") == iso(NTDB)


@pytest.mark.parametrize(("status", "words"), [(401, "401"), (403, "403"), (503, "503"), (200, "login page")])
def test_a_sidecar_that_is_not_fetched_fails_its_product(site, status, words):
    address, _ = site(only("p.xml", status, body=PAGE))
    message = failure(f"{address}/p.h5")
    assert "p.xml" in message and words in message


@pytest.mark.parametrize(
    ("status", "headers", "query", "words"),
    [
        (404, {}, "", None),
        (403, {"Server": "x", "x-amz-request-id": "1"}, "", "missing key"),
        (403, {}, "?k=SECRET", "signed"),
    ],
)
def test_an_absent_sidecar_is_fine_and_an_assumption_is_stated(site, status, headers, query, words):
    address, _ = site(only("p.xml", status, headers))
    said = [
        str(found) for found in isobridge.read(f"{address}/p.h5{query}").findings if found.code == "sidecar"
    ]
    assert len(said) == (1 if words else 0)
    assert all(words in line and "assumed not to exist" in line and "SECRET" not in line for line in said)


def test_a_product_without_its_sidecar_is_not_remembered_as_done(site, tmp_path):
    down = {"p.xml", "n.xml"}
    address, _ = site(lambda request: request.name in down and (503, {"Retry-After": 0}, b""))
    arguments = ["convert", f"{address}/p.h5", f"{address}/n.h5", "-o", tmp_path / "out"]
    assert "HTTP 503" in run(*arguments, status=1).err
    assert [path.name for path in (tmp_path / "out").glob("*.xml")] == ["n.iso.xml"]
    down.clear()
    assert "1 converted, 1 skipped" in run(*arguments).err
    assert (tmp_path / "out/p.iso.xml").read_bytes() == iso(ASF)


def test_a_zips_members_are_named_without_its_secrets(site, tmp_path):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("a.txt", FILES["a.txt"])
        archive.writestr("cut.h5", FILES["p.h5"][:3000])
    address, _ = site(files={"z.zip": packed.getvalue()})
    url = f"{with_password(address)}/z.zip?key=SECRET"
    done = run("convert", url, "-o", "out/", "--report", "report", cwd=tmp_path, status=1)
    assert "cut.h5" in done.err and "SECRET" not in done.err
    assert (tmp_path / "out/z/a.iso.xml").read_bytes() == iso(NTDB)
    assert not [path for path in tmp_path.rglob("*") if path.is_file() and b"SECRET" in path.read_bytes()]


@pytest.fixture
def earthdata(site):
    """A data host that sends a stranger to a login host, which sends back a code to swap for a cookie."""

    def login_rule(request):
        if request.headers["Authorization"] != BASIC:
            return 401, {}, b""
        return 302, {"Location": f"{data}/code?{request.name}", "Set-Cookie": "login=1; Path=/"}, b""

    def data_rule(request):
        if request.name == "code":
            return 302, {"Location": urlsplit(request.path).query, "Set-Cookie": "session=1; Path=/"}, b""
        if request.headers["Cookie"] != "session=1":
            return 302, {"Location": f"{login.replace('127.0.0.1', 'localhost')}/{request.name}"}, b""
        return None

    login, at_login = site(login_rule)
    data, at_data = site(data_rule)
    return data, at_data, at_login


def test_a_login_by_redirects_gives_each_host_only_its_own(earthdata, netrc):
    data, at_data, at_login = earthdata
    netrc("machine localhost login ann password SECRET\ndefault login any password SECRET\n")
    assert iso(f"{data}/p.h5") == iso(ASF)
    assert [request.headers["Cookie"] for request in at_login] == [None]
    assert not any(request.headers["Authorization"] for request in at_data)


@pytest.mark.parametrize(
    ("text", "words", "sent"),
    [
        ("default login ann password SECRET", "put `machine localhost", False),
        ("machine 127.0.0.1 login ann password SECRET", "put `machine localhost", False),
        ("machine localhost login bob password SECRET", "Check your user and password for localhost", True),
        ("machine localhost login ann SECRET", "is malformed", False),
    ],
)
def test_a_login_that_fails_names_its_host(earthdata, netrc, text, words, sent):
    data, _, at_login = earthdata
    netrc(text)
    message = failure(f"{with_password(data)}/a.txt")
    assert "redirects to localhost, which answers HTTP 401" in message and words in message
    assert bool(at_login[0].headers["Authorization"]) == sent


def test_an_addresss_password_stays_with_its_server(site):
    other, at_other = site()
    home, at_home = site(only("a.txt", 302, {"Location": f"{other}/a.txt"}))
    assert iso(f"{with_password(home)}/a.txt") == iso(NTDB)
    assert [request.headers["Authorization"] for request in at_home + at_other] == [BASIC, None]
    assert "no valid address" in failure("http://ann:SECRET/?@127.0.0.1/a.txt")


def test_a_hosts_cookie_is_not_sent_to_its_subdomain(site, monkeypatch):
    onward = {"Location": "http://sub.data.localhost/a.txt", "Set-Cookie": "session=1; Path=/"}
    proxy, seen = site(only("start", 302, onward))
    monkeypatch.setenv("http_proxy", proxy)
    assert iso("http://data.localhost/start") == iso("http://data.localhost/a.txt")
    assert [request.headers["Cookie"] for request in seen] == [None, None, "session=1"]


def test_credentials_do_not_follow_from_https_to_http(netrc):
    netrc("machine localhost login ann password SECRET")
    logins = Logins(httpx.URL("https://localhost/a"))
    assert logins.authorization(httpx.URL("https://localhost/b")) == BASIC
    assert logins.authorization(httpx.URL("http://localhost/b")) is None


def test_the_proxy_variables_are_honoured(site, monkeypatch):
    (proxy, at_proxy), (address, direct) = site(), site()
    monkeypatch.setenv("http_proxy", with_password(proxy))
    assert iso(f"{address}/a.txt") == iso(NTDB)
    assert [(request.path, request.headers["Proxy-Authorization"]) for request in at_proxy] == [
        (f"{address}/a.txt", BASIC)
    ]
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    assert iso(f"{address}/a.txt") == iso(NTDB)
    assert len(at_proxy) == 1 and [request.headers["Proxy-Authorization"] for request in direct] == [None]


def test_s3_is_reached_through_the_proxy(site, bucket, monkeypatch):
    proxy, at_proxy = site()
    direct = bucket(lambda request: None)
    monkeypatch.setenv("http_proxy", proxy)
    assert iso("s3://store/a.txt") == iso(NTDB) and at_proxy and not direct


def test_s3_is_retried_and_its_status_named(bucket, waits):
    bucket(lambda request: request.number in (0, 3) and (503, {"Retry-After": 3}, b""))
    assert iso("s3://store/p.h5") == iso(ASF) and waits == [3, 3]
    seen = bucket(only("p.xml", 503))
    assert "p.xml" in (message := failure("s3://store/p.h5")) and "HTTP 503" in message
    assert sum(request.name == "p.xml" for request in seen) == 4


def test_a_public_bucket_is_read_though_it_refuses_the_credentials(bucket, monkeypatch):
    monkeypatch.setenv("AWS_ACCESS_KEY_ID", "expired")
    monkeypatch.setenv("AWS_SECRET_ACCESS_KEY", "SECRET")
    seen = bucket(lambda request: "Authorization" in request.headers and (403, {}, b""))
    assert iso("s3://store/p.h5") == iso(ASF) and "expired" in seen[0].headers["Authorization"]


def test_s3s_403_is_an_absent_sidecar_unless_a_listing_shows_it(bucket):
    listing = (403, {}, b"")
    bucket(lambda request: listing if "list-type" in request.path else only("p.xml", 403)(request))
    assert any(
        "assumed not to exist" in found.message for found in isobridge.read("s3://store/p.h5").findings
    )
    listing = (200, {}, b"<ListBucketResult><Contents><Key>p.xml</Key></Contents></ListBucketResult>")
    assert "HTTP 403" in failure("s3://store/p.h5")
