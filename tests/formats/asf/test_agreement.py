import re
import shutil

import h5py
import numpy as np
import pytest
from lxml import etree

import isobridge

from make_products import ROOT, asf_pixels, asf_sections, write_asf
from support import ASF, codes, h5_content, saved, texts, through_iso, valid

SIDECAR = ASF.with_suffix(".xml")
FIRST, SECOND, DEM = "master_image", "slave_image", "digital_elevation_model"
LATER = "2019-11-02T08:00:00Z: Baseline corrected."


def is_warned(path, code, words):
    findings = isobridge.read(path).findings
    return any(f.severity == "warning" and f.code == code and words in f.message for f in findings)


def with_root(path, name, text):
    with h5py.File(write_asf(path), "r+") as file:
        file.attrs[name] = np.bytes_(text)
    return path


def with_sidecar(folder, text):
    saved(folder / "a.xml", text)
    return shutil.copy(ASF, folder / "a.h5")


@pytest.mark.parametrize(
    "form", ["{made}\n{later}", "{later}\n{made}", "{later} {made}", "{made}\n2019-11-02 edited"]
)
def test_history_gives_the_creation_and_the_stamp(form, tmp_path):
    path = with_root(tmp_path / "a.h5", "history", form.format(made=ROOT["history"], later=LATER))
    root = valid(isobridge.dumps(isobridge.read(path)))
    assert texts(root, "gmd:dateStamp") == ["2019-11-02"]
    assert texts(root, "//gmd:CI_Date[gmd:dateType/*='creation']/gmd:date") == ["2014-03-05T10:20:30.000000Z"]
    data, findings = through_iso(path, "asf-h5", tmp_path)
    assert h5_content(saved(tmp_path / "back.h5", data)) == h5_content(path) and codes(findings) == [
        "no-pixels"
    ]


@pytest.mark.parametrize(
    ("section", "change", "code", "words"),
    [
        (FIRST, {"polarization": "VV"}, "contradiction", "transmitted_polarization is 'horizontal'"),
        (FIRST, {"polarization": "HV"}, "contradiction", "received_polarization is 'horizontal'"),
        (SECOND, {"polarization": "VV"}, "scene-mismatch", "HH in master_image, and VV"),
        (FIRST, {"polarization": "XY"}, "domain", "'XY'"),
        (FIRST, {"beam_mode": "FBS 34.3 VV"}, "contradiction", "beam_mode is 'FBS 34.3 VV'"),
        (FIRST, {"file": "IMG-HV-ALPSRP081201210"}, "contradiction", "file is 'IMG-HV"),
        (FIRST, {"file": "IMG-HH-ALPSRP081211210"}, "contradiction", "says 8121"),
        (FIRST, {"file": "IMG-HH-ALPSRP081201220"}, "contradiction", "says 1220"),
        (FIRST, {"platform": "ERS-1"}, "granule-name", "says ALOS"),
        (SECOND, {"sensor": "ASAR"}, "scene-mismatch", "ASAR"),
        (FIRST, {"wavelength": 0.056}, "contradiction", "1270 MHz"),
        (FIRST, {"start_datetime": "2006-06-07T08:42:49Z"}, "contradiction", "near orbit 1959"),
        (SECOND, {"start_datetime": "2008-02-02T07:40:04Z"}, "contradiction", "183.00 days apart"),
        (SECOND, {"absolute_orbit": 10805}, "scene-mismatch", "another track"),
        (SECOND, {"beam_mode": "FBS 21.5 HH"}, "scene-mismatch", "34.3 degrees"),
        (SECOND, {"start_datetime": "2007-08-03T07:41:04.25Z"}, "scene-mismatch", "the same as"),
        (FIRST, {"peg_heading": -166.0}, "contradiction", "peg_heading is -166"),
        (FIRST, {"flight_direction": "up"}, "domain", "'up'"),
        (FIRST, {"peg_longitude": 20.0}, "contradiction", "km from the grid"),
        (FIRST, {"center_datetime": "2007-08-03T07:41:19Z"}, "time-mismatch", "07:41:12"),
        (FIRST, {"peg_latitude": 91.0}, "domain", "-90 to 90"),
        (FIRST, {"earth_radius": 6361.9}, "domain", "earth_radius"),
        (FIRST, {"prf": -1.0}, "domain", "above 0"),
        (DEM, {"url": "http://example.org/dem?south=18.6&north=19.5"}, "grid-mismatch", "north=19.5"),
    ],
)
def test_facts_that_cannot_both_hold_are_named(section, change, code, words, tmp_path):
    sections = asf_sections(asf_pixels(12, 10))
    sections[section] |= change
    assert is_warned(write_asf(tmp_path / "a.h5", sections), code, words)


def test_the_root_is_held_against_the_scenes(tmp_path):
    swapped = "master: ALPSRP108041210, slave: ALPSRP081201210"
    assert is_warned(with_root(tmp_path / "a.h5", "original_file", swapped), "contradiction", "says 10804")
    early = "2007-12-01T00:00:00Z: H5 file created."
    assert is_warned(with_root(tmp_path / "b.h5", "history", early), "time-order", "2007-12-01")


def test_what_may_differ_is_no_warning(tmp_path):
    sections = asf_sections(asf_pixels(12, 10))
    sections[SECOND] |= {"beam_mode": "FBD 34.3 HV", "prf": 2141.3}
    sections[DEM]["url"] = "http://example.org/dem?north=61&south=60&east=-153&west=-154"
    assert codes(isobridge.read(write_asf(tmp_path / "a.h5", sections)).findings) == []


@pytest.mark.parametrize(
    ("tag", "figure", "code"),
    [
        ("maximum_value", "7.5125", "domain"),
        ("mean_value", "0.4125", "statistics-mismatch"),
        ("minimum_value", "0.8125", "contradiction"),
        ("standard_deviation", "0.9125", "contradiction"),
    ],
)
def test_a_wrong_figure_of_the_sidecar_stays_out_of_the_record(tag, figure, code, tmp_path):
    path = with_sidecar(tmp_path, re.sub(f"<{tag}>[^<]*", f"<{tag}>{figure}", SIDECAR.read_text()))
    assert is_warned(path, code, figure) and is_warned(tmp_path / "a.xml", code, figure)
    written = isobridge.dumps(isobridge.read(path))
    assert figure.encode() not in written and b">0.723177<" in written


@pytest.mark.parametrize(
    ("layer", "tag", "figure", "code"),
    [
        ("wrapped_interferogram", "maximum_value", "9.5", "domain"),
        ("incidence_angle", "percent_valid_values", "120", "domain"),
        ("unwrapped_interferogram", "percent_valid_values", "3.5", "statistics-mismatch"),
        ("unwrapped_interferogram", "minimum_value", "-99", "statistics-mismatch"),
    ],
)
def test_the_other_layers_figures_are_checked(layer, tag, figure, code, tmp_path):
    added = f"<statistics><{layer}><{tag}>{figure}</{tag}></{layer}>"
    assert is_warned(with_sidecar(tmp_path, SIDECAR.read_text().replace("<statistics>", added)), code, figure)


def test_the_sidecars_extent_and_steps_are_checked(tmp_path):
    extent = "<extent><insar><eastBoundLongitude>-150.5</eastBoundLongitude></insar></extent><root>"
    text = SIDECAR.read_text().replace("<root>", extent).replace("2014-03-05T09:58", "2004-03-05T09:58")
    path = with_sidecar(tmp_path, text)
    assert is_warned(path, "grid-mismatch", "-150.5") and is_warned(path, "time-order", "phase_unwrapping")


def test_asf_style_names_the_granules_and_only_what_it_lacks():
    record, findings = isobridge.read(ASF), []
    record.identification_info[0].purpose = isobridge.model.Text("For a lecture")
    root = etree.fromstring(isobridge.dumps(record, "asf-iso", findings=findings))
    assert f"Input granules: {ROOT['original_file']}" in root.xpath("//LI_Source/description/*/text()")
    (message,) = (finding.message for finding in findings)
    assert len(message) < 700 and "purpose 'For a lecture'" in message
    assert not {element.tag for element in root.iter()} & set(re.findall(r"/(\w+) '", message))
    assert "dimensionSize" not in message and "Example Radar Facility" not in message
