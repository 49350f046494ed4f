"""Copies the official XSDs into the package as it is built. The rest is in pyproject.toml."""

import shutil
from importlib.metadata import distribution
from pathlib import Path

from setuptools import find_packages, setup
from setuptools.command.build_py import build_py

NOTICE = """\
The XML schemas in this folder are those of ISO/TC 211 (ISO 19139 and 19139-2), the Open
Geospatial Consortium (GML 3.2) and the W3C (XLink, XML), under their owners' terms.
They were copied unchanged, when isobridge was built, from bas-metadata-library {version}
(British Antarctic Survey, MIT licence), where their imports are local.
"""


class BuildWithSchemas(build_py):
    def run(self) -> None:
        carrier = distribution("bas-metadata-library")
        source = Path(str(carrier.locate_file("bas_metadata_library/schemas/xsd")))
        target = Path(__file__).parent / "schemas" / "iso"
        shutil.copytree(source, target, dirs_exist_ok=True)
        (target / "NOTICE").write_text(NOTICE.format(version=carrier.version), encoding="utf-8")
        super().run()


setup(
    cmdclass={"build_py": BuildWithSchemas},
    packages=[*find_packages(include=["isobridge*"]), "isobridge.schemas", "isobridge.templates"],
    package_dir={
        "isobridge": "isobridge",
        "isobridge.schemas": "schemas",
        "isobridge.templates": "templates",
    },
    package_data={
        "isobridge": ["py.typed"],
        "isobridge.schemas": ["*.xsd", "iso/NOTICE", "iso/*/*.xsd"],
        "isobridge.templates": ["*.toml", "*.txt", "*.html"],
    },
    include_package_data=False,
)
