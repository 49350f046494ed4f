"""LiCSBAS, and NISAR's kinds, frequencies, radars and placeholders."""

import csv
import json
import math
import shutil

import h5py
import numpy as np
import pytest

import isobridge
from isobridge.errors import Log
from isobridge.formats import licsbas, nisar
from isobridge.io.hdf5.tree import Tree

from make_products import write_licsbas, write_nisar
from support import SHARED, errors_of, needs_shared, valid

IMAGE = np.ones((2, 3), "c8")


def described(family, path):
    with h5py.File(path) as file:
        return family.describe(Tree(file, Log(str(path))))


def warnings_of(path):
    return [finding.message for finding in isobridge.read(path).findings if finding.severity == "warning"]


def test_licsbas_is_placed_dated_and_referenced(tmp_path):
    path = write_licsbas(tmp_path / "cum.h5")
    record, product = isobridge.read(path), described(licsbas, path)
    valid(isobridge.dumps(record))
    assert tuple(record.bbox) == pytest.approx((10, 45.94, 10.08, 46))
    assert (record.start, record.end, product.reference_date) == ("2020-01-01", "2021-01-01", "2020-01-01")
    point = product.reference_point
    assert (point.row, point.column, *point.place) == pytest.approx((2.5, 0, 10.005, 45.97))
    velocity, series, gap = product.layers
    assert (velocity.unit, series.unit, series.slices[1]) == ("mm/year", "mm", "2020-07-01")
    assert gap.slices == ["2020-01-01 to 2020-07-01", "2020-07-01 to 2021-01-01"]
    assert warnings_of(path) == [] and "stores no platform" in str(record.findings)


def test_licsbas_identifiers_follow_the_content(tmp_path):
    plain, renamed, filtered = (
        isobridge.read(write_licsbas(tmp_path / name, filtwidth_km=width)).file_identifier
        for name, width in (("cum.h5", None), ("other.h5", None), ("cum_filt.h5", 2.0))
    )
    assert plain == renamed != filtered


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"corner_lat": None}, "no box"),
        ({"imdates": [20200101, 20201301, 20210101]}, "no date"),
        ({"imdates": [20200101, 20210101]}, "2 dates for the 3 slices"),
        ({"refarea": "8:9/0:1"}, "no area of the grid"),
    ],
)
def test_licsbas_says_what_it_cannot_use(change, words, tmp_path):
    assert words in str(warnings_of(write_licsbas(tmp_path / "a.h5", **change)))


def test_licsbas_without_a_stack_is_refused(tmp_path):
    assert "no stack" in errors_of(write_licsbas(tmp_path / "a.h5", cum=1))[0].message


def write_kind(path, kind, layers, radar="LSAR", hertz=1.25e9):
    where = "metadata/sourceData/swaths" if kind == "GCOV" else "grids"
    values = {
        "identification/productType": kind,
        "identification/granuleId": "example",
        "identification/zeroDopplerStartTime": "2025-11-02T13:05:00",
        "identification/zeroDopplerEndTime": "2025-11-02T13:05:30",
        "identification/instrumentName": radar,
        f"{kind}/{where}/frequencyA/centerFrequency": hertz,
        f"{kind}/grids/frequencyA/listOfPolarizations": [b"HH", b"HV", b"VV"],
        f"{kind}/grids/frequencyA/xCoordinates": [500010.0, 500030, 500050],
        f"{kind}/grids/frequencyA/yCoordinates": [3999990.0, 3999970],
        f"{kind}/grids/frequencyA/projection": 32611,
    } | {f"{kind}/grids/{name}": IMAGE for name in layers}
    with h5py.File(path, "a") as file:
        file.update({f"science/{radar}/{name}": value for name, value in values.items()})
    return path


@pytest.mark.parametrize(
    ("kind", "layers", "polarisation"),
    [
        ("GSLC", ["frequencyA/HH", "frequencyB/VH"], "HH+VH"),
        ("GCOV", ["frequencyA/HHHH", "frequencyA/HHHV", "frequencyA/mask"], "HH+HV"),
        ("GOFF", ["frequencyA/pixelOffsets/VV/layer1/slantRangeOffset"], "VV"),
    ],
)
def test_geocoded_kinds_have_layers_grid_and_wavelength(kind, layers, polarisation, tmp_path):
    path = write_kind(tmp_path / "a.h5", kind, layers)
    product = described(nisar, path)
    assert [layer.name for layer in product.layers] == layers and product.main_layer == layers[0]
    assert product.grid.bounds == (500000, 3999960, 500060, 4000000)
    assert product.common("wavelength") == [pytest.approx(0.239834)]
    assert product.common("polarization") == [polarisation]
    assert "in part" not in str(warnings_of(path))


def test_another_kind_is_read_in_part(tmp_path):
    assert "only in part" in str(warnings_of(write_kind(tmp_path / "a.h5", "SME2", [])))


def test_both_radars_count(tmp_path):
    path = write_kind(tmp_path / "a.h5", "GSLC", ["frequencyA/HH"])
    product = described(nisar, write_kind(path, "GSLC", ["frequencyA/VV"], "SSAR", 3.2e9))
    assert [layer.name for layer in product.layers] == ["LSAR/frequencyA/HH", "SSAR/frequencyA/VV"]
    assert product.common("polarization") == ["HH", "VV"]
    assert product.common("wavelength") == pytest.approx([0.239834, 0.0936851])
    record = isobridge.read(path)
    valid(isobridge.dumps(record))
    assert json.loads(isobridge.dumps(record, "stac"))["properties"]["sar:polarizations"] == ["HH", "VV"]


@pytest.mark.parametrize("dtype", ["c8", [("r", "f2"), ("i", "f2")]])
def test_a_complex_fill_value_is_no_data(dtype, tmp_path):
    path = write_nisar(tmp_path / "a.h5", "RSLC")
    fill = np.array(complex(math.nan, math.nan) if dtype == "c8" else (math.nan, math.nan), dtype)
    with h5py.File(path, "r+") as file:
        file["science/LSAR/RSLC/swaths/frequencyA/HH"].attrs["_FillValue"] = fill
    assert warnings_of(path) == [] and math.isnan(described(nisar, path).layers[0].no_data[0])


def test_placeholders_are_no_values(tmp_path):
    path = write_nisar(
        tmp_path / "a.h5",
        "RSLC",
        missionId="100",
        absoluteOrbitNumber=0,
        processingType="UNDEFINED",
        granuleId="",
    )
    product = described(nisar, path)
    assert product.common("platform") == product.common("absolute_orbit") == []
    assert not {"processingType", "absoluteOrbitNumber"} & {fact.name for fact in product.facts}
    assert "100" in product.identity and "--values" in str(warnings_of(path))


@needs_shared
def test_samples_have_the_expected_box_and_period(tmp_path):
    folder = SHARED / "samples/insar"
    rows = csv.DictReader((folder / "EXPECTED.csv").read_text().splitlines())
    ours = [row for row in rows if row["file"].endswith(".h5")]
    identifiers = set()
    for row in ours:
        record = isobridge.read(shutil.copy(folder / row["file"], tmp_path / "renamed.h5"))
        box = [float(row[side]) for side in ("west", "south", "east", "north")]
        assert list(record.bbox) == pytest.approx(box, abs=1e-6)
        assert (record.start, record.end) == (row["start"], row["end"])
        identifiers.add(record.file_identifier)
    assert len(identifiers) == len(ours) >= 5
