"""A file on a web server: ranges, redirects, cookies and proxies."""

from __future__ import annotations

import math
import os
import re
import socket
import ssl
import tempfile
import weakref
from contextlib import closing, suppress
from functools import lru_cache, partial
from http.cookiejar import CookieJar, DefaultCookiePolicy
from typing import IO
from urllib.request import getproxies

import httpx

from .. import limits
from ..errors import Log
from ..version import VERSION
from .fetching import BLOCK_BYTES, Failure, answered, causes, retried, without_secrets
from .logins import Logins
from .source import HEAD_BYTES, MemoryFile

_MOST_REDIRECTS = 10


class WebFile:
    """A `Fetcher`. Where the server gives no ranges, the file is fetched once, whole."""

    def __init__(self, url: str) -> None:
        self._name = without_secrets(url)
        try:
            given = httpx.URL(url)
        except httpx.InvalidURL:  # Its message may quote a part of the password.
            raise Failure("it is no valid address", "Check it, and percent-encode a password in it") from None
        self._url = given.copy_with(userinfo=b"")
        self._logins = Logins(given)
        self._user = given.userinfo
        self._copy: IO[bytes] | None = None
        self._version: tuple[int, list[object]] | None = None
        self.size = 0
        self.marks: list[object] = []
        self._opening = retried(lambda: self._request(0, BLOCK_BYTES))

    def fetch(self, start: int, end: int) -> bytes:
        data = bytearray(self._opening[start:end])
        while start + len(data) < end:  # A server may give less than the range that it was asked for.
            data += retried(partial(self._request, start + len(data), end))
        return bytes(data)

    def _request(self, start: int, end: int) -> bytes:
        if self._copy is None:
            try:
                with closing(self._followed({"Range": f"bytes={start}-{end - 1}"})) as response:
                    if response.status_code == 200:
                        self._copy = self._whole(response)
                    elif part := self._part(response, start, end):
                        return part
                if self._copy is None:
                    with closing(self._followed({})) as response:
                        self._copy = self._whole(response)
            except (httpx.HTTPError, httpx.InvalidURL) as error:
                raise _unanswered(error) from None
        self._copy.seek(start)
        return self._copy.read(end - start)

    def _followed(self, headers: dict[str, str]) -> httpx.Response:
        """The answer after redirects, with its body unread. Each host gets only what is its own."""
        client = _client(os.getpid(), self._user, tuple(sorted(getproxies().items())))
        url = self._url
        for _ in range(_MOST_REDIRECTS + 1):
            request = client.build_request("GET", url, headers=headers, timeout=_timeout())
            # httpx has chosen cookies by its own policy, which gives a host's to its subdomains.
            request.headers.pop("Cookie", None)
            client.cookies.set_cookie_header(request)
            if authorization := self._logins.authorization(url):
                request.headers["Authorization"] = authorization
            response = client.send(request, stream=True)
            if response.status_code in (200, 206) or (response.status_code == 416 and headers):
                return response
            response.close()
            if not response.has_redirect_location:
                raise self._failure(response)
            url = url.join(response.headers["Location"]).copy_with(userinfo=b"")
        raise Failure(
            f"it redirects more than {_MOST_REDIRECTS} times, as a login that fails can",
            "Check the address, and the login host's entry in ~/.netrc",
        )

    def _part(self, response: httpx.Response, start: int, end: int) -> bytes | None:
        """The bytes of the range, or None for an answer that cannot be used as one."""
        stated = re.fullmatch(r"bytes (\d+)-(\d+)/(\d+)", response.headers.get("Content-Range", ""))
        if not stated or response.headers.get("Content-Encoding", "identity") != "identity":
            return None
        first, last, size = map(int, stated.groups())
        if not start == first <= last < end:
            return None
        data = bytearray()
        for piece in response.iter_bytes():
            data += piece
            if len(data) > last + 1 - first:
                return None
        if len(data) < last + 1 - first:
            raise _broken_off(response.url.host)
        if start == 0:
            self._refuse_page(response, bytes(data[:HEAD_BYTES]))
        self._note_version(response, size)
        return bytes(data)

    def _whole(self, response: httpx.Response) -> IO[bytes]:
        if response.status_code != 200:
            raise self._failure(response)
        try:
            copy = tempfile.TemporaryFile()  # noqa: SIM115 (closed with this file)
            weakref.finalize(self, copy.close)
            for piece in response.iter_bytes(BLOCK_BYTES):
                if copy.tell() == 0:
                    self._refuse_page(response, piece)
                copy.write(piece)
                if copy.tell() > limits.COPIED_BYTES:
                    limit = f"the limit of {limits.COPIED_BYTES >> 30} GiB for a server without ranges"
                    raise Log(self._name).fatal("limit", f"is larger than {limit}. Download it")
        except OSError as error:
            raise Failure(f"no copy can be kept ({error.strerror})", "Make room, or set TMPDIR") from None
        self._note_version(response, copy.tell())
        return copy

    def _refuse_page(self, response: httpx.Response, opening: bytes) -> None:
        if MemoryFile(opening).is_html:
            cause = f"{self._server(response)} answers with an HTML page, probably a login page"
            raise Failure(cause, self._logins.remedy(response.url))

    def _note_version(self, response: httpx.Response, size: int) -> None:
        """Ranges of two versions must not be read as one file."""
        headers = response.headers
        marks: list[object] = [headers[name] for name in ("ETag", "Last-Modified") if headers.get(name)]
        if self._version and self._version != (size, marks):
            raise Failure("it changed on the server while it was read", "Run again")
        self._version = self.size, self.marks = size, marks

    def _failure(self, response: httpx.Response) -> Failure:
        status, headers = response.status_code, response.headers
        remedy = None
        if status == 403 and self._url.query:
            remedy = "If the address is signed, it may have expired: get a new one"
        elif status in (401, 403):
            remedy = self._logins.remedy(response.url)
        failure = answered(self._server(response), status, headers, remedy)
        if failure.is_refusal and self._url.query and response.url.host == self._url.host:
            failure.doubt = "a signed address opens only one file"
        elif status == 403 and ("x-amz-request-id" in headers or headers.get("Server") == "AmazonS3"):
            failure.doubt = "S3 answers so for a missing key too"
        return failure

    def _server(self, response: httpx.Response) -> str:
        host = response.url.host
        return "the server" if host == self._url.host else f"it redirects to {host}, which"


@lru_cache(maxsize=8)
def _client(*_: object) -> httpx.Client:
    """One for each process, user and set of proxies, so that a login's cookies serve every input."""
    policy = DefaultCookiePolicy(strict_ns_domain=DefaultCookiePolicy.DomainStrictNonDomain)
    headers = {"User-Agent": f"isobridge/{VERSION}", "Accept-Encoding": "identity"}
    try:
        return httpx.Client(headers=headers, cookies=CookieJar(policy))
    except (ImportError, ValueError, httpx.InvalidURL):  # Their messages may quote the proxy's password.
        remedy = "Check http_proxy, https_proxy, all_proxy and no_proxy. SOCKS needs httpx[socks]"
        raise Failure("the proxy settings cannot be used", remedy) from None
    except OSError:
        raise Failure("the certificates cannot be loaded", "Check SSL_CERT_FILE and SSL_CERT_DIR") from None


def _timeout() -> float:
    with suppress(ValueError):
        if 0 < (seconds := float(os.environ.get("ISOBRIDGE_HTTP_TIMEOUT") or 30)) < math.inf:
            return seconds
    raise Failure("ISOBRIDGE_HTTP_TIMEOUT is no number of seconds", "Set it again")


def _unanswered(error: Exception) -> Failure:
    """The failure for a request that got no whole answer."""
    if not isinstance(error, httpx.RequestError) or isinstance(error, httpx.UnsupportedProtocol):
        return Failure("it is no web address, or redirects to none", "Check the address")
    host = error.request.url.host
    route = "the address, the network and the proxy settings"

    def is_from(kind: type[Exception]) -> bool:
        return any(isinstance(cause, kind) for cause in causes(error))

    if isinstance(error, httpx.TimeoutException):
        remedy = "Run again later, or raise ISOBRIDGE_HTTP_TIMEOUT"
        return Failure(f"{host} timed out after {_timeout():g} s", remedy, passing=True)
    if isinstance(error, httpx.ProxyError) and (status := re.match(r"\d{3}", str(error))):
        failure = answered("the proxy", int(status[0]), {})
        failure.status = None  # It says nothing of the file.
        return failure
    if is_from(ssl.SSLCertVerificationError):
        remedy = "Check the address, or name its authority's certificate in SSL_CERT_FILE"
        return Failure(f"the certificate of {host} is not trusted", remedy)
    if is_from(socket.gaierror):
        return Failure(f"the name {host}, or its proxy's, is not found", f"Check {route}", passing=True)
    if is_from(ConnectionRefusedError):
        return Failure(f"the connection to {host} is refused", f"Check {route}", passing=True)
    if isinstance(error, httpx.ConnectError | httpx.ProxyError):
        return Failure(f"no connection to {host} can be made", f"Check {route}", passing=True)
    return _broken_off(host)


def _broken_off(host: str) -> Failure:
    return Failure(f"the answer of {host} is broken off or garbled", "Run again later", passing=True)
