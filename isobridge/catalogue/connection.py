"""Posts to a catalogue: credentials, redirects and retries."""

from __future__ import annotations

import base64
import netrc
import os
import time

import httpx

from ..errors import Log
from ..io.fetching import seconds_to_wait
from ..version import VERSION

ATTEMPTS = 4
_FIRST_WAIT = 0.5
_LONGEST_WAIT = 300
_MOST_REDIRECTS = 5


class Unanswered(Exception):
    """Every attempt timed out or met a busy server. The argument says which."""


class Connection:
    """One catalogue's address, with the credentials from it, the environment or `.netrc`."""

    def __init__(self, url: str) -> None:
        try:
            given = httpx.URL(url)
            timeout = float(os.environ.get("ISOBRIDGE_CSW_TIMEOUT") or 60)
        except (httpx.InvalidURL, ValueError):
            raise Log("--csw").fatal(
                "unreachable", "is no address, or ISOBRIDGE_CSW_TIMEOUT is no number"
            ) from None
        self._url = given.copy_with(userinfo=b"")
        self.log = Log(str(self._url.copy_with(query=None)))
        self._authorization, self._secrets = self._credentials(given)
        headers = {"Content-Type": "application/xml; charset=UTF-8", "User-Agent": f"isobridge/{VERSION}"}
        self._client = httpx.Client(headers=headers, timeout=timeout)

    def close(self) -> None:
        self._client.close()

    def post(self, body: bytes) -> httpx.Response:
        """The server's answer, after redirects and retries.

        Raises `Unanswered` when the attempts run out, and `IsobridgeError` where no later request
        can succeed either.
        """
        for attempt in range(1, ATTEMPTS + 1):
            wait = _FIRST_WAIT * 2 ** (attempt - 1)
            try:
                response = self._followed(body)
            except httpx.HTTPError as error:
                timed_out = isinstance(error, httpx.TimeoutException)
                cause = "it timed out" if timed_out else self.scrubbed(str(error))
            else:
                if response.status_code in (401, 403):
                    raise self.log.fatal("not-allowed", self._refusal(response))
                if response.status_code != 429 and response.status_code < 500:
                    return response
                if attempt == ATTEMPTS and b"ExceptionReport" in response.content:
                    return response
                cause = _status_words(response)
                wait = _retry_after(response, wait)
            if wait > _LONGEST_WAIT:
                raise self.log.fatal(
                    "unreachable", f"is busy ({cause}), and asks for {wait:.0f} s. Run again then"
                )
            if attempt < ATTEMPTS:
                time.sleep(wait)
        raise Unanswered(f"no answer in {ATTEMPTS} attempts: {cause}")

    def scrubbed(self, text: str) -> str:
        """The text on one line and without our credentials, since a server may echo what it was sent."""
        for secret in self._secrets:
            text = text.replace(secret, "***")
        return " ".join(text.split())

    def _followed(self, body: bytes) -> httpx.Response:
        url = self._url
        for _ in range(_MOST_REDIRECTS + 1):
            headers = {}
            if self._authorization and self._is_home(url):
                headers["Authorization"] = self._authorization
            response = self._client.post(url, content=body, headers=headers)
            if not response.has_redirect_location:
                return response
            url = url.join(response.headers["Location"]).copy_with(userinfo=b"")
        raise self.log.fatal("unreachable", f"redirects more than {_MOST_REDIRECTS} times. Check the address")

    def _is_home(self, url: httpx.URL) -> bool:
        """The address that the user gave, or its own host on HTTPS."""
        home = self._url
        is_upgrade = (home.scheme, home.port, url.scheme, url.port) == ("http", None, "https", None)
        return url.host == home.host and (is_upgrade or (url.scheme, url.port) == (home.scheme, home.port))

    def _refusal(self, response: httpx.Response) -> str:
        status = _status_words(response)
        if not self._is_home(response.url):
            return (
                f"redirects to {response.url.host}, which answers {status}. "
                "Credentials do not follow: give that address"
            )
        if self._authorization:
            return f"refuses the credentials ({status}). Check them, and their right to publish"
        return (
            f"needs credentials ({status}). Set ISOBRIDGE_CSW_USER and ISOBRIDGE_CSW_PASSWORD, "
            "or ISOBRIDGE_CSW_TOKEN"
        )

    def _credentials(self, url: httpx.URL) -> tuple[str | None, list[str]]:
        """The Authorization header, and the secrets that no message may show."""
        if token := os.environ.get("ISOBRIDGE_CSW_TOKEN", "").strip():
            if not (token.isascii() and token.isprintable()):
                raise self.log.fatal(
                    "not-allowed", "ISOBRIDGE_CSW_TOKEN has a character that no token has. Set it again"
                )
            return f"Bearer {token}", [token]
        user = url.username or os.environ.get("ISOBRIDGE_CSW_USER")
        password = url.password or os.environ.get("ISOBRIDGE_CSW_PASSWORD", "")
        if not user and (login := _netrc_login(url.host)):
            user, password = login
        if not user:
            return None, [password] if password else []
        encoded = base64.b64encode(f"{user}:{password}".encode()).decode()
        return f"Basic {encoded}", [secret for secret in (encoded, password) if secret]


def _netrc_login(host: str) -> tuple[str, str] | None:
    """The user and password, which are empty for a host that `.netrc` lacks. None without that file."""
    try:
        entry = netrc.netrc(os.environ.get("NETRC")).authenticators(host)
    except netrc.NetrcParseError as error:  # Its own message may quote a password.
        message = "cannot be used: it is malformed, or others may read it. Correct it"
        raise Log(error.filename or ".netrc").fatal("not-allowed", message, error.lineno) from None
    except OSError:
        return None
    user, _, password = entry or ("", "", "")
    return user, password


def _status_words(response: httpx.Response) -> str:
    return f"HTTP {response.status_code} {response.reason_phrase}"


def _retry_after(response: httpx.Response, otherwise: float) -> float:
    stated = seconds_to_wait(response.headers.get("Retry-After", ""))
    return otherwise if stated is None else stated
