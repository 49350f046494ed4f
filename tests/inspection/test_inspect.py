import json
import re

import h5py
import numpy as np
import pytest

from make_products import GRANULE, asf_pixels, asf_sections, write_asf, write_mintpy, write_nisar
from support import ASF, FOREIGN, NTDB, linux_only, needs_shared, peak_memory, run, samples, texts, valid


def inspected(path, *options, status=0):
    return json.loads(run("inspect", path, "--json", *options, status=status).out)


def statistics(path):
    return {layer["name"]: layer.get("statistics") for layer in inspected(path, "--stats")["layers"]}


def figures(values, size):
    values = np.asarray(values, "f8")
    expected = {
        "minimum": values.min(),
        "maximum": values.max(),
        "mean": values.mean(),
        "standard_deviation": values.std(),
    }
    return pytest.approx(expected | {"percent_valid": 100 * values.size / size}, rel=1e-6, abs=1e-6)


def test_the_screen_has_the_pair_the_footprint_and_the_layers():
    screen = run("inspect", ASF).out
    for words in (
        "ALOS PALSAR",
        "184 days",
        "orbit 10804, frame 1210",
        "ascending",
        "0.236057 m",
        "vertical 412.5 m",
        "153.1235° W",
        "150 × 160",
    ):
        assert words in screen
    assert len(screen.splitlines()) <= 30


def rows_on_screen(*arguments):
    """The cells of each line, by its first."""
    lines = (re.split(r" {2,}", line.strip()) for line in run("inspect", *arguments).out.splitlines())
    return {label: cells for label, *cells in lines}


def test_the_screen_has_a_records_facts_beside_their_labels():
    expected = {
        "Abstract": ["Soundings of the lakes on one map sheet."],
        "Place": ["Ontario"],
        "Period": ["2016-06 to 2017-09-15"],
        "Contact": ["Example Survey Office"],
        "Date stamp": ["2019-05-06"],
        "Footprint": ["94.5° W to 94° W, 49.75° N to 50° N"],
        "Identifier": ["0b5c1f0e-7a44-4c1d-9d52-3e8a6f21c907"],
    }
    rows = rows_on_screen(FOREIGN)
    assert {label: rows.get(label) for label in expected} == expected


def test_the_screen_has_each_figure_under_its_heading():
    rows = rows_on_screen(ASF, "--stats")
    shown = dict(zip(rows["Layer"], rows["digital_elevation_model"], strict=True))
    with h5py.File(ASF) as file:
        heights = file[f"{GRANULE}/data/digital_elevation_model"][()].astype("f8")
    assert [float(shown[heading]) for heading in ("Minimum", "Maximum", "Mean", "Std dev")] == pytest.approx(
        [heights.min(), heights.max(), heights.mean(), heights.std()], rel=1e-5
    )


def test_json_follows_the_contract_for_any_record():
    overview = inspected(ASF)
    assert (overview["format"], overview["end"]) == ("asf-h5", "2008-02-03T07:40:20.750000Z")
    assert overview["layers"][0] == {
        "name": "wrapped_interferogram",
        "shape": [150, 160],
        "dtype": "float32",
        "unit": "rad",
    }
    overview = inspected(FOREIGN)
    assert (overview["title"], overview["bbox"], overview["layers"]) == (
        "Lake depths near Kenora",
        [-94.5, 49.75, -94, 50],
        [],
    )
    assert (overview["identifier"], overview["start"], overview["end"]) == (
        "0b5c1f0e-7a44-4c1d-9d52-3e8a6f21c907",
        "2016-06",
        "2017-09-15",
    )
    assert "Ottawa" in run("inspect", NTDB).out


def test_an_unknown_hdf5_file_shows_its_tree_and_what_was_looked_for(tmp_path):
    with h5py.File(tmp_path / "a.h5", "w") as file:
        file["weather/rain[red]"] = np.zeros((3, 4), "i2")
    done = run("inspect", tmp_path / "a.h5", status=1)
    assert "rain[red]  3 × 4  int16" in done.out and "/science/LSAR" in done.err and "FILE_TYPE" in done.err


def test_statistics_are_numpys_and_zero_is_sea_level_only_in_the_dem(tmp_path):
    pixels = asf_pixels(1500, 1000)
    pixels["incidence_angle"][700:720] = np.nan
    found = statistics(write_asf(tmp_path / "a.h5", pixels=pixels))
    for name, values in pixels.items():
        kept = np.isfinite(values) & ((values != 0) | (name == "digital_elevation_model"))
        assert found[name] == figures(values[kept], values.size), name


def test_stated_figures_are_checked_against_the_pixels(tmp_path):
    findings = inspected(ASF, "--stats")["findings"]
    assert [finding for finding in findings if finding["severity"] == "warning"] == []
    sections = asf_sections(asf_pixels(12, 10))
    sections["unwrapped_interferogram"] |= {
        "phase_minimum": -1.5,
        "phase_maximum": 99.0,
        "percent_unwrapped": 3.0,
    }
    sections["correlation"]["average_coherence"] = 0.1
    findings = inspected(write_asf(tmp_path / "a.h5", sections), "--stats")["findings"]
    mismatches = [finding["message"] for finding in findings if finding["code"] == "statistics-mismatch"]
    assert [message.partition(",")[0] for message in mismatches] == [
        "phase_minimum is -1.5",
        "phase_maximum is 99",
        "percent_unwrapped is 3",
        "average_coherence is 0.1",
    ]


def test_convert_puts_computed_figures_in_bands_and_measures_over_a_sidecars(tmp_path):
    (tmp_path / "a.h5").write_bytes(ASF.read_bytes())
    (tmp_path / "a.xml").write_text(
        ASF.with_suffix(".xml").read_text().replace("<minimum_value>0.078125", "<minimum_value>0.5")
    )
    root = valid(run("convert", tmp_path / "a.h5", "--stats").stdout)
    assert texts(root, "//gmi:MI_Band[gmd:descriptor/*='coherence']/gmd:minValue") == ["0.078125"]
    assert (
        len(texts(root, "//gmd:maxValue"))
        == len(texts(root, "//gmd:report[*/gmd:nameOfMeasure/*='Mean of the valid pixels']"))
        == 5
    )


def test_complex_pixels_pairs_stacks_and_fill_values(tmp_path):
    phase = asf_pixels(40, 50)["unwrapped_interferogram"]
    assert statistics(write_nisar(tmp_path / "a.h5", "RIFG"))[
        "frequencyA/interferogram/HH/wrappedInterferogram"
    ] == figures(np.ones(2000), 2000)
    assert statistics(write_nisar(tmp_path / "b.h5", "RSLC"))["frequencyA/HH"]["mean"] == pytest.approx(
        3, abs=0.01
    )
    assert list(statistics(write_nisar(tmp_path / "c.h5")).values()) == [
        figures(np.ones(np.count_nonzero(phase)), 2000),
        figures(phase[phase != 0], 2000),
    ]
    stack = np.stack([phase * step for step in range(4)])
    path = write_mintpy(tmp_path / "d.h5", {"timeseries": stack}, FILE_TYPE="timeseries")
    assert statistics(path)["timeseries"] == figures(stack[stack != 0], stack.size)


@pytest.mark.parametrize("command", ["inspect", "convert"])
def test_stats_on_a_keyword_file_says_that_it_adds_nothing(command):
    done = run(command, NTDB, "--stats")
    assert "has no pixels, so --stats adds nothing [no-pixels]" in done.out + done.err


def test_a_rebuilt_product_without_pixels_has_no_statistics(tmp_path):
    run("convert", ASF, "--to", "asf-h5", "-o", tmp_path / "a.h5")
    assert set(statistics(tmp_path / "a.h5").values()) == {None}


@linux_only
def test_a_layer_of_10_000_by_10_000_takes_under_300_mb(tmp_path):
    path = write_asf(tmp_path / "a.h5")
    with h5py.File(path, "r+") as file:
        raster = file.create_dataset(
            f"{GRANULE}/data/troposphere", (10_000, 10_000), "f4", chunks=(100, 10_000), compression="lzf"
        )
        for row in range(0, 10_000, 100):
            raster[row : row + 100] = np.full((100, 10_000), row + 1, "f4")
    assert peak_memory("inspect", path, "--stats", "--html", tmp_path / "a.html") < 300


@linux_only
@needs_shared
def test_operas_811_mb_layers_take_under_400_mb():
    assert peak_memory("inspect", samples("radar/OPERA*")[0], "--stats") < 400


def test_an_asf_products_own_fill_value_and_units_are_heeded(tmp_path):
    sections = asf_sections(asf_pixels(12, 10))
    sections["master_image"]["wavelength"] = sections["slave_image"]["wavelength"] = 23.6057
    with h5py.File(write_asf(tmp_path / "a.h5", sections), "r+") as file:
        dem = file[f"{GRANULE}/data/digital_elevation_model"]
        dem[0, 0] = dem.attrs["_FillValue"] = -32768
        for scene in ("master_image", "slave_image"):
            file[f"{GRANULE}/metadata/{scene}/wavelength"].attrs["units"] = "cm"
    assert statistics(tmp_path / "a.h5")["digital_elevation_model"]["minimum"] == 0
    assert inspected(tmp_path / "a.h5")["scenes"][0]["wavelength"] == pytest.approx(0.236057)
