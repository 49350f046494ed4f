import shutil
import subprocess
import sys
import threading
from http.server import ThreadingHTTPServer

import pytest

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
    arguments = [sys.executable, "-c", SERVER, tmp_path, CONFIGURATION.format(folder=tmp_path)]
    with (
        (tmp_path / "log").open("w") as log,
        subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=log, text=True) as server,
    ):
        port = server.stdout.readline().strip()
        assert port, (tmp_path / "log").read_text()
        yield f"http://127.0.0.1:{port}/"
        server.kill()
