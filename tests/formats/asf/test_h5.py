import math
import random
import shutil

import h5py
import numpy as np
import pytest

import isobridge

from make_products import GRANULE, asf_pixels, asf_sections, write_asf
from support import (
    ASF,
    FIXTURES,
    FOREIGN,
    codes,
    compare,
    h5_content,
    iso,
    needs_shared,
    owslib,
    samples,
    saved,
    texts,
    through_iso,
    valid,
)

PIXELS = asf_pixels(12, 10)
METADATA = f"{GRANULE}/metadata"


def back(path, tmp_path, change=lambda text: text, **options):
    data, findings = through_iso(path, "asf-h5", tmp_path, change, **options)
    return saved(tmp_path / "back.h5", data), findings


def test_facts_are_where_iso_has_a_place():
    data = iso(ASF)
    root, seen = valid(data), owslib(data).identificationinfo[0]
    box = [float(side) for side in (seen.bbox.minx, seen.bbox.miny, seen.bbox.maxx, seen.bbox.maxy)]
    assert box == pytest.approx(
        [
            -153.123456789,
            60.698765432 - 150 * 0.00271234567,
            -153.123456789 + 160 * 0.00541234567,
            60.698765432,
        ],
        abs=1e-7,
    )
    assert (seen.temporalextent_start, seen.temporalextent_end) == (
        "2007-08-03T07:41:04.250000Z",
        "2008-02-03T07:40:20.750000Z",
    )
    assert texts(root, "//gmi:MI_Platform/gmi:identifier | //gmi:MI_Instrument/gmi:identifier") == [
        "PALSAR",
        "ALOS",
    ]
    assert texts(root, "//gmi:softwareReference/*/gmd:title | //gmi:softwareReference/*/gmd:edition") == [
        "ROI_PAC",
        "v3.0.1",
    ]
    assert seen.otherconstraints == ["Copyright Example Space Agency (2008)"]
    assert texts(root, "//gmi:detectedPolarisation") == ["horizontal"] * 3
    assert len(texts(root, "//gmi:MI_Band")) == len(texts(root, "//gmd:MD_Georectified")) == 5
    assert texts(root, "//gmi:MI_RangeElementDescription[gmi:name/*='prf']//@uom") == ["Hz", "Hz"]
    assert codes(isobridge.validate(ASF)) == []


def test_a_grid_across_the_antimeridian_has_west_above_east(tmp_path):
    box = isobridge.read(write_asf(tmp_path / "a.h5", asf_sections(PIXELS, west=179.98))).bbox
    assert (box.west, box.east) == pytest.approx((179.98, 179.98 + 0.0541234567 - 360))


def test_converting_reads_no_pixels(tmp_path):
    path = write_asf(tmp_path / "a.h5")
    clean = iso(path)
    with h5py.File(path) as file:
        chunks = [raster.id.get_chunk_info(0) for raster in file[f"{GRANULE}/data"].values()]
    with path.open("r+b") as file:
        for chunk in chunks:
            file.seek(chunk.byte_offset)
            file.write(b"\xff" * chunk.size)
    assert iso(path) == clean


@pytest.mark.parametrize("layout", ["produced", "specified"])
def test_the_product_comes_back_in_its_layout_without_pixels(layout, tmp_path):
    path = write_asf(tmp_path / "a.h5", layout=layout)
    rebuilt, findings = back(path, tmp_path)
    assert h5_content(rebuilt) == h5_content(path)
    assert codes(findings) == ["no-pixels"]
    assert iso(rebuilt) == iso(path)
    with h5py.File(rebuilt) as file:
        assert file[f"{GRANULE}/data/correlation"].id.get_storage_size() == 0
        assert file[f"{METADATA}/master_image/platform"].dtype.kind == ("S" if layout == "produced" else "O")


@needs_shared
@pytest.mark.parametrize("path", samples("asf/*/*.h5"), ids=lambda path: path.parent.name)
def test_the_specifications_granule(path, tmp_path):
    valid(iso(path))
    # The extent that ASF's own sidecar gives.
    assert isobridge.read(path).bbox == pytest.approx((-156.14323, 18.67158, -155.25982, 19.53042), abs=1e-5)
    assert compare().differences(path, back(path, tmp_path)[0]) == []


def test_an_edit_reaches_both_places_and_the_pixels_are_copied(tmp_path):
    path = write_asf(tmp_path / "a.h5")
    edits = {">412.5<": ">400.25<", ">ALOS<": ">DAICHI<", "-153.123456789<": "-150.5<"}

    def change(text):
        for old, new in edits.items():
            text = text.replace(old, new)
        return text

    rebuilt, findings = back(path, tmp_path, change, data=path)
    assert "no-pixels" not in codes(findings)
    with h5py.File(rebuilt) as file:
        raster = file[f"{GRANULE}/data/correlation"]
        assert (raster.attrs["vertical_baseline"], raster.attrs["start_lon"]) == (
            b"400.25 [m]",
            b"-150.5 [degrees_east]",
        )
        assert file[f"{METADATA}/correlation/vertical_baseline"][()] == 400.25
        assert file[f"{METADATA}/slave_image/platform"][()] == b"DAICHI"
        assert np.array_equal(raster, PIXELS["correlation"]) and raster.compression == "gzip"


def test_pixels_of_another_size_are_refused(tmp_path):
    with pytest.raises(isobridge.IsobridgeError, match=r"\(12, 10\) in the record, and \(150, 160\)"):
        back(write_asf(tmp_path / "a.h5"), tmp_path, data=ASF)


def test_whatever_departs_from_the_usual_comes_back(tmp_path):
    sections = asf_sections(PIXELS) | {
        "troposphere": {"model": "ERA", "delay": 0.25},
        "product": {"odd name@#%": 3},
    }
    sections["slave_image"] |= {
        "platform": "ALOS-2",
        "prf": math.nan,
        "frame": -999999999,
        "sensor": "???",
        "height": -999999999.0,
    }
    path = write_asf(tmp_path / "a.h5", sections)
    with h5py.File(path, "r+") as file:
        raster, scene = file[f"{GRANULE}/data/correlation"], file[f"{METADATA}/master_image"]
        raster.attrs.update(
            {"vertical_baseline": "-412.5 [m]", "start_lon": "-153.123456789 [deg]", "only_here": "x"}
        )
        del (
            raster.attrs["width"],
            scene["prf"].attrs["long_name"],
            scene["wavelength"].attrs["units"],
            file.attrs["source"],
        )
        scene["small"], scene["table"], scene["empty"] = (
            np.float32(0.5),
            np.arange(6).reshape(2, 3),
            np.bytes_(""),
        )
        scene["looks"] = np.int16(4)
        scene["looks"].attrs["units"] = "looks per pixel"
        scene.attrs["note"] = file[GRANULE].attrs["note"] = "on a group"
        file.attrs.update({"Conventions": "CF-1.6", "comment": "no notice", "count": 3})
        file[f"{GRANULE}/data/mask"] = np.ones((3, 4), "uint8")
    valid(iso(path))
    assert h5_content(back(path, tmp_path)[0]) == h5_content(path)
    assert b"999999999" not in iso(path) and b"???" not in iso(path)


def test_numbers_of_early_files_become_numbers_and_gain_no_attributes(tmp_path):
    path = write_asf(tmp_path / "a.h5")
    name = f"{METADATA}/correlation/average_coherence"
    with h5py.File(path, "r+") as file:
        stated = file[name][()]
        del file[name]
        file[name] = np.bytes_(str(stated))
    assert codes(isobridge.read(path).findings) == []
    assert h5_content(back(path, tmp_path)[0]) == h5_content(path) | {name: ("float64", repr(float(stated)))}


@pytest.mark.parametrize("seed", range(12))
def test_generated_metadata_come_back(seed, tmp_path):
    dice, sections = random.Random(seed), asf_sections(PIXELS)
    makers = [
        lambda: dice.uniform(-1, 1) * 10 ** dice.randint(-20, 20),
        lambda: dice.randint(-(2**31), 2**31 - 1),
        lambda: dice.choice(["a & <b>", "été", "???", "2001-02-03T04:05:06Z", "x [m]"]),
    ]
    for variables in sections.values():
        for name in dice.sample(sorted(variables), 3):
            variables[name] = dice.choice(makers)()
        del variables[dice.choice(sorted(variables))]
        variables[f"extra{seed}"] = dice.choice(makers)()
    path = write_asf(tmp_path / "a.h5", sections, layout=dice.choice(["produced", "specified"]))
    valid(iso(path))
    assert h5_content(back(path, tmp_path)[0]) == h5_content(path)


@pytest.mark.parametrize("source", [FOREIGN, FIXTURES / "radar/nisar-gunw.h5"], ids=["iso", "nisar"])
def test_a_foreign_record_gives_the_produced_layout_with_unset_values(source, tmp_path):
    findings = isobridge.write(isobridge.read(source), tmp_path / "a.h5", "asf-h5")
    assert {"missing-fact", "not-carried"} <= set(codes(findings))
    with h5py.File(tmp_path / "a.h5") as file:
        scene = next(iter(file.values()))["metadata/slave_image"]
        assert scene["absolute_orbit"][()] == (-999999999 if source == FOREIGN else 1563)
        assert scene["data_format"][()] == b"???" and "long_name" in scene["prf"].attrs


def test_the_identifier_is_of_the_granule_not_the_file(tmp_path):
    shutil.copy(ASF, tmp_path / "download.bin")
    assert isobridge.read(tmp_path / "download.bin").file_identifier == isobridge.read(ASF).file_identifier


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Product, processed\xa0by ROI_PAC (v31 r172) at night", ["ROI_PAC", "v31 r172"]),
        ("Processed with ISCE v2.0.1.", ["ISCE", "v2.0.1"]),
        ("Processed by GAMMA Software, in 2014", ["GAMMA Software"]),
        ("An interferogram", []),
    ],
)
def test_the_processor_is_taken_from_the_title(title, expected, tmp_path):
    with h5py.File(write_asf(tmp_path / "a.h5"), "r+") as file:
        file.attrs["title"] = title
    assert texts(valid(iso(tmp_path / "a.h5")), "//gmi:softwareReference/*/*/gco:CharacterString") == expected
