"""The formats of docs/architecture.md, added to a copy of the package exactly as they are printed."""

import json
import re
import shutil

import h5py
import numpy as np
import pytest

from support import ROOT, json_lines, owslib, run, saved, valid

EXAMPLE = re.compile(r"(?s)```python\n(# (isobridge/\S+)\n.*?)```\s+```python\n(FileFormat[^\n]*)\n```")
SURVEY = '<survey id="L-7"><name>Lake depths</name><area>-71.5 46.7 -71 47</area></survey>'


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    copy = tmp_path_factory.mktemp("checkout")
    shutil.copytree(ROOT / "isobridge", copy / "isobridge")
    for folder in ("schemas", "templates"):
        (copy / folder).symlink_to(ROOT / folder)
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    assert SURVEY in page and len(EXAMPLE.findall(page)) == 3
    table = copy / "isobridge/formats/table.py"
    for module, path, line in EXAMPLE.findall(page):
        saved(copy / path, module)
        table.write_text(
            table.read_text("utf-8").replace("_TABLE = (\n", f"_TABLE = (\n    {line},\n"), "utf-8"
        )
    return copy


@pytest.fixture
def command(checkout):
    return lambda *arguments, **options: run(*arguments, cwd=checkout, **options)


def test_the_xml_reader_is_detected_in_a_folder_and_keeps_its_findings(command, tmp_path):
    saved(tmp_path / "in/good.xml", SURVEY)
    saved(tmp_path / "in/vague.xml", SURVEY.replace("-71.5 46.7 -71 47", "Quebec").replace("L-7", "L-8"))
    command("convert", tmp_path / "in", "-o", f"{tmp_path}/out/", "--report", tmp_path / "report")
    written = (tmp_path / "out/good.iso.xml").read_bytes()
    valid(written)
    identification = owslib(written).identification
    assert identification.title == "Lake depths"
    assert (identification.bbox.minx, identification.bbox.maxy) == ("-71.5", "47")
    report = json_lines((tmp_path / "report").read_text())
    assert [[finding["code"] for finding in line["findings"]] for line in report] == [[], ["bad-box"]]
    command("convert", tmp_path / "in/vague.xml", "--strict", status=1)


def test_the_xml_reader_takes_a_template_and_is_not_worded_as_radar(command, tmp_path):
    survey, template = (
        saved(tmp_path / "a.xml", SURVEY),
        saved(tmp_path / "t.toml", 'purpose = "Safe boating"'),
    )
    written = command("convert", survey, "--from", "survey", "--template", template).stdout
    assert owslib(written).identification.purpose == "Safe boating"
    assert b"radar" not in written.lower()
    assert command("validate", survey).out.endswith(": valid\n")
    assert "has no <name>" in command("convert", saved(tmp_path / "b.xml", "<survey/>"), status=1).err


def test_the_json_writer_gets_its_suffix_and_is_listed(command, tmp_path):
    command("convert", saved(tmp_path / "a.xml", SURVEY), "--to", "card", "-o", f"{tmp_path}/out/")
    card = json.loads((tmp_path / "out/a.card.json").read_text())
    assert (card["title"], card["bbox"]) == ("Lake depths", [-71.5, 46.7, -71, 47])
    assert re.search(r"(?m)^card +- +yes +A record in three lines$", command("formats").out)


def test_the_radar_family_is_inspected(command, tmp_path):
    with h5py.File(tmp_path / "a.h5", "w") as file:
        file["header/mission"], file["header/start"] = "Seasat", "1978-07-04T12:00:00Z"
        file["header/outline"] = "POLYGON((10 50, 11 50, 11 51, 10 51, 10 50))"
        file["images/HH"] = np.arange(1, 7, dtype="f4").reshape(2, 3)
    overview = json.loads(command("inspect", tmp_path / "a.h5", "--json", "--stats").out)
    assert (overview["format"], overview["bbox"]) == ("example", [10, 50, 11, 51])
    assert "Seasat" in overview["title"] and overview["layers"][0]["statistics"]["mean"] == 3.5
