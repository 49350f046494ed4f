"""Which credentials a web server is sent, and what to say when it wants others."""

from __future__ import annotations

import base64
import netrc
import os

import httpx


class Logins:
    """The credentials for one address and its redirects: the address's own, and each host's in `.netrc`."""

    def __init__(self, given: httpx.URL) -> None:
        self._given = given
        self._by_host: dict[str, tuple[str, str]] = {}
        self._netrc_fault: str | None = None
        path = os.environ.get("NETRC") or None
        try:
            entries = netrc.netrc(path).hosts
        except FileNotFoundError:
            self._netrc_fault = "NETRC names no file" if path else None
        except (netrc.NetrcParseError, OSError, UnicodeError):  # Their messages may quote a password.
            self._netrc_fault = f"{path or '~/.netrc'} is malformed or unreadable, or others may read it"
        else:
            # The entry `default` would go to any host that a redirect names.
            self._by_host = {
                host.lower(): (user, password or "")
                for host, (user, _, password) in entries.items()
                if host != "default"
            }

    def authorization(self, url: httpx.URL) -> str | None:
        """The Authorization header for a request to this URL, if there are credentials for it."""
        if self._given.userinfo and self._is_home(url):
            user, password = self._given.username, self._given.password
        elif url.host in self._by_host and not self._is_downgrade(url):
            user, password = self._by_host[url.host]
        else:
            return None
        return "Basic " + base64.b64encode(f"{user}:{password}".encode()).decode()

    def remedy(self, url: httpx.URL) -> str:
        """What to do when the server at this URL refuses, or shows a login page."""
        if self.authorization(url):
            return f"Check your user and password for {url.host}, and their right to read the file"
        if self._is_downgrade(url):
            return "Credentials do not follow a redirect from https to http: ask for another address"
        if self._netrc_fault:
            return f"No credentials were sent, as {self._netrc_fault}: correct that"
        return f"If it needs a login, put `machine {url.host} login USER password PASSWORD` in ~/.netrc"

    def _is_home(self, url: httpx.URL) -> bool:
        """The server that the user gave, or its own host on HTTPS."""
        home = self._given
        is_upgrade = (home.scheme, home.port, url.scheme, url.port) == ("http", None, "https", None)
        return url.host == home.host and (is_upgrade or (url.scheme, url.port) == (home.scheme, home.port))

    def _is_downgrade(self, url: httpx.URL) -> bool:
        return (self._given.scheme, url.scheme) == ("https", "http")
