import h5py
import numpy as np
import pytest
import shapely
from lxml import etree

from isobridge.crosswalk.radar.product import Grid, Layer, Pair, RadarProduct
from isobridge.discovery.land import land
from isobridge.discovery.locator import locator_svg
from isobridge.discovery.place import Place
from isobridge.errors import Log
from isobridge.inspection import statistics
from isobridge.inspection.axes import number_axis, time_axis
from isobridge.inspection.network_plot import network_plot
from isobridge.inspection.time_plot import time_plot
from isobridge.io.source import MemoryFile
from isobridge.model import BoundingBox, Date

DATES = [Date(f"2020-{month:02}-01") for month in (1, 3, 5, 7)]


def series_plot(tmp_path, mask_name="mask", unit="m", **storage):
    pixels = np.zeros((4, 6, 8), "f4")
    pixels[:, 4, 5] = 0, -0.01, np.nan, -0.05
    pixels[:, 0, 0] = 0, 0, 0, -9999
    pixels[:, 1, 1] = 0, 0, 0, 0.9  # Masked.
    pixels[:, 2, 2] = 0.5, 3, 3, 0.51
    with h5py.File(tmp_path / "series.h5", "w") as file:
        file.create_dataset("series", data=pixels, **storage)
        file["mask"] = pixels[-1] < 0.8
    layers = [
        Layer(name="series", path="/series", unit=unit, no_data=[-9999]),
        Layer(name=mask_name, path="/mask", shape=(6, 8)),
    ]
    grid = Grid(8, 6, 179, 10, 0.5, -0.5, 4326)
    product = RadarProduct(family="", kind="", layers=layers, series_layer="series", dates=DATES, grid=grid)
    return time_plot(MemoryFile((tmp_path / "series.h5").read_bytes(), "series.h5"), product, Log(""))


def test_the_greatest_motion_is_found_across_blocks_among_valid_pixels(tmp_path, monkeypatch):
    monkeypatch.setattr(statistics, "_BLOCK_PIXELS", 4)
    plot = series_plot(tmp_path, chunks=(2, 3, 3))
    assert (plot.row, plot.column) == (4, 5)
    assert "178.25° W, 7.75° N (row 4, column 5): -5 cm from 2020-01-01 to 2020-07-01" in plot.caption
    assert len(etree.fromstring(plot.svg).findall(".//circle")) == 3


def test_a_shadow_mask_hides_nothing_and_an_unknown_unit_stays_as_text(tmp_path):
    plot = series_plot(tmp_path, "shadowMask", '<b a="')
    assert (plot.row, plot.column) == (1, 1)
    assert 'Displacement (<b a=")' in etree.fromstring(plot.svg).itertext()


def test_pixels_in_another_file_are_not_plotted(tmp_path):
    assert series_plot(tmp_path, external=str(tmp_path / "pixels.bin")) is None


def network_of(*pairs):
    pairs = [Pair(DATES[first], DATES[second], *rest) for first, second, *rest in pairs]
    return network_plot(RadarProduct(family="", kind="", pairs=pairs))


def test_a_dates_baseline_is_summed_from_the_pairs():
    plot = network_of((0, 2, 100), (1, 2, 150), (2, 3, -50), (0, 3, 50, False))
    drawing = etree.fromstring(plot.svg)
    heights = np.array([float(dot.get("cy")) for dot in drawing.iter("circle")])
    assert (heights - heights[0]) / (heights[2] - heights[0]) == pytest.approx([0, -0.5, 1, 0.5], abs=0.01)
    assert "4 pairs between 4 dates: 3 used, 1 not used" in plot.caption
    assert drawing.find(".//path[@class='unused']").get("d").count("M") == 1


def test_a_network_says_when_it_is_in_parts_or_has_no_baselines():
    assert "2 unconnected parts" in network_of((0, 1, 5), (2, 3, 7)).caption
    assert "baseline (m)" not in network_of((0, 1), (1, 2, float("nan"))).svg
    assert network_of() is None


@pytest.mark.parametrize("span", [0, 1e-5, 0.3, 1, 12, 67, 70, 200, 400, 1100, 4000, 300000])
def test_labels_are_few_and_differ(span):
    for axis in (number_axis([7, 7 + span]), time_axis([737000, 737000 + span])):
        assert 2 <= len({label for _, label in axis.ticks}) == len(axis.ticks) <= 8
        assert all(axis.low <= value <= axis.high for value, _ in axis.ticks)


def test_land_is_where_an_atlas_has_it():
    world = shapely.MultiPolygon(land())
    assert world.is_valid
    hawaii, chukotka, pole, caspian, pacific = (-155.5, 19.6), (-177, 67), (0, -89), (51, 42), (-150, -16.3)
    on_land = shapely.contains_xy(world, [hawaii, chukotka, pole, caspian, pacific])
    assert on_land.tolist() == [True, True, True, False, False]


@pytest.mark.parametrize(
    ("box", "is_ringed"),
    [
        ((130.85, 31.9, 130.86, 31.91), True),
        ((0, 90, 0, 90), True),
        ((177, -19, -178, -16), False),
        ((-180, -90, 180, -80), False),
        ((-180, -90, 180, 90), False),
    ],
)
def test_a_footprint_is_seen_wherever_it_lies(box, is_ringed):
    box = BoundingBox(*box)
    footprint = etree.fromstring(locator_svg(Place(box, boxes=[box]))).find("g[@class='footprint']")
    assert (footprint.find("circle") is not None) == is_ringed
    assert is_ringed or footprint.find("path").get("d")


def test_no_place_has_no_map():
    assert locator_svg(Place()) is None
