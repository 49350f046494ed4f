"""Serves a real, empty pycsw on loopback from the folder given, and prints its address."""

import os
import sys
from pathlib import Path
from wsgiref.simple_server import make_server

from pycsw.core import admin
from pycsw.wsgi import application

CONFIGURATION = """
[server]
home={folder}
url=http://127.0.0.1:{port}/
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

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    admin.setup_db(f"sqlite:///{folder}/records.db", "records", str(folder))
    server = make_server("127.0.0.1", 0, application)
    (folder / "pycsw.cfg").write_text(CONFIGURATION.format(folder=folder, port=server.server_port))
    os.environ["PYCSW_CONFIG"] = str(folder / "pycsw.cfg")
    print(f"http://127.0.0.1:{server.server_port}/", flush=True)
    sys.stdout = sys.stderr  # pycsw prints at each request, which would fill a pipe that nobody reads.
    server.serve_forever()
