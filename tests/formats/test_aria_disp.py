"""ARIA's GUNW and OPERA's DISP-S1."""

import csv
import json
import shutil
from datetime import UTC, datetime

import h5py
import numpy as np
import pytest
from make_aria import SECONDARY, write_aria, write_disp

import isobridge
from isobridge import formats
from isobridge.crosswalk.radar.sentinel1 import direction_of
from isobridge.errors import Log
from isobridge.io.hdf5.tree import Tree
from isobridge.io.source import LocalFile

from make_products import write_opera
from support import run, samples

EXPECTED = [
    (table.parent / row["file"], row)
    for table in samples("insar/EXPECTED.csv")
    for row in csv.DictReader(table.read_text().splitlines())
    if row["file"].endswith(".nc")
]
ON_THE_EQUATOR = "POLYGON ((-118 -1, -117 -1, -117 1, -118 1, -118 -1))"


def product_of(path):
    with h5py.File(path, locking=False) as file:
        return formats.detect(LocalFile(path)).reader().describe(Tree(file, Log(str(path))))


def box_of(record):
    return record.bbox.west, record.bbox.south, record.bbox.east, record.bbox.north


@pytest.mark.parametrize(("path", "row"), EXPECTED, ids=[path.name[:20] for path, _ in EXPECTED])
def test_a_producers_file_gives_the_expected_facts_under_any_name(path, row, tmp_path):
    record, product = isobridge.read(path), product_of(path)
    sides = ("west", "south", "east", "north")
    assert box_of(record) == pytest.approx([float(row[side]) for side in sides], abs=1e-6)
    assert (record.start, record.end) == (row["start"], row["end"])
    for field, column in (("platform",) * 2, ("track",) * 2, ("flight_direction", "direction")):
        assert [str(value) for value in product.common(field)] == [row[column]]
    assert product.common("wavelength") == [float(row["wavelength_m"])]
    assert product.grid.epsg
    assert not [finding for finding in record.findings if finding.code != "not-carried"]
    assert isobridge.dumps(isobridge.read(shutil.copy(path, tmp_path / "a.nc"))) == isobridge.dumps(record)
    assert b"placeholder" not in isobridge.dumps(record)


def test_arias_reference_scene_is_the_later_one(tmp_path):
    path = write_aria(tmp_path / "a.nc")
    record, product = isobridge.read(path), product_of(path)
    assert (record.start, record.end) == ("2020-03-08T01:49:00Z", "2020-03-14T01:50:25.750000Z")
    assert [scene.platform for scene in product.scenes] == ["Sentinel-1A", "Sentinel-1B"]
    assert (product.reference_date, product.main_layer) == ("2020-03-14", "unwrappedPhase")
    assert not [layer for layer in product.layers if "ionosphere" in layer.name]


def test_without_a_polygon_the_box_is_the_interferograms_and_not_the_cubes(tmp_path):
    record = isobridge.read(write_aria(tmp_path / "a.nc", outline="None"))
    assert box_of(record) == pytest.approx((-118, 34, -117.2, 34.6))


@pytest.mark.parametrize(
    ("name", "change", "track"),
    [
        ("a.nc", {}, 89),
        ("S1-GUNW-D-R-012-tops-20200314_20200308-x.nc", {}, 89),
        ("a.nc", {"outline": ON_THE_EQUATOR}, None),
        ("S1-GUNW-A-R-090-tops-20200314_20200308-x.nc", {"outline": ON_THE_EQUATOR}, 90),
        ("S1-GUNW-A-R-090-tops-20210314_20200308-x.nc", {"outline": ON_THE_EQUATOR}, None),
    ],
)
def test_a_name_gives_the_track_only_if_it_agrees_with_the_content(name, change, track, tmp_path):
    scene = product_of(write_aria(tmp_path / name, **change)).scenes[0]
    assert (scene.track, scene.flight_direction) == (track, "ascending")


def test_a_morning_pass_descends():
    # Track 87 over Hawaii.
    assert direction_of(datetime(2022, 12, 28, 16, 16, tzinfo=UTC), (-155.6, 19.4)) == "descending"


def test_a_granule_name_without_a_date_is_reported(tmp_path):
    path = write_aria(tmp_path / "a.nc", secondary=[SECONDARY[0].replace("20200308", "20201308")])
    findings = str(isobridge.read(path).findings)
    assert "not the name of a Sentinel-1 granule" in findings
    assert "start time of the secondary scene" in findings


@pytest.mark.parametrize("write", [write_aria, write_disp])
def test_a_footprint_may_be_split_at_the_antimeridian(write, tmp_path):
    halves = "MULTIPOLYGON (((179 51, 180 51, 180 52, 179 51)), ((-180 51, -179 52, -180 52, -180 51)))"
    field = "outline" if write is write_aria else "bounding_polygon"
    assert box_of(isobridge.read(write(tmp_path / "a.nc", **{field: halves}))) == (179, 51, -179, 52)


def test_a_displacement_has_its_satellites_grid_and_references(tmp_path):
    product = product_of(write_disp(tmp_path / "a.nc"))
    assert [scene.platform for scene in product.scenes] == ["Sentinel-1B", "Sentinel-1A"]
    assert (product.grid.x, product.grid.y, product.grid.epsg) == (440000, 3800000, 32611)
    assert (product.reference_point.row, product.reference_point.column) == (2, 5)
    assert product.reference_date == "2020-03-08"
    assert [(layer.quantity, layer.unit) for layer in product.layers] == [("signed", "m"), ("mask", None)]


def test_a_displacements_satellite_and_reference_point_are_not_guessed(tmp_path):
    product = product_of(write_disp(tmp_path / "a.nc", point=(), source_data_file_list=""))
    assert (product.scenes[1].platform, product.reference_point) == ("Sentinel-1", None)


@pytest.mark.parametrize("path", [path for path, _ in EXPECTED], ids=lambda path: path.name[:20])
def test_statistics_are_numpys(path):
    report = json.loads(run("inspect", path, "--stats", "--json").out)
    layers = {layer.name: layer for layer in product_of(path).layers}
    with h5py.File(path, locking=False) as file:
        for shown in report["layers"]:
            dataset = file[layers[shown["name"]].path]
            pixels = dataset[()].astype("f8")
            valid = pixels[np.isfinite(pixels) & (pixels != dataset.attrs.get("_FillValue", np.nan))]
            assert shown["statistics"]["percent_valid"] == pytest.approx(100 * valid.size / pixels.size, 1e-4)
            if valid.size:
                assert shown["statistics"]["mean"] == pytest.approx(valid.mean(), rel=1e-5, abs=1e-9)


def test_a_burst_has_its_platforms_name_and_one_look_direction(tmp_path):
    product = product_of(write_opera(tmp_path / "a.h5", look_direction="Right"))
    assert (product.common("platform"), product.main_layer) == (["Sentinel-1A"], "VV")
    assert "S1A" in product.identity
    assert "look_direction" not in [fact.name for fact in product.facts]
