import h5py
import pytest

import isobridge

from make_products import GRANULE, asf_pixels, asf_sections, write_asf
from support import SHARED, codes, needs_shared


def warnings_of(path):
    findings = isobridge.read(path).findings
    return [(finding.code, finding.message) for finding in findings if finding.severity == "warning"]


@pytest.mark.parametrize(
    ("section", "change", "code", "words"),
    [
        ("slave_image", None, "missing-group", ["slave_image"]),
        ("master_image", {"prf": None}, "missing-variable", ["prf"]),
        ("master_image", {"sensor": "???"}, "unset", ["sensor"]),
        ("master_image", {"prf": "fast"}, "type-mismatch", ["prf", "float64", "fast"]),
        ("correlation", {"width": 11}, "shape-mismatch", ["12 × 10", "12 × 11"]),
        (
            "unwrapped_interferogram",
            {"start_lon": -153.125},
            "grid-mismatch",
            ["start_lon", "-153.125", "-153.123456789"],
        ),
        (
            "digital_elevation_model",
            {"start_lat": 60.72},
            "grid-mismatch",
            ["start_lat", "60.72", "60.698765432"],
        ),
        (
            "correlation",
            {"vertical_baseline": 412.6},
            "baseline-mismatch",
            ["vertical_baseline", "412.6", "412.5"],
        ),
        ("slave_image", {"absolute_orbit": 10805}, "granule-name", ["absolute_orbit", "10805", "10804"]),
        (
            "master_image",
            {"end_seconds_day": 27681.75},
            "time-mismatch",
            ["end_seconds_day", "27681.75", "27680.75"],
        ),
        (
            "master_image",
            {"end_datetime": "2007-08-02T07:41:20.750000Z"},
            "time-order",
            ["2007-08-02", "2007-08-03"],
        ),
        ("master_image", {"start_datetime": "yesterday"}, "bad-date", ["start_datetime", "yesterday"]),
        ("slave_image", {"wavelength": 0.056}, "scene-mismatch", ["wavelength", "0.056", "0.236057"]),
        ("correlation", {"average_coherence": 51.9}, "domain", ["average_coherence", "51.9"]),
        (
            "unwrapped_interferogram",
            {"phase_minimum": 50.0},
            "contradiction",
            ["phase_minimum 50", "phase_maximum"],
        ),
        ("slave_image", {"frame": 1220}, "scene-mismatch", ["frame", "1220", "1210"]),
        ("slave_image", {"flight_direction": "descending"}, "scene-mismatch", ["ascending", "descending"]),
    ],
)
def test_a_fault_is_named_with_both_values(section, change, code, words, tmp_path):
    sections = asf_sections(asf_pixels(12, 10))
    if change is None:
        del sections[section]
    else:
        sections[section] = {
            name: value for name, value in (sections[section] | change).items() if value is not None
        }
    found = warnings_of(write_asf(tmp_path / "a.h5", sections))
    messages = [message for found_code, message in found if found_code == code]
    assert any(all(word in message for word in words) for message in messages), found


def test_attributes_are_held_against_the_specification_and_the_variables(tmp_path):
    path = write_asf(tmp_path / "a.h5", layout="specified")
    with h5py.File(path, "r+") as file:
        file[f"{GRANULE}/metadata/master_image/prf"].attrs.update({"units": "kHz", "type": "xs:int"})
        file[f"{GRANULE}/data/correlation"].attrs["doppler0"] = "0.5 [Hz/PRF]"
        file[f"{GRANULE}/data/correlation"].attrs["start_lat"] = "60.6988 [degrees_north]"
    assert [code for code, _ in warnings_of(path)] == ["type-mismatch", "unit-mismatch", "attribute-mismatch"]


def test_a_grid_off_the_earth_gives_no_box_and_says_so(tmp_path):
    record = isobridge.read(write_asf(tmp_path / "a.h5", asf_sections(asf_pixels(12, 10), north=95.0)))
    assert record.bbox is None and "bad-coordinates" in codes(record.findings)


@needs_shared
def test_the_produced_sample_is_sound_and_the_specified_has_its_slips():
    produced, specified = (
        next(SHARED.glob(f"samples/asf/{layout}/*.h5")) for layout in ("produced", "specified")
    )
    assert warnings_of(produced) == []
    messages = " ".join(message for _, message in warnings_of(specified))
    for slip in ("vertical_baseline_rate", "start_lon is in degrees_north", "xs:language", "xs:double"):
        assert slip in messages


@pytest.mark.parametrize("change", [{"width": 1000}, {"start_lon": -15.3123456789012}])
def test_one_wrong_layer_does_not_give_the_box(change, tmp_path):
    sections = asf_sections(asf_pixels(12, 10))
    sections["wrapped_interferogram"] |= change
    assert (
        isobridge.read(write_asf(tmp_path / "a.h5", sections)).bbox
        == isobridge.read(write_asf(tmp_path / "b.h5")).bbox
    )
