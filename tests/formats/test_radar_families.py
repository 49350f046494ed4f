import re

import h5py
import numpy as np
import pytest
from pyproj import Transformer

import isobridge

from make_products import write_mintpy, write_nisar, write_opera
from support import FIXTURES, SHARED, codes, errors_of, iso, name_of, needs_shared, samples, texts, valid


def named(root, name):
    return texts(root, f"//gmi:MI_RangeElementDescription[gmi:name/*='{name}']//gco:Record")


@pytest.mark.parametrize("path", [*sorted(FIXTURES.glob("radar/*")), *samples("radar/*")], ids=name_of)
def test_every_product_gives_a_valid_record(path):
    root = valid(iso(path))
    if "incomplete" not in path.name and "licsbas" not in path.name:
        for element in (
            "gml:Polygon",
            "gmd:EX_GeographicBoundingBox",
            "gmd:RS_Identifier",
            "gmi:MI_Platform",
            "gmi:MI_Band",
        ):
            assert texts(root, f"//{element}"), element
        assert named(root, "wavelength") and named(root, "flight_direction") and named(root, "polarization")


@pytest.mark.parametrize("kind", ["GUNW", "RUNW", "RIFG", "RSLC"])
def test_nisar_kinds(kind, tmp_path):
    record = isobridge.read(write_nisar(tmp_path / "a.h5", kind))
    root = valid(isobridge.dumps(record))
    assert codes(record.findings) == [] and f"({kind})" in record.title
    assert record.bbox == (-117, 35.21, -116.958, 35.24)
    assert (record.start[:19], record.end[:10]) == (
        "2025-11-02T13:05:00",
        "2025-11-02" if kind == "RSLC" else "2025-11-14",
    )
    assert named(root, "absolute_orbit") == (["1390"] if kind == "RSLC" else ["1390", "1563"])
    assert float(named(root, "wavelength")[0]) == pytest.approx(0.2384, abs=1e-4)
    assert texts(root, "//gmd:RS_Identifier/gmd:code") == ["EPSG:32611" if kind == "GUNW" else "EPSG:4326"]


SCENE_FACTS = ("track", "frame", "absolute_orbit", "flight_direction", "look_direction", "polarization")


@pytest.mark.parametrize(
    ("write", "change", "expected"),
    [
        (write_nisar, {"kind": "RSLC"}, ["42", "68", "1390", "descending", "left", "HH"]),
        (write_opera, {"look_direction": "Right"}, ["15", "", "49012", "ascending", "right", "VV"]),
        # MintPy's ANTENNA_SIDE is -1 for a radar that looks right.
        (
            write_mintpy,
            {"ANTENNA_SIDE": "-1", "first_frame": "7"},
            ["44", "7", "", "ascending", "right", "VV"],
        ),
        (write_mintpy, {"ANTENNA_SIDE": "1"}, ["44", "", "", "ascending", "left", "VV"]),
    ],
)
def test_a_scenes_facts_are_the_files(write, change, expected, tmp_path):
    root = valid(iso(write(tmp_path / "a.h5", **change)))
    for name, value in zip(SCENE_FACTS, expected, strict=True):
        assert " ".join({text.lower() for text in named(root, name)}) == value.lower(), name


def test_without_a_footprint_the_grids_outer_edges_give_the_box(tmp_path):
    record = isobridge.read(write_nisar(tmp_path / "a.h5", boundingPolygon="None"))
    expected = Transformer.from_crs(32611, 4326, always_xy=True).transform_bounds(
        500000, 3896400, 504000, 3899600
    )
    assert record.bbox == pytest.approx(expected, abs=1e-6)


def test_untidy_values_are_read_or_named_and_never_guessed(tmp_path):
    path = write_nisar(
        tmp_path / "a.h5", "RSLC", orbitPassDirection="86", trackNumber="42", boundingPolygon="POLYGON ((oops"
    )
    record = isobridge.read(path)
    root = valid(isobridge.dumps(record))
    assert record.bbox is None and named(root, "track") == ["42"] and named(root, "flight_direction") == []
    assert codes(record.findings) == ["bad-value", "bad-value", "missing-fact", "missing-fact"]


@pytest.mark.parametrize(
    "footprint",
    [
        "MULTIPOLYGON (((179.5 51, 180 51, 180 52, 179.5 52, 179.5 51)), ((-180 51, "
        "-179.25 51, -179.25 52, -180 52, -180 51)))",
        "POLYGON ((179.5 51, -179.25 51, -179.25 52, 179.5 52, 179.5 51))",
        "POLYGON Z ((179.5 51 3, 180.75 51 3, 180.75 52 3, 179.5 52 3, 179.5 51 3))",
    ],
)
def test_a_footprint_across_the_antimeridian(footprint, tmp_path):
    assert isobridge.read(write_opera(tmp_path / "a.h5", bounding_polygon=footprint)).bbox == (
        179.5,
        51,
        -179.25,
        52,
    )


NO_DATES = {"START_DATE": "None", "END_DATE": None}
STACK = np.ones((2, 40, 50), "float32")


@pytest.mark.parametrize(
    ("attributes", "datasets", "period"),
    [
        ({}, None, ("2019-01-04", "2021-12-19")),
        (
            NO_DATES | {"FILE_TYPE": "timeseries"},
            {"timeseries": STACK, "date": [b"20200101", b"20200301"]},
            ("2020-01-01", "2020-03-01"),
        ),
        (
            NO_DATES | {"FILE_TYPE": "ifgramStack", "DATE12": "200101-200113"},
            {"unwrapPhase": STACK, "date": [[b"20200101", b"20200113"], [b"20200113", b"20200206"]]},
            ("2020-01-01", "2020-02-06"),
        ),
        (
            NO_DATES | {"FILE_TYPE": ".unw", "DATE12": "981230_030105"},
            {"phase": STACK[0]},
            ("1998-12-30", "2003-01-05"),
        ),
        (
            NO_DATES | {"FILE_TYPE": "geometry", "startUTC": "2015-02-09 03:18:47"},
            {"height": STACK[0]},
            (None, None),
        ),
        (
            NO_DATES | {"FILE_TYPE": "HDFEOS", "first_date": "2014-10-11", "last_date": "2018-06-02"},
            {"HDFEOS/GRIDS/timeseries/observation/displacement": STACK},
            ("2014-10-11", "2018-06-02"),
        ),
    ],
)
def test_mintpy_kinds_and_their_periods(attributes, datasets, period, tmp_path):
    record = isobridge.read(write_mintpy(tmp_path / "a.h5", datasets, length="9999", **attributes))
    assert (record.start, record.end) == period
    assert record.bbox == pytest.approx((14.9, 37.65, 15.1, 37.85))
    assert len(texts(valid(isobridge.dumps(record)), "//gmi:MI_Band")) == 1


def test_mintpy_in_utm_and_in_radar_geometry(tmp_path):
    utm = {
        "X_FIRST": "300000",
        "Y_FIRST": "6200000",
        "X_STEP": "80",
        "Y_STEP": "-80",
        "X_UNIT": "meters",
        "UTM_ZONE": "19S",
    }
    expected = Transformer.from_crs(32719, 4326, always_xy=True).transform_bounds(
        300000, 6196800, 304000, 6200000
    )
    assert isobridge.read(write_mintpy(tmp_path / "a.h5", **utm)).bbox == pytest.approx(expected, abs=1e-6)
    record = isobridge.read(
        write_mintpy(tmp_path / "b.h5", X_FIRST=None, Y_FIRST=None, LAT_REF1="37", LON_REF1="15")
    )
    assert record.bbox is None and codes(record.findings) == ["missing-fact"]
    valid(isobridge.dumps(record))


def test_a_family_that_is_named_wrongly_is_refused():
    assert "is opera, not nisar" in errors_of(FIXTURES / "radar/opera-cslc.h5", format="nisar")[0].message


@needs_shared
def test_the_real_samples():
    mintpy = isobridge.read(SHARED / "samples/radar/mintpy-velocity.h5")
    assert mintpy.bbox == pytest.approx(
        (130.8199074, 31.9800926 - 541 * 0.000185185, 130.8199074 + 541 * 0.000185185, 31.9800926)
    )
    assert (mintpy.start, mintpy.end) == ("2015-02-09", "2017-09-18")
    opera = isobridge.read(samples("radar/OPERA*")[0])
    assert (opera.start, round(opera.bbox.east, 4)) == ("2022-12-28T16:16:51.013157Z", -155.3485)
    incomplete = isobridge.read(SHARED / "samples/radar/nisar-gunw-incomplete.h5")
    assert incomplete.bbox is None and incomplete.end == "2012-11-05T22:48:18Z"
    assert all(gap in str(incomplete.findings) for gap in ("platform", "polarisation", "footprint", "layers"))


@needs_shared
def test_a_gunw_with_every_path_of_its_specification(tmp_path):
    types = {"real32": "f4", "real64": "f8", "integer8": "u1", "integer16": "u2", "integer32": "u4"}
    path, rasters = write_nisar(tmp_path / "a.h5"), 0
    with h5py.File(path, "r+") as file:
        for name, kind, shape in re.findall(
            r"(?m)^(/\S+) (\w+) shape=(\w+)", (SHARED / "specs/nisar-gunw-1.4.0-paths.txt").read_text()
        ):
            is_raster = shape.endswith("Shape")
            rasters += is_raster and "/grids/" in name
            if name in file:
                continue
            if name.endswith("Coordinates") and "/grids/" in name:
                file[name] = file[
                    f"science/LSAR/GUNW/grids/frequencyA/unwrappedInterferogram/HH/{name.rpartition('/')[2]}"
                ][()]
            elif kind == "string":
                file[name] = np.bytes_("")
            else:
                file[name] = np.full(
                    (40, 50) if is_raster else (),
                    32611 if name.endswith("projection") else 1,
                    types.get(kind, "f8"),
                )
    record = isobridge.read(path)
    root = valid(isobridge.dumps(record))
    assert codes(record.findings) == [] and rasters > 15
    assert len(texts(root, "//gmi:MI_Band")) == rasters
    # The specification has one mask under a misspelt group, which has no coordinates.
    assert len(texts(root, "//gmd:MD_Georectified")) == rasters - 1


@pytest.mark.parametrize(
    ("epsg", "x", "y", "unit"),
    [
        (4548, 500000, 4400000, "m"),
        (27572, 600000, 2430000, "m"),
        (2227, 6000000, 2100000, "US_survey_foot"),
        (3413, 100000, -2000000, "m"),
    ],
)
def test_any_projected_system_gives_degrees_from_greenwich(epsg, x, y, unit, tmp_path):
    grid = {"X_FIRST": x, "Y_FIRST": y, "X_STEP": 80, "Y_STEP": -80, "X_UNIT": "m", "EPSG": epsg}
    path = write_mintpy(tmp_path / "a.h5", **{name: str(value) for name, value in grid.items()})
    expected = Transformer.from_crs(epsg, 4326, always_xy=True).transform_bounds(x, y - 3200, x + 4000, y)
    assert isobridge.read(path).bbox == pytest.approx(expected, abs=1e-4)
    root = valid(iso(path))
    assert texts(root, "//gco:Distance/@uom") == [unit]
    assert texts(root, "//gml:pos")[0] == (f"{y}.0 {x}.0" if epsg == 4548 else f"{x}.0 {y}.0")


def test_a_stated_geographic_system_is_kept(tmp_path):
    assert texts(
        valid(iso(write_mintpy(tmp_path / "a.h5", EPSG="7844"))), "//gmd:RS_Identifier/gmd:code"
    ) == ["EPSG:7844"]


@pytest.mark.parametrize(
    ("write", "change", "words"),
    [
        (write_mintpy, {"START_DATE": "20191304"}, "'20191304', which is impossible"),
        (write_nisar, {"secondaryZeroDopplerStartTime": "None"}, "start time of the secondary scene"),
        (write_opera, {"zero_doppler_end_time": "2020-01-01 00:00:00"}, "before its start"),
        (write_nisar, {"boundingPolygon": "POLYGON ((0 0,0 0,0 0,0 0))"}, "not a polygon"),
    ],
)
def test_a_doubtful_period_or_footprint_is_a_warning(write, change, words, tmp_path):
    record = isobridge.read(write(tmp_path / "a.h5", **change))
    assert [
        finding for finding in record.findings if finding.severity == "warning" and words in finding.message
    ]
    assert record.bbox.north > 30
