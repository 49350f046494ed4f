import shutil
import subprocess
import sys
import threading
from http.server import ThreadingHTTPServer
from pathlib import Path

import pytest


@pytest.fixture
def serve():
    """Starts a handler class on loopback, and gives its address."""
    servers = []

    def start(handler):
        handler.log_message = lambda *_: None
        servers.append(ThreadingHTTPServer(("127.0.0.1", 0), handler))
        threading.Thread(target=servers[-1].serve_forever, args=(0.02,), daemon=True).start()
        return f"http://127.0.0.1:{servers[-1].server_port}"

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not program:
        pytest.skip("Chromium is not on the PATH")
    from playwright.sync_api import sync_playwright

    quiet = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=quiet)


@pytest.fixture
def visit(browser):
    """Opens a file. The test fails if the page has a script error, or asks for anything outside itself."""
    faults = []

    def open_page(path, width=1200):
        page = browser.new_page(viewport={"width": width, "height": 900}, offline=True)
        page.on("pageerror", faults.append)
        page.on(
            "request",
            lambda request: request.url.startswith(("data:", path.as_uri())) or faults.append(request.url),
        )
        page.goto(path.as_uri())
        return page

    yield open_page
    assert not faults


@pytest.fixture
def pycsw(tmp_path):
    """The address of a real, empty catalogue on loopback."""
    arguments = [sys.executable, Path(__file__).with_name("pycsw_server.py"), tmp_path]
    with (
        (tmp_path / "log").open("w") as log,
        subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=log, text=True) as server,
    ):
        address = server.stdout.readline().strip()
        assert address, (tmp_path / "log").read_text()
        yield address
        server.kill()
