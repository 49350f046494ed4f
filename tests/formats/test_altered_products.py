"""Radar products with something wrong, missing or unusual in them."""

import shutil
from contextlib import contextmanager

import h5py
import numpy as np
import pytest
from make_aria import write_disp

import isobridge

from support import FIXTURES, SHARED, codes, needs_shared

ARIA, LICSBAS = FIXTURES / "radar/aria-gunw.nc", FIXTURES / "radar/licsbas-cum.h5"


@pytest.fixture
def copy(tmp_path):
    return tmp_path / "copy.h5"


@contextmanager
def altered(source, copy):
    with h5py.File(shutil.copyfile(source, copy), "r+") as file:
        yield file


def test_longitudes_that_jump_at_the_antimeridian(copy):
    with altered(ARIA, copy) as file:
        longitudes = file["science/grids/data/longitude"]
        count = len(longitudes)
        longitudes[:] = (179.995 + 0.001 * np.arange(count) + 180) % 360 - 180
        del file["productBoundingBox"]
        file.attrs.pop("product_geometry_wkt", None)
    box = isobridge.read(copy).bbox
    assert (box.west, box.east) == pytest.approx((179.9945, 179.9945 + 0.001 * count - 360), abs=1e-4)


def test_a_fill_value_is_no_wavelength_and_a_missing_phase_is_named(copy):
    with altered(ARIA, copy) as file:
        file["science/radarMetaData/wavelength"][...] = 9.969209968386869e36
        del file["science/grids/data/unwrappedPhase"]
    product = isobridge.inspect(copy)
    assert product.scenes[0].wavelength is None
    assert codes(product.findings) == ["missing-group", "missing-fact"]


def test_two_licsbas_results_for_one_frame_have_two_identifiers(copy):
    with altered(LICSBAS, copy) as file:
        file["vel"][:] = file["vel"][:] * 3
    assert isobridge.read(copy).file_identifier != isobridge.read(LICSBAS).file_identifier


@pytest.mark.parametrize(
    ("wrong", "is_kept"), [({"rows": [5000]}, False), ({"latitudes": [0], "longitudes": [0]}, True)]
)
def test_a_reference_point_is_held_against_the_grid(wrong, is_kept, copy):
    write_disp(copy)
    sound = isobridge.inspect(copy).reference_point
    with h5py.File(copy, "r+") as file:
        file["corrections/reference_point"].attrs.update(wrong)
    product = isobridge.inspect(copy)
    assert codes(product.findings) == ["bad-value"]
    assert bool(product.reference_point) == is_kept
    assert not is_kept or product.reference_point.place == pytest.approx(sound.place, abs=0.01)


@needs_shared
def test_the_reference_dates_zeros_count_although_the_file_does_not_name_it(copy):
    with altered(SHARED / "samples/insar/mintpy-timeseries.h5", copy) as file:
        del file.attrs["REF_DATE"]
    [series] = isobridge.inspect(copy, stats=True).layers
    assert series.statistics.percent_valid == pytest.approx(81.2, abs=0.05)
