import io
import json

import h5py
import numpy as np
import pytest

import isobridge
from isobridge.model import Text

from support import ASF, CANMATRIX, FIXTURES, FOREIGN, iso, run, texts, valid


@pytest.mark.parametrize("format", ["iso", "iso-gmd", "canmatrix"])
def test_loads_is_the_inverse_of_dumps(format):
    data = isobridge.dumps(isobridge.read(CANMATRIX), format)
    assert isobridge.dumps(isobridge.loads(data), format) == data


def test_a_text_is_taken_as_it_is_whatever_it_declares():
    text = FOREIGN.read_text().replace("UTF-8", "ISO-8859-2").replace("Kenora", "Kénora")
    assert isobridge.loads(text).title == "Lake depths near Kénora"


def test_read_takes_a_file_of_bytes_and_names_it():
    with CANMATRIX.open("rb") as file:
        assert isobridge.dumps(isobridge.read(file)) == iso(CANMATRIX)
    with ASF.open("rb") as file:
        record = isobridge.read(file)
    assert record.bbox == isobridge.read(ASF).bbox and record.findings[0].location == str(ASF)
    with pytest.raises(ValueError, match="'rb'"):
        isobridge.read(io.StringIO("BEGIN FILE"))
    with pytest.raises(isobridge.IsobridgeError, match="<bytes>: error: is empty"):
        isobridge.loads(b"")


@pytest.mark.parametrize(
    ("path", "key", "locale_id", "languages"),
    [
        (FOREIGN, "fr", "fr", ["fra"]),
        (CANMATRIX, "fr", "fra", ["fra"]),
        (CANMATRIX, "fr-CA", "fra", ["fra"]),
        (CANMATRIX, "iu", "iu", ["fra", "iku"]),
    ],
)
def test_a_translation_leads_to_a_locale(path, key, locale_id, languages):
    record = isobridge.read(path)
    record.title = Text("Lakes", translations={key: "Lacs"})
    root = valid(isobridge.dumps(record))
    assert texts(root, "//gmd:LocalisedCharacterString[. = 'Lacs']/@locale") == [f"#{locale_id}"]
    assert locale_id in texts(root, "//gmd:PT_Locale/@id")
    assert texts(root, "//gmd:languageCode/*/@codeListValue") == languages


def test_inspect_has_the_commands_facts_and_statistics_on_request():
    path = FIXTURES / "radar/mintpy-velocity.h5"
    plain, computed = isobridge.inspect(path), isobridge.inspect(path, stats=True)
    printed = json.loads(run("inspect", path, "--json").out)
    assert [plain.format, plain.title, list(plain.bbox), plain.end] == [
        printed[key] for key in ("format", "title", "bbox", "end")
    ]
    assert plain.main_layer == "velocity" and not any(layer.statistics for layer in plain.layers)
    with h5py.File(path) as file:
        highest = np.nanmax(file["velocity"])
    [velocity] = (layer for layer in computed.layers if layer.name == "velocity")
    assert velocity.statistics.maximum == pytest.approx(highest)
    assert repr(plain).startswith(f"{plain.title}\n  Format")


@pytest.mark.parametrize(("path", "drawing"), [(ASF, "img"), (CANMATRIX, "svg")])
def test_an_inspection_draws_itself_in_a_notebook(path, drawing, browser):
    inspection, page = isobridge.inspect(path), browser.new_page(offline=True)
    page.set_content(inspection._repr_html_())
    frame = page.frame_locator("iframe")
    assert frame.locator("h1").inner_text() == inspection.title
    assert frame.locator(drawing).first.is_visible()


def test_classic_netcdf_is_refused_by_name():
    with pytest.raises(isobridge.IsobridgeError, match="is classic netCDF, which isobridge does not read"):
        isobridge.inspect(io.BytesIO(b"CDF\x01" + bytes(28)))


def test_a_file_that_the_caller_has_open_in_h5py_is_read():
    with h5py.File(ASF) as file:
        assert isobridge.inspect(ASF).format == "asf-h5"
        assert list(file), "it is still open"
