import h5py
import numpy as np
import pytest
from pyproj import Transformer

import isobridge
from isobridge.errors import Log
from isobridge.formats.mintpy import describe
from isobridge.inspection.statistics import _scan
from isobridge.io.hdf5.tree import Tree

from make_products import write_mintpy
from support import SHARED, codes, needs_shared, run

ONES = np.ones((40, 50), "float32")
DAYS = [b"20200101", b"20200113", b"20200125"]
NO_DATES = {"START_DATE": None, "END_DATE": None}
RADAR = {"X_FIRST": None, "Y_FIRST": None, "FILE_TYPE": "geometry"}


def described(path):
    with h5py.File(path) as file:
        return describe(Tree(file, Log("a")))


def statistics(path):
    with h5py.File(path) as file:
        layers = describe(Tree(file, Log("a"))).layers
        return {each.name: _scan(file[each.path], each, 0, lambda _: None).statistics for each in layers}


def test_a_stack_has_its_pairs(tmp_path):
    datasets = {
        "coherence": [ONES, ONES],
        "unwrapPhase": [ONES, ONES],
        "date": [DAYS[:2], DAYS[1:]],
        "bperp": [12.5, np.nan],
        "dropIfgram": [True, False],
    }
    stack = described(write_mintpy(tmp_path / "a.h5", datasets, FILE_TYPE="ifgramStack"))
    assert [(pair.baseline, pair.is_used) for pair in stack.pairs] == [(12.5, True), (None, False)]
    assert stack.main_layer == "unwrapPhase" and len(stack.dates) == 3
    assert stack.layers[1].slices == ["2020-01-01 to 2020-01-13", "2020-01-13 to 2020-01-25"]
    assert (stack.scenes[0].start, stack.scenes[0].end) == ("2020-01-01", "2020-01-25")


@pytest.mark.parametrize("chunks", [(1, 7, 9), (3, 40, 50)])
@pytest.mark.parametrize("reference", [0, 1, 2])
def test_zeros_on_the_reference_date_and_point_are_data(reference, chunks, tmp_path, monkeypatch):
    monkeypatch.setattr("isobridge.inspection.statistics._BLOCK_PIXELS", 64 if chunks[0] == 1 else 6000)
    series = np.random.default_rng(1).uniform(1, 2, (3, 40, 50)).astype("float32")
    series[:, :10] = series[reference] = series[:, 20, 30] = 0
    references = {"REF_DATE": DAYS[reference], "REF_Y": "20", "REF_X": "30"}
    path = write_mintpy(tmp_path / "a.h5", {"date": DAYS}, FILE_TYPE="timeseries", **references)
    with h5py.File(path, "r+") as file:
        file.create_dataset("timeseries", data=series, chunks=chunks)
    found = statistics(path)["timeseries"]
    assert (found.percent_valid, found.mean) == pytest.approx((75, series[:, 10:].mean()))
    assert described(path).reference_point.place == pytest.approx((15.022, 37.7475))


def test_a_derived_file_does_not_claim_what_it_inherits(tmp_path):
    inherited = {"DATE12": "200101-200113", "UNIT": "radian", "REF_DATE": "20200101", "REF_LAT": "37.7"}
    path = write_mintpy(tmp_path / "a.h5", {"mask": ONES < 0}, FILE_TYPE="mask", **NO_DATES, **inherited)
    record, mask = isobridge.read(path), described(path)
    assert record.start is None and "DATE12" in str(record.findings)
    assert (mask.layers[0].unit, mask.layers[0].quantity) == (None, "mask")
    assert not [fact for fact in mask.facts if fact.name.startswith("REF_")]
    with h5py.File(path, "r+") as file:
        file["mask"].attrs["_FillValue"] = False
    assert statistics(path)["mask"].percent_valid == 100
    assert described(write_mintpy(tmp_path / "b.h5", UNIT="radian")).layers[0].unit is None
    fitted = described(write_mintpy(tmp_path / "d.h5", {"acceleration": ONES, "velocity": ONES}))
    assert [layer.unit for layer in fitted.layers] == [None, "m/year"]
    both = described(write_mintpy(tmp_path / "c.h5", {"east": ONES, "vertical": ONES}))
    assert (both.scenes[0].flight_direction, both.sign) == (None, None)


@pytest.mark.parametrize(
    ("stated", "name"),
    [("Sen", "Sentinel-1"), ("s1b", "Sentinel-1B"), ("Alos2", "ALOS-2"), ("Csk", "COSMO-SkyMed"), ("X", "X")],
)
def test_platforms_have_their_names_and_zero_is_no_frame(stated, name, tmp_path):
    path = write_mintpy(tmp_path / "a.h5", PLATFORM=stated, first_frame="0", relative_orbit="0")
    scene = described(path).scenes[0]
    assert (scene.platform, scene.frame, scene.track) == (name, None, None)


@pytest.mark.parametrize(
    ("first", "west", "east"), [(359.9, -0.1, 0.1), (179.9, 179.9, -179.9), (-360.1, -0.1, 0.1)]
)
def test_a_grid_may_lie_anywhere(first, west, east, tmp_path):
    box = isobridge.read(write_mintpy(tmp_path / "a.h5", X_FIRST=str(first))).bbox
    assert box == pytest.approx((west, 37.65, east, 37.85))


@pytest.mark.parametrize(("zone", "epsg"), [("60H", 32760), ("33U", 32633), ("19M", 32719)])
def test_a_zone_with_a_latitude_band(zone, epsg, tmp_path):
    grid = {"X_FIRST": "400000", "Y_FIRST": "5700000", "X_STEP": "80", "Y_STEP": "-80", "X_UNIT": "m"}
    to_degrees = Transformer.from_crs(epsg, 4326, always_xy=True)
    box = isobridge.read(write_mintpy(tmp_path / "a.h5", UTM_ZONE=zone, **grid)).bbox
    assert box == pytest.approx(to_degrees.transform_bounds(400000, 5696800, 404000, 5700000), abs=1e-6)


def test_radar_coordinates_are_placed_by_their_layers(tmp_path, monkeypatch):
    monkeypatch.setattr("isobridge.formats.mintpy.place._TILE", 16)
    rows, columns = np.mgrid[:40, :50] / 100
    longitude, latitude = (179.8 + columns + rows / 10 + 180) % 360 - 180, 51 + rows
    longitude[:20, 16:32] = latitude[:20, 16:32] = 0
    latitude[25, 5] = np.nan
    path = write_mintpy(tmp_path / "a.h5", {"longitude": longitude, "latitude": latitude}, **RADAR)
    assert isobridge.read(path).bbox == pytest.approx((179.8, 51, -179.671, 51.39))


def test_an_inherited_identifier_is_named_until_the_user_gives_another(tmp_path):
    series = {"FILE_TYPE": "timeseries", "FILE_PATH": "/data/timeseries.h5", "UNIT": "m"}
    parent, residual = (
        write_mintpy(tmp_path / name, {"timeseries": [ONES]}, **series)
        for name in ("timeseries.h5", "timeseriesResidual.h5")
    )
    assert "same-identifier" not in codes(isobridge.read(parent).findings)
    assert "same-identifier" in codes(isobridge.read(residual).findings)
    run("convert", residual, "-o", f"{tmp_path}/out/")
    assert "--values" in run("convert", parent, "-o", f"{tmp_path}/out/").err
    sheet = tmp_path / "values.csv"
    sheet.write_text("file,new_identifier\ntimeseriesResidual.h5,residual\n")
    done = run("convert", residual, "--values", sheet, "--strict")
    assert ">residual<" in done.out and "same-identifier" not in done.err


@needs_shared
@pytest.mark.parametrize(
    ("name", "layer"),
    [
        ("temporalCoherence.h5", "temporalCoherence"),
        ("avgSpatialCoh.h5", "coherence"),
        ("timeseries.h5", "timeseries"),
        ("timeseriesResidual.h5", "timeseries"),
        ("demErr.h5", "dem"),
        ("ifgramStack.h5", "coherence"),
        ("S1_IW123_064_0000_20190105_20200229.he5", "observation/displacement"),
    ],
)
def test_every_file_of_one_run_has_the_same_valid_pixels(name, layer):
    with h5py.File(SHARED / "samples/insar/mintpy-geometryGeo.h5") as file:
        seen = np.isfinite(file["incidenceAngle"][()])
    path = SHARED / f"samples/insar/mintpy-{name}"
    with h5py.File(path) as file:
        values = file.get("HDFEOS/GRIDS/timeseries", file)[layer][()][..., seen].astype(float)
    found = statistics(path)[layer]
    assert (found.percent_valid, found.mean, found.standard_deviation) == pytest.approx(
        (100 * seen.mean(), values.mean(), values.std())
    )


@needs_shared
@pytest.mark.parametrize(
    ("name", "words"),
    [("demErr", "DEM error"), ("geometryGeo", "geocoded"), ("geometryRadar", "radar coordinates")],
)
def test_titles_are_true(name, words):
    assert words.lower() in isobridge.read(SHARED / f"samples/insar/mintpy-{name}.h5").title.lower()


# As version 0.1.0 gave them.
RELEASED = {
    "cases/radar/mintpy-utm-band-letter.h5": "f4e2b3e7-73f6-567e-93e6-60258e98d8b0",
    "samples/insar/mintpy-S1_IW123_064_0000_20190105_20200229.he5": "e7d53ca2-ea99-5e93-9798-cb32c3477abc",
    "samples/insar/mintpy-avgSpatialCoh.h5": "105a2500-cd05-5119-8765-126c1d8da715",
    "samples/insar/mintpy-demErr.h5": "846d3e1f-b6cc-5b27-a93c-b7002ce727c2",
    "samples/insar/mintpy-geometryGeo.h5": "7625e527-9417-5f9b-9210-791d26273d64",
    "samples/insar/mintpy-geometryRadar.h5": "776fa248-13bd-5987-b168-52edc18d6e7b",
    "samples/insar/mintpy-ifgramStack.h5": "8f79ab85-b2e1-5369-8b04-39d4f8e6bf0b",
    "samples/insar/mintpy-maskConnComp.h5": "417e218b-f571-5df5-8232-9adbc2d0b4a3",
    "samples/insar/mintpy-temporalCoherence.h5": "b17e7493-64e6-59a0-b428-eb27283fd3b4",
    "samples/insar/mintpy-timeseries.h5": "04f5984c-9f08-5020-9fb3-30c8047647a1",
    "samples/insar/mintpy-timeseriesResidual.h5": "04f5984c-9f08-5020-9fb3-30c8047647a1",
    "samples/radar/mintpy-velocity.h5": "4af4a63e-1bc1-5970-af2f-44d90f9722f4",
}


@needs_shared
@pytest.mark.parametrize("name", RELEASED)
def test_released_identifiers_stay(name):
    assert isobridge.read(SHARED / name).file_identifier == RELEASED[name]
