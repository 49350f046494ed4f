import io
import zipfile

import pytest
from lxml import etree
from PIL import Image

from make_products import GRANULE, asf_pixels, asf_sections, write_asf
from support import ASF, NTDB, linux_only, run, saved

LAYERS = ("correlation", "unwrapped_interferogram", "wrapped_interferogram")


def overlay(path):
    with zipfile.ZipFile(path) as kmz:
        root = etree.fromstring(kmz.read("doc.kml"))
        image = Image.open(io.BytesIO(kmz.read(root.findtext(".//{*}href"))))
    return [float(root.findtext(f".//{{*}}{side}")) for side in ("west", "south", "east", "north")], image


def test_the_folder_is_as_the_specification_has_it(tmp_path):
    run("package", ASF, "-o", tmp_path)
    run("package", ASF, "-o", tmp_path)
    (folder,) = tmp_path.iterdir()
    suffixes = [".h5", ".xml", ".iso.xml", ".jpg", *(f".{layer}.kmz" for layer in LAYERS)]
    assert {path.name for path in folder.iterdir()} == {
        "insar_iso.xsd",
        *(GRANULE + suffix for suffix in suffixes),
    }
    assert (folder / f"{GRANULE}.h5").read_bytes() == ASF.read_bytes()
    record = etree.parse(folder / f"{GRANULE}.iso.xml")
    etree.XMLSchema(etree.parse(folder / "insar_iso.xsd")).assertValid(record)
    assert len(record.findall(".//MI_Band/standardDeviation")) == 5
    assert all((folder / name).exists() for name in record.xpath("//fileName/*/text()"))
    assert Image.open(folder / f"{GRANULE}.jpg").size == (160, 150)
    for layer in LAYERS:
        assert overlay(folder / f"{GRANULE}.{layer}.kmz")[0] == pytest.approx(
            [-153.1234568, 60.2919136, -152.2574815, 60.6987654], abs=1e-6
        )


def test_each_overlay_is_named_for_its_layer(tmp_path):
    run("package", ASF, "-o", tmp_path)
    for layer in LAYERS:
        with zipfile.ZipFile(tmp_path / GRANULE / f"{GRANULE}.{layer}.kmz") as kmz:
            assert etree.fromstring(kmz.read("doc.kml")).findtext(".//{*}name") == f"{GRANULE} {layer}"


def test_an_overlay_has_north_up_and_goes_on_past_the_antimeridian(tmp_path):
    pixels = asf_pixels(12, 10)
    pixels["correlation"][:] = 0
    pixels["correlation"][0, 0] = 0.5
    sections = asf_sections(pixels, west=179.98)
    sections["correlation"]["spacing_lat"] *= -1
    run("package", write_asf(tmp_path / "a.h5", sections, pixels), "-o", tmp_path)
    box, image = overlay(tmp_path / GRANULE / f"{GRANULE}.correlation.kmz")
    assert box[:3] == pytest.approx([179.98, 60.698765432, 180.0341234567])
    assert image.getchannel("A").getbbox() == (0, 11, 1, 12)


@linux_only
def test_the_folder_appears_whole_or_not_at_all(tmp_path):
    def small_disk():
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    assert "[unwritable]" in run("package", ASF, "-o", tmp_path, status=1, preexec_fn=small_disk).err
    assert "only an ASF product" in run("package", NTDB, "-o", tmp_path, status=1).err
    assert list(tmp_path.iterdir()) == []


def test_a_folder_with_other_files_or_the_input_is_not_replaced(tmp_path):
    notes = saved(tmp_path / GRANULE / "notes.txt", "mine")
    assert "notes.txt" in run("package", ASF, "-o", tmp_path, status=1).err
    inside = saved(notes.rename(notes.with_name(f"{GRANULE}.h5")), ASF.read_bytes())
    assert "holds the input" in run("package", inside, "-o", tmp_path, status=1).err
